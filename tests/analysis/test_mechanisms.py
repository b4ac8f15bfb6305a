from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

from bimcheck.analysis.static import solve
from bimcheck.analysis.stiffness import factorise
from bimcheck.model.frame import Links
from tests.analysis.build import FIXED, PINNED, SKEW, E, building, frame, grid, loads, plated, turned

TRUSS = (3, 4, 5, 10, 11)
TURNS = [np.eye(3), SKEW, *(Rotation.from_rotvec([0, a, a]).as_matrix() for a in (1e-3, 1e-5, 1e-8))]
in_any_orientation = pytest.mark.parametrize("turn", TURNS)


def summary(stiffness):
    return sorted((m.sways, m.nodes.tolist(), m.members.tolist()) for m in stiffness.mechanisms)


@in_any_orientation
def test_a_beam_on_two_pins_spins_harmlessly_until_twisted(turn):
    model = frame([(0, 0, 0), (2, 0, 0), (4, 0, 0)], [(0, 1), (1, 2)], {0: PINNED, 2: PINNED})
    stiffness = factorise(turned(model, turn))
    assert summary(stiffness) == [(False, [0, 1, 2], [0, 1])]
    assert solve(stiffness, loads({1: (1e3, 2e3, 3e3)})).mechanism_forces.item() == approx(0, abs=1e-4)
    twisted = solve(stiffness, loads({1: (0, 0, 0, *turn[:, 0] * 500)}))
    assert abs(twisted.mechanism_forces.item()) == approx(500)
    assert not twisted.unsupported.any()


@in_any_orientation
def test_a_pinned_portal_sways_and_what_pushes_it_is_reported(turn):
    nodes = [(0, 0, 0), (5, 0, 0), (0, 0, 3), (5, 0, 3), (9, 0, 0), (9, 0, 3)]
    releases = {0: (4,), 1: (4,), 2: (4, 10)}
    model = frame(nodes, [(0, 2), (1, 3), (2, 3), (4, 5)], dict.fromkeys([0, 1, 4], FIXED), releases)
    stiffness = factorise(turned(model, turn))
    assert summary(stiffness) == [(True, [2, 3], [0, 1, 2])]
    push = turn @ (700, 0, -1e4)
    response = solve(stiffness, loads({2: push}))
    assert abs(response.mechanism_forces.item()) == approx(700)
    assert response.unsupported[:, 0] @ turn[:, 0] == approx(700)
    assert response.unsupported[:, 0] == approx(push + response.reactions[:, :3, 0].sum(axis=0), abs=1e-6)


@pytest.mark.parametrize(("kink", "sways"), [(1e-6, False), (5e-4, False), (0.05, True)])
def test_a_beam_on_two_pins_sways_only_when_it_is_truly_bent(kink, sways):
    model = frame([(0, 0, 0), (2, kink, 0), (4, 0, 0)], [(0, 1), (1, 2)], {0: PINNED, 2: PINNED})
    assert [m.sways for m in factorise(model).mechanisms] == [sways]


def test_a_floor_on_leaning_columns_has_three_sways_and_a_restraint_takes_one():
    nodes, columns, _, level = grid([0, 5], [0, 4], [0, 3])
    model = frame(nodes, columns, dict.fromkeys(range(4), PINNED), diaphragm=level - 1)
    assert [m.sways for m in factorise(model).mechanisms] == [True] * 3
    model.restraints[4, 0] = True
    stiffness = factorise(model)
    response = solve(stiffness, loads({7: (100, 200, -300)}))
    assert len(stiffness.mechanisms) == 2
    assert response.unsupported[:, 0] - response.reactions[:, :3, 0].sum(axis=0) == approx([100, 200, -300])


def test_a_floating_member_passes_nothing_to_the_supports():
    model = frame([(0, 0, 0), (0, 0, 3), (2, 1, 3), (5, 5, 3)], [(0, 1), (2, 3)], {0: FIXED})
    stiffness = factorise(model)
    response = solve(stiffness, loads(line=[(1, 0, 1, (0, 0, -10), (0, 0, -10))]))
    assert [(m.sways, m.members.tolist()) for m in stiffness.mechanisms] == [(False, [1])] + [(True, [1])] * 5
    assert response.unsupported[:, 0] == approx([0, 0, -50], abs=1e-9)
    assert not response.reactions.any()


def test_a_lone_node_moves_no_member_but_shows_its_load():
    stiffness = factorise(frame([(1, 2, 3)]))
    response = solve(stiffness, loads({0: (0, 0, -5)}))
    assert summary(stiffness) == [(False, [0], [])] * 6
    assert abs(response.mechanism_forces).max() == approx(5)
    assert response.unsupported[:, 0] == approx([0, 0, -5])


@pytest.mark.parametrize(
    ("releases", "sways", "lost"),
    [((3, 9), False, (0, 0, 0)), ((0, 6), True, (4, 0, 0)), ((1, 7), True, (0, 8, 0)), ((4, 8, 10), True, (0, 0, 6))],
)
def test_a_member_that_its_releases_set_loose_is_named(releases, sways, lost):
    stiffness = factorise(frame([(0, 0, 0), (4, 0, 0)], [(0, 1)], {0: FIXED, 1: FIXED}, {0: releases}))
    response = solve(stiffness, loads(line=[(0, 0, 1, (1, 2, 3), (1, 2, 3))]))
    assert summary(stiffness) == [(sways, [], [0])]
    assert response.unsupported[:, 0] == approx(lost)
    assert abs(response.mechanism_forces.item()) == approx(sum(lost))


def test_a_member_with_no_torsion_constant_lets_its_tip_spin():
    assert summary(factorise(frame([(0, 0, 0), (4, 0, 0)], [(0, 1)], {0: FIXED}, torsion=0.0))) == [(False, [1], [])]


@in_any_orientation
@pytest.mark.parametrize("free", [(), (1,), (3,)])
def test_a_stiff_link_on_a_slender_rod_is_a_mechanism_only_where_it_is_free(turn, free):
    rod = {"area": 3e-4, "iy": 1e-8, "iz": 1e-8, "torsion": 2e-8, "shear_area_z": np.inf}
    model = frame([(0, 0, 0), (8, 0, 0), (8, 0, 0), (9, 0, 0)], [(0, 1), (2, 3)], {0: FIXED}, **rod)
    springs = np.full(6, 1e4 * E * 3e-4 / 8)
    springs[list(free)] = 0
    model = replace(model, links=Links(np.array([[1, 2]]), model.nodes[1:2], np.diag(springs)[None]))
    stiffness = factorise(turned(model, turn))
    assert summary(stiffness) == [(freedom == 1, [2, 3], [1]) for freedom in free]
    moved = solve(stiffness, loads({2: turn[:, 2]})).displacements[1, :3, 0]
    assert moved @ turn[:, 2] == approx(8**3 / (3 * E * 1e-8), rel=1e-6)


def test_a_mast_of_a_thousand_members_is_merely_soft():
    nodes = np.outer(np.arange(1001), SKEW[0] / 10)
    assert factorise(frame(nodes, [(i, i + 1) for i in range(1000)], {0: FIXED})).mechanisms == ()


@pytest.mark.parametrize(("rise", "sways"), [(0.0, 2), (0.003, 1)])
def test_three_hinges_are_a_mechanism_in_their_plane_only_when_in_line(rise, sways):
    model = frame([(0, 0, 0), (3, 0, rise), (6, 0, 0)], [(0, 1), (1, 2)], {0: FIXED, 2: FIXED}, {0: TRUSS, 1: TRUSS})
    assert sum(m.sways for m in factorise(turned(model, SKEW)).mechanisms) == sways


@pytest.mark.parametrize("turn", TURNS[:4])
def test_hundreds_of_mechanisms_are_counted_as_maxwell_counts_them(turn):
    nodes, columns, beams, level = grid(4.0 * np.arange(8), 5.0 * np.arange(8), 3.0 * np.arange(9))
    bars = np.vstack([columns, beams])
    model = frame(nodes, bars, dict.fromkeys(range(64), FIXED), dict.fromkeys(range(len(bars)), TRUSS))
    stiffness = factorise(turned(model, turn))
    sways = [m for m in stiffness.mechanisms if m.sways]
    assert len(sways) == 8 * 16  # each line of beams slides along itself
    assert all(len(set(level[m.nodes])) == 1 for m in sways)
    assert len(stiffness.mechanisms) - len(sways) == 3 * (level > 0).sum()
    response = solve(stiffness, loads(dict.fromkeys(range(64, len(nodes)), -1e3 * turn[:, 2])))
    assert abs(response.mechanism_forces).max() < 1e-3
    assert response.member_forces(np.arange(64), [0])[0] == approx(-8e3)


@pytest.mark.parametrize("seed", range(30))
def test_exactly_the_null_space_of_a_randomly_released_frame_is_held(seed):
    rng = np.random.default_rng(seed)
    model = building([0, 4, 9], [0, 5], [0, 3, 6], rigid_floors=seed % 2)
    model.members.releases[:] = rng.random(model.members.releases.shape) < np.repeat([0.3, 0.75], 3)
    model.members.offsets[:] = rng.uniform(-0.3, 0.3, model.members.offsets.shape) * (seed % 3 == 0)
    stiffness = factorise(model)
    strains = stiffness.deformation.toarray()
    free, kept = strains @ stiffness.freedoms.basis, strains @ stiffness.basis
    assert np.linalg.matrix_rank(free, 1e-8) == np.linalg.matrix_rank(kept, 1e-8) == kept.shape[1]
    assert abs(strains @ stiffness.holds.shapes).max(initial=0) < 1e-6


def test_a_plate_hinged_along_one_side_flaps():
    model = plated(frame([(0, 0, 0), (3, 0, 0), (0, 2, 0)], supports={0: PINNED, 1: PINNED}), [(0, 1, 2)])
    (mechanism,) = factorise(turned(model, SKEW)).mechanisms
    assert (mechanism.sways, mechanism.plates.tolist()) == (True, [0])


def test_a_joist_that_spins_about_an_offset_axis_does_not_sway():
    offsets = [[(0, 0, 0), (0, 0, -0.2)], [(0, 0, -0.2), (0, 0, 0)]]
    nodes = [(0, 0, 0), (2, 0, 0.2), (4, 0, 0)]
    model = frame(nodes, [(0, 1), (1, 2)], {0: FIXED, 2: FIXED}, {0: (3, 4, 5), 1: (9, 10, 11)}, offsets)
    stiffness = factorise(model)
    assert summary(stiffness) == [(False, [1], [0, 1])]
    assert abs(solve(stiffness, loads({1: (0, 100, 0)})).mechanism_forces.item()) == approx(20)
