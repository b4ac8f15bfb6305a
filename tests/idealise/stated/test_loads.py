"""Which of a file's loads are applied, and what stands in for those that it lacks."""

import pytest
from pytest import approx

from tests.idealise.stated.sketch import Sketch

HELD = [{"select": "Name=beam", "restrained": True}]
AREA = 24


def beam(**loads):
    sketch = Sketch()
    member = sketch.beam()
    for case, load in loads.items():
        sketch.load(member, case, load)
    return sketch, member


def slab(**loads):
    sketch = Sketch()
    member = sketch.table()
    for case, load in loads.items():
        sketch.load(member, case, load)
    return sketch


def test_a_beam_with_permanent_and_variable_loads_can_pass_or_fail():
    assert beam(dead=-2e3, live=-2e3)[0].check(member=HELD)["beam"].status == "pass"
    assert beam(dead=-2e3, live=-30e3)[0].check(member=HELD)["beam"].status == "fail"


@pytest.mark.parametrize("loads", [{}, {"dead": -2e3}, {"live": -2e3}, {"LC1": -2e3}])
def test_a_bare_frame_that_lacks_either_never_passes(loads):
    assert beam(**loads)[0].check(member=HELD)["beam"].status == "conditional"


def test_the_user_can_supply_the_missing_load():
    outcome = beam(dead=-2e3)[0].check(member=HELD, load=[{"select": "Name=beam", "case": "Q", "line": 2}])
    assert (outcome["beam"].status, outcome.total("Q")) == ("pass", approx(12e3))


def test_a_case_of_no_kind_is_taken_as_g2():
    outcome = beam(LC1=-2e3)[0].check()
    assert outcome.total("G2") == approx(12e3)
    assert "file_cases" in outcome["beam"].assumed


@pytest.mark.parametrize(("case", "load"), [("gale", -1e3), ("LC1", 1e3)])
def test_wind_or_uplift_is_not_added_to_the_weights_and_keeps_members_from_passing(case, load):
    outcome = beam(dead=-2e3, live=-2e3, **{case: load})[0].check(member=HELD)
    assert (outcome.total("Q"), outcome.total("G2")) == approx((12e3, 0))
    assert case in str(outcome["beam"].reason)
    assert set(outcome.found("file_loads")) == {"missed"}


def test_a_seismic_case_gives_way_to_the_spectra():
    sketch, member = beam(dead=-2e3, live=-2e3)
    sketch.load(member, "Sisma X", x=5e3)
    outcome = sketch.check(member=HELD)
    assert (set(outcome.found("file_loads")), outcome["beam"].status) == ({"earthquake"}, "pass")


def test_snow_on_a_member_is_applied():
    outcome = beam(dead=-2e3, snow=-10e3)[0].check(member=HELD)
    bending = next(check for check in outcome["beam"].checks if check.id == "steel.bending")
    assert bending.demand == approx((1.3 * (2e3 + 422) + 1.5 * 10e3) * 36 / 8, rel=0.005)


def test_a_varying_load_keeps_its_shape():
    sketch, member = beam()
    values = [sketch.IfcStructuralLoadLinearForce(None, 0.0, 0.0, value) for value in (0.0, -9.0)]
    action = sketch.load(member, "live")
    action.AppliedLoad = sketch.IfcStructuralLoadConfiguration(None, values, [(0.0,), (6000.0,)])
    assert sketch.check().moment("beam", "Q") == approx(9e3 * 36 / (9 * 3**0.5), rel=0.005)


def test_a_floor_with_no_loads_takes_the_listed_defaults():
    outcome = slab().check()
    assert (outcome.total("G2"), outcome.total("Q")) == approx((AREA * 2.7e3, AREA * 2e3))
    assert {"g2", "category"} <= set(outcome["slab"].assumed)


def test_finishes_tagged_as_variable_are_g2_and_replace_the_default():
    outcome = slab(finishes=-1e3).check()
    assert (outcome.total("G2"), outcome.total("Q")) == approx((AREA * 1e3, AREA * 2e3))


@pytest.mark.parametrize(("stated", "used", "category"), [(1e3, 2e3, "A"), (2.5e3, 2.5e3, "A"), (7e3, 7e3, "E1")])
def test_an_imposed_load_is_never_less_than_the_code_asks(stated, used, category):
    outcome = slab(live=-stated).check()
    assert outcome.total("Q") == approx(AREA * used)
    assert [case.category for case in outcome.structure.cases if case.kind == "Q"] == [category]


def test_the_project_file_comes_before_the_file():
    blocks = {"floor": [{"select": "Name=slab", "category": "C3", "g2": 4}]}
    blocks["load"] = [{"select": "Name=slab", "case": "Q", "area": 1}]
    outcome = slab(finishes=-1e3, live=-2e3).check(**blocks)
    assert (outcome.total("G2"), outcome.total("Q")) == approx((AREA * 4e3, AREA * 6e3))
