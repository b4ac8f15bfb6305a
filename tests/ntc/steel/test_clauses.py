import numpy as np
import pytest
from pytest import approx

from bimcheck.ntc.steel import beam_column, bending, buckling, classification, lateral_torsional, plates, service
from bimcheck.ntc.steel.strength import yield_strength


@pytest.mark.parametrize(("alpha", "psi", "limits"), [(1.0, 1.0, (33, 38, 42)), (0.5, -1.0, (72, 83, 124))])
def test_internal_parts_change_class_at_the_tabulated_limits(alpha, psi, limits):
    for number, limit in enumerate(limits, start=1):
        assert classification.internal_class(limit - 0.1, 1.0, alpha, psi) == number
        assert classification.internal_class(limit + 0.1, 1.0, alpha, psi) == number + 1


def test_yield_strength_falls_above_40_mm():
    assert [yield_strength(fy * 1e6, 0.05) / 1e6 for fy in (235, 275, 355, 420, 460)] == [215, 255, 335, 390, 430]


def test_the_buckling_curves_at_unit_slenderness():
    assert [buckling.reduction_factor(1.0, curve) for curve in "abcd"] == approx([0.666, 0.597, 0.540, 0.467], abs=5e-4)
    assert buckling.reduction_factor(0.1, "d") == approx(1.0)


def test_sci_p364_example_3_an_unrestrained_beam():
    curve = lateral_torsional.i_curve(0.4534, 0.1899, rolled=True)
    plain, shaped = (
        lateral_torsional.lateral_buckling(1470e-6, 275e6, np.array(355.7e3), curve, 1.0, i_section=True, f=f)
        for f in (1.0, 0.83)
    )
    assert (plain.slenderness, plain.reduction, shaped.reduction) == approx((1.07, 0.60, 0.72), abs=5e-3)
    assert shaped.resistance == approx(291e3, rel=5e-3)


@pytest.mark.parametrize("ratio", [1.0, 0.5, 0.0, -0.5, -1.0])
def test_the_shape_factor_of_a_straight_diagram_does_not_exceed_the_circolare(ratio):
    circolare = 1.75 - 1.05 * ratio + 0.3 * ratio**2
    factor = lateral_torsional.shape_factor(1.0, *np.linspace(1.0, ratio, 5)[1:4])
    assert 0.95 * min(circolare, 2.3) < factor <= circolare


@pytest.mark.parametrize(
    ("moments", "expected"),
    [
        ((1, 1, 1), 1.0),
        ((0, 0.5, 1), 0.6),
        ((1, 0, -1), 0.4),
        ((0, 1, 0), 0.95),
        ((-2, 1, -2), 0.5),
        ((1, -2, -1), 0.975),
    ],
)
def test_equivalent_moment_factors(moments, expected):
    assert beam_column.moment_factor(*map(np.float64, moments)) == approx(expected)


def test_interaction_coefficients_of_a_plastic_i():
    y, z = beam_column.Plane(0.4, 0.3, 0.5, 0.1, 0.6, 0.75), beam_column.Plane(0.5, 0.1, 1.2, 0.3, 1.0, 1.0)
    held, free = (beam_column.coefficients(y, z, True, False, twists, 0.6) for twists in (False, True))
    assert (held.yy, held.yz, held.zy, held.zz) == approx((0.672, 1.02, 0.4032, 1.7))
    assert free.zy == approx(1 - 0.05 / 0.35)
    assert beam_column.method_b(y, z, free) == approx((0.4 + 0.3 * 0.672 + 0.102, 0.5 + 0.3 * free.zy + 0.17))
    assert beam_column.method_a(y, z) == approx(0.5 + 0.75 * 0.3 / 0.9 + 0.1 / 0.7)


def test_the_biaxial_ratio_scales_the_moments_onto_the_curve():
    y, z, n = np.random.default_rng(1).uniform([0.001, 0.001, 0.2], [3, 3, 1], (500, 3)).T
    ratio = bending.biaxial_ratio(y, z, n)
    assert (y / ratio) ** 2 + (z / ratio) ** (5 * n) == approx(1.0, abs=1e-6)


def test_plate_buckling_factors_at_the_tabulated_points():
    assert [plates.internal_buckling_factor(psi) for psi in (1, 0, -1)] == approx([4.0, 7.81, 23.9], rel=1e-3)
    assert [plates.outstand_buckling_factor(psi, False) for psi in (1, 0, -1)] == approx([0.43, 1.7, 23.8], rel=5e-3)


def test_the_frequency_of_the_reference_joist():
    assert service.natural_frequency(np.array(17.01e-3 + 0.34 * 9.79e-3)) == approx(3.94, abs=0.01)
