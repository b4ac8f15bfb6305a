import numpy as np
import pytest
from pytest import approx
from scipy import linalg

from bimcheck.analysis.modal import modes
from bimcheck.analysis.stiffness import factorise
from tests.analysis.build import AREA, FIXED, IY, E, building, frame, grid

SQUARE = {"iz": IY, "shear_area_y": np.inf, "shear_area_z": np.inf}
MASS = 5e3
SWAY, BOUNCE = 2 * np.pi * np.sqrt([MASS * 3**3 / (3 * E * IY), MASS * 3 / (E * AREA)])


def posts(count):
    nodes, columns, _, _ = grid(np.arange(count), [0], [0, 3])
    return frame(nodes, columns, dict.fromkeys(range(count), FIXED), **SQUARE)


def test_one_mass_has_three_modes_along_the_axes_however_many_are_asked_for():
    found = modes(factorise(posts(1)), np.full((2, 3), MASS), 12)
    assert found.periods == approx([SWAY, SWAY, BOUNCE])
    assert found.mass_ratios == approx(np.eye(3))
    assert found.participation == approx(np.sqrt(MASS) * np.eye(3), abs=1e-9)
    assert abs(found.shapes[1, 4, 0] / found.shapes[1, 0, 0]) == approx(1.5 / 3)


def test_no_copy_of_a_repeated_period_is_missed():
    masses = np.tile(np.concatenate([np.full(5, MASS), np.linspace(0.9, 0.1, 55) * MASS]), (3, 2)).T
    found = modes(factorise(posts(60)), masses, 11)
    assert found.periods == approx([SWAY] * 10 + [SWAY * np.sqrt(0.9)])
    assert found.participation[[0, 1], [0, 1]] ** 2 == approx(5 * MASS)


def test_a_period_that_is_repeated_past_the_count_still_puts_its_mass_first():
    masses = np.full((60, 3), MASS)
    masses[-1] *= 11
    found = modes(factorise(posts(30)), masses, 5)
    assert found.mass_ratios[:2] * 40 == approx(np.array([[11, 0, 29, 0, 0], [0, 11, 0, 29, 0]]), abs=1e-6)


@pytest.mark.parametrize("rigid_floors", [True, False])
def test_modes_are_those_of_the_dense_problem_and_the_same_every_time(rigid_floors):
    stiffness = factorise(building([0, 4, 9, 12], [0, 5, 8], [0, 4, 7, 10, 13], rigid_floors))
    masses = np.random.default_rng(0).uniform(0, 1e4, (60, 3))
    found, basis = modes(stiffness, masses, 15), stiffness.basis.toarray()
    lumped, shapes = np.pad(masses, ((0, 0), (0, 3))).reshape(-1, 1), found.shapes.reshape(360, 15)
    dense = linalg.eigvalsh(basis.T @ (lumped * basis), basis.T @ stiffness.resistance(basis))[::-1][:15]
    assert found.periods == approx(2 * np.pi * np.sqrt(dense), rel=1e-9)
    assert shapes.T @ (lumped * shapes) == approx(np.eye(15), abs=1e-9)
    assert np.einsum("nd,ndk->dk", masses, found.shapes[:, :3]) == approx(found.participation, abs=1e-5)
    assert modes(stiffness, masses, 15).shapes.tobytes() == found.shapes.tobytes()


def test_a_floor_with_its_mass_at_one_corner_has_two_modes_that_hold_it_all():
    masses = np.zeros((8, 3))
    masses[7, :2] = MASS
    found = modes(factorise(building([0, 4], [0, 5], [0, 3])), masses, 6)
    assert len(found.periods) == 2
    assert found.mass_ratios.sum(axis=1) == approx([1, 1, 0])


def test_mass_on_a_mechanism_counts_as_missing():
    model = frame([(0, 0, 0), (0, 0, 3), (5, 5, 5)], [(0, 1)], {0: FIXED})
    assert modes(factorise(model), np.full((3, 3), MASS), 9).mass_ratios.sum(axis=1) == approx([0.5] * 3)


@pytest.mark.parametrize("model", [frame([]), posts(1)])
def test_no_mass_has_no_modes(model):
    found = modes(factorise(model), np.zeros((len(model.nodes), 3)), 3)
    assert found.shapes.shape == (len(model.nodes), 6, 0)
    assert found.mass_ratios.shape == (3, 0)
