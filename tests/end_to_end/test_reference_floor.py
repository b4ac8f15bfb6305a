"""A steel floor whose reference values are known, drawn in the ways that people draw it.

Joist: IPE 360, S275, 8.9 m, simply supported and restrained, at 1.365 m, under G 4.8 and Q 3 kN/m².
Girder: HEA 400, 7.3 m, under G 27.768 and Q 17.355 kN/m, which is a strip of that floor 5.785 m wide.
"""

import pytest
from pytest import approx

from samples.ifc_builder import IfcBuilder, IShape
from samples.profiles import HEB200, HEB300, IPE360
from tests.idealise.checked import Checked, block, floors
from tests.idealise.drawings import BRICK, CONCRETE, STEEL, rectangle

SPAN, SPACING, TOP = 8.9, 1.365, 4.0
HEA400 = IShape(0.390, 0.300, 0.011, 0.019, 0.027, "HEA400")
LINES = [k * SPACING for k in range(5)]
BEAMS = [block("IfcBeam", ends="pinned", restrained=True)]


def column(model, x, y, top, profile=HEB300):
    model.column((x, y, 0), (x, y, top), profile, roll=90, material=STEEL)


def girders(model, top, short):
    for x in (0, SPAN):
        for y in (LINES[0], LINES[-1]):
            column(model, x, y, top)
        z = top - HEA400.depth / 2
        model.beam((x, short, z), (x, LINES[-1] - short, z), HEA400, name=f"Girder {x}", material=STEEL)


def joist_floor(way):
    model = IfcBuilder()
    seat = TOP - IPE360.depth
    short = {
        "between girders, to their axes": 0.0,
        "between girders, to their webs": HEA400.web / 2,
        "between girders, to their flanges": 0.15,
        "on girders, to their axes": 0.0,
        "on girders, to their far edges": -0.15,
        "between columns, to their axes": 0.0,
        "between columns, to their faces": 0.1,
        "on columns": -0.1,
        "in walls": -0.1,
    }[way]
    if "girders" in way:
        girders(model, TOP if "between" in way else seat, 0.0 if "axes" in way else HEB300.web / 2)
    for x in (0, SPAN):
        for y in LINES if "columns" in way else ():
            column(model, x, y, TOP if "between" in way else seat, HEB200)
        if "walls" in way:
            model.wall((x, -0.3, 0), (x, LINES[-1] + 0.3, 0), seat, 0.3, material=BRICK)
    for number, y in enumerate(LINES):
        z = TOP - IPE360.depth / 2
        model.beam((short, y, z), (SPAN - short, y, z), IPE360, name=f"Joist {number}", material=STEEL)
    model.slab(rectangle(0, 0, SPAN, LINES[-1]), TOP + 0.12, 0.12, name="Deck", material=CONCRETE)
    return model


@pytest.mark.parametrize("span", [{"span": "y"}, {}], ids=["span given", "span found"])
@pytest.mark.parametrize(
    "way",
    [
        "between girders, to their axes",
        "between girders, to their webs",
        "between girders, to their flanges",
        "on girders, to their axes",
        "on girders, to their far edges",
        "between columns, to their axes",
        "between columns, to their faces",
        "on columns",
        "in walls",
    ],
)
def test_the_joist_gives_its_reference_values(way, span):
    run = Checked(joist_floor(way), floor=floors(4.8, 0, "B2", **span), member=BEAMS)
    ids = ("steel.shear", "steel.bending", "steel.deflection", "steel.deflection_imposed")
    assert [run.demand("Joist 2", id) for id in ids] == approx([68.48, 152.36, 26.80, 9.79], rel=0.01)
    assert [run.check("Joist 2", id).utilisation for id in ids[:2]] == approx([0.129, 0.571], rel=0.01)
    assert not run.errors


def test_joists_on_girders_are_simply_supported_without_being_told():
    run = Checked(joist_floor("between girders, to their webs"), floor=floors(4.8, 0, "B2"))
    assert run.demand("Joist 2", "steel.bending") == approx(152.36, rel=0.01)
    assert "ends" in run["Joist 2"].assumed


def test_a_girder_takes_its_joists_as_point_loads():
    run = Checked(joist_floor("between girders, to their webs"), floor=floors(4.8, 0, "B2", span="y"), member=BEAMS)
    own = 1.3 * 1.224 * LINES[-1] ** 2 / 8
    assert run.demand("Girder 0", "steel.bending") == approx(68.48 * 2 * SPACING + own, rel=0.01)


@pytest.mark.parametrize("short", [0.0, 0.15], ids=["to the axes", "to the faces"])
def test_the_girder_gives_its_reference_values(short):
    model, z = IfcBuilder(), TOP - HEA400.depth / 2
    for number in range(3):
        y = number * 5.785
        column(model, 0, y, TOP)
        column(model, 7.3, y, TOP)
        model.beam((short, y, z), (7.3 - short, y, z), HEA400, name=f"Girder {number}", material=STEEL)
    model.slab(rectangle(0, 0, 7.3, 2 * 5.785), TOP + 0.2, 0.2, material=CONCRETE)
    run = Checked(model, floor=floors(4.8, 0, "B2", span="y"), member=BEAMS)
    ids = ("steel.shear", "steel.bending", "steel.deflection", "steel.deflection_imposed")
    assert [run.demand("Girder 1", id) for id in ids] == approx([232.59, 424.47, 18.11, 6.78], rel=0.01)
    # The reference takes 265 MPa, where the code's table gives 275.
    expected = [0.278 * 265 / 275, 0.657 * 265 / 275]
    assert [run.check("Girder 1", id).utilisation for id in ids[:2]] == approx(expected, rel=0.01)
