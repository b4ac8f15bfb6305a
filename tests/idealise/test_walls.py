"""Bearing walls, and panels that only weigh. Solid brickwork weighs 18 kN/m³."""

import numpy as np
import pytest
from pytest import approx
from shapely import Polygon

from samples.ifc_builder import IfcBuilder, Opening, Rectangle
from samples.profiles import IPE200
from tests.idealise.checked import PERMANENT, Checked, block, floors
from tests.idealise.drawings import BRICK, CONCRETE, RIBBED, STEEL, flat_slab, frame, rectangle, roofed_room, room

LOADS = {"floor": [block("IfcSlab", g1=3.0, category="A", span="y")], "member": [block("IfcBeam", ends="pinned")]}
SIDES = ("South", "North", "West", "East")


def storeys():
    return frame(levels=(0, 3, 6))


@pytest.fixture(scope="module")
def bare():
    return Checked(storeys(), **LOADS)


def added(run, bare, name):
    return run.load_on(name, *PERMANENT) - bare.load_on(name, *PERMANENT)


@pytest.mark.parametrize("flag", [None, False])
@pytest.mark.parametrize("material", [BRICK, None])
def test_an_infill_weighs_on_the_beam_under_it_and_does_not_prop_the_one_above(bare, flag, material):
    model = storeys()
    for z in (0, 3):
        model.wall((0.15, 0, z), (5.85, 0, z), 2.5, 0.25, name=f"Infill {z}", material=material, load_bearing=flag)
    run = Checked(model, **LOADS)
    assert run["Infill 3"].role == "panel"
    assert added(run, bare, "X00-1") == approx(run.weight("Infill 3"), rel=0.01)
    assert run.moment("X00-2", "Q") == approx(bare.moment("X00-2", "Q"), rel=0.01)
    assert material is None or run.weight("Infill 3") == approx(18 * 5.7 * 2.5 * 0.25, rel=0.01)


def test_an_infill_flagged_as_bearing_never_lets_the_beam_above_pass_on_its_help(bare):
    model = storeys()
    model.wall((0.15, 0, 0), (5.85, 0, 0), 2.5, 0.12, material="Laterizio forato", load_bearing=True)
    run = Checked(model, **LOADS)
    assert run.moment("X00-1", "Q") > 0.99 * bare.moment("X00-1", "Q") or run["X00-1"].status != "pass"


def test_a_window_lightens_an_infill(bare):
    model = storeys()
    model.wall((0.15, 0, 3), (5.85, 0, 3), 2.5, 0.25, [Opening(2, 0.9, 2, 1.2)], material=BRICK)
    assert added(Checked(model, **LOADS), bare, "X00-1") == approx(18 * 0.25 * (5.7 * 2.5 - 2.4), rel=0.01)


def test_a_facade_past_many_floors_weighs_on_each(bare):
    model = frame(levels=(0, 3, 6, 9))
    model.wall((0, -0.25, 3), (6, -0.25, 3), 6, 0.2, name="Facade", material=BRICK, load_bearing=False)
    run = Checked(model, **LOADS)
    assert run["Facade"].role == "panel"
    assert run.total(*PERMANENT) - Checked(frame(levels=(0, 3, 6, 9)), **LOADS).total(*PERMANENT) == approx(129.6, 0.01)


def test_a_partition_is_shared_by_the_lever_rule():
    model = storeys()
    model.wall((0.5, 1, 3), (5.5, 1, 3), 2.76, 0.1, name="P", material="Tramezza in laterizio forato")
    loads = {"floor": floors(span="y")}
    run, bare = Checked(model, **loads), Checked(storeys(), **loads)
    assert run["P"].role == "panel"
    shares = np.array([added(run, bare, "X00-1"), added(run, bare, "X01-1")]) / run.weight("P")
    # The project file's g2 stands for finishes and partitions, so it may take the drawn partition's place.
    assert shares == approx([0.75, 0.25], abs=0.02) or shares == approx([0, 0], abs=0.001)


@pytest.mark.parametrize(("thickness", "material"), [(0.1, "Laterizio forato"), (0.25, None)])
def test_partitions_do_not_prop_a_flat_slab(thickness, material):
    model = flat_slab()
    model.wall((0.5, 2.5, 0), (9.5, 2.5, 0), 2.75, thickness, name="P", material=material)
    run, bare = Checked(model, floor=floors()), Checked(flat_slab(), floor=floors())
    assert run.axial("C11-1", "Q") == approx(bare.axial("C11-1", "Q"), rel=0.01)


def test_a_partition_does_not_take_load_off_the_beams(bare):
    model = storeys()
    model.wall((0.15, 2, 0), (5.85, 2, 0), 2.76, 0.2, name="P", material="Laterizio")
    assert Checked(model, **LOADS).load_on("X00-1", "Q") == approx(bare.load_on("X00-1", "Q"), rel=0.01)


def test_infills_add_to_the_seismic_weight():
    site = {"hazard": {"SLV": {"ag": 0.15, "F0": 2.5, "Tc": 0.3}}}
    model = storeys()
    model.wall((0.15, 0, 3), (5.85, 0, 3), 2.5, 0.25, material=BRICK)
    heavy, light = (Checked(each, site=site, **LOADS).assessment.overall.seismic_weight for each in (model, storeys()))
    assert (heavy - light) / 1e3 == approx(18 * 5.7 * 2.5 * 0.25, rel=0.01)


def test_a_concrete_wall_in_a_frame_stiffens_it():
    model = storeys()
    for y in (0, 4):
        model.wall((0.15, y, 0), (5.85, y, 0), 6, 0.3, name=f"W{y}", material=CONCRETE)
    run = Checked(model)
    assert run["W0"].role == "wall"
    along_x = max(run.assessment.overall.modes, key=lambda mode: mode.mass_x)
    assert along_x.period < 0.08


def test_openings_cut_a_wall_into_piers_and_spandrels():
    run = Checked(roofed_room(openings=[Opening(1, 0, 1, 2.1), Opening(3.5, 0.9, 1.5, 1.3)]))
    model, members = run.structure.model, run.members("South")
    upright = np.abs(model.member_axes[members, 0, 2]) > 0.9
    assert sorted(model.members.area[members[upright]]) == approx([0.3 * 1.0, 0.3 * 1.3, 0.3 * 1.5], rel=0.02)
    assert (~upright).sum() == 3  # over the door, and over and under the window
    assert run.weight("South") == approx(18 * 0.3 * (6.3 * 3 - 2.1 - 1.95), rel=0.01)


def test_a_lone_pier_carries_the_floor_over_half_of_each_opening():
    model = IfcBuilder()
    doors = [Opening(1, 0, 2, 2.6), Opening(4, 0, 2, 2.6)]
    for y in (0, 4):
        model.wall((0, y, 0), (7, y, 0), 3, 0.3, doors, name=f"W{y}", material=BRICK)
    model.slab(rectangle(0, 0, 7, 4), 3.24, RIBBED)
    assert Checked(model, floor=floors()).axial("W0", "Q") == approx(-4 * 3, rel=0.1)


def test_only_the_core_of_a_layered_wall_bears():
    model, layers = IfcBuilder(), [("Intonaco", 0.02), (BRICK, 0.25), ("Isolante EPS", 0.12), ("Intonaco", 0.01)]
    for y in (0, 4):
        model.wall((0, y, 0), (6, y, 0), 3, layers, name=f"W{y}")
    model.slab(rectangle(0, -0.2, 6, 4.2), 3.24, RIBBED)
    run = Checked(model)
    assert run.structure.model.members.area[run.members("W0")] == approx([6 * 0.25], rel=0.01)
    assert run.weight("W0") == approx(18 * (18 * 0.25 + 0.03 * 19), rel=0.03)


@pytest.mark.parametrize("inset", [0.15, 0.0], ids=["to the face", "to the axis"])
def test_a_t_junction_weighs_once_and_the_stem_takes_its_floor(inset):
    model = roofed_room()
    model.wall((3, inset, 0), (3, 4 - inset, 0), 3, 0.3, name="Stem", material=BRICK)
    run = Checked(model, floor=floors(span="x"))
    assert sum(run.weight(name) for name in (*SIDES, "Stem")) == approx(18 * 0.9 * (2 * 6.3 + 3 * 3.7), rel=0.005)
    assert run["Stem"].role == "wall"
    assert 0.6 < run.reaction("Stem", "Q")[2] / (2 * 3 * 4.3) < 1.3


def test_gables_carry_a_ridge_beam_and_weigh_as_drawn():
    model, gable = IfcBuilder(), Polygon([(0, 0), (6, 0), (6, 3), (3, 4.5), (0, 3)])
    for y in (0, 5):
        placement = model._placement((0, y + 0.15, 0), (0, -1, 0))
        model._element("IfcWall", placement, model.prism(gable, 0.3), {"name": f"G{y}", "material": BRICK})
    model.beam((3, -0.1, 4.35), (3, 5.1, 4.35), IPE200, name="Ridge", material=STEEL)
    run = Checked(model, load=[block("Ridge", case="Q", line=10)])
    assert run.weight("G0") == approx(18 * 0.3 * gable.area, rel=0.01)
    assert run.moment("Ridge", "Q") == approx(10 * 25 / 8, rel=0.01)
    assert run.reaction("G0", "Q")[2] == approx(25, rel=0.01)


def test_walls_stand_on_the_walls_below_through_the_floor():
    model = room(roofed_room(), bottom=3.24, suffix=" above")
    model.slab(rectangle(-0.15, -0.15, 6.15, 4.15), 6.48, RIBBED)
    run = Checked(model, floor=floors())
    assert sum(run.reaction(name, "Q")[2] for name in SIDES) == approx(2 * 2 * 6.3 * 4.3, rel=0.01)
    assert (run.lost, run.errors) == (0, {})


def test_a_bearing_wall_on_a_beam_loads_it_in_full():
    model = frame(floor=None)
    for y in (0, 4):
        model.wall((0, y, 3), (6, y, 3), 3, 0.3, material=BRICK)
    model.slab(rectangle(0, 0, 6, 4), 6.24, RIBBED)
    run = Checked(model, **LOADS)
    assert run.moment("X00-1", "Q") == approx(4 * 36 / 8, rel=0.05)


def test_a_lintel_carries_the_wall_and_floor_over_its_opening():
    model = roofed_room(openings=[Opening(1.65, 0, 3, 2.4)])
    model.beam((1.3, 0, 2.5), (4.7, 0, 2.5), IPE200, name="Lintel", material=STEEL)
    run = Checked(model, floor=floors(span="y"))
    assert run.moment("Lintel", "Q") > 0.5 * 4 * 3**2 / 8 or run["Lintel"].status != "pass"


def test_a_ring_beam_passes_the_floor_to_its_wall():
    model = room()
    for y in (0, 4):
        model.beam((-0.15, y, 3.12), (6.15, y, 3.12), Rectangle(0.3, 0.24), name=f"Ring {y}", material=CONCRETE)
    model.slab(rectangle(-0.15, 0.15, 6.15, 3.85), 3.24, RIBBED)
    run = Checked(model, floor=floors(span="y"))
    assert run["South"].role == "wall"
    assert run.moment("Ring 0", "Q") < 0.1 * 4 * 36 / 8
    assert run["Ring 0"].status != "fail"


def test_the_user_can_make_a_wall_a_panel_or_a_panel_a_wall():
    model = storeys()
    model.wall((0.15, 0, 0), (5.85, 0, 0), 2.5, 0.3, name="A", material=CONCRETE)
    model.wall((0.15, 4, 0), (5.85, 4, 0), 2.5, 0.3, name="B", material=BRICK)
    run = Checked(model, member=[block("A", role="panel"), block("B", role="wall")])
    assert (run["A"].role, len(run.members("A"))) == ("panel", 0)
    assert run["B"].role == "wall"
    assert run.axial("B", "Q") < -1


def test_a_lintel_at_the_end_of_a_wall_ties_it_to_the_cross_wall():
    model = IfcBuilder()
    model.wall((0, 0, 0), (4, 0, 0), 3, 0.3, [(1.0, 0.0, 3.0, 2.4)], name="Open", material=BRICK)
    model.wall((4.15, -2, 0), (4.15, 2, 0), 3, 0.3, name="Cross", material=BRICK)
    run = Checked(model, member=[block("IfcWall", role="wall")], load=[block("Open", case="Q", line=10)])
    assert run.reaction("Cross", "Q")[2] > 0.1
