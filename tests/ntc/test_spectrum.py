import pytest
from pytest import approx

from bimcheck.ntc.spectrum import horizontal_spectrum, return_period


def test_return_periods_of_a_class_three_building():
    periods = [return_period(state, 50, "III") for state in ("SLO", "SLD", "SLV", "SLC")]
    assert periods == approx([45, 75, 712, 1462], abs=0.5)


def test_return_periods_stay_within_the_published_hazard():
    assert return_period("SLO", 10, "I") == 30
    assert return_period("SLC", 100, "IV") == 2475


def test_corner_periods_on_soil_c_at_its_largest_amplification():
    spectrum = horizontal_spectrum(0.0685, 2.730, 0.308, "C", "T1")
    assert (spectrum.s, spectrum.tb, spectrum.tc, spectrum.td) == approx((1.5, 0.159, 0.477, 1.874), abs=1e-3)


@pytest.mark.parametrize(
    ("period", "ordinate"), [(0, 0.103), (0.3, 0.281), (0.543, 0.246), (1.009, 0.133), (2.482, 0.041)]
)
def test_elastic_ordinates_on_each_branch(period, ordinate):
    assert horizontal_spectrum(0.0685, 2.730, 0.308, "C", "T1").elastic(period) == approx(ordinate, abs=1e-3)


def test_design_plateau_of_the_precast_hall():
    spectrum = horizontal_spectrum(0.2180, 2.4685, 0.2853, "C", "T1")
    assert spectrum.s == approx(1.377, abs=1e-3)
    assert spectrum.design(0.43, q=2) == approx(0.37, abs=1e-3)


def test_design_spectrum_starts_at_the_ground_acceleration_and_has_a_floor():
    spectrum = horizontal_spectrum(0.2, 2.5, 0.3, "A", "T4")
    assert spectrum.design(0, q=4) == approx(0.2 * 1.4)
    assert spectrum.design(3.5, q=4) == approx(0.04)
