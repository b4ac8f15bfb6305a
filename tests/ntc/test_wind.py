import numpy as np
import pytest
from pytest import approx

from bimcheck.ntc import wind
from bimcheck.ntc import wind_shapes as shapes


def test_the_velocity_grows_only_above_the_zones_altitude():
    assert [wind.base_velocity(3, altitude) for altitude in (0, 500, 1000)] == approx([27, 27, 27 * 1.37])
    assert wind.kinetic_pressure(25) == approx(390.625)


@pytest.mark.parametrize(
    ("exposure", "height", "value"),
    [("I", 1, 1.88), ("II", 10, 2.35), ("III", 3, 1.71), ("IV", 8, 1.63), ("V", 0, 1.48)],
)
def test_exposure_coefficients_worked_from_the_formula(exposure, height, value):
    assert wind.exposure_coefficient(exposure, np.array(height)) == approx(value, abs=0.005)


def test_walls_of_table_c3_3_i():
    ratios = (0.25, 1, 3)
    assert [shapes.windward_wall(ratio) for ratio in ratios] == approx([0.725, 0.8, 0.8])
    assert [shapes.side_wall(ratio) for ratio in ratios] == approx([-0.7, -0.9, -0.9])
    assert [shapes.leeward_wall(ratio) for ratio in ratios] == approx([-0.35, -0.5, -0.6])


def test_pitches_across_the_wind_follow_the_formulas_of_their_tables():
    assert shapes.windward_pitch(20) == approx((20 / 75, -1 + 35 / 75))
    assert shapes.windward_pitch(40) == approx((40 / 75, -0.4 + 10 / 37.5))
    assert shapes.windward_pitch(60) == approx((0.7, 0.7))
    assert [shapes.leeward_pitch(pitch, alone=True) for pitch in (10, 30, 70)] == approx(
        [-1 + 5 / 75, -0.5 - 1 / 3, -0.5]
    )
    assert [shapes.leeward_pitch(pitch, alone=False) for pitch in (10, 30, 70)] == approx([-0.6, -0.45, -0.3])


def test_pitches_along_the_wind_follow_the_formulas_of_their_tables():
    assert shapes.pitch_along_ridge(10, alone=True) == approx((-1, -0.2 - 1 / 3))
    assert shapes.pitch_along_ridge(30, alone=True) == approx((-1.1, -0.8))
    assert shapes.pitch_along_ridge(6, alone=False) == approx((-0.84, -0.54))
    assert shapes.pitch_along_ridge(40, alone=False) == approx((-1, -0.5))
    assert [shapes.hip_side(pitch) for pitch in (15, 40, 52.5)] == approx([-0.8, -1, -0.8])


def test_canopies_take_the_worse_blockage():
    assert shapes.canopy(0, alone=True) == approx((0.2, -1.4))
    assert shapes.canopy(30, alone=True) == approx((1.2, -1.8))
    assert shapes.canopy(30, alone=False) == approx((0.9, -1.4))
