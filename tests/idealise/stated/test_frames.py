"""Members, joints and supports of a file's own model, against closed forms."""

import numpy as np
import pytest
from pytest import approx

from tests.idealise.stated.sketch import FIXED, HINGE, PINNED, ROLLER, STEEL_MODULUS, Sketch

IPE_300 = 8356e-8  # Iy


def clamped(ends=(None, None), **named):
    sketch = Sketch()
    sketch.node((0, 0, 3), FIXED)
    sketch.node((6, 0, 3), FIXED)
    sketch.load(sketch.bar("beam", (0, 0, 3), (6, 0, 3), ends=ends, **named), "live", -10e3)
    return sketch


def test_a_clamped_beam_takes_a_twelfth_and_a_released_one_an_eighth():
    assert clamped().check().moment("beam", "Q") == approx(10e3 * 36 / 12)
    assert clamped((HINGE, HINGE)).check().moment("beam", "Q") == approx(10e3 * 36 / 8)
    assert clamped(kind="PIN_JOINED_MEMBER").check().moment("beam", "Q") == approx(10e3 * 36 / 8)


def test_the_user_has_the_last_word_on_ends():
    pinned = clamped().check(member=[{"select": "Name=beam", "ends": "pinned"}])
    fixed = clamped((HINGE, HINGE)).check(member=[{"select": "Name=beam", "ends": "fixed"}])
    assert (pinned.moment("beam", "Q"), fixed.moment("beam", "Q")) == approx((45e3, 30e3))


def test_a_joint_as_stiff_as_the_beam_halves_the_fixed_end_moment():
    spring = (True,) * 4 + (2 * STEEL_MODULUS * IPE_300 / 6 * 1e3, True)  # N·mm
    assert abs(clamped((spring, spring)).check().forces("beam", "Q")[4, 0, 0]) == approx(15e3, rel=0.002)


def test_a_section_on_its_side_bends_about_its_weak_axis():
    forces = np.abs(clamped(axis=(0, 1, 0)).check().forces("beam", "Q"))
    assert (forces[4].max(), forces[5].max()) == approx((0, 30e3), abs=1)


@pytest.mark.parametrize("fixed", [True, -1.0, 1e10])
def test_each_spelling_of_a_fixed_support(fixed):
    sketch = Sketch()
    sketch.node((0, 0, 0), (fixed,) * 6)
    sketch.bar("post", (0, 0, 0), (0, 0, 3))
    assert sketch.check().model.restraints.sum(axis=1).tolist() == [6, 0]


def test_a_spring_support_settles_by_its_load_over_its_stiffness():
    sketch = Sketch()
    sketch.load(sketch.node((0, 0, 0), (True, True, 5e3, True, True, True)), "live", -20e3)  # N/mm
    sketch.bar("post", (0, 0, 0), (0, 0, 3))
    outcome = sketch.check()
    assert outcome.response.displacements[0, 2] @ outcome.of_kind("Q") == approx(-0.004)
    assert outcome.total("Q") == approx(20e3)


def test_an_eccentric_beam_bends_its_column_by_the_arm():
    sketch = Sketch()
    sketch.node((0, 0, 0), FIXED)
    sketch.node((6.2, 0, 3), ROLLER)
    sketch.bar("column", (0, 0, 0), (0, 0, 3), (0.4, 0.4))
    beam = sketch.bar("beam", (0.2, 0, 3), (6.2, 0, 3), ends=(HINGE, None), nodes=((0, 0, 3), (6.2, 0, 3)))
    sketch.load(beam, "live", -10e3)
    assert sketch.check().moment("column", "Q") == approx(30e3 * 0.2)


def test_a_member_hangs_from_its_cardinal_point():
    sketch = Sketch()
    sketch.beam(cardinal=8)
    assert sketch.check().model.member_ends[0, :, 2] == approx([2.85, 2.85])


def test_a_beam_stated_in_pieces_that_point_either_way_is_one_span():
    sketch = Sketch()
    sketch.node((0, 0, 3), PINNED)
    sketch.node((6, 0, 3), ROLLER)
    for name, start, end in (("b", 4, 2), ("a", 0, 2), ("c", 6, 4)):
        sketch.load(sketch.bar(name, (start, 0, 3), (end, 0, 3)), "live", -10e3)
    outcome = sketch.check()
    facts = outcome.structure.facts
    assert outcome.moment("b", "Q") == approx(45e3)
    assert (facts.span.tolist(), facts.unrestrained_length.tolist()) == ([0, 0, 0], approx([6, 6, 6]))


def test_a_strut_stated_in_two_pieces_buckles_over_both():
    sketch = Sketch()
    for x in (0, 4):
        sketch.node((x, 0, 0), FIXED)
        sketch.bar(f"column {x}", (x, 0, 0), (x, 0, 3))
    sketch.bar("beam", (0, 0, 3), (4, 0, 3))
    sketch.bar("lower", (0, 0, 0), (2, 0, 1.5))
    sketch.bar("upper", (2, 0, 1.5), (4, 0, 3))
    outcome = sketch.check()
    assert outcome.structure.facts.buckling_length[outcome.members("lower")].ravel() == approx([5, 5])


def test_a_node_on_a_member_joins_it_though_the_file_does_not_say_so():
    sketch = Sketch()
    sketch.beam()
    sketch.load(sketch.bar("joist", (3, 0, 3), (3, 4, 3), ends=(HINGE, None)), "live", -10e3)
    sketch.node((3, 4, 3), (True, True, True, False, True, False))
    assert sketch.check().moment("beam", "Q") == approx(20e3 * 6 / 4, rel=1e-3)


def test_what_reaches_no_support_is_an_error_and_its_weight_is_counted_as_left_out():
    sketch = Sketch()
    sketch.beam()
    sketch.bar("loose", (0, 5, 3), (2, 5, 3), (0.2, 0.5))
    outcome = sketch.check()
    assert outcome.found("unsupported") == {"message": {"loose"}}
    assert outcome["loose"].status == "not_checked"
    assert outcome.assessment.overall.weight.left_out == approx(0.2 * 0.5 * 2 * 25e3)


def test_a_model_with_no_supports_stands_on_its_lowest_feet_and_says_so():
    sketch = Sketch()
    sketch.table(supports=None)
    outcome = sketch.check()
    assert outcome.model.restraints.sum() == 24
    assert "bases" in outcome["column 0"].assumed
    assert sketch.check(support=[{"select": 'Name="column 0"', "base": "pinned"}]).model.restraints.sum() == 22


def test_a_purlin_left_in_the_air_is_joined_to_the_beam_that_it_touches():
    sketch = Sketch()
    sketch.node((0, 0, 3), FIXED)
    sketch.bar("beam", (0, 0, 3), (2, 0, 3))
    sketch.load(sketch.bar("purlin", (2, 0, 3.3), (2, 1, 3.3)), "live", -1e3)
    outcome = sketch.check()
    assert outcome.found("file_model_unread") == {"joined": {"purlin"}}
    assert outcome.moment("beam", "Q") == approx(2e3)


@pytest.mark.parametrize("fault", ["no section", "no length", "cable"])
def test_a_member_that_cannot_be_followed_keeps_the_others_from_passing(fault):
    sketch = clamped()
    sketch.load(sketch.file.by_type("IfcStructuralCurveMember")[0], "dead", -1e3)
    member = [{"select": "Name=beam", "restrained": True}]
    assert sketch.check(member=member)["beam"].status == "pass"
    sketch.bar("odd", (0, 0, 3), (0, 0, 3) if fault == "no length" else (0, 0, 5), kind="CABLE" * (fault == "cable"))
    if fault == "no section":
        sketch.file.remove(sketch.file.by_type("IfcRelAssociatesMaterial")[-1])
    outcome = sketch.check(member=member)
    assert (outcome["odd"].status, outcome["beam"].status) == ("not_checked", "conditional")


def test_a_model_in_which_nothing_stands_is_reported():
    sketch = Sketch()
    sketch.load(sketch.bar("loose", (0, 0, 3), (2, 0, 3)), "live", -1e3)
    sketch.surface("slab", [(0, 0, 3), (2, 0, 3), (2, 2, 3), (0, 2, 3)])
    assessment = sketch.check().assessment
    assert (assessment.verdict, {e.status for e in assessment.elements}) == ("fail", {"not_checked"})
