from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx

from bimcheck.analysis.static import solve
from bimcheck.analysis.stiffness import factorise
from bimcheck.model.frame import Links
from bimcheck.model.loads import LineLoads, Loads
from tests.analysis.build import AREA, AS, FIXED, IY, IZ, SKEW, E, G, J, building, frame, loads, turned

L, Q = 6.0, 1e4
DOWN, NONE = (0, 0, -Q), (0, 0, 0)
UNIFORM = loads(line=[(0, 0, 1, DOWN, DOWN)])
X = np.linspace(0, 1, 9)


def span(releases=(), supports=(0, 1), **section):
    return factorise(frame([NONE, (L, 0, 0)], [(0, 1)], dict.fromkeys(supports, FIXED), {0: releases}, **section))


def test_a_simple_span_sags_by_bending_and_shear():
    response, x = solve(span((4, 10)), UNIFORM), X * L
    moment = Q * x * (L - x) / 2
    bending = Q * x * (L**3 - 2 * L * x**2 + x**3) / (24 * E * IY)
    assert response.member_forces([0], X)[4].ravel() == approx(-moment, abs=1e-6)
    assert response.member_displacements([0], X)[2].ravel() == approx(-bending - moment / (G * AS))
    assert response.member_displacements([0], X, shear=False)[2].ravel() == approx(-bending)


def test_a_clamped_span_under_a_triangular_load_hogs_at_both_ends():
    response = solve(span(shear_area_z=np.inf), loads(line=[(0, 0, 1, NONE, DOWN)]))
    assert response.member_forces([0], [0, 1])[4].ravel() == approx([Q * L**2 / 30, Q * L**2 / 20])
    assert response.reactions[:, 2, 0] == approx([0.15 * Q * L, 0.35 * Q * L])


def test_a_very_short_stretch_acts_as_a_point_load():
    push = (0, 0, -Q / (2e-9 * L))
    response = solve(span((4, 10)), loads(line=[(0, 0.5 - 1e-9, 0.5 + 1e-9, push, push), (0, 0.2, 0.2, DOWN, DOWN)]))
    assert response.member_forces([0], [0.5])[4].item() == approx(-Q * L / 4)
    assert response.member_displacements([0], [0.5], shear=False)[2].item() == approx(-Q * L**3 / (48 * E * IY))


def test_a_cantilever_shows_the_signs_of_all_six_forces():
    response = solve(span(supports=[0]), loads({1: (1e3, 2e3, 3e3, 4e3, 0, 0)}))
    assert response.member_forces([0], [0]).ravel() == approx([1e3, 2e3, 3e3, 4e3, -3e3 * L, 2e3 * L])
    across = [force * (L**3 / (3 * E * inertia) + L / (G * AS)) for force, inertia in [(2e3, IZ), (3e3, IY)]]
    assert response.displacements[1, :4, 0] == approx([1e3 * L / (E * AREA), *across, 4e3 * L / (G * J)])


def test_a_shear_release_lets_the_end_slide():
    response = solve(span((8,)), UNIFORM)
    assert response.member_forces([0], [0, 1])[4].ravel() == approx([Q * L**2 / 3, -Q * L**2 / 6])
    assert response.member_displacements([0], [1])[2].item() == approx(-Q * (L**4 / 24 / E / IY + L**2 / 2 / G / AS))


def test_every_set_of_releases_keeps_equilibrium_and_frees_what_it_names():
    patterns = np.array(list(product([False, True], repeat=12)))
    releases = dict(enumerate(map(np.flatnonzero, patterns)))
    model = frame([NONE, (L, 0, 0)], [(0, 1)] * len(patterns), {0: FIXED}, releases)
    stiffness, members = factorise(model), np.arange(len(patterns))
    response = solve(stiffness, loads(line=[(member, 0.25, 0.75, (1, 2, 3), (3, 4, 5)) for member in members]))
    loose = [mechanism.members[0] for mechanism in stiffness.mechanisms if mechanism.sways]
    ends = response.member_forces(members, [0, 1])[..., 0].transpose(1, 2, 0).reshape(-1, 12)
    assert abs(np.delete(ends * patterns, loose, axis=0)).max() < 1e-9
    balance = response.unsupported[:, 0] - response.reactions[0, :3, 0]
    assert balance == approx(len(patterns) * L / 2 * np.array([2, 3, 4]))


def test_a_member_with_both_ends_on_one_node_is_clamped_to_it():
    offsets = [[NONE, NONE], [(1, 0, 0), (3, 0, 0)]]
    model = frame([NONE, (0, 0, 3)], [(0, 1), (1, 1)], {0: FIXED}, offsets=offsets)
    response = solve(factorise(model), loads(line=[(1, 0, 1, DOWN, DOWN)]))
    assert response.reactions[0, :, 0] == approx([0, 0, 2 * Q, 0, -4 * Q, 0], abs=1e-6)
    assert response.member_forces([1], [0])[4].item() == approx(Q * 4 / 12)


def test_cases_and_members_are_kept_apart_among_many_rows():
    rng, rows = np.random.default_rng(1), 60_000
    model = frame([NONE, (L, 0, 0)], [(0, 1)] * 3, {0: FIXED, 1: FIXED}, dict.fromkeys(range(3), (4, 10)))
    case, member = rng.integers(4, size=rows), rng.integers(2, size=rows)
    line = LineLoads(case, member, np.tile([0.0, 1.0], (rows, 1)), np.tile(DOWN, (rows, 2, 1)))
    asked, at = np.array([1, 2, 0, 1]), rng.random((4, 5))
    moments = solve(factorise(model), Loads(4, line=line)).member_forces(asked, at)[4]
    counts = np.bincount(4 * member + case, minlength=12).reshape(3, 1, 4)
    assert moments == approx(-Q * L**2 / 2 * (at * (1 - at))[..., None] * counts[asked])


def test_a_diaphragm_shares_a_push_between_columns_of_different_heights():
    nodes = [NONE, (5, 0, 0), (0, 0, 3), (5, 0, 4)]
    model = frame(nodes, [(0, 2), (1, 3)], {0: FIXED, 1: FIXED}, diaphragm=[-1, -1, 7, 7], shear_area_z=np.inf)
    response = solve(factorise(model), loads({2: (Q, 0, 0)}))
    assert response.reactions[:2, 0, 0] == approx([-Q * 64 / 91, -Q * 27 / 91])


@pytest.mark.parametrize("held", [{4: [0]}, {4: [0, 1]}, {4: [5]}, {4: [0], 5: [0]}, {4: [0, 1], 7: FIXED}])
def test_supports_in_a_diaphragm_balance_the_loads(held):
    model = building([0, 5], [0, 4], [0, 3])
    for node, freedoms in held.items():
        model.restraints[node, list(freedoms)] = True
    response = solve(factorise(model), loads({6: (Q, 2 * Q, -Q, 0, 0, Q)}))
    total = response.reactions[..., 0].copy()
    assert not response.displacements[model.restraints].any()
    assert not total[~model.restraints].any()
    total[6] += (Q, 2 * Q, -Q, 0, 0, Q)
    total[:, 3:] += np.cross(model.nodes, total[:, :3])
    assert total.sum(axis=0) == approx(np.zeros(6), abs=1e-6)


def test_bases_tied_by_a_diaphragm_each_take_their_own_column():
    model, push = building([0, 5, 7], [0, 4], [0, 3]), loads({6: (Q, 2 * Q, 0)})
    tied = replace(model, diaphragm=model.diaphragm + 1)
    assert solve(factorise(tied), push).reactions == approx(solve(factorise(model), push).reactions)


def test_a_skew_link_carries_its_load_at_its_own_point():
    springs = np.array([1e6, 2e6, 3e6, 4e6, 5e6, 6e6])
    link = Links(np.array([[0, 1]]), np.array([[1.0, 0, 0]]), np.diag(springs)[None])
    model = turned(replace(frame([NONE, (3, 0, 0)], supports={0: FIXED}), links=link), SKEW)
    response = solve(factorise(model), loads({1: SKEW @ DOWN}))
    assert response.link_forces().reshape(2, 3) @ SKEW == approx(np.array([DOWN, (0, 2 * Q, 0)]), abs=1e-6)
    assert response.displacements[1, :3, 0] @ SKEW == approx([0, 0, -Q / 3e6 - 4 * Q / 5e6])


@pytest.mark.parametrize(("spring", "trusted"), [(1e12, True), (1e24, False)])
def test_a_contrast_beyond_double_precision_shows_as_imbalance(spring, trusted):
    link = Links(np.array([[1, 2]]), np.array([[L, 0.3, 0]]), spring * np.eye(6)[None])
    model = replace(frame([NONE, (L, 0, 0), (L + 1, 0, 0)], [(0, 1)], {0: FIXED}), links=link)
    assert (solve(factorise(turned(model, SKEW)), loads({2: DOWN})).imbalance.item() < 1e-3) == trusted


def test_survey_coordinates_change_nothing():
    model, push = building([0, 5], [0, 4], [0, 3, 6]), loads({9: (Q, Q, 0)})
    far = replace(model, nodes=model.nodes + np.array([6e5, 5e6, 100]))
    assert solve(factorise(far), push).reactions == approx(solve(factorise(model), push).reactions, abs=1e-4)


@pytest.mark.parametrize("cases", [0, 2])
@pytest.mark.parametrize("model", [frame([]), frame([NONE]), building([0, 5], [0], [0, 3])])
def test_nothing_to_solve_gives_zeros(model, cases):
    response, members = solve(factorise(model), Loads(cases)), np.arange(len(model.members))
    assert response.displacements.shape == response.reactions.shape == (len(model.nodes), 6, cases)
    assert response.member_forces(members, X).shape == (6, len(members), 9, cases)
    assert response.member_displacements(members[:0], X).shape == (3, 0, 9, cases)
    assert response.plate_forces().moments.shape == (3, 0, cases)
    assert response.link_forces().shape == (6, 0, cases)
    assert not response.unsupported.any()


def test_a_member_with_no_stiffness_is_refused_by_number():
    with pytest.raises(ValueError, match=r"members \[0\]"):
        span(iy=0.0)
