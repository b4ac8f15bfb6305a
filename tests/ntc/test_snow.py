import numpy as np
import pytest
from pytest import approx

from bimcheck.ntc import snow


@pytest.mark.parametrize(
    ("zone", "altitude", "load"),
    [("I-A", 200, 1.5), ("I-A", 728, 2.78), ("I-M", 602, 2.7), ("II", 0, 1.0), ("II", 481, 1.7), ("III", 962, 2.55)],
)
def test_the_ground_load_grows_with_the_square_of_the_altitude(zone, altitude, load):
    assert snow.ground_load(zone, altitude) == approx(load * 1e3)


def test_above_1500_m_the_code_gives_only_a_floor():
    assert snow.ground_load("II", 2400) == snow.ground_load("II", 1500)


def test_shape_coefficients_of_the_tables():
    assert [snow.shape(pitch) for pitch in (0, 30, 45, 60, 80)] == approx([0.8, 0.8, 0.4, 0, 0])
    assert [snow.valley_shape(pitch) for pitch in (0, 15, 30, 50)] == approx([0.8, 1.2, 1.6, 1.6])


def test_only_a_roof_over_50_m_keeps_more_snow():
    assert snow.large_roof_factor(30, 90) == 1
    assert snow.large_roof_factor(250, 250) == approx(1.25 - 0.25 / np.e)


def test_a_drift_is_bounded_by_the_snow_upwind_and_by_the_height_of_the_step():
    heights, widths = np.array([3.0, 1.0, 10.0, 4.0]), np.array([12.0, 40.0, 10.0, 100.0])
    assert snow.step_shape(heights, widths, 1500) == approx([2, 2 / 1.5, 0.8, 4])
    assert snow.drift_length(heights) == approx([6, 5, 15, 8])
    assert snow.parapet_shape(np.array([0.3, 1.2, 2.0]), 1500) == approx([0.8, 1.6, 2])


def test_half_the_snow_of_a_steep_pitch_slides_into_the_drift():
    width, length = np.array(6.0), np.array(5.0)
    assert snow.sliding_shape(20, width, length) * length / 2 == approx(0.5 * 0.8 * width)
    assert snow.sliding_shape(15, width, length) == 0
