from pytest import approx

from bimcheck.results import Severity, Status, Verdict
from tests.assess.structures import FORK, G1, HAZARD, PINNED, Sketch

ABOUT_Y = (1, 1, 1, 1, 0, 1)


def portal(assumed):
    sketch = Sketch()
    for x in (0, 6):
        sketch.support((x, 0, 0), ABOUT_Y)
        sketch.span((x, 0, 0), (x, 0, 3))
    sketch.span((0, 0, 3), (3, 0, 3), (6, 0, 3), pins=(1, 1), assumed=assumed, loads={G1: 1e3})
    return sketch


def test_assumed_pins_that_let_a_frame_sway_are_fixed_and_listed(demands):
    result = portal(assumed=True).assess(site=HAZARD)
    assert "mechanism" not in [finding.id for finding in result.findings]
    assert [element.assumed for element in result.elements] == [(), (), ("fixed_ends",)]
    assert all(element.status is Status.PASS and "seismic" in element.scope for element in result.elements)


def test_a_joist_that_only_rides_on_a_swaying_frame_stays_pinned(demands):
    sketch = portal(assumed=True)
    sketch.support((3, 4, 3), PINNED)
    joist = sketch.span((3, 0, 3), (3, 4, 3), pins=(1, 1), assumed=True, loads={G1: 1e3})
    assert sketch.assess().elements[joist].assumed == ()


def test_a_frame_that_the_user_pinned_keeps_its_gravity_checks_and_no_more(demands):
    result = portal(assumed=False).assess(site=HAZARD)
    assert [(one.id, one.severity, one.elements) for one in result.findings] == [
        ("mechanism", Severity.WARNING, (0, 1, 2))
    ]
    assert {(element.status, element.scope) for element in result.elements} == {(Status.CONDITIONAL, ("gravity",))}
    assert result.elements[2].checks[0].demand == approx(1.3e3 * 36 / 8)
    assert result.overall.base_shear is None


def hinged_bracket(assumed):
    sketch = Sketch()
    sketch.flagpole(3, 5e3)
    sketch.span((0, 0, 3), (2, 0, 3), pins=(1, 0), assumed=assumed, free=(0, 1), loads={G1: 1e3})
    return sketch.assess()


def test_a_bracket_on_an_assumed_pin_becomes_a_cantilever(demands):
    assert hinged_bracket(assumed=True).elements[1].checks[0].demand == approx(1.3e3 * 2)


def test_what_falls_is_an_error_and_its_weight_is_left_out(demands):
    result = hinged_bracket(assumed=False)
    assert [(one.severity, one.elements) for one in result.findings] == [(Severity.ERROR, (1,))]
    assert [element.status for element in result.elements] == [Status.CONDITIONAL, Status.NOT_CHECKED]
    weight = result.overall.weight
    assert (weight.applied, weight.reactions, weight.left_out) == approx((6e3, 6e3, 1e3))
    assert result.verdict is Verdict.FAIL


def test_an_unloaded_spin_is_nothing(demands):
    sketch = Sketch()
    sketch.simple_beam(pins=(1, 1), assumed=True)
    sketch.support((0, 0, 0), PINNED)
    result = sketch.assess()
    assert (result.findings, result.assumptions, result.elements[0].status) == ((), (), Status.PASS)


def test_pins_stay_where_fixing_them_cures_nothing(demands):
    sketch = Sketch()
    sketch.support((0, 0, 0), FORK)
    sketch.span((0, 0, 0), (2, 0, 0), pins=(1, 1), assumed=True, loads={G1: 1e3})
    result = sketch.assess()
    assert (result.elements[0].status, result.elements[0].assumed) == (Status.NOT_CHECKED, ())
