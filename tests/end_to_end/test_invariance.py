"""A building's utilisations do not depend on where, how or in what order it is written."""

import random
from functools import cache

import pytest
from pytest import approx

from samples.ifc_builder import IfcBuilder
from samples.profiles import IPE300
from tests.end_to_end.buildings import BUILDINGS, drawn
from tests.idealise.checked import Checked
from tests.idealise.drawings import COLUMN, CONCRETE, STEEL, frame, rectangle

SITE = {"soil": "B", "hazard": {"SLV": {"ag": 0.15, "F0": 2.5, "Tc": 0.3}}}

CHANGES = {
    "moved": lambda d, dice: d.into(IfcBuilder(translation=(dice.uniform(4e5, 2e6), dice.uniform(4e6, 5e6), 312.45))),
    "turned": lambda d, dice: d.into(IfcBuilder(rotation=dice.uniform(5, 355))),
    "turned square": lambda d, dice: d.into(IfcBuilder(rotation=dice.choice([90, 180, 270]))),
    "IFC2X3 in mm": lambda d, dice: d.into(IfcBuilder(schema="IFC2X3", unit="mm")),
    "IFC4X3 in feet": lambda d, dice: d.into(IfcBuilder(schema="IFC4X3", unit="ft")),
    "reordered": lambda d, dice: d.into(IfcBuilder(), shuffle=dice.random(), reverse=True),
    "tessellated": lambda d, dice: d.into(IfcBuilder(triangles=True)),
}


def utilisations(run):
    return {name: run[name].utilisation for name in run.names if run[name].checks}


@cache
def original(building, seed):
    return Checked(drawn(building, seed).into(IfcBuilder()), site=SITE)


@pytest.mark.parametrize("change", CHANGES)
@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize("building", BUILDINGS)
def test_the_results_are_the_same(building, seed, change):
    before = original(building, seed)
    after = Checked(CHANGES[change](drawn(building, seed), random.Random(seed)), site=SITE)
    assert (before.lost, before.errors) == (0, {})
    assert {name: after[name].role for name in after.names} == {name: before[name].role for name in before.names}
    assert after.applied == approx(before.applied, rel=0.002)
    assert after.assessment.overall.modes[0].period == approx(before.assessment.overall.modes[0].period, rel=0.01)
    assert utilisations(after) == approx(utilisations(before), rel=0.01)


def test_a_column_gives_the_same_whether_drawn_whole_or_storey_by_storey():
    model = frame(levels=(0, 3, 6), without=["C00-1", "C00-2"])
    model.column((0, 0, 0), (0, 0, 6), COLUMN, name="Whole", material=CONCRETE)
    whole, cut = utilisations(Checked(model, site=SITE)), utilisations(Checked(frame(levels=(0, 3, 6)), site=SITE))
    cut["Whole"] = max(cut.pop("C00-1"), cut.pop("C00-2"))
    assert whole == approx(cut, rel=0.01)


@pytest.mark.parametrize("rotation", [33, 118])
def test_a_shed_with_a_sheeted_roof_gives_the_same_when_turned(rotation):
    def shed(model):
        for k, top in enumerate((3, 4, 3)):
            for x in (0, 6):
                model.column((x, 4 * k, 0), (x, 4 * k, top - 0.1), IPE300, name=f"C{k}{x}", material=STEEL)
            model.beam((0, 4 * k, top - 0.25), (6, 4 * k, top - 0.25), IPE300, name=f"B{k}", material=STEEL)
        for y, top, slope in ((0, 3, 0.25), (4, 4, -0.25)):
            model.slab(rectangle(0, y, 6, y + 4), top, [("Pannello sandwich", 0.1)], slope=(0, slope), name=f"F{y}")
        return utilisations(Checked(model, site=SITE))

    assert shed(IfcBuilder(rotation=rotation)) == approx(shed(IfcBuilder()), rel=0.01)
