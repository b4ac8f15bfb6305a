"""Each defect of a model is named by its elements, and the rest is still checked."""

import pytest
from pytest import approx

from samples.ifc_builder import IfcBuilder, Rectangle
from samples.profiles import HEB200, IPE300
from tests.idealise.checked import Checked, block, floors
from tests.idealise.drawings import (
    BEAM,
    BRICK,
    COLUMN,
    CONCRETE,
    STEEL,
    flat_slab,
    frame,
    goalpost,
    posts,
    rectangle,
    roofed_room,
)


@pytest.mark.parametrize("draw", [frame, flat_slab, roofed_room, goalpost])
def test_a_sound_model_has_no_finding(draw):
    assert not Checked(draw()).assessment.findings


FLOATING = {
    "beam": (lambda m, **d: m.beam((1, 2, 6), (5, 2, 6), BEAM, **d), 15.0),
    "column": (lambda m, **d: m.column((3, 2, 6), (3, 2, 9), COLUMN, **d), 6.75),
    "column aside": (lambda m, **d: m.column((12, 2, 3), (12, 2, 6), COLUMN, **d), 6.75),
    "wall": (lambda m, **d: m.wall((1, 2, 6), (5, 2, 6), 3, 0.2, **d), 60.0),
    "wall aside": (lambda m, **d: m.wall((11, 2, 6), (15, 2, 6), 3, 0.2, **d), 60.0),
    "slab": (lambda m, **d: m.slab(rectangle(0, 0, 6, 4), 7, 0.2, **d), 120.0),
    "slab aside": (lambda m, **d: m.slab(rectangle(8, 0, 14, 4), 3, 0.2, **d), 120.0),
}


@pytest.mark.parametrize("kind", FLOATING)
def test_a_floating_element_is_an_error_and_its_weight_is_reported_lost(kind):
    model, (draw, weight) = frame(), FLOATING[kind]
    draw(model, name="Adrift", material=CONCRETE)
    run = Checked(model, floor=[block("IfcSlab", g2=0)])
    assert run.errors == {"unsupported": {"Adrift"}}
    assert run.lost == approx(weight, rel=0.01)
    assert run["Adrift"].status == "not_checked"
    assert run["C00-1"].utilisation > 0


def test_a_storey_that_floats_over_another_is_an_error():
    run = Checked(frame(frame(), levels=(3.8, 6.8)))
    assert run.errors
    assert run.lost > 100


def test_a_small_gap_is_bridged_and_reported():
    run = Checked(goalpost(short=0.18))
    assert run.found("gap") == {"B"}
    assert run["B"].status == "conditional"


def test_a_wide_gap_at_one_end_is_reported_and_the_beam_does_not_pass():
    model = posts(IfcBuilder(), (0, 6))
    model.beam((0.1, 0, 2.85), (5.6, 0, 2.85), IPE300, name="B", material=STEEL)
    run = Checked(model)
    assert "B" in run.found("gap")
    assert run["B"].status != "pass"


def test_a_beam_that_hovers_over_its_columns_has_no_support():
    model = posts(IfcBuilder(), (0, 6))
    model.beam((0, 0, 3.45), (6, 0, 3.45), IPE300, name="B", material=STEEL)
    run = Checked(model)
    assert "B" in run.found("unsupported", "error")


def test_a_column_short_of_its_footing_is_a_gap():
    model = frame()
    for x, y in rectangle(0, 0, 6, 4):
        model.footing((x, y, 0 if x or y else -0.4), (1.5, 1.5, 0.5), material=CONCRETE)
    run = Checked(model)
    assert "C00-1" in run.found("gap")
    assert run["C00-1"].status != "pass"


def test_a_column_not_continued_below_loads_the_beams_under_it():
    grid = {"xs": (0, 5, 10), "levels": (0, 3, 6)}
    whole, run = Checked(frame(**grid)), Checked(frame(**grid, without=["C10-1"]))
    assert run.found("column_not_continued") == {"C10-2"}
    assert run["X00-1"].utilisation > 1.5 * whole["X00-1"].utilisation
    assert run.lost == 0


@pytest.mark.parametrize("missing", [["C00-1"], ["C00-1", "C01-1"]], ids=["one", "two"])
@pytest.mark.parametrize("draw", [frame, flat_slab])
def test_upper_columns_over_nothing_are_not_put_on_the_ground(draw, missing):
    run = Checked(
        draw(xs=(0, 5, 10), ys=(0, 5), levels=(0, 3, 6)), member=[block(name, role="none") for name in missing]
    )
    assert run.structure.model.restraints[:, 2].sum() == 6 - len(missing)
    assert "C00-2" in run.found("column_not_continued")


def test_a_column_planted_on_a_floor_brings_its_load_down():
    model = frame()
    model.column((3, 1, 3), (3, 1, 6), COLUMN, name="Planted", material=CONCRETE)
    run = Checked(model, floor=floors(), load=[block("Planted", case="Q", point=100)])
    assert run.found("column_not_continued") == {"Planted"}
    assert run.axial("C00-1", "Q") == approx(-(6.3 * 4.3 / 2 + 37.5), rel=0.08)
    # A ribbed floor cannot spread it: three quarters reach the middle of the near beam.
    bare = Checked(frame(), floor=floors())
    assert run.moment("X00-1", "Q") - bare.moment("X00-1", "Q") > 0.7 * 75 * 6 / 8


def test_a_pinned_cantilever_is_a_mechanism():
    model = goalpost()
    model.beam((6.1, 0, 2.85), (8, 0, 2.85), IPE300, name="Arm", material=STEEL)
    run = Checked(model, member=[block("Arm", ends="pinned")])
    assert "Arm" in run.found("mechanism", "error")
    assert run["Arm"].status != "pass"


def test_a_frame_of_pins_is_a_mechanism():
    run = Checked(goalpost(), member=[block("B", ends="pinned")], support=[block("IfcColumn", base="pinned")])
    assert {"P0", "P1"} <= run.found("mechanism")
    assert run["P0"].status != "pass"


def test_a_floor_that_has_lost_a_beam_does_not_leave_the_others_passing_quietly():
    run = Checked(frame(without=["X01-1"]), floor=floors(span="y"))
    assert run.total("Q") == approx(2 * 6.3 * 4.3, rel=0.01)
    assert run.found("overhang") == {"F-1"}
    assert run["X00-1"].status != "pass"


def test_a_wall_flagged_as_bearing_that_carries_nothing_is_reported():
    model = frame()
    model.wall((1, 2, 3), (5, 2, 3), 1.0, 0.1, name="Low", material=BRICK, load_bearing=True)
    assert Checked(model).found("load_bearing") == {"Low"}


def test_a_missing_material_is_reported_and_listed_as_assumed():
    run = Checked(frame(material=None))
    assert {"C00-1", "X00-1"} <= run.found("missing_material")
    assert "material" in run["X00-1"].assumed


def test_an_i_section_with_no_material_is_steel_of_an_assumed_grade():
    run = Checked(goalpost(material=None))
    assert run.check("B", "steel.bending")
    assert "material" in run["B"].assumed


def test_a_floor_and_a_bearing_wall_with_no_material_are_reported_too():
    model = IfcBuilder()
    for y in (0, 4):
        model.wall((0, y, 0), (6, y, 0), 3, 0.3, name=f"W{y}")
    model.slab(rectangle(0, 0, 6, 4), 3.2, 0.2, name="F")
    assert Checked(model).found("missing_material") == {"W0", "W4", "F"}


@pytest.mark.parametrize("scale", [1000, 100, 0.001])
def test_a_model_in_the_wrong_unit_is_implausible(scale):
    model = IfcBuilder()
    model.column((0, 0, 0), (0, 0, 3 * scale), Rectangle(0.3 * scale, 0.3 * scale), name="C", material=CONCRETE)
    run = Checked(model)
    assert run.found("implausible_size") == {"C"}
    assert run["C"].status != "pass"


def test_a_load_on_what_cannot_take_it_is_an_error():
    model = frame()
    model.wall((1, 0, 3), (5, 0, 3), 1.0, 0.1, name="Parapet", material=BRICK)
    run, bare = Checked(model, load=[block("Parapet", case="G2", line=5)]), Checked(model)
    assert run.applied == approx(bare.applied + 20, rel=0.001) or "Parapet" in run.found("load_not_applied", "error")


def test_a_column_that_stops_short_of_its_floor_is_reported():
    model = flat_slab()
    model.column((2.5, 2.5, 0), (2.5, 2.5, 2.4), HEB200, name="Short", material=STEEL)
    run = Checked(model)
    assert "Short" in run.found("gap")
