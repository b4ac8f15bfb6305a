"""Beams, columns, braces and trusses against statics. The loads are given as Q, which keeps own weight out."""

import math
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from samples.ifc_builder import IfcBuilder, Rectangle
from samples.profiles import HEB200, HEB300, IPE160, IPE200, IPE300
from tests.idealise.checked import Checked, block
from tests.idealise.drawings import BEAM, BRICK, COLUMN, CONCRETE, STEEL, TIMBER, frame, goalpost, posts

EI_IPE300 = 210e6 * 8356e-8  # kNm²
BAR = Rectangle(0.06, 0.06)
PINNED = [block("IfcBeam", ends="pinned")]


def line(name, load=10.0):
    return block(name, case="Q", line=load)


def point(name, load):
    return block(name, case="Q", point=load)


@pytest.mark.parametrize("short", [0.1, 0.113, 0.0, -0.1], ids=["face", "13 mm short", "axis", "far face"])
def test_a_beam_spans_between_column_axes_wherever_it_is_drawn_to_end(short):
    run = Checked(goalpost(short), member=PINNED, load=[line("B")])
    assert run.moment("B", "Q") == approx(10 * 6**2 / 8, rel=0.01)
    assert run.axial("P0", "Q") == approx(-30, rel=0.01)
    assert not run.found("gap")


def test_an_unbraced_steel_portal_has_rigid_corners():
    run = Checked(goalpost(), load=[line("B")])
    k = 8356 / 5696 * 2.85 / 6
    assert abs(run.forces("B", "Q")[4, 0, 0]) == approx(10 * 6**2 / (6 * (k + 2)), rel=0.03)


def test_a_steel_beam_in_a_braced_bay_is_pinned():
    model = goalpost()
    model.member((0, 0, 0.1), (6, 0, 2.85), BAR, name="D", material=STEEL)
    run = Checked(model, load=[line("B")])
    assert run["D"].role == "brace"
    assert run.moment("B", "Q") == approx(45, rel=0.01)


def test_a_beam_through_many_bays_is_continuous_and_each_bay_is_a_span():
    model = posts(IfcBuilder(), (0, 5, 10), profile=Rectangle(0.1, 0.1))
    model.beam((0, 0, 3.15), (10, 0, 3.15), IPE300, name="B", material=STEEL)
    run = Checked(model, member=[block("IfcColumn", ends="pinned")], load=[line("B")])
    assert run.moment("B", "Q") == approx(10 * 5**2 / 8, rel=0.03)
    assert run.axial("P1", "Q") == approx(-1.25 * 50, rel=0.01)
    assert run.check("B", "steel.deflection").capacity == approx(5 / 250, rel=0.01)


def test_a_beam_runs_on_over_a_wall():
    model = IfcBuilder()
    for x in (0, 5, 10):
        model.wall((x, -1, 0), (x, 1, 0), 3, 0.3, name=f"W{x}", material=BRICK)
    model.beam((-0.1, 0, 3.08), (10.1, 0, 3.08), IPE160, name="B", material=STEEL)
    run = Checked(model, load=[line("B")])
    assert run.moment("B", "Q") == approx(10 * 5**2 / 8, rel=0.02)
    assert run.reaction("W5", "Q")[2] == approx(62.5, rel=0.01)


def test_cast_beams_drawn_bay_by_bay_are_continuous():
    run = Checked(frame(xs=(0, 6, 12, 18, 24, 30), ys=(0,), floor=None), load=[line("IfcBeam")])
    assert np.abs(run.forces("X20-1", "Q")[4, 0, [0, 20]]) == approx([10 * 36 / 12, 10 * 36 / 24], rel=0.05)


def test_precast_beams_are_simply_supported():
    model = frame(xs=(0, 6, 12), ys=(0,), floor=None, material="Calcestruzzo prefabbricato C45/55")
    assert Checked(model, load=[line("IfcBeam")]).moment("X00-1", "Q") == approx(45, rel=0.01)


def test_a_column_through_many_storeys_gathers_each_and_buckles_between_them():
    model = posts(IfcBuilder(), (0, 6), top=9)
    for z in (3, 6, 9):
        model.beam((0.1, 0, z - 0.15), (5.9, 0, z - 0.15), IPE300, material=STEEL)
    run = Checked(model, load=[line("IfcBeam")])
    assert sorted(run.forces("P0", "Q")[0, :, 0])[:3] == approx([-90, -60, -30], rel=0.01)
    # Nothing holds it out of the frame's plane, where it is a cantilever 9 m tall.
    euler = math.pi**2 * 210e6 * 2003e-8 / (2 * 8.85) ** 2
    assert run.check("P0", "steel.buckling").capacity / 1e3 < euler


@pytest.mark.parametrize("backwards", [False, True])
def test_a_cantilever_gives_its_root_moment_and_tip_deflection(backwards):
    model = posts(IfcBuilder(), (0,), profile=HEB300)
    ends = [(0.15, 0, 2.85), (2.5, 0, 2.85)]
    model.beam(*ends[:: -1 if backwards else 1], IPE300, name="B", material=STEEL)
    run = Checked(model, load=[line("B")])
    assert run.moment("B", "Q") == approx(10 * 2.5**2 / 2, rel=0.01)
    turn = 10 * 2.5**2 / 2 * 2.85 / (210e6 * 25170e-8)
    tip = 10 * 2.5**4 / (8 * EI_IPE300) + turn * 2.5
    assert run.demand("B", "steel.deflection_imposed") == approx(1e3 * tip, rel=0.01)
    assert run.check("B", "steel.deflection").capacity == approx(2 * 2.5 / 250, rel=0.01)


def test_an_overhang_turns_with_its_back_span():
    model = posts(IfcBuilder(), (0, 3))
    model.beam((0, 0, 3.15), (5, 0, 3.15), IPE300, name="B", material=STEEL)
    run = Checked(model, member=[block("IfcColumn", ends="pinned")], load=[line("B")])
    tip = 10 * 2 * (4 * 2**2 * 3 - 3**3 + 3 * 2**3) / (24 * EI_IPE300)
    assert run.moment("B", "Q") == approx(20, rel=0.01)
    assert run.demand("B", "steel.deflection_imposed") >= 0.99e3 * tip


def test_a_cantilever_from_a_wall_is_held_by_it():
    model = IfcBuilder()
    model.wall((0, -2, 0), (0, 2, 0), 3, 0.3, name="W", material=CONCRETE)
    model.beam((0.15, 0, 2.75), (2, 0, 2.75), BEAM, name="B", material=CONCRETE)
    run = Checked(model, load=[line("B")])
    assert run.moment("B", "Q") == approx(20, rel=0.01)


@pytest.mark.parametrize("z", [2.9, 3.1], ids=["framed in", "on top"])
def test_a_beam_on_beams_loads_them_at_its_ends(z):
    model = IfcBuilder()
    for y in (0, 4):
        posts(model, (0, 6), y)
        model.beam((0.1, y, 2.85), (5.9, y, 2.85), IPE300, name=f"G{y}", material=STEEL)
    model.beam((2, 0, z), (2, 4, z), IPE200, name="J", material=STEEL)
    run = Checked(model, member=[block("G0", ends="pinned"), block("G4", ends="pinned")], load=[line("J")])
    assert run.moment("J", "Q") == approx(20, rel=0.01)
    assert run.moment("G0", "Q") == approx(20 * 2 * 4 / 6, rel=0.01)
    assert run.check("G0", "steel.deflection").capacity == approx(6 / 250, rel=0.01)


def test_a_beam_off_the_column_axis_bends_the_column():
    model = IfcBuilder()
    for x in (0, 6):
        model.column((x, 0, 0), (x, 0, 3), Rectangle(0.3, 0.9), name=f"C{x}", material=CONCRETE)
    model.beam((0.15, 0.3, 2.75), (5.85, 0.3, 2.75), BEAM, name="B", material=CONCRETE)
    assert Checked(model, member=PINNED, load=[line("B")]).moment("C0", "Q") == approx(30 * 0.3, rel=0.02)


def test_a_beam_on_a_corbel_bends_the_column():
    model = IfcBuilder()
    for x, side in ((0, 1), (8, -1)):
        model.column((x, 0, 0), (x, 0, 6), Rectangle(0.5, 0.5), name=f"C{x}", material=CONCRETE)
        model.beam((x + side * 0.25, 0, 4.8), (x + side * 0.65, 0, 4.8), Rectangle(0.4, 0.4), material=CONCRETE)
    model.beam((0.3, 0, 5.35), (7.7, 0, 5.35), Rectangle(0.4, 0.7), name="B", material=CONCRETE)
    run = Checked(model, member=[block("B", ends="bearing")], load=[line("B")])
    assert run.moment("B", "Q") >= 10 * 7.0**2 / 8
    assert run.moment("C0", "Q") >= 35 * 0.25


@pytest.mark.parametrize("rise", [0.6, 2.0])
def test_a_pitched_portal_on_pins_gives_kleinlogels_thrust(rise):
    span, height = 12.0, 4.0
    model = posts(IfcBuilder(), (0, span), top=height, profile=IPE300)
    for name, x in (("L", 0), ("R", span)):
        model.beam((x, 0, height), (span / 2, 0, height + rise), IPE300, name=name, material=STEEL)
    run = Checked(model, support=[block("IfcColumn", base="pinned")], load=[line("IfcBeam")])
    rafter, m = math.hypot(span / 2, rise), 1 + rise / height
    on_plan = 10 * rafter / (span / 2)
    knee = on_plan * span**2 * (3 + 5 * m) / (16 * (2 * (height / rafter + 1) + m + m * (1 + 2 * m)))
    assert run["L"].role == "beam"
    assert run.reaction("P0", "Q")[[0, 2]] == approx([knee / height, 10 * rafter], rel=0.03)
    assert run.check("L", "steel.bending").demand > 1.4e3 * knee


def test_rafters_and_a_tie_make_a_truss():
    model, wood = IfcBuilder(), Rectangle(0.16, 0.2)
    for x in (0, 8):
        model.column((x, 0, 0), (x, 0, 3), Rectangle(0.16, 0.16), material=TIMBER)
    model.beam((0, 0, 3.1), (8, 0, 3.1), wood, name="Tie", material=TIMBER)
    for name, x in (("L", 0), ("R", 8)):
        model.member((x, 0, 3.1), (4, 0, 6.1), wood, name=name, material=TIMBER)
    run = Checked(model, load=[line("IfcMember")])
    assert run.axial("Tie", "Q") == approx(12.5 * 8**2 / 8 / 3, rel=0.03)
    assert run.moment("L", "Q") == approx(12.5 * 4**2 / 8, rel=0.05)


def pratt_truss(whole_chords):
    """Four panels of 2 m by 1.5 m on two columns; the diagonals fall towards the middle."""
    model, low, high = posts(IfcBuilder(), (0, 8), top=5.5, profile=Rectangle(0.08, 0.08)), 4.0, 5.5
    for a, b in [(0, 8)] if whole_chords else pairwise(range(0, 9, 2)):
        model.beam((a, 0, low), (b, 0, low), BAR, name=f"Bottom {a}", material=STEEL)
        model.beam((a, 0, high), (b, 0, high), BAR, name=f"Top {a}", material=STEEL)
    for x in (2, 4, 6):
        model.member((x, 0, low), (x, 0, high), BAR, name=f"Post {x}", material=STEEL)
    for top, bottom in ((0, 2), (2, 4), (6, 4), (8, 6)):
        model.member((top, 0, high), (bottom, 0, low), BAR, name=f"Diagonal {top}", material=STEEL)
    return model


@pytest.mark.parametrize("whole_chords", [True, False])
def test_a_truss_has_the_member_forces_of_statics(whole_chords):
    run = Checked(pratt_truss(whole_chords), load=[point("Post 4", 60)])
    top, bottom = ("Top 0", "Bottom 0") if whole_chords else ("Top 2", "Bottom 2")
    forces = [run.axial(name, "Q") for name in (top, bottom, "Diagonal 0", "Diagonal 2", "Post 2", "Post 4")]
    assert forces == approx([-80, 40, 50, 50, -30, -60], rel=0.03)
    assert not run.errors
    assert not run.found("column_not_continued")


def test_the_top_chord_of_a_lone_truss_buckles_sideways_over_the_whole_span():
    run = Checked(pratt_truss(whole_chords=True), load=[point("Post 4", 150)])
    # 200 kN at midspan, against an Euler load of 35 kN over 8 m.
    assert run["Top 0"].status == "fail"


def test_the_sag_of_a_truss_is_measured_over_its_whole_span():
    run = Checked(pratt_truss(whole_chords=True), load=[point("Post 4", 60)])
    bars = [(80, 2, 2), (40, 2, 4), (50, 2.5, 4), (30, 1.5, 4), (60, 1.5, 1)]  # force, length, how many
    sag = sum(force**2 / 60 * length * count for force, length, count in bars) / (210e6 * 0.0036)
    assert max(run.demand(chord, "steel.deflection_imposed") for chord in ("Top 0", "Bottom 0")) > 0.8e3 * sag


def test_a_strut_props_a_bracket():
    model = posts(IfcBuilder(), (0,), top=4, profile=HEB300)
    model.beam((0.15, 0, 3.9), (2, 0, 3.9), IPE200, name="B", material=STEEL)
    model.member((0, 0, 2.4), (2, 0, 3.9), BAR, name="S", material=STEEL)
    run = Checked(model, member=PINNED, load=[line("B")])
    assert [run.axial("S", "Q"), run.axial("B", "Q")] == approx([-10 * 2.5 / 1.5, 10 * 2 / 1.5], rel=0.03)


def test_a_hanger_is_in_tension():
    model = posts(IfcBuilder(), (0, 6), top=6)
    model.beam((0.1, 0, 5.85), (5.9, 0, 5.85), IPE300, name="Upper", material=STEEL)
    model.beam((0.1, 0, 3), (3, 0, 3), IPE200, name="Lower", material=STEEL)
    model.member((3, 0, 3), (3, 0, 5.7), BAR, name="H", material=STEEL)
    run = Checked(model, member=PINNED, load=[line("Lower")])
    assert run.axial("H", "Q") == approx(15, rel=0.02)
    assert run.moment("Upper", "Q") == approx(15 * 6 / 4, rel=0.03)


def test_crossed_braces_are_braces():
    model = goalpost()
    for name, (a, b) in {"D1": (0, 6), "D2": (6, 0)}.items():
        model.member((a, 0, 0.1), (b, 0, 2.85), BAR, name=name, material=STEEL)
    run = Checked(model, load=[line("B")])
    assert run["D1"].role == run["D2"].role == "brace"
    assert not run.found("duplicate")
    assert not run.errors


def test_a_spliced_column_is_one_length_for_buckling():
    def capacity(levels):
        model = IfcBuilder()
        for number, (a, b) in enumerate(pairwise(levels)):
            model.column((0, 0, a), (0, 0, b), HEB200, name=f"C{number}", material=STEEL)
        run = Checked(model, load=[point(f"C{len(levels) - 2}", 50)])
        return run.check("C0", "steel.buckling").capacity / 1e3

    euler = math.pi**2 * 210e6 * 2003e-8 / 12**2
    assert 0.7 * euler < capacity((0, 6)) < euler
    assert capacity((0, 2, 4, 6)) == approx(capacity((0, 6)), rel=0.01)


def test_a_spliced_beam_is_one_span():
    model = posts(IfcBuilder(), (0, 6))
    for name, a, b in (("A", 0.1, 2.0), ("B", 2.0, 5.9)):
        model.beam((a, 0, 2.85), (b, 0, 2.85), IPE300, name=name, material=STEEL)
    run = Checked(model, member=[block("IfcColumn", ends="pinned")], load=[line("IfcBeam")])
    assert run.demand("B", "steel.deflection_imposed") == approx(5e3 * 10 * 6**4 / (384 * EI_IPE300), rel=0.03)


def test_a_beam_laid_on_its_side_bends_about_its_weak_axis():
    model = posts(IfcBuilder(), (0, 6))
    model.beam((0.1, 0, 2.85), (5.9, 0, 2.85), IPE300, roll=90, name="B", material=STEEL)
    run = Checked(model, member=PINNED, load=[line("B", 5)])
    assert run.demand("B", "steel.deflection_imposed") == approx(5e3 * 5 * 6**4 / (384 * 210e6 * 603.8e-8), rel=0.01)
    assert run["B"].status == "fail"


def test_a_leaning_column_carries_its_load_as_a_moment():
    model = IfcBuilder()
    model.column((0, 0, 0), (0.6, 0, 3), COLUMN, name="C", material=CONCRETE)
    assert Checked(model, load=[point("C", 100)]).moment("C", "Q") == approx(60, rel=0.02)


def test_a_column_set_off_the_one_below_bends_it():
    model = IfcBuilder()
    model.column((0, 0, 0), (0, 0, 3), Rectangle(0.6, 0.3), name="Lower", material=CONCRETE)
    model.column((0.15, 0, 3), (0.15, 0, 6), COLUMN, name="Upper", material=CONCRETE)
    assert Checked(model, load=[point("Upper", 100)]).moment("Lower", "Q") == approx(15, rel=0.02)


@pytest.mark.parametrize(("x", "width", "height"), [(0.5, 0.4, 0.24), (2.7, 0.6, 0.26)], ids=["end", "middle"])
def test_a_large_service_hole_is_never_ignored(x, width, height):
    project = {"member": [block("B", ends="pinned", restrained=True)], "load": [line("B", 12)]}
    whole, model = Checked(goalpost(), **project), goalpost()
    body = model.prism(Rectangle(width, height), 1.0)
    model._cut(model.file.by_type("IfcBeam")[0], model._placement((x + width / 2, 0.5, 2.85), (0, -1, 0)), body)
    holed = Checked(model, **project)
    assert holed["B"].utilisation > 1.02 * whole["B"].utilisation or holed["B"].reason != whole["B"].reason
    assert holed["B"].status != "pass"
