"""Steel beams with the floor that they carry: what holds them, and how they vibrate together."""

import numpy as np
import pytest

from bimcheck.ntc.steel.service import frequency_on_girders
from samples.ifc_builder import IfcBuilder, Rectangle
from tests.end_to_end.buildings import HEB240, IPE240, IPE400
from tests.idealise.checked import Checked, block, floors
from tests.idealise.drawings import rectangle

CALM = {"site": {"snow": 0, "wind": 0}, "analysis": {"seismic": "none"}}


def reason(checked, name):
    return str(checked[name].reason or "")


def joists(boards=True, **member):
    """IPE 240 over 6 m, at 11 kN/m factored: 50 kNm against 96 held, and about 30 free."""
    model = IfcBuilder()
    for y in (0, 3):
        for x in (0, 6.24):
            model.column((x, y, 0), (x, y, 3), HEB240, roll=90, name="Post", material="S275")
        model.beam((0.12, y, 2.88), (6.12, y, 2.88), IPE240, name=f"J{y}", material="S275")
    beams = [block("IfcBeam", ends="pinned", **member)]
    if not boards:
        return Checked(model, member=beams, load=[block("IfcBeam", case="G1", line=8)], **CALM)
    model.slab(rectangle(0, 0, 6.24, 3), 3.1, 0.1, name="Boards", material="C24")
    return Checked(model, member=beams, floor=floors(2, 1, span="y"), **CALM)


def test_a_joist_that_needs_its_boards_is_conditional_on_them():
    checked = joists()
    assert checked["J0"].status == "conditional" and "held sideways" in reason(checked, "J0")
    assert joists(restrained=True)["J0"].status == "pass"


@pytest.mark.parametrize("keys", [{"boards": False}, {"restrained": False}])
def test_it_fails_with_no_deck_or_with_one_that_is_said_not_to_hold_it(keys):
    assert joists(**keys).check("J0", "steel.lateral_torsional").fails


def test_a_chord_under_a_cast_slab_is_not_passed_on_what_the_slab_takes():
    model = IfcBuilder()
    for y in (0, 4):
        for x in (0, 12):
            model.column((x, y, 0), (x, y, 4), Rectangle(0.3, 0.3), name="Post", material="S275")
        model.beam((0.15, y, 3.96), (11.85, y, 3.96), Rectangle(0.08, 0.08), name=f"Top{y}", material="S275")
        model.beam((1, y, 3), (11, y, 3), Rectangle(0.08, 0.08), name=f"Bottom{y}", material="S275")
        for k in range(12):
            start, end = (3, 3.96) if k % 2 else (3.96, 3)
            model.member((k, y, start), (k + 1, y, end), Rectangle(0.06, 0.06), name="Web", material="S275")
    model.slab(rectangle(-0.15, -0.15, 12.15, 4.15), 4.16, 0.16, name="Slab", material="C25/30")
    checked = Checked(model, floor=floors(span="y"), **CALM)
    assert "connectors" in reason(checked, "Top0") and checked["Bottom0"].status == "pass"


def test_the_reference_joist_on_its_girders_is_just_above_3_hz():
    """Their sags of 20.34 and 13.63 mm add up, and f = 17.75 / √δ."""
    assert frequency_on_girders(np.array(3.94), np.full(2, 4.81)) == pytest.approx(17.75 / 33.97**0.5, abs=0.01)


@pytest.mark.parametrize(("span", "lively"), [(6.0, False), (7.5, True)])
def test_joists_and_girders_that_each_hold_may_be_too_lively_together(span, lively):
    model = IfcBuilder()
    for y in (0, 10):
        for x in (0, span):
            model.column((x, y, 0), (x, y, 3.5), HEB240, roll=90, name="Post", material="S355")
        model.beam((0.12, y, 3.3), (span - 0.12, y, 3.3), IPE400, name="Girder", material="S355")
    for k, x in enumerate(np.linspace(0, span, 5)):
        model.beam((x, 0.018, 3.3), (x, 9.982, 3.3), IPE400, name=f"J{k}", material="S355")
    model.slab(rectangle(0, 0, span, 10), 3.6, 0.1, name="Boards", material="C24")
    beams = [block("IfcBeam", ends="pinned", restrained=True)]
    checked = Checked(model, member=beams, floor=floors(2, 1, span="x"), **CALM)
    joist, girder = (checked.check(name, "steel.frequency").capacity for name in ("J2", "Girder"))
    assert min(joist, girder) > 3 and (joist**-2 + girder**-2 > 1 / 9) == lively
    assert ("may vibrate" in reason(checked, "J2")) == lively and "may vibrate" not in reason(checked, "J0")
