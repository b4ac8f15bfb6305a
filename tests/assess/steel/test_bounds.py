"""What the model does not say: the grade, and how a hollow section was made."""

import numpy as np
from pytest import approx

from tests.assess.steel.demands import column, member, outcomes

W = 1019.15e-3 / 1.05  # of an IPE 360: kNm for each MPa


def bending(stress, **given):
    return outcomes(member("IPE 360", fy=None, my=stress * W, restrained=True, **given))["bending"]


def test_what_holds_in_the_weakest_grade_is_assured_with_the_capacity_of_the_strongest():
    outcome = bending(230)
    assert outcome.assured[0]
    assert outcome.capacity[0] == approx(355e3 * W, rel=1e-3)
    assert (outcome.conditions, outcome.required) == ({}, None)


def test_between_the_grades_it_names_the_one_needed():
    for stress, grade in ((240, 275), (280, 355)):
        outcome = bending(stress)
        assert not outcome.assured[0]
        assert (outcome.required[0], outcome.required_unit) == (grade * 1e6, "MPa")
        assert str(outcome.conditions[0]) == f"needs steel S{grade} or better"


def test_beyond_the_strongest_grade_it_fails():
    outcome = bending(360)
    assert outcome.demand[0] > outcome.capacity[0]
    assert outcome.conditions == {}


def test_an_existing_building_has_no_guaranteed_grade():
    outcome = bending(100, existing=True)
    assert not outcome.assured[0]
    assert outcome.required[0] == 235e6


def test_a_grade_that_drops_the_section_to_class_3_does_not_decide_a_failure():
    outcome = outcomes(member("HEA 300", fy=None, mz=155))["bending"]  # 144, 168 and 142 kNm in the three grades
    assert outcome.capacity[0] == approx(641.2e-6 * 275e6 / 1.05, rel=1e-3)
    assert outcome.conditions[0].parameters == {"grades": ("S275",)}


def test_a_hollow_strut_between_curves_c_and_a_must_be_hot_finished():
    tube = column("CHS 114.3x5").section
    length = np.sqrt(tube.iy / tube.area) * np.pi * np.sqrt(210e3 / 275)  # χ is 0.540 on c and 0.666 on a
    squash = tube.area * 275e3 / 1.05
    safe, between = (outcomes(column(tube, length, n=-share * squash))["buckling"] for share in (0.53, 0.55))
    assert safe.assured[0]
    assert not between.assured[0]
    assert between.conditions[0].id == "steel.needs.hot_finished"
    assert between.capacity[0] == approx(0.666e3 * squash, rel=1e-3)
