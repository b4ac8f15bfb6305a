import numpy as np
import pytest

from bimcheck.ntc.concrete import dissipative, durability, joints
from bimcheck.ntc.concrete.dissipative import CLASS_A, CLASS_B


@pytest.mark.parametrize(("period", "expected"), [(1.0, 1.2 * 6.8), (0.25, 1.2 * (1 + 2 * 2.9 * 2))])
def test_curvature_ductility_grows_below_tc(period, expected):
    assert dissipative.curvature_ductility(3.9, period, 0.5) == pytest.approx(expected)


@pytest.mark.parametrize(("q", "rules", "qnd"), [(3.9, CLASS_B, 1.5), (2.0, CLASS_B, 4 / 3), (3.0, CLASS_A, 4 / 3)])
def test_the_non_dissipative_factor_is_two_thirds_of_that_of_class_b(q, rules, qnd):
    assert dissipative.to_non_dissipative(q, rules) == pytest.approx(q / qnd)


@pytest.mark.parametrize(
    ("shears", "needed"), [((201, -161), True), ((199, -160), False), ((400, -199), False), ((400, 390), False)]
)
def test_diagonal_bars_go_with_a_large_shear_that_reverses(shears, needed):
    """VR1 = (2 - 0.8) × 166.7 = 200."""
    assert dissipative.needs_diagonal_bars(np.array(shears, float), 1.0, 1.0, 166.7) == needed


def test_a_columns_dissipative_zone_is_the_longest_of_four():
    depths, clear = np.array([0.3, 0.6, 0.3, 0.6]), np.array([2.4, 3.0, 3.6, 1.7])
    assert dissipative.column_hinge(depths, clear) == pytest.approx([0.45, 0.6, 0.6, 1.7])


def test_a_joint_is_no_wider_than_the_narrower_member_and_half_the_columns_depth():
    columns, beams = np.array([0.4, 0.7, 0.3]), np.array([0.3, 0.3, 0.8])
    assert joints.effective_width(columns, beams, np.full(3, 0.4)) == pytest.approx([0.4, 0.5, 0.5])


def test_a_joint_needs_no_hoops_until_its_principal_tension_reaches_fctd():
    squeeze, fctd = 3e6, 1.2e6
    cracking = np.sqrt(fctd * (fctd + squeeze))
    assert joints.principal_stresses(squeeze, cracking, 1.0)[0] == pytest.approx(fctd)
    under, over = joints.hoops_against_cracking(cracking * np.array([0.99, 1.01]), 0.2, 15e6, fctd, 1.0)
    assert under == 0 < over


@pytest.mark.parametrize(
    ("exposure", "fck", "precast", "cover"),
    [
        ((), 25, False, 25),
        ((), 35, False, 20),
        ((), 20, False, 30),
        (("XC4",), 40, True, 25),
        (("XS3",), 35, False, 45),
    ],
)
def test_cover_follows_the_circolares_table(exposure, fck, precast, cover):
    assert durability.least_cover(durability.environment(exposure), fck * 1e6, precast) == pytest.approx(cover / 1000)
