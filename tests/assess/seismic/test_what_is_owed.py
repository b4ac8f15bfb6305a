"""Nothing passes on less of an earthquake than the code asks for, and whatever lowers it is said."""

from itertools import product

import numpy as np
import pytest
import shapely
from pytest import approx

from bimcheck.assess import run
from bimcheck.building.element import Role
from bimcheck.ntc.regularity import widest_recess
from bimcheck.results import Status, Verdict
from tests.assess.seismic.shaking import SQUARE, check, criterion, findings, shaken, site, skipped, tower
from tests.assess.structures import G1, PLATEAU, E, Sketch, rectangle

pytestmark = pytest.mark.usefixtures("demands")
STOUT = rectangle(0.4, 0.4)


def assumed(result):
    return {one.id for one in result.assumptions}


def zone_4(ag=0.05):
    return site(SLV=ag) | {"seismic_zone": 4}


@pytest.mark.parametrize(
    ("project", "passes"),
    [
        ({}, True),
        ({"code": "NTC2018"}, False),
        ({"site": site(SLV=0.05)}, False),
        ({"site": zone_4(0.25)}, False),
        ({"building": {"use_class": "III"}}, False),
        ({"building": {"existing": True}}, False),
    ],
)
def test_allowable_stresses_pass_only_where_the_code_of_2008_allows_them(monkeypatch, project, passes):
    judge = run.judge_shaking

    def by_allowable_stresses(shaking, demands, ledger):
        ledger.cover(range(4), "allowable_stresses")
        return judge(shaking, demands, ledger)

    monkeypatch.setattr(run, "judge_shaking", by_allowable_stresses)
    allowed = {"code": "NTC2008", "site": zone_4(), "analysis": {"seismic": "allowable-1996"}}
    result, _ = shaken(tower([100e3]), **allowed | project)
    assert {one.status for one in result.elements} == {Status.PASS if passes else Status.CONDITIONAL}
    assert ("comparison" in skipped(result), result.verdict is Verdict.PASS) == (not passes, passes)


@pytest.mark.parametrize(("ag", "method"), [(0.074, "flat"), (0.076, "static")])
def test_a_typed_hazard_may_deny_zone_4(ag, method):
    project = {"code": "NTC2008", "site": zone_4(ag), "analysis": {"seismic": "simplified"}}
    assert shaken(tower([100e3]), **project)[1].method == method


@pytest.mark.parametrize(("q", "states", "owed"), [(4, {}, True), (1.5, {}, False), (4, {"SLD": 0.05}, False)])
def test_an_important_building_with_a_high_q_needs_the_hazard_at_sld(q, states, owed):
    project = {"site": site(SLO=0.04, **states), "building": {"use_class": "III"}, "analysis": {"q": q}}
    assert ("damage" in skipped(shaken(tower([100e3]), **project)[0])) is owed


@pytest.mark.parametrize(("use_class", "owed"), [("III", False), ("IV", True)])
def test_an_existing_building_owes_its_drift_only_in_class_four(use_class, owed):
    result, _ = shaken(tower([100e3]), building={"existing": True, "use_class": use_class})
    assert ("drift" in skipped(result)) is owed


@pytest.mark.parametrize(("q", "status"), [(1.33, Status.PASS), (1.35, Status.CONDITIONAL)])
def test_a_lone_steel_cantilever_does_not_pass_on_more_than_two_thirds_of_two(q, status):
    sketch = Sketch()
    sketch.flagpole(3, 10e3, section=STOUT)
    assert shaken(sketch, analysis={"q": q})[0].elements[0].status is status


@pytest.mark.parametrize("period", [3.95, 4.05])
def test_the_spectra_end_at_four_seconds(period):
    stiffness = 48 * E * SQUARE.iy / 40**3
    result, _ = shaken(tower([9.81 * stiffness * (period / 2 / np.pi) ** 2], storey=40.0))
    assert ("long_period" in skipped(result)) is (period > 4)


@pytest.mark.parametrize(("existing", "share"), [(True, 0.6), (False, 1.0)])
def test_target_zeta_is_listed_where_it_is_used_and_told_where_it_is_not(existing, share):
    result, _ = shaken(tower([500e3]), building={"existing": existing, "target_zeta": 0.6})
    assert result.overall.base_shear[0] == approx(share * 500e3 * PLATEAU)
    assert ("target_zeta" in assumed(result), "target_zeta" in findings(result)) == (existing, not existing)


def test_leaving_the_earthquake_out_is_listed():
    assert "seismic" in assumed(shaken(tower([100e3]), analysis={"seismic": "none"})[0])


@pytest.mark.parametrize(("share", "told"), [(0.5, False), (0.49, True)])
def test_less_than_half_the_stiffness_is_told(share, told):
    assert ("low_stiffness" in findings(shaken(tower([100e3]), analysis={"cracked_stiffness": share})[0])) is told


def has_vertical(sketch, ag=0.2):
    return shaken(sketch, site=site(SLV=ag))[1].vertical is not None


@pytest.mark.parametrize(("tied", "ag", "acts"), [(False, 0.15, True), (False, 0.149, False), (True, 0.2, False)])
def test_a_roof_with_no_tie_gets_the_vertical_component(tied, ag, acts):
    sketch = Sketch()
    for x in (0, 8):
        sketch.flagpole(4, 5e3, (x, 0, 0), section=SQUARE)
        sketch.span((x, 0, 4), (4, 0, 5.2), section=SQUARE, pins=(1, 0), loads={G1: 5e3})
    if tied:
        sketch.span((0, 0, 4), (8, 0, 4), pins=(1, 1))
    assert has_vertical(sketch, ag) is acts


@pytest.mark.parametrize("hung", [True, False])
def test_a_hung_floor_gets_it(hung):
    sketch = tower([100e3], storey=6.0)
    sketch.span((0, 0, 6), (3, 0, 6), (6, 0, 6), section=STOUT)
    if hung:
        sketch.span((3, 0, 3), (3, 0, 6), section=SQUARE)
    sketch.weigh((3, 0, 3 if hung else 6), 30e3)
    assert has_vertical(sketch) is hung


@pytest.mark.parametrize(("length", "acts"), [(19.5, False), (20.5, True)])
def test_a_long_truss_of_short_members_gets_it(length, acts):
    sketch = tower([100e3], size=(length, 4))
    for x in (0, length):
        sketch.change(sketch.span((x, 0, 3), (length / 2, 0, 3), section=STOUT), role=Role.BRACE)
    assert has_vertical(sketch) is acts


@pytest.mark.parametrize(("length", "acts"), [(3.9, False), (4.3, True)])
def test_a_long_overhang_of_short_members_gets_it(length, acts):
    sketch = tower([100e3])
    for start, end in ((6, 8), (8, 6 + length)):
        sketch.span((start, 0, 3), (end, 0, 3), section=STOUT)
    assert has_vertical(sketch) is acts


@pytest.mark.parametrize(("upper", "met"), [(4.81, True), (4.79, False)])
def test_in_2008_a_setback_may_be_a_fifth(upper, met):
    sketch = tower([100e3])
    for y in (0, 4):
        sketch.floors[sketch.node((upper, y, 3))] = 0
        sketch.span((0, y, 3), (upper, y, 3), (6, y, 3), section=STOUT)
    sketch.floor([(x, y, 6) for x, y in product((0, upper), (0, 4))])
    for x, y in product((0, upper), (0, 4)):
        sketch.span((x, y, 3), (x, y, 6), section=SQUARE)
        sketch.weigh((x, y, 6), 25e3)
    result, _ = shaken(sketch, code="NTC2008")
    assert (criterion(result, "setback").met, criterion(result, "recess").limit) == (met, 0.25)


def test_in_2008_a_recess_is_measured_by_its_sides():
    plan = shapely.box(0, 0, 20, 10) - shapely.box(16, 7, 20, 10) - shapely.box(1, 0, 19, 0.2)
    assert widest_recess(plan, np.eye(2)) == approx(3 / 10, rel=0.01)
    assert widest_recess(shapely.box(0, 0, 20, 10), np.eye(2)) == 0


def test_in_2008_ductile_infills_drift_no_more_than_brittle_ones():
    result, _ = shaken(tower([100e3]), code="NTC2008", site=site(SLD=0.05), building={"infills": "ductile"})
    assert check(result, "drift").capacity == approx(0.005 * 3)
