"""What is taken to hold a member sideways, and what a span is. Too generous an answer here is a false pass."""

import math
from itertools import pairwise

import pytest
from pytest import approx

from samples.ifc_builder import IfcBuilder, Rectangle
from samples.profiles import HEB200, IPE160, IPE200, IPE300
from tests.idealise.checked import Checked, block, floors
from tests.idealise.drawings import BEAM, BRICK, COLUMN, CONCRETE, STEEL, flat_slab, frame, goalpost, posts, rectangle

PINNED = [block("IfcBeam", ends="pinned")]
EI_IPE300 = 210e6 * 8356e-8  # kNm²


def line(name, load=10.0):
    return block(name, case="Q", line=load)


def two_goalposts():
    model = IfcBuilder()
    for y in (0, 4):
        posts(model, (0, 6), y)
        model.beam((0.1, y, 2.85), (5.9, y, 2.85), IPE300, name=f"G{y}", material=STEEL)
    return model


def test_a_bare_beam_buckles_sideways_over_its_span():
    run = Checked(goalpost(), member=PINNED, load=[line("B", 14)])
    # 97 kNm, against a critical moment of 102 kNm with the load at the centroid.
    assert run["B"].status == "fail"
    assert run.check("B", "steel.bending").utilisation < 1


def test_boards_laid_on_a_beam_do_not_hold_its_flange():
    model = two_goalposts()
    model.slab(rectangle(0, 0, 6, 4), 3.05, 0.05, material="Legno di abete")
    run = Checked(model, floor=floors(0.3, 0.5, "E1", span="y"), member=PINNED)
    assert run["G0"].status != "pass"


def test_a_hanging_stub_does_not_hold_a_beam_or_shorten_its_span():
    model = goalpost()
    model.column((3, 0, 1.7), (3, 0, 2.7), Rectangle(0.06, 0.06), name="Stub", material=STEEL)
    run = Checked(model, member=PINNED, load=[line("B", 14)])
    assert run.demand("B", "steel.deflection_imposed") == approx(5e3 * 14 * 6**4 / (384 * EI_IPE300), rel=0.02)
    assert run["B"].status == "fail"


def test_a_post_on_a_beam_does_not_hold_it_or_shorten_its_span():
    model = goalpost()
    model.column((3, 0, 3), (3, 0, 4), Rectangle(0.06, 0.06), material=STEEL)
    run = Checked(model, member=PINNED, load=[line("B", 14)])
    assert run.demand("B", "steel.deflection_imposed") == approx(5e3 * 14 * 6**4 / (384 * EI_IPE300), rel=0.02)
    assert run["B"].status == "fail"


def test_a_beam_propped_off_another_beam_sags_with_it():
    model = posts(IfcBuilder(), (0, 10), top=6)
    for name, z in (("Lower", 2.85), ("Upper", 5.85)):
        model.beam((0.1, 0, z), (9.9, 0, z), IPE300, name=name, material=STEEL)
    model.column((5, 0, 3), (5, 0, 5.7), HEB200, material=STEEL)
    run = Checked(model, member=PINNED, load=[line("IfcBeam", 5)])
    sag = 5e3 * 5 * 10**4 / (384 * EI_IPE300)
    assert run.demand("Lower", "steel.deflection_imposed") == approx(sag, rel=0.03)
    assert run.moment("Upper", "Q") == approx(5 * 10**2 / 8, rel=0.03)


def test_a_hanger_holds_the_beam_at_its_foot_and_not_the_one_at_its_head():
    model = goalpost()
    model.column((3, 4, 0), (3, 4, 1.5), HEB200, material=STEEL)
    model.column((3, 0, 1.5), (3, 0, 2.7), Rectangle(0.06, 0.06), material=STEEL)
    model.beam((3, -0.03, 1.4), (3, 3.9, 1.4), IPE200, name="Hung", material=STEEL)
    run = Checked(model, member=PINNED, load=[line("Hung")])
    assert run.demand("B", "steel.deflection_imposed") == approx(1e3 * 20 * 6**3 / (48 * EI_IPE300), rel=0.04)
    assert run.moment("Hung", "Q") == approx(10 * 4**2 / 8, rel=0.03)


def test_a_knee_brace_does_not_hide_the_sag_of_the_span():
    model = goalpost()
    for foot, head in ((0, 1), (6, 5)):
        model.member((foot, 0, 1.85), (head, 0, 2.85), Rectangle(0.05, 0.05), material=STEEL)
    run = Checked(model, load=[line("B")])
    assert run.check("B", "steel.deflection").capacity <= 6.01 / 250
    assert run.demand("B", "steel.deflection_imposed") > 5e3 * 10 * 4**4 / (384 * EI_IPE300) / 2


def test_crossing_beams_at_one_level_each_span_between_their_columns():
    model = posts(IfcBuilder(), (0, 8))
    for y in (-4, 4):
        model.column((4, y, 0), (4, y, 3), HEB200, material=STEEL)
    model.beam((0, 0, 2.85), (8, 0, 2.85), IPE300, name="A", material=STEEL)
    model.beam((4, -4, 2.85), (4, 4, 2.85), IPE300, name="B", material=STEEL)
    run = Checked(model, member=PINNED, load=[line("IfcBeam", 5)])
    sag = 5e3 * 5 * 8**4 / (384 * EI_IPE300)
    assert [run.demand(name, "steel.deflection_imposed") for name in "AB"] == approx([sag] * 2, rel=0.02)


def test_a_runner_hung_under_joists_does_not_support_them():
    model = IfcBuilder()
    for y in (0, 2, 4):
        posts(model, (0, 6), y)
        model.beam((0.1, y, 2.85), (5.9, y, 2.85), IPE300, name=f"J{y}", material=STEEL)
    model.beam((3, -0.2, 2.62), (3, 4.2, 2.62), IPE160, name="Runner", material=STEEL)
    run = Checked(model, member=PINNED, load=[line(f"J{y}", 14) for y in (0, 2, 4)])
    assert run.demand("J2", "steel.deflection_imposed") == approx(5e3 * 14 * 6**4 / (384 * EI_IPE300), rel=0.02)


def test_a_girder_drawn_in_pieces_between_its_joists_is_one_span():
    model = IfcBuilder()
    for y in (0, 4):
        posts(model, (0, 6), y)
        for a, b in ((0.1, 2), (2, 4), (4, 5.9)):
            model.beam((a, y, 2.85), (b, y, 2.85), IPE300, name=f"G{y} {a}", material=STEEL)
    for x in (2, 4):
        model.beam((x, 0, 2.9), (x, 4, 2.9), IPE200, name=f"J{x}", material=STEEL)
    run = Checked(model, member=[block("IfcColumn", ends="pinned")], load=[line("J2"), line("J4")])
    assert not run.errors
    assert run.demand("G0 2", "steel.deflection_imposed") == approx(23e3 * 20 * 6**3 / (648 * EI_IPE300), rel=0.03)


def test_a_tie_between_two_like_columns_does_not_halve_their_buckling_length():
    def capacity(tied):
        model = IfcBuilder()
        for x in (0, 4):
            model.column((x, 0, 0), (x, 0, 8), HEB200, name=f"C{x}", material=STEEL)
        for z in (4, 7.9) if tied else (7.9,):
            model.beam((0, 0, z), (4, 0, z), IPE160, material=STEEL)
        run = Checked(model, member=PINNED, load=[block("IfcColumn", case="Q", point=60)])
        return run.check("C0", "steel.buckling").capacity / 1e3

    euler = math.pi**2 * 210e6 * 2003e-8 / (2 * 7.9) ** 2
    assert capacity(tied=False) < euler
    assert capacity(tied=True) < euler


def test_a_column_that_passes_through_a_hole_is_not_held_by_the_floor():
    model = frame(floor=None, levels=(0, 3, 6))
    model.slab(rectangle(0, 0, 6, 4), 3, 0.2, [rectangle(2, 1, 4, 3)], material=CONCRETE)
    model.slab(rectangle(0, 0, 6, 4), 6, 0.2, material=CONCRETE)
    model.column((3, 2, 0), (3, 2, 5.8), HEB200, name="Tall", material=STEEL)
    run = Checked(model)
    assert run.structure.facts.buckling_length[run.members("Tall")].min() > 5.7


def test_a_column_under_a_slab_between_beams_takes_its_share():
    model = frame(xs=(0, 8), ys=(0, 8), floor=None)
    model.slab(rectangle(0, 0, 8, 8), 3, 0.2, material=CONCRETE)
    model.column((4, 4, 0), (4, 4, 2.8), COLUMN, name="Middle", material=CONCRETE)
    # A simply supported square plate gives a central prop 0.35 of its load.
    assert -Checked(model, floor=floors()).axial("Middle", "Q") > 0.9 * 0.35 * 2 * 64


def test_a_steel_beam_under_a_slab_on_walls_takes_its_strip():
    model = IfcBuilder()
    for x in (0, 8):
        model.wall((x, -0.15, 0), (x, 5.15, 0), 3, 0.3, material=BRICK)
    for y in (0, 5):
        model.wall((0.15, y, 0), (7.85, y, 0), 3, 0.3, material=BRICK)
    model.beam((4, -0.1, 2.85), (4, 5.1, 2.85), IPE300, name="B", material=STEEL)
    model.slab(rectangle(0, 0, 8, 5), 3.2, 0.2, material=CONCRETE)
    run = Checked(model, floor=floors())
    assert run.load_on("B", "Q") > 0.95 * 2 * (5 * 4 - 2 * 4)


def test_a_column_inside_a_masonry_wall_keeps_its_load():
    model = frame()
    for y in (0, 4):
        model.wall((-0.15, y, 0), (6.15, y, 0), 3, 0.3, material=BRICK)
    run, bare = Checked(model, floor=floors(span="y")), Checked(frame(), floor=floors(span="y"))
    assert run.axial("C00-1", "Q") == approx(bare.axial("C00-1", "Q"), rel=0.02) or run["C00-1"].status != "pass"


@pytest.mark.parametrize("material", [CONCRETE, "Blocchi in calcestruzzo", "Calcestruzzo prefabbricato"])
def test_a_thin_cladding_panel_does_not_prop_the_beam_beside_it(material):
    model = frame()
    model.wall((0, -0.21, 0), (6, -0.21, 0), 3.5, 0.12, material=material, load_bearing=False)
    run, bare = Checked(model, floor=floors(span="y")), Checked(frame(), floor=floors(span="y"))
    assert run.moment("X00-1", "Q") > 0.98 * bare.moment("X00-1", "Q")


def test_a_parapet_of_concrete_does_not_stiffen_the_beam_that_it_stands_on():
    model = frame()
    model.wall((0, 0, 3), (6, 0, 3), 1.1, 0.2, material=CONCRETE)
    loads = {"floor": floors(span="y"), "member": PINNED}
    run, bare = Checked(model, **loads), Checked(frame(), **loads)
    assert run.moment("X00-1", "G1", "G2") - bare.moment("X00-1", "G1", "G2") == approx(5.5 * 36 / 8, rel=0.03)


def test_a_beam_bent_in_plan_needs_its_torsion():
    model = IfcBuilder()
    for x, y in ((0, 0), (3, 3)):
        model.column((x, y, 0), (x, y, 3), Rectangle(0.5, 0.5), material=CONCRETE)
    model.beam((0.25, 0, 2.75), (3.15, 0, 2.75), BEAM, name="A", material=CONCRETE)
    model.beam((3, 0.15, 2.75), (3, 2.75, 2.75), BEAM, name="B", material=CONCRETE)
    run = Checked(model, load=[line("IfcBeam")])
    forces = run.forces("A", "Q")
    assert abs(forces[3, 0, 0]) + abs(forces[4, 0, 0]) == approx(45, rel=0.02)
    assert not run.errors


def test_a_purlin_on_stools_spans_between_them():
    model = two_goalposts()
    for y in (0, 4):
        model.column((3, y, 3), (3, y, 3.2), Rectangle(0.1, 0.1), material=STEEL)
    model.beam((3, -0.05, 3.3), (3, 4.05, 3.3), IPE200, name="Purlin", material=STEEL)
    run = Checked(model, load=[line("Purlin")])
    assert run.moment("Purlin", "Q") == approx(10 * 4**2 / 8, rel=0.01)
    assert (run.lost, run.errors) == (0, {})


def test_a_beam_that_butts_into_a_slab_hangs_on_it_and_says_so():
    model = flat_slab(xs=(0, 4), ys=(0, 4))
    model.column((9, 2, 0), (9, 2, 3), HEB200, roll=90, material=STEEL)
    model.beam((4.15, 2, 2.9), (8.9, 2, 2.9), IPE200, name="B", material=STEEL)
    run = Checked(model, member=PINNED, load=[line("B", 4)])
    assert run.moment("B", "Q") == approx(4 * 4.85**2 / 8, rel=0.03)
    assert run["B"].status == "conditional"


def test_a_truss_drawn_alone_does_not_stand_on_its_king_post():
    model, timber = IfcBuilder(), {"material": "C24"}
    model.beam((0, 0, 0), (8, 0, 0), Rectangle(0.12, 0.16), name="Tie", **timber)
    model.column((4, 0, 0.08), (4, 0, 2), Rectangle(0.12, 0.12), name="Post", **timber)
    for name, x in (("Left", 0), ("Right", 8)):
        model.beam((x, 0, 0), (4, 0, 2), Rectangle(0.12, 0.16), name=name, **timber)
    run = Checked(model, load=[block("Post", case="Q", point=20)])
    assert run.axial("Left", "Q") == approx(-10 * math.hypot(4, 2) / 2, rel=0.05)
    assert run["Tie"].status != "pass"


def test_a_brace_drawn_in_two_pieces_buckles_over_both():
    def braced(*points):
        model = goalpost()
        for number, ends in enumerate(pairwise(points)):
            model.member(*ends, Rectangle(0.06, 0.06), name=f"D{number}", material=STEEL)
        run = Checked(model)
        return run.structure.facts.buckling_length[run.members("D0")].max()

    foot, head = (0, 0, 0.1), (6, 0, 2.85)
    assert braced(foot, (3, 0, 1.475), head) == approx(braced(foot, head), rel=0.02)


@pytest.mark.parametrize("joints", [(0, 12), range(0, 13, 2)], ids=["whole", "panel by panel"])
def test_a_cast_floor_holds_a_top_chord_sideways_and_keeps_it_from_passing(joints):
    model, bar = IfcBuilder(), Rectangle(0.1, 0.1)
    for y in (0, 4):
        for x in (0, 12):
            model.column((x, y, 0), (x, y, 4), Rectangle(0.2, 0.2), material=STEEL)
        for a, b in pairwise(joints):
            model.beam((a, y, 3.95), (b, y, 3.95), bar, name=f"Top {a} {y}", material=STEEL)
        model.beam((1, y, 3), (11, y, 3), bar, name=f"Bottom {y}", material=STEEL)
        for k in range(12):
            a, b = (3, 3.95) if k % 2 else (3.95, 3)
            model.member((k, y, a), (k + 1, y, b), Rectangle(0.06, 0.06), material=STEEL)
    model.slab(rectangle(-0.1, -0.1, 12.1, 4.1), 4.2, 0.2, material=CONCRETE)
    run = Checked(model, floor=floors(span="y"))
    assert run["Top 0 0"].status == "conditional"
    assert run.structure.facts.buckling_length[run.members("Top 0 0")] == approx(2, rel=0.01)
    assert run.check("Top 0 0", "steel.deflection").capacity == approx(12 / 250, rel=0.01)


def test_a_joist_that_just_misses_the_top_of_its_girder_is_joined_and_reported():
    model = two_goalposts()
    model.beam((3, 0.14, 3.1), (3, 4, 3.1), IPE200, name="Joist", material=STEEL)
    run = Checked(model, load=[line("Joist")])
    assert run.moment("Joist", "Q") == approx(10 * 4**2 / 8, rel=0.02)
    assert run.found("gap") == {"Joist"}
