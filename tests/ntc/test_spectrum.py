import math

import pytest
from pytest import approx

from bimcheck.ntc.spectrum import damping_factor, horizontal_spectrum, return_period, vertical_spectrum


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


def test_the_hostels_coefficient_cc():
    assert horizontal_spectrum(0.0685, 2.730, 0.308, "C", "T1").tc / 0.308 == approx(1.549, abs=1e-3)


def test_corner_periods_and_vertical_spectrum_of_the_precast_hall():
    spectrum, vertical = horizontal_spectrum(0.2180, 2.4685, 0.2853, "C", "T1"), vertical_spectrum(0.2180, 2.4685, "T1")
    assert (spectrum.tb, spectrum.tc, spectrum.td) == approx((0.15, 0.45, 2.47), abs=5e-3)
    assert vertical.fv == approx(1.556, abs=1e-3)
    assert vertical.design(0.1, q=1.5) == approx(0.23, abs=5e-3)


def test_the_vertical_spectrum_has_fixed_corners():
    """With ag = 0.25 and F0 = 2.4, Fv = 1.62."""
    vertical, plateau = vertical_spectrum(0.25, 2.4, "T2"), 0.25 * 1.2 * 1.62
    expected = [plateau / 2.4, plateau, plateau, plateau * 0.15 / 0.5, plateau * 0.15 / 4]
    assert [vertical.elastic(period) for period in (0, 0.05, 0.15, 0.5, 2)] == approx(expected)


@pytest.mark.parametrize(
    ("soil", "ss", "cc"),
    [
        ("A", [1, 1, 1], 1),
        ("B", [1.2, 1.12, 1], 1.4515),
        ("C", [1.5, 1.28, 1], 1.6591),
        ("D", [1.8, 1.35, 0.9], 2.5),
        ("E", [1.6, 1.23, 1], 2.0023),
    ],
)
def test_each_soil_between_and_at_its_bounds(soil, ss, cc):
    spectra = [horizontal_spectrum(ag, 2.5, 0.25, soil, "T1") for ag in (0.04, 0.28, 0.6)]
    assert [spectrum.s for spectrum in spectra] == approx(ss)
    assert spectra[0].tc == approx(0.25 * cc, 1e-4)


def test_damping_lowers_the_plateau_down_to_0_55():
    assert [damping_factor(damping) for damping in (0.05, 0.10, 0.35)] == approx([1, math.sqrt(2 / 3), 0.55])


def test_displacements_level_off_at_td_and_fall_to_the_grounds():
    """On rock with ag = 0.2, F0 = 2.5 and Tc* = 0.3: TD = 2.4 s and TE = 4.5 s."""
    spectrum, ground = horizontal_spectrum(0.2, 2.5, 0.3, "A", "T1"), 0.025 * 0.2 * 9.81 * 0.3 * 2.4
    level = 0.5 * 9.81 * 0.3 * 2.4 / (2 * math.pi) ** 2
    expected = [level / 2, level, level, ground * 1.75, ground, ground]
    assert [spectrum.displacement(period) for period in (1.2, 2.4, 4.5, 7.25, 10, 20)] == approx(expected)
