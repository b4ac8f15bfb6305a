"""A suggestion, once drawn, passes; the size below it does not."""

import random
import re

import numpy as np
import pytest

from bimcheck.assess.members import judge
from bimcheck.assess.suggestions.search import smallest_changes
from bimcheck.assess.suggestions.trials import Trials
from bimcheck.building.sections import circle, i_section, rectangle
from bimcheck.building.sections.catalogue import profiles
from bimcheck.results import Status
from samples.ifc_builder import IfcBuilder, IShape, Rectangle
from tests.assess.concrete import builder as concrete
from tests.assess.steel import demands as steel
from tests.assess.steel.test_bays import together
from tests.assess.timber import demands as timber
from tests.idealise.checked import Checked, block

SITE = {"site": {"snow": 0, "wind": 0}, "analysis": {"seismic": "none"}}


def shape(name):
    if name in profiles():
        _, h, b, tw, tf, r = profiles()[name]
        return IShape(h, b, tw, tf, r, name)
    return Rectangle(*(int(size) / 1e3 for size in name.split("×")))


def simple_span(section, grade, span, load, **bars):
    model, profile = IfcBuilder(), shape(section)
    for x in (0, span):
        model.column((x, 0, 0), (x, 0, 3), Rectangle(0.5, 0.5), name="Post", material="C25/30")
    z = 3 - int(re.findall(r"\d+", section)[-1]) / 2e3
    model.beam((0.25, 0, z), (span - 0.25, 0, z), profile, name="B", material=grade)
    project = {
        "member": [block("B", ends="pinned", restrained=True, service_class=1)],
        "load": [block("B", case="G2", line=0.6 * load), block("B", case="Q", line=0.4 * load, category="A")],
        "reinforcement": [block("B", cover=30, **bars)] if bars else [],
    }
    return Checked(model, **project, **SITE)["B"]


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(
    ("section", "grade", "loads"),
    [("IPE 200", "S275", (12, 60)), ("120×200", "GL24h", (5, 14)), ("300×300", "C25/30", (70, 160))],
)
def test_a_simple_span_drawn_as_suggested_passes(section, grade, loads, seed):
    dice = random.Random(seed)
    span, load = round(dice.uniform(5.5, 6.5), 2), dice.uniform(*loads)
    before = simple_span(section, grade, span, load)
    assert before.status is Status.FAIL and "redistribute" in str(before.suggestion)
    new = re.match("Use (.+) in place of", str(before.suggestion))[1]
    assert simple_span(new, grade, span, load).utilisation <= 1
    if grade == "S275":
        series = [name for name in profiles() if name.startswith("IPE")]
        assert simple_span(series[series.index(new) - 1], grade, span, load).status is Status.FAIL


@pytest.mark.parametrize("load", [25, 45])
def test_a_beam_given_the_suggested_bars_passes(load):
    bars = {"top": "2d14", "bottom": "2d14", "stirrups": "d6/300"}
    said = str(simple_span("300×600", "C25/30", 6.0, load, **bars).suggestion)
    bars |= {"bottom": re.search(r"(\S+) at the bottom", said)[1], "stirrups": re.search(r"stirrups (\S+)", said)[1]}
    assert "at the top" not in said
    assert simple_span("300×600", "C25/30", 6.0, load, **bars).utilisation <= 1


def changes(parts, judge=judge):
    rows = np.arange(len(parts))

    def demand_on(members):
        joined = together(*(parts[member] for member in members))
        families = dict.fromkeys(("rare", "frequent", "quasi_permanent"), joined.ultimate)
        return parts[members[0]] if len(members) == 1 else type(joined)(**vars(joined) | families)

    return smallest_changes(Trials(rows, rows, demand_on, judge), rows)


def fails(demand):
    return any((one.demand > one.capacity)[one.applies].any() for one in judge(demand).outcomes)


@pytest.mark.parametrize(
    "demand",
    [
        steel.column("HEA 160", n=-1500, my=30),
        steel.column("SHS 100x100x4", n=-600),
        steel.column("CHS 88.9x3", n=-400),
        steel.brace("L50x50x5", 2.0, n=-100),
        steel.brace(circle(0.012), n=90),
        steel.brace(rectangle(0.005, 0.05), n=120),
        steel.simple_beam("UPN 100", 4.0, 12, restrained=True),
        steel.simple_beam("IPE 600", 10.0, 120, restrained=True),
        steel.simple_beam(i_section(0.3, 0.1, 0.005, 0.008), 6.0, 30, restrained=True),
        timber.post((100, 100), n=-90),
        timber.post(circle(0.12), n=-90),
        concrete.column(concrete.forces(n=-1500, my=230)),
        concrete.column(concrete.forces(n=-6500, my=130)),
    ],
)
def test_each_kind_of_section_has_a_larger_one_that_passes(demand):
    assert fails(demand) and not fails(changes([demand])[0].change.applied_to(demand))


def test_hundreds_that_fail_alike_take_a_few_trials():
    calls = []
    beams = [steel.simple_beam("IPE 200", 6.0, 20 + k / 50, restrained=True) for k in range(200)]
    found = changes(beams, lambda demand: calls.append(1) or judge(demand))
    # Wpl 366.6 and 484 cm³ in S275 carry 21.3 and 28.2 kN/m over 6 m.
    assert [found[k].change.section.name for k in (0, 199)] == ["IPE 240", "IPE 270"]
    assert len(found) == 200 and len(calls) < 8


def test_where_the_grade_is_unknown_an_ordinary_one_is_named():
    """20 kNm needs 1563 cm³ of C24 at 12.8 MPa: 100 × 300 has 1500, and 100 × 320 has 1707."""
    change = changes([timber.member(my=-20, grade=None, restrained=True)])[0].change
    assert (change.section.name, change.material.grade) == ("100×320", "C24")


def test_what_no_section_can_carry_gets_no_suggestion():
    assert changes([timber.post((100, 100), n=-90_000)]) == {}
