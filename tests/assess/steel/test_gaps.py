import numpy as np
import pytest
from pytest import approx
from shapely import box

from bimcheck.building.sections import circle, i_section, rectangle, section_of
from tests.assess.steel.demands import ALONG, PARABOLA, brace, column, gaps, member, outcomes, simple_beam, utilisation

ZED = section_of(box(0, 0, 0.006, 0.2).union(box(0, 0.194, 0.07, 0.2)).union(box(-0.064, 0, 0, 0.006)))


@pytest.mark.parametrize("fy", [235, 355, None])
@pytest.mark.parametrize("name", ["IPE 100", "IPE 600", "HEA 300", "HEA 1000", "HEB 200", "HEM 300"])
def test_plain_rolled_beams_and_columns_lack_nothing(name, fy):
    assert gaps(simple_beam(name, 5.0, 2.0, fy=fy, top_restrained=True, t=1, sag=(10, 4))) == []
    assert gaps(column(name, fy=fy, n=-50, vy=1, vz=2, my=5 * ALONG, mz=1 - 2 * ALONG)) == []


@pytest.mark.parametrize("section", [circle(0.02), rectangle(0.008, 0.08), "L50x50x5"])
def test_a_compressed_slender_brace_is_checked_as_a_tie_on_twice_the_force(section):
    tie = brace(section, n=-30, my=-0.1 * PARABOLA)
    assert list(outcomes(tie)) == ["axial"]
    assert outcomes(tie)["axial"].demand[0] == approx(60e3)
    assert gaps(tie)[0] == "tension_only"
    assert utilisation(brace(section, n=-100), "axial") > 1


def test_a_rod_that_is_only_pulled_hangs_under_its_weight_but_not_under_a_load():
    rod = brace(circle(0.012), 8.0, n=20, my=-0.09 * PARABOLA)
    assert (list(outcomes(rod)), gaps(rod)) == (["axial"], [])
    assert outcomes(rod)["axial"].demand[0] == approx(20e3)
    assert utilisation(brace(circle(0.012), 8.0, n=20, my=-PARABOLA), "bending") > 1


def test_struts_and_columns_are_never_excused_as_ties():
    for strut in (brace("CHS 48.3x3.2", n=-30), brace("L80x80x8", 2.8, n=-125), column(circle(0.03), n=-30)):
        assert utilisation(strut, "buckling") > 1
        assert gaps(strut) == []


def test_a_section_of_no_standard_form_is_a_gap_but_can_fail():
    assert gaps(member(ZED, my=1)) == ["form"]
    assert utilisation(member(ZED, my=50), "bending") > 1


def test_an_open_section_that_must_carry_a_torque_is_a_gap_but_can_fail():
    assert gaps(member("IPE 300", t=1, torsion_needed=True)) == ["warping"]
    assert gaps(member("IPE 300", t=0.01, torsion_needed=True)) == []
    assert utilisation(member("IPE 300", t=30, torsion_needed=True), "torsion") > 1
    assert "torsion" not in outcomes(member("IPE 300", t=30))


@pytest.mark.parametrize(
    ("demand", "expected"),
    [
        (member(i_section(1.0, 0.3, 0.008, 0.02), vz=100), ["stiffeners"]),
        (brace("L80x80x8", 2.0, n=200), ["one_leg"]),
        (brace("L80x80x8", 2.0, n=100), []),
        (column(rectangle(0.1, 0.1), n=-100), ["thickness"]),
        (simple_beam("UPN 200", 4.0, 10), ["shear_centre"]),
        (simple_beam("UPN 200", 4.0, 10, top_restrained=True), []),
        (member("IPE 300", my=np.nan), ["unsolved"]),
        (member("IPE 300", sag=(np.nan, 0)), ["unsolved"]),
    ],
)
def test_what_is_not_checked_is_named(demand, expected):
    assert gaps(demand) == expected
