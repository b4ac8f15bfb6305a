"""Weights against take-offs by hand. Concrete weighs 25 kN/m³."""

import pytest
from pytest import approx

from samples.ifc_builder import IfcBuilder
from tests.idealise.checked import Checked, block, floors
from tests.idealise.drawings import BEAM, COLUMN, CONCRETE, RIBBED, frame, goalpost, rectangle

NO_FINISHES = [block("IfcSlab", g2=0)]


@pytest.mark.parametrize("beams_short", [0.15, 0.0, -0.15], ids=["face", "axis", "far face"])
@pytest.mark.parametrize(("column_top", "beam_depth"), [(3.0, 0.5), (2.8, 0.3)], ids=["through", "under the slab"])
def test_a_shared_volume_weighs_once(beams_short, column_top, beam_depth):
    model, z, section = IfcBuilder(), 2.5 + beam_depth / 2, type(BEAM)(0.3, beam_depth)
    for x, y in rectangle(0, 0, 6, 4):
        model.column((x, y, 0), (x, y, column_top), COLUMN, material=CONCRETE)
    for y in (0, 4):
        model.beam((beams_short, y, z), (6 - beams_short, y, z), section, material=CONCRETE)
    for x in (0, 6):
        model.beam((x, beams_short, z), (x, 4 - beams_short, z), section, material=CONCRETE)
    model.slab(rectangle(-0.15, -0.15, 6.15, 4.15), 3, 0.2, material=CONCRETE)
    run = Checked(model, floor=NO_FINISHES)
    volume = 6.3 * 4.3 * 0.2 + 4 * 0.09 * 2.8 + 2 * (5.7 + 3.7) * 0.09
    assert run.applied == approx(25 * volume, rel=0.005)
    assert sum(element.weight for element in run.assessment.elements) / 1e3 == approx(25 * volume, rel=0.005)


def test_walls_that_overlap_at_corners_and_run_through_slabs_weigh_once():
    model, corners = IfcBuilder(), rectangle(0, 0, 6, 4)
    for start, end in zip(corners, [*corners[1:], corners[0]], strict=True):
        model.wall((*start, 0), (*end, 0), 6, 0.3, material=CONCRETE)
    for top in (3, 6):
        model.slab(corners, top, 0.2, material=CONCRETE)
    volume = (20 * 0.3 - 4 * 0.15**2) * 6 + 2 * 5.7 * 3.7 * 0.2
    assert Checked(model, floor=NO_FINISHES).applied == approx(25 * volume, rel=0.005)


def test_an_infill_drawn_through_its_frame_weighs_only_between_it():
    model = frame(levels=(0, 3, 6))
    model.wall((0, 0, 3), (6, 0, 3), 3, 0.3, name="Infill", material="Muratura in mattoni pieni")
    assert Checked(model).weight("Infill") == approx(18 * 5.7 * 2.5 * 0.3, rel=0.02)


def test_a_steel_beam_weighs_as_in_the_tables():
    assert Checked(goalpost()).weight("B") == approx(5.8 * 42.2 * 9.81e-3, rel=0.025)


@pytest.mark.parametrize(
    ("layers", "least", "most"),
    [
        (RIBBED, 2.6, 3.5),
        ([("Solaio alveolare", 0.265)], 3.2, 4.3),
        ([("Calcestruzzo C25/30", 0.2)], 4.95, 5.05),
        ([("X-lam", 0.16)], 0.6, 1.0),
    ],
    ids=["ribbed", "hollow-core", "solid", "timber"],
)
def test_a_floor_weighs_as_its_kind_does(layers, least, most):
    model = frame(floor=None)
    model.slab(rectangle(0, 0, 6, 4), 3 + layers[0][1], layers, name="F")
    assert least < Checked(model).weight("F") / 24 < most


def test_the_finishes_of_a_layered_floor_are_g2():
    model = frame(floor=None)
    model.slab(rectangle(0, 0, 6, 4), 3.31, [(CONCRETE, 0.2), ("Massetto", 0.1), ("Piastrelle", 0.01)], name="F")
    run = Checked(model, floor=[block("F", category="C1")])
    assert run.total("G1") - Checked(frame(floor=None)).total("G1") == approx(24 * 5, rel=0.01)
    assert 1.6 < run.total("G2") / 24 < 2.6


def test_a_given_floor_weight_replaces_the_drawn_one():
    run, bare = Checked(frame(), floor=floors(4.0, 1.0)), Checked(frame(floor=None))
    assert run.applied - bare.applied == approx(5 * 6.3 * 4.3, rel=0.001)


@pytest.mark.parametrize(
    ("name", "size", "total"),
    [
        ("F-1", {"area": 0.5}, 0.5 * 6.3 * 4.3),
        ("F-1", {"point": 40}, 40),
        ("X00-1", {"line": 5}, 30),
        ("X00-1", {"point": 40}, 40),
        ("C00-1", {"point": 40}, 40),
    ],
)
def test_an_added_load_reaches_the_ground(name, size, total):
    run = Checked(frame(), floor=floors(g2=0), load=[block(name, case="G2", **size)])
    assert sum(run.reaction(f"C{at}-1", "G2")[2] for at in ("00", "01", "10", "11")) == approx(total, rel=0.001)


def test_a_point_load_on_a_beam_acts_at_midspan():
    run = Checked(goalpost(), member=[block("B", ends="pinned")], load=[block("B", case="Q", point=40)])
    assert run.moment("B", "Q") == approx(40 * 6 / 4, rel=0.01)
