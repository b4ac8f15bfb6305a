from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from bimcheck.analysis.static import solve
from bimcheck.analysis.stiffness import factorise
from tests.analysis.build import FIXED, SKEW, E, frame, loads, plated, turned

T, NU, Q = 0.2, 0.3, 1e4
D = E * T**3 / (12 * (1 - NU**2))
PLANE_STRESS = np.array([[1, NU, 0], [NU, 1, 0], [0, 0, (1 - NU) / 2]])


def rectangle(a, b, nx, ny, **section):
    """Half of the triangles are listed clockwise."""
    x, y = np.meshgrid(np.linspace(0, a, nx + 1), np.linspace(0, b, ny + 1))
    n = np.arange(x.size).reshape(x.shape)
    corners = [(n[:-1, :-1], other, n[1:, 1:]) for other in (n[:-1, 1:], n[1:, :-1])]
    triangles = np.vstack([np.stack(three, axis=-1).reshape(-1, 3) for three in corners])
    return plated(frame(np.stack([x, y, 0 * x], axis=-1)), triangles, **section)


def pressed(a, b, divisions, held):
    """The sag and the sagging moments at the centre of an evenly loaded rectangle."""
    model = rectangle(a, b, divisions, divisions, membrane=0.0)
    x, y, _ = model.nodes.T
    model.restraints[:, [0, 1, 5]] = True
    model.restraints[np.ix_((x % a == 0) | (y % b == 0), held)] = True
    shares = np.bincount(model.plates.nodes.ravel()) * a * b / divisions**2 / 6
    response = solve(factorise(model), loads({node: (0, 0, -Q * share) for node, share in enumerate(shares)}))
    centre = len(x) // 2
    around = (model.plates.nodes == centre).any(axis=1)
    return -response.displacements[centre, 2, 0], *-response.plate_forces().moments[:2, around, 0].mean(axis=1)


def navier(a, b):
    m, n = np.meshgrid(np.arange(1, 200, 2), np.arange(1, 200, 2))
    kx, ky = (m * np.pi / a) ** 2, (n * np.pi / b) ** 2
    terms = 16 * Q / (np.pi**2 * m * n * (kx + ky) ** 2) * (-1.0) ** ((m + n) // 2 - 1)
    return terms.sum() / D, (terms * (kx + NU * ky)).sum(), (terms * (ky + NU * kx)).sum()


@pytest.mark.parametrize("b", [4.0, 6.0])
def test_a_simply_supported_plate_converges_on_navier_at_second_order(b):
    errors = abs(np.array([pressed(4.0, b, divisions, [2]) for divisions in (8, 16, 32)]) / navier(4.0, b) - 1)
    assert (errors[:-1] / errors[1:] > 3.4).all()
    assert errors[-1].max() < 0.004


def test_a_clamped_square_gives_timoshenkos_values():
    """Theory of Plates and Shells gives three digits."""
    sag, moment, _ = pressed(4.0, 4.0, 32, [2, 3, 4])
    assert sag == approx(0.00126 * Q * 4**4 / D, rel=0.01)
    assert moment == approx(0.0231 * Q * 4**2, rel=0.015)


def test_an_irregular_patch_holds_constant_strain_and_curvature():
    model = rectangle(3, 3, 3, 3)
    inner = [5, 6, 9, 10]
    model.nodes[inner, :2] += np.random.default_rng(0).uniform(-0.3, 0.3, (4, 2))
    model.restraints[0] = True
    x, y, _ = model.nodes.T
    w, wx, wy = x * x + 1.5 * x * y - 2 * y * y, 2 * x + 1.5 * y, 1.5 * x - 4 * y
    field = 1e-4 * np.stack([x + 2 * y, 2 * x - 3 * y, w, wy, -wx, 0 * x], axis=1)
    stiffness = factorise(model)
    edge = stiffness.resistance(field.reshape(-1, 1)).reshape(-1, 6)
    edge[inner] = 0
    response = solve(stiffness, loads(dict(enumerate(edge))))
    forces = response.plate_forces()
    assert response.displacements[..., 0] == approx(field, abs=1e-12)
    assert np.allclose(forces.moments.T, -D * PLANE_STRESS @ [2e-4, -4e-4, 3e-4], rtol=1e-9)
    assert np.allclose(forces.membrane.T, 12 * D / T**2 * PLANE_STRESS @ [1e-4, -3e-4, 4e-4], rtol=1e-9)


@pytest.mark.parametrize("length", [0.25, 1.0, 8.0])
def test_two_triangles_store_the_exact_energy_of_bending_in_their_plane(length):
    model = rectangle(length, 1, 1, 1)
    x, y, _ = (model.nodes - [length / 2, 0.5, 0]).T
    field = np.stack([-x * y, (x * x + NU * y * y) / 2, 0 * x, 0 * x, 0 * x, x], axis=1).reshape(-1, 1)
    assert (field.T @ factorise(model).resistance(field)).item() == approx(E * T / 12 * length)


@pytest.mark.parametrize("turn", [np.eye(3), SKEW, np.roll(np.eye(3), 1, axis=0), np.roll(np.eye(3), 2, axis=0)])
def test_a_strip_bends_as_a_cantilever_both_ways_in_any_orientation(turn):
    model = rectangle(8, 1, 16, 2, poisson=0.0)
    model.restraints[model.nodes[:, 0] == 0] = True
    stiffness = factorise(turned(model, turn))
    response = solve(stiffness, loads({n: turn @ (0, Q * s, Q * s) for n, s in [(16, 0.25), (33, 0.5), (50, 0.25)]}))
    expected = [4 * Q * 8**3 / (E * T) + 2.4 * Q * 8 / (E * T), 4 * Q * 8**3 / (E * T**3)]
    assert stiffness.mechanisms == ()
    assert (response.displacements[33, :3, 0] @ turn)[1:] == approx(expected, rel=0.015)
    assert (response.plate_forces().axes[:, 2, 2] >= 0).all()


@pytest.mark.parametrize(("section", "free"), [({}, 6), ({"thickness": 0.0}, 12), ({"membrane": 0.0}, 12)])
def test_a_free_triangle_has_no_spurious_mode(section, free):
    model = plated(frame([(0, 0, 0), (3, 1, 1), (1, 2, -1)]), [(0, 1, 2)], **section)
    stiffness = factorise(model)
    assert len(stiffness.mechanisms) == free
    assert np.linalg.matrix_rank(stiffness.resistance(np.eye(18)), 1.0) == 18 - free


def test_corners_that_share_a_node_move_with_it():
    apart = plated(frame([(0, 0, 0), (0, 2, 0), (3, 1, 0)], supports={0: FIXED, 1: FIXED}), [(0, 1, 2)])
    offsets = np.zeros((3, 3, 3))
    offsets[0, 1], offsets[1] = (0, 2, 0), np.eye(3)
    shared = plated(apart, [(0, 0, 2), (2, 2, 2), (0, 2, 2)])  # the last has no area
    shared = replace(shared, plates=replace(shared.plates, offsets=offsets))
    ours, expected = (solve(factorise(model), loads({2: (Q, Q, Q)})) for model in (shared, apart))
    assert ours.displacements == approx(expected.displacements)
    assert ours.plate_forces().moments[:, 1:] == approx(0, abs=1e-6)
