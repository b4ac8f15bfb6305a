"""Where a structure meets the soil."""

import pytest
from pytest import approx

from samples.ifc_builder import Circle, IfcBuilder, Rectangle
from tests.idealise.checked import Checked, block, floors
from tests.idealise.drawings import BEAM, COLUMN, CONCRETE, RIBBED, frame, goalpost, rectangle, roofed_room, room

CORNERS = rectangle(0, 0, 6, 4)


@pytest.fixture(scope="module")
def plain():
    return Checked(frame(), floor=floors())


def pads(model, top=0.0, corners=CORNERS):
    for x, y in corners:
        model.footing((x, y, top), (1.5, 1.5, 0.5), name="Base", material=CONCRETE)
    return model


def strips(model):
    for y in (0, 4):
        model.footing((3, y, 0), (7, 1, 0.5), name="Base", predefined_type="STRIP_FOOTING", material=CONCRETE)
    return model


def raft(model):
    model.slab(rectangle(-1, -1, 7, 5), 0, 0.5, name="Base", material=CONCRETE)
    return model


def piles(model):
    for x, y in CORNERS:
        model.column((x, y, -10.5), (x, y, -0.5), Circle(0.6), material=CONCRETE, ifc_class="IfcPile")
    return pads(model)


@pytest.mark.parametrize(
    ("foundation", "volume"), [(pads, 4.5), (strips, 7.0), (raft, 24.0), (piles, 4.5 + 40 * 0.2827)]
)
def test_a_frame_is_fixed_on_top_of_its_foundation(plain, foundation, volume):
    run = Checked(foundation(frame()), floor=floors())
    assert run["Base"].role == "foundation"
    assert run["Base"].status != "pass"
    assert run["C00-1"].utilisation == approx(plain["C00-1"].utilisation, rel=0.01)
    assert run.applied - plain.applied == approx(25 * volume, rel=0.01)
    assert not run.assessment.findings


def test_with_no_foundation_the_lowest_feet_are_fixed_and_that_is_listed(plain):
    assert {"ground", "bases"} <= set(plain["C00-1"].assumed)
    assert abs(plain.forces("C00-1", "Q")[4:, 0, 0]).max() > 0.5


def test_a_pinned_base_takes_no_moment():
    run = Checked(frame(), support=[block("IfcColumn", base="pinned")])
    assert run.forces("C00-1", "Q")[4:, 0, 0] == approx([0, 0], abs=1e-6)
    assert "bases" not in run["C00-1"].assumed


def test_a_base_given_for_all_columns_does_not_ground_the_upper_ones():
    model = frame(levels=(0, 3, 6))
    model.column((3, 0, 3), (3, 0, 5.5), COLUMN, name="Planted", material=CONCRETE)
    run = Checked(model, support=[block("IfcColumn", base="fixed")])
    assert run.structure.model.restraints[:, 2].sum() == 4


def test_a_base_given_for_all_columns_does_not_hide_a_missing_one():
    run = Checked(frame(xs=(0, 6, 12), levels=(0, 3, 6), without=["C10-1"]), support=[block("IfcColumn", base="fixed")])
    assert run.structure.model.restraints[:, 2].sum() == 5
    assert "C10-2" in run.found("column_not_continued")


def test_a_column_on_grout_stands_on_its_pad():
    run = Checked(pads(goalpost(), top=-0.05, corners=[(0, 0), (6, 0)]))
    assert (run.lost, run.errors) == (0, {})


def test_a_column_that_misses_its_pad_does_not_pass():
    run = Checked(pads(frame(), corners=CORNERS[1:]))
    assert run.found("no_footing") == {"C00-1"}
    assert run["C00-1"].status != "pass"


@pytest.mark.parametrize("drawn", [True, False], ids=["on pads", "no foundation"])
def test_stepped_bases_each_stand_at_their_level(drawn):
    model = frame(without=["C10-1", "C11-1"])
    for y in (0, 4):
        model.column((6, y, -2.5), (6, y, 3), COLUMN, name=f"Long {y}", material=CONCRETE)
    if drawn:
        pads(pads(model, 0, [(0, 0), (0, 4)]), -2.5, [(6, 0), (6, 4)])
    run = Checked(model)
    model = run.structure.model
    heights = model.nodes[model.restraints[:, 2], 2]
    assert sorted(heights - heights.min()) == approx([0, 0, 2.5, 2.5], abs=0.01)
    assert not run.errors


def test_a_frame_stands_on_its_basement_walls():
    model = room(frame(), bottom=-3, height=2.76, material=CONCRETE)
    model.slab(rectangle(-0.15, -0.15, 6.15, 4.15), 0, RIBBED, name="Ground floor")
    model.slab(rectangle(-0.5, -0.5, 6.5, 4.5), -3, 0.4, name="Raft", material=CONCRETE)
    run = Checked(model, floor=floors())
    assert (run["Ground floor"].role, run["Raft"].role) == ("slab", "foundation")
    walls = sum(run.reaction(name, "Q")[2] for name in ("South", "North", "West", "East"))
    assert walls == approx(2 * 2 * 6.3 * 4.3, rel=0.01)
    assert not run.errors


def test_a_slab_on_grade_does_not_shorten_or_load_the_columns():
    def on_deep_pads(slab):
        model = pads(frame(levels=(-1, 3)), top=-1)
        if slab:
            model.slab(rectangle(-1, -1, 7, 5), 0, 0.15, name="Grade", material=CONCRETE)
        return Checked(model, floor=floors())

    assert on_deep_pads(True)["C00-1"].utilisation == approx(on_deep_pads(False)["C00-1"].utilisation, rel=0.01)


def test_a_suspended_ground_floor_loads_its_beams():
    run = Checked(pads(frame(levels=(-1, 0, 3)), top=-1), floor=floors(span="y"))
    assert run.load_on("X00-1", "Q") == approx(6.3 * 4.3, rel=0.06)


def test_tie_beams_between_pads_do_not_fail():
    model = pads(frame())
    for y in (0, 4):
        model.beam((0.75, y, -0.25), (5.25, y, -0.25), BEAM, name=f"Tie {y}", material=CONCRETE)
    run = Checked(model)
    assert run["Tie 0"].status != "fail"
    assert (run.lost, run.errors) == (0, {})


def test_foundation_beams_drawn_as_beams_hold_the_columns_and_do_not_pass(plain):
    model = frame()
    for y in (0, 4):
        model.beam((-0.5, y, -0.4), (6.5, y, -0.4), Rectangle(0.8, 0.8), name=f"Rovescia {y}", material=CONCRETE)
    run = Checked(model)
    assert run.axial("C00-1", "Q") == approx(plain.axial("C00-1", "Q"), rel=0.01)
    assert run["Rovescia 0"].status != "pass"
    assert (run.lost, run.errors) == (0, {})


def test_walls_stand_on_strips():
    run = Checked(strips(roofed_room()))
    assert (run.lost, run.errors) == (0, {})


@pytest.mark.parametrize("level", [0.0, 4.0], ids=["level", "uphill"])
def test_separate_structures_are_analysed_separately(level):
    site = {"hazard": {"SLV": {"ag": 0.15, "F0": 2.5, "Tc": 0.3}}}
    tower = {"xs": (20, 26), "levels": tuple(level + 3 * k for k in range(5))}
    alone, both = (Checked(m, site=site, analysis={"seismic": "modal"}) for m in (frame(), frame(frame(), **tower)))
    assert both["C00-1"].utilisation == approx(alone["C00-1"].utilisation, rel=0.01)
    assert (both.lost, both.errors) == (0, {})


def test_a_seismic_joint_is_not_bridged():
    model = frame(frame(IfcBuilder()), xs=(6.38, 12.38))
    assert len(set(Checked(model).structure.model.diaphragm.tolist()) - {-1}) == 2
