import numpy as np
import pytest
from pytest import approx

from bimcheck.ntc.spectrum import EXCEEDANCE, return_period
from bimcheck.territory.grid_file import load_grid
from tests.grids import ag, made_up_grid


def test_a_node_has_its_own_values_at_any_return_period():
    curve = made_up_grid().curve(45.5, 10.0)
    assert [curve.at(years)[0] for years in (30, 60, 475, 712)] == approx(ag(10, np.array([30, 60, 475, 712])), 1e-4)
    assert curve.at(712)[1:] == approx((2.5, 0.3))
    assert (curve.at(10), curve.at(9000)) == (curve.at(30), curve.at(2475))


def test_a_site_weighs_the_corners_of_its_cell_by_their_nearness():
    """A quarter of the way across a cell and half way down, the distances are those of two right triangles."""
    across = np.cos(np.radians(45.475))
    west, east = 1 / np.hypot(0.25 * across, 0.5), 1 / np.hypot(0.75 * across, 0.5)
    expected = (west * ag(10.0, 475) + east * ag(10.05, 475)) / (west + east)
    assert made_up_grid().curve(45.475, 10.0125).at(475)[0] == approx(expected, 1e-6)


def test_the_grid_ends_at_its_last_nodes():
    grid = made_up_grid()
    assert grid.curve(45.0, 7.001) is not None
    assert grid.curve(45.0, 6.999) is None


@pytest.fixture(scope="module")
def national(shared):
    return load_grid(shared / "ntc" / "data" / "spettri2008.csv")


@pytest.mark.corpus
def test_a_published_node(national):
    longitude, latitude = national.table[national.table[:, 0] == 26528][0, 1:3]
    assert national.curve(latitude, longitude).at(475) == approx((0.26099, 2.364, 0.34696))


@pytest.mark.corpus
def test_four_limit_states_of_a_class_four_building_near_ancona(national):
    curve = national.curve(43.6400, 13.3103)
    found = np.array([curve.at(return_period(state, 50, "IV")) for state in EXCEEDANCE])
    assert found[:, 0] == approx([0.068, 0.093, 0.235, 0.305], rel=0.01, abs=0.001)
    assert found[:, 1] == approx([2.530, 2.433, 2.515, 2.502], rel=0.01)
    assert found[:, 2] == approx([0.281, 0.284, 0.310, 0.319], rel=0.01)


@pytest.mark.corpus
def test_the_site_of_the_precast_hall(national):
    assert national.curve(44.5870, 11.2521).at(949) == approx((0.2138, 2.4675, 0.2877), abs=2e-4)


@pytest.mark.corpus
@pytest.mark.parametrize(("latitude", "longitude"), [(39.224, 9.122), (42.812, 10.315), (35.51, 12.6)])
def test_sardinia_and_small_islands_borrow_no_far_nodes(national, latitude, longitude):
    assert national.curve(latitude, longitude) is None
