"""Where a floor's load goes. Unless a test says otherwise, Q is 2 kN/m²."""

import math

import pytest
from pytest import approx

from samples.ifc_builder import IfcBuilder, Rectangle
from samples.profiles import IPE200, IPE300
from tests.idealise.checked import Checked, block, floors
from tests.idealise.drawings import (
    BEAM,
    COLUMN,
    CONCRETE,
    RIBBED,
    STEEL,
    TIMBER,
    flat_slab,
    frame,
    posts,
    rectangle,
    room,
)

PINNED = [block("IfcBeam", ends="pinned")]
BAY = rectangle(0, 0, 6, 4)


def bay(thickness=RIBBED, outline=BAY, holes=(), **keys):
    model = frame(floor=None, **keys)
    model.slab(outline, 3, thickness, holes, name="F", material=None if thickness is RIBBED else CONCRETE)
    return model


@pytest.mark.parametrize(
    ("span", "loaded", "idle"), [("y", "X00-1", "Y00-1"), ("x", "Y00-1", "X00-1"), (90, "X00-1", "Y00-1")]
)
def test_a_one_way_floor_loads_the_beams_across_its_span(span, loaded, idle):
    run = Checked(bay(), floor=floors(span=span))
    assert [run.load_on(loaded, "Q"), run.load_on(idle, "Q")] == approx([24, 0], abs=0.3)


def test_a_ribbed_floor_spans_the_short_way_and_the_other_beams_cannot_pass_on_that_guess():
    run = Checked(bay(), floor=floors())
    assert run.load_on("X00-1", "Q") == approx(24, rel=0.01)
    assert "span" in run["F"].assumed
    assert run["Y00-1"].status != "pass"


@pytest.mark.parametrize("span", [{"span": "two-way"}, {}], ids=["given", "found"])
def test_a_two_way_slab_loads_its_beams_with_trapezia_and_triangles(span):
    run = Checked(bay(0.2), floor=floors(**span), member=PINNED)
    assert [run.load_on("X00-1", "Q"), run.load_on("Y00-1", "Q")] == approx([16, 8], rel=0.02)
    expected = [4 * (3 * 6**2 - 4 * 2**2) / 24, 4 * 4**2 / 12]
    assert [run.moment("X00-1", "Q"), run.moment("Y00-1", "Q")] == approx(expected, rel=0.02)


def test_an_inner_beam_takes_half_of_each_unequal_bay():
    run = Checked(bay(outline=rectangle(0, 0, 6, 9), ys=(0, 4, 9)), floor=floors(span="y"))
    assert run.load_on("X01-1", "Q") == approx(2 * 4.5 * 6, rel=0.01)


def test_panels_between_beam_faces_leave_no_strip_unloaded():
    model = frame(ys=(0, 4, 8), floor=None)
    for y in (0, 4):
        model.slab(rectangle(0.15, y + 0.15, 5.85, y + 3.85), 3, RIBBED)
    # People walk over the beam too.
    assert Checked(model, floor=floors(span="y"), member=PINNED).moment("X01-1", "Q") == approx(8 * 36 / 8, rel=0.02)


def test_a_hole_carries_nothing():
    run = Checked(bay(holes=[rectangle(2, 1, 4, 3)]), floor=floors(span="y"))
    assert run.total("Q") == approx(2 * 20, rel=0.005)
    assert run.load_on("X00-1", "Q") == approx(20, rel=0.01)


def test_an_overhanging_floor_loads_its_edge_beam_by_the_lever_rule():
    run = Checked(bay(outline=rectangle(0, 0, 6, 5.5)), floor=floors(span="y"))
    assert run.load_on("X01-1", "Q") == approx(6 * 2 * 5.5**2 / (2 * 4), rel=0.02)


def test_a_balcony_drawn_apart_takes_its_own_category_and_hangs_on_the_edge_beam():
    model = bay()
    model.slab(rectangle(0, 4.15, 6, 5.65), 3, 0.16, name="Balcone", material=CONCRETE)
    run = Checked(model, floor=[block("F", category="A", span="y")])
    assert run.total("Q") == approx(2 * 24 + 4 * 9, rel=0.02)
    assert run.load_on("X01-1", "Q") >= 24 + 36 - 0.5
    assert (run.lost, run.errors) == (0, {})


def test_a_balcony_with_no_floor_behind_twists_its_beam_or_keeps_it_from_passing():
    model = frame(ys=(0,), floor=None)
    model.slab(rectangle(0, 0.15, 6, 1.95), 3, 0.16, name="Balcone", material=CONCRETE)
    run = Checked(model)
    assert run.found("overhang") == {"Balcone"} or abs(run.forces("X00-1", "Q")[3]).max() > 0.9 * 4 * 1.8 * 1.05 * 3
    assert run["X00-1"].status != "pass"


def test_a_balcony_on_cantilevers_bends_them():
    model = bay()
    for x in (0, 6):
        model.beam((x, 4.15, 2.75), (x, 6, 2.75), BEAM, name=f"K{x}", material=CONCRETE)
    model.slab(rectangle(0, 4, 6, 6), 3, RIBBED, name="Balcone")
    run = Checked(model, floor=[block("F", span="y"), block("Balcone", span="x")])
    assert run.moment("K0", "Q") == approx(4 * 3 * 2**2 / 2, rel=0.02)


def test_a_flight_loads_the_beams_at_its_ends_with_the_load_of_stairs():
    model = IfcBuilder()
    for y, top in ((0, 2.0), (4, 4.0)):
        for x in (0, 3):
            model.column((x, y, 0), (x, y, top), COLUMN, material=CONCRETE)
        model.beam((0.15, y, top - 0.25), (2.85, y, top - 0.25), BEAM, name=f"B{y}", material=CONCRETE)
    flight = {"ifc_class": "IfcStairFlight", "predefined_type": "STRAIGHT", "material": CONCRETE}
    model.slab(rectangle(0.9, 0, 2.1, 4), 2.0, 0.16, slope=(0, 0.5), name="Flight", **flight)
    run = Checked(model)
    assert run["Flight"].role == "slab"
    for name in ("B0", "B4"):  # the strip of the beam's top that is bare in front of the flight is walked on too
        assert 4 * 4.8 / 2 - 0.01 < run.load_on(name, "Q") < 4 * (4.8 / 2 + 1.2 * 0.3)


def test_a_dog_leg_stair_reaches_the_ground_and_the_floor():
    model = bay()
    flight = {"ifc_class": "IfcStairFlight", "predefined_type": "STRAIGHT", "material": CONCRETE}
    model.slab(rectangle(1, 4.15, 2.2, 6.65), 3.0, 0.16, slope=(0, -0.6), name="Upper", **flight)
    model.slab(rectangle(2.3, 4.15, 3.5, 6.65), 0.0, 0.16, slope=(0, 0.6), name="Lower", **flight)
    model.slab(rectangle(1, 6.65, 3.5, 7.85), 1.5, 0.16, name="Landing", predefined_type="LANDING", material=CONCRETE)
    run = Checked(model, floor=[block("F", category="A", span="y")])
    assert (run.lost, run.errors) == (0, {})
    # By symmetry the floor's beam takes half of the stair.
    assert run.load_on("X01-1", "Q") - 24 == approx(4 * (3 + 3 + 3) / 2, rel=0.2)


def pitched_roof():
    """Eaves at 3 m and a ridge at 4.5 m, 3 m apart in plan, each a beam on two columns."""
    model = IfcBuilder()
    for name, y, top in (("South", 0, 3.0), ("Ridge", 3, 4.5), ("North", 6, 3.0)):
        for x in (0, 6):
            model.column((x, y, 0), (x, y, top), COLUMN, material=CONCRETE)
        model.beam((0.15, y, top - 0.25), (5.85, y, top - 0.25), BEAM, name=name, material=CONCRETE)
    model.slab(rectangle(0, 0, 6, 3), 3.1, RIBBED, slope=(0, 0.5), name="Falda sud")
    model.slab(rectangle(0, 3, 6, 6), 4.6, RIBBED, slope=(0, -0.5), name="Falda nord")
    return model


def test_a_pitched_roof_weighs_by_its_slope_and_takes_snow_by_its_plan():
    run = Checked(pitched_roof(), site={"snow": 1.2}, floor=[block("IfcSlab", g1=3.0, g2=1.0)])
    bare_tops = 2 * 5.7 * 0.3  # of the eaves beams
    assert 35.9 < run.total("G2") / math.hypot(1, 0.5) < 36 + bare_tops
    assert 35.9 < run.total("snow") / 1.2 < 36 + bare_tops
    assert 35.9 < run.total("Q") / 0.5 < 36 + bare_tops
    assert run.load_on("Ridge", "snow") == approx(1.2 * 18, rel=0.04)


def test_snow_lies_only_where_the_sky_is_open():
    model = frame(xs=(0, 6, 12), levels=(0, 3))
    frame(model, levels=(3, 6))
    assert Checked(model, site={"snow": 1.0}).total("snow") == approx(12.3 * 4.3, rel=0.01)


def test_a_roof_on_purlins_loads_them_and_they_load_the_rafters():
    model, slope = IfcBuilder(), 0.1
    for y in (0, 5):
        for x in (0, 6):
            model.column((x, y, 0), (x, y, 3 + slope * x), IPE300, roll=90, material=STEEL)
        model.beam((0, y, 3), (6, y, 3.6), IPE300, name=f"Rafter {y}", material=STEEL)
    for x in (0, 2, 4, 6):
        z = 3.25 + slope * x
        model.beam((x, 0, z), (x, 5, z), IPE200, name=f"Purlin {x}", material=STEEL)
    model.slab(rectangle(0, 0, 6, 5), 3.45, [("Pannello sandwich", 0.1)], slope=(slope, 0), name="Roof")
    run = Checked(model, site={"snow": 1.0}, member=PINNED)
    assert run.moment("Purlin 2", "snow") == approx(2 * 5**2 / 8, rel=0.02)
    assert run.moment("Rafter 0", "snow") == approx(5 * 2, rel=0.03)


def test_timber_joists_in_walls_each_take_their_strip():
    model = room()
    for k in range(1, 10):
        model.beam((0.6 * k, 0, 2.9), (0.6 * k, 4, 2.9), Rectangle(0.12, 0.2), name=f"J{k}", material=TIMBER)
    model.slab(BAY, 3.04, 0.04, name="Tavolato", material="Legno di abete")
    run = Checked(model, floor=floors())
    assert run.moment("J5", "Q") == approx(2 * 0.6 * 4**2 / 8, rel=0.02)
    assert run.total("Q") == approx(48, rel=0.01)


def test_a_deck_drawn_a_little_above_its_beams_still_loads_them():
    model = IfcBuilder()
    for y in (0, 4):
        posts(model, (0, 6), y)
        model.beam((0.1, y, 2.85), (5.9, y, 2.85), IPE300, name=f"B{y}", material=STEEL)
    model.slab(BAY, 3.0 + 0.075 + 0.1, 0.1, name="F", material=CONCRETE)  # the sheeting under it is not drawn
    run = Checked(model, floor=floors())
    assert run.load_on("B0", "Q") == approx(24, rel=0.02)


def test_an_upstand_beam_carries_the_slab_that_hangs_from_it():
    model = frame(floor=None)
    model.slab(BAY, 2.7, 0.2, name="F", material=CONCRETE)
    assert Checked(model, floor=floors(span="y")).load_on("X00-1", "Q") == approx(24, rel=0.01)


def test_a_beam_as_deep_as_its_floor_carries_it():
    model = IfcBuilder()
    for y in (0, 4):
        for x in (0, 6):
            model.column((x, y, 0), (x, y, 3), COLUMN, material=CONCRETE)
        model.beam((0.15, y, 2.88), (5.85, y, 2.88), Rectangle(0.9, 0.24), name=f"B{y}", material=CONCRETE)
    model.slab(BAY, 3, RIBBED)
    assert Checked(model, floor=floors()).load_on("B0", "Q") == approx(24, rel=0.01)


def test_a_flat_slab_on_four_columns_gives_each_a_quarter():
    run = Checked(flat_slab(xs=(0, 5), ys=(0, 5)), floor=floors())
    assert run.axial("C00-1", "Q") == approx(-2 * 5.3**2 / 4, rel=0.01)
    assert run.moment("C00-1", "Q") > 2


def test_a_flat_slab_is_continuous_over_its_inner_column():
    run = Checked(flat_slab(levels=(0, 3, 6)), floor=floors())
    assert 1.1 < -run.axial("C11-2", "Q") / (2 * 25) < 1.5
    assert run.axial("C11-1", "Q") == approx(2 * run.axial("C11-2", "Q"), rel=0.05)
    assert run.total("Q") == approx(2 * 2 * 10.3**2, rel=0.005)
    assert not run.found("column_not_continued")


def test_split_levels_are_floors_of_their_own():
    model = IfcBuilder()
    for y in (0, 4):
        for x, top in ((0, 3), (6, 4.5), (12, 4.5)):
            model.column((x, y, 0), (x, y, top), COLUMN, name=f"C{x}{y}", material=CONCRETE)
        for x, top in ((0, 3), (6, 4.5)):
            model.beam((x + 0.15, y, top - 0.25), (x + 5.85, y, top - 0.25), BEAM, name=f"B{x}{y}", material=CONCRETE)
    model.slab(BAY, 3, RIBBED)
    model.slab(rectangle(6, 0, 12, 4), 4.5, RIBBED)
    run = Checked(model, floor=floors(), member=PINNED)
    assert sorted(run.forces("C60", "Q")[0, :, 0])[:2] == approx([-24, -12], rel=0.01)
    assert len(set(run.structure.model.diaphragm.tolist()) - {-1}) == 2


@pytest.mark.parametrize(("name", "load"), [("Archivio", 6.0), ("Ufficio", 3.0), ("Camera", 2.0)])
def test_a_room_sets_the_load_on_its_part_of_the_floor(name, load):
    model = bay()
    model.space(name, rectangle(0, 0, 3, 4), 3.1, 2.7)
    assert Checked(model).total("Q") == approx(12 * load + 12 * 2, rel=0.04)


def test_a_stated_occupancy_sets_the_load_and_the_project_file_overrides_it():
    model = bay()
    space = model.space("101", BAY, 3.0, 2.7)
    model.property_set(space, "Pset_SpaceOccupancyRequirements", {"OccupancyType": "Library"})
    assert Checked(model).total("Q") == approx(24 * 6, rel=0.01)
    assert Checked(model, floor=floors()).total("Q") == approx(24 * 2, rel=0.01)


def test_a_low_mezzanine_on_columns_is_not_taken_for_a_slab_on_grade():
    run = Checked(flat_slab(xs=(0, 5), ys=(0, 5), levels=(0, 1.6, 4.6)), floor=floors())
    assert run.axial("C00-1", "Q") == approx(-2 * 2 * 5.3**2 / 4, rel=0.02)
