"""What real exporters do: wrong flags, wrong classes, odd storeys and repeats."""

import pytest
from pytest import approx

from samples.ifc_builder import Circle, IfcBuilder, Rectangle
from samples.profiles import IPE300
from tests.idealise.checked import PERMANENT, Checked, block, floors
from tests.idealise.drawings import (
    BEAM,
    BRICK,
    COLUMN,
    CONCRETE,
    RIBBED,
    STEEL,
    frame,
    goalpost,
    rectangle,
    roofed_room,
    room,
)

OUTLINE = rectangle(-0.15, -0.15, 6.15, 4.15)


@pytest.fixture(scope="module")
def plain():
    return Checked(frame())


def assert_same_results(run, plain):
    expected = {name: plain[name].utilisation for name in plain.names if plain[name].checks}
    assert {name: run[name].utilisation for name in expected} == approx(expected, rel=0.01)


def test_the_only_walls_under_a_floor_bear_whatever_their_flag_says():
    run = Checked(roofed_room(load_bearing=False), floor=floors(span="y"))
    assert run["South"].role == "wall"
    assert {"South", "North"} <= run.found("load_bearing")
    assert (run.lost, run.errors) == (0, {})


def test_a_frame_flagged_as_not_bearing_is_checked_and_the_flag_reported(plain):
    run = Checked(frame(load_bearing=False))
    assert_same_results(run, plain)
    assert {"C00-1", "X00-1"} <= run.found("load_bearing")


@pytest.mark.parametrize("ifc_class", ["IfcSlab", "IfcCovering"])
def test_tiles_flagged_as_bearing_only_weigh(plain, ifc_class):
    model = frame()
    tiles = {"material": "Piastrelle in ceramica", "predefined_type": "NOTDEFINED", "ifc_class": ifc_class}
    model.slab(OUTLINE, 3.02, 0.02, name="Tiles", load_bearing=True, **tiles)
    run = Checked(model)
    assert (run["Tiles"].role, run["Tiles"].status) == ("load", "not_structural")
    assert run.total("Q") == approx(plain.total("Q"))
    assert run.total("G1") == approx(plain.total("G1"))
    assert 0.3 < run.weight("Tiles") / (6.3 * 4.3) < 0.6


def test_drawn_tiles_do_not_take_the_place_of_the_screed_under_them(plain):
    model = frame()
    model.slab(OUTLINE, 3.01, 0.01, material="Piastrelle in ceramica")
    run = Checked(model)
    assert run.total("G2") >= 0.9 * plain.total("G2") or "g2" in run["F-1"].assumed


def test_a_screed_drawn_as_a_slab_is_a_finish(plain):
    model = frame()
    model.slab(OUTLINE, 3.1, 0.1, name="Screed", material="Massetto")
    run = Checked(model)
    assert run["Screed"].role == "load"
    assert run.total("Q") == approx(plain.total("Q"))


def test_washers_drawn_as_beams_are_parts_and_a_floating_one_is_no_error():
    model = goalpost()
    model.beam((0.2, 0, 3), (0.2, 0, 3.004), Circle(0.037), name="Washer", material=STEEL)
    model.beam((3, 2, 2), (3, 2, 2.016), Circle(0.03), name="Nut", material=STEEL)
    run = Checked(model)
    assert run["Washer"].status == run["Nut"].status == "not_structural"
    assert {finding.severity for finding in run.assessment.findings} <= {"info"}


def test_a_wall_drawn_as_a_beam_is_a_wall():
    model = IfcBuilder()
    for y in (0, 4):
        model.beam((0, y, 1.5), (6, y, 1.5), Rectangle(0.25, 3.0), name=f"W{y}", material=CONCRETE)
    model.slab(rectangle(0, 0, 6, 4), 3.24, RIBBED)
    run = Checked(model, floor=floors())
    assert run["W0"].role == "wall"
    assert run.reaction("W0", "Q")[2] == approx(24, rel=0.01)


@pytest.mark.parametrize("ifc_class", ["IfcSlab", "IfcBeam", "IfcColumn", "IfcBuildingElementProxy"])
def test_pads_of_another_class_are_foundations(ifc_class):
    model = frame()
    for x, y in rectangle(0, 0, 6, 4):
        other = {"ifc_class": ifc_class, "predefined_type": "NOTDEFINED", "material": CONCRETE}
        model.footing((x, y, 0), (1.5, 1.5, 0.5), name=f"M {x} {y}", **other)
    run = Checked(model, floor=floors())
    assert_same_results(run, Checked(frame(), floor=floors()))
    assert run["M 0 0"].role == "foundation"


def test_plaster_drawn_as_walls_and_slabs_only_weighs():
    model = roofed_room()
    model.wall((0.15, 0.16, 0), (5.85, 0.16, 0), 3, 0.02, name="Skin", material="Intonaco")
    model.slab(rectangle(0.17, 0.17, 5.83, 3.83), 3.0, 0.015, name="Ceiling", material="Intonaco")
    run = Checked(model)
    assert run["Skin"].role == run["Ceiling"].role == "load"
    assert run.total("Q") == approx(2 * 6.3 * 4.3, rel=0.01)
    assert (run.lost, run.errors) == (0, {})


@pytest.mark.parametrize("top", [0.0, 0.4, -2.5], ids=["level", "uphill", "downhill"])
def test_paving_drawn_as_a_slab_has_no_effect(top):
    model = frame()
    model.slab(rectangle(7, -5, 20, 10), top, 0.15, name="Piazzale", material=CONCRETE)
    run = Checked(model, floor=floors())
    assert run["Piazzale"].status == "not_structural"
    assert_same_results(run, Checked(frame(), floor=floors()))
    assert (run.lost, run.errors) == (0, {})


def test_paving_outside_does_not_lighten_the_default_loads(plain):
    model = frame()
    model.slab(rectangle(7, -5, 20, 10), 0, 0.15, name="Piazzale", material=CONCRETE)
    assert Checked(model).total("G2") == approx(plain.total("G2"))


def test_mullions_do_not_prop_the_beam_above_them(plain):
    model = frame()
    wall = model.rooted("IfcCurtainWall", "Facciata")
    for x in (1.5, 3, 4.5):
        mullion = model.member((x, 0, 0), (x, 0, 2.5), Rectangle(0.05, 0.15), name=f"M{x}")
        model._relate("IfcRelAggregates", wall, mullion)
    run = Checked(model)
    assert run["M3"].status == "not_structural"
    assert_same_results(run, plain)


@pytest.mark.parametrize("details", [{"material": "Alluminio"}, {"predefined_type": "MULLION"}], ids=str)
def test_mullions_outside_any_curtain_wall_do_not_prop_it_either(plain, details):
    model = frame()
    model.member((3, 0, 0), (3, 0, 2.5), Rectangle(0.05, 0.15), name="M", **details)
    assert_same_results(Checked(model), plain)


def test_a_frame_of_proxies_is_checked(plain):
    assert_same_results(Checked(frame(ifc_class="IfcBuildingElementProxy")), plain)


def test_void_formers_and_furniture_as_proxies_are_no_structure(plain):
    model, proxy = frame(), {"ifc_class": "IfcBuildingElementProxy", "predefined_type": "NOTDEFINED"}
    model.footing((3, 2, 2.95), (0.5, 0.5, 0.14), name="Void", **proxy)
    model.footing((2, 2, 3.8), (1.6, 0.8, 0.8), name="Desk", **proxy)
    run = Checked(model)
    assert run["Void"].status == run["Desk"].status == "not_structural"
    assert_same_results(run, plain)


def test_a_wall_through_many_storeys_takes_each_floor_at_its_level():
    model = room(height=9)
    for top in (3, 6, 9):
        model.slab(rectangle(0.15, 0.15, 5.85, 3.85), top, RIBBED)
    run = Checked(model, floor=floors(span="y"))
    assert len(run.members("South")) == 3
    assert sum(run.reaction(name, "Q")[2] for name in ("South", "North", "West", "East")) == approx(6 * 5.7 * 3.7, 0.01)


def test_storeys_come_from_the_geometry():
    site = {"hazard": {"SLV": {"ag": 0.15, "F0": 2.5, "Tc": 0.3}}}
    odd = IfcBuilder(translation=(0, 0, -53))
    for number in range(5):
        odd.storey("Undefined", 1.7 * number).Elevation = None
    usual, run = (Checked(frame(model, levels=(0, 3, 6)), site=site) for model in (IfcBuilder(), odd))
    assert_same_results(run, usual)
    assert run.assessment.overall.base_shear == approx(usual.assessment.overall.base_shear, rel=0.001)


@pytest.mark.parametrize("short", [0.15, 0.0], ids=["the same", "uncut"])
def test_a_beam_exported_twice_is_analysed_and_weighed_once(plain, short):
    model = frame()
    model.beam((short, 0, 2.75), (6 - short, 0, 2.75), BEAM, name="Again", material=CONCRETE)
    run = Checked(model)
    assert "Again" in run.found("duplicate") or "X00-1" in run.found("duplicate")
    assert run.applied == approx(plain.applied, rel=0.005)
    assert [run[name].utilisation for name in ("Again", "X00-1")] == approx([plain["X00-1"].utilisation] * 2, rel=0.01)


def test_a_whole_building_drawn_twice_counts_once(plain):
    run = Checked(frame(frame()))
    assert run.applied == approx(plain.applied, rel=0.001)
    assert_same_results(run, plain)


def test_walls_drawn_twice_weigh_once():
    run = Checked(room(roofed_room(), suffix=" again"))
    assert run.total(*PERMANENT) == approx(Checked(roofed_room()).total(*PERMANENT), rel=0.001)
    assert run.found("duplicate")


def test_a_tall_column_drawn_again_storey_by_storey_is_not_twice_as_strong():
    model = frame(levels=(0, 3, 6))
    model.column((0, 0, 0), (0, 0, 6), COLUMN, name="Tall", material=CONCRETE)
    run, single = Checked(model), Checked(frame(levels=(0, 3, 6)))
    assert run.applied == approx(single.applied, rel=0.002)
    worst = max(single["C00-1"].utilisation, single["C00-2"].utilisation)
    assert max(run[name].utilisation or 0 for name in ("Tall", "C00-1", "C00-2")) == approx(worst, rel=0.01)


def test_two_beams_side_by_side_are_no_duplicates():
    model = goalpost()
    model.beam((0.1, 0.15, 2.85), (5.9, 0.15, 2.85), IPE300, name="Twin", material=STEEL)
    assert not Checked(model).found("duplicate")


def test_a_slab_drawn_again_a_little_larger_is_loaded_once(plain):
    model = frame()
    model.slab(rectangle(-0.3, -0.3, 6.3, 4.3), 3, RIBBED, name="Again")
    assert Checked(model).total("Q") <= 2 * 6.6 * 4.6 * 1.01


def test_a_federated_column_is_analysed_once_and_reported_in_both_files(plain):
    architecture = IfcBuilder("Architettura", schema="IFC2X3", unit="mm")
    architecture.column((0, 0, 0), (0, 0, 3), COLUMN, name="Shared", material=CONCRETE)
    architecture.wall((0.15, 0, 3), (5.85, 0, 3), 1.0, 0.2, name="Parapet", material=BRICK)
    run = Checked(frame(), architecture)
    assert run["Shared"].utilisation == run["C00-1"].utilisation > 0
    assert run.applied == approx(plain.applied + 18 * 5.7 * 0.2, rel=0.005)
    assert not run.errors


def test_a_structure_split_between_files_is_one_building(plain):
    columns = [name for name in plain.names if name.startswith("C")]
    first = frame(IfcBuilder("Pilastri"), floor=None, without=set(plain.names) - set(columns))
    assert_same_results(Checked(first, frame(IfcBuilder("Impalcati", unit="cm"), without=columns)), plain)


def test_a_demolished_column_carries_nothing(plain):
    model, status = frame(), {"Pset_ColumnCommon": {"Status": "DEMOLISH"}}
    model.column((3, 0, 0), (3, 0, 2.5), COLUMN, name="Old", material=CONCRETE, properties=status)
    run = Checked(model)
    assert (run["Old"].role, run["Old"].status) == ("none", "not_structural")
    assert_same_results(run, plain)
    assert run.applied == approx(plain.applied)


def test_a_column_given_no_role_carries_nothing(plain):
    model = frame()
    model.column((3, 0, 0), (3, 0, 2.5), COLUMN, name="Prop", material=CONCRETE)
    assert_same_results(Checked(model, member=[block("Prop", role="none")]), plain)


def test_a_finish_drawn_as_a_sliver_of_concrete_beam_is_a_part(plain):
    model = frame()
    model.beam((0.15, 0, 2.4995), (5.85, 0, 2.4995), Rectangle(0.25, 0.001), name="Washed", material=CONCRETE)
    run = Checked(model)
    assert run["Washed"].role == "part"
    assert_same_results(run, plain)


def test_piles_drawn_as_columns_are_foundations(plain):
    model = frame()
    for x, y in rectangle(0, 0, 6, 4):
        model.column((x, y, -9), (x, y, 0), Rectangle(0.4, 0.4), name=f"Palo {x} {y}", material=CONCRETE)
    run = Checked(model)
    assert run["Palo 0 0"].role == "foundation"
    assert_same_results(run, plain)


def test_a_floor_of_no_material_on_timber_beams_weighs_as_timber_and_says_so():
    model = frame(floor=None, material="GL24h")
    model.slab(rectangle(0, 0, 6, 4), 3.1, 0.1, name="Deck")
    run = Checked(model)
    assert run.weight("Deck") == approx(24 * 0.05 * 4.2, rel=0.2)
    assert "timber_deck" in run["Deck"].assumed
    assert run["X00-1"].status != "pass"


@pytest.mark.parametrize(("material", "grade"), [("C30/37", "C30/37"), ("Calcestruzzo", "concrete")])
@pytest.mark.parametrize("mark", ["C08-10", "C40-50"])
def test_a_columns_mark_is_not_its_grade(mark, material, grade):
    model = frame(without=["C00-1"])
    model.column((0, 0, 0), (0, 0, 3), COLUMN, name=mark, material=material)
    assert Checked(model)[mark].material == grade


def test_formwork_does_not_prop_a_beam(plain):
    model = frame()
    model.column((3, 0, 0), (3, 0, 2.5), Rectangle(0.1, 0.1), name="Cassero 12", material="C24")
    run = Checked(model)
    assert run["Cassero 12"].role == "none"
    assert_same_results(run, plain)
