from types import SimpleNamespace

import pytest
from shapely import box

from bimcheck.building.element import Element, Kind, Layer
from bimcheck.building.given import Given, MeasuredMasonry
from bimcheck.building.material import Family, FloorType
from bimcheck.building.materials import buildup_of, material_of
from bimcheck.building.section import Form


def section(width, height, wall=None):
    outline = box(0, 0, width, height)
    outline = outline - box(wall, wall, width - wall, height - wall) if wall else outline
    return SimpleNamespace(outline=outline, form=Form.OTHER, width=width, height=height, area=outline.area)


def beam(layer=None, shape=None, given=None, **names):
    layers = (Layer(layer) if isinstance(layer, str) else layer,) if layer else ()
    return material_of(Element("", "IfcBeam", Kind.BEAM, layers=layers, **names), given or Given(), shape)


def buildup(kind, thickness, *layers, given=None, fraction=1.0, **names):
    element = Element("", "", kind, layers=tuple(Layer(name, thickness=size) for name, size in layers), **names)
    return buildup_of(element, given or Given(), thickness, fraction, kind is Kind.SLAB)


@pytest.mark.parametrize(
    ("name", "family", "grade"),
    [
        ("Calcestruzzo gettato in opera", "concrete", None),
        ("c.a.", "concrete", None),
        ("Stahlbeton", "concrete", None),
        ("Железобетон", "concrete", None),
        ("CLS Rck 300", "concrete", "Rck 30"),
        ("concrete_prefab_C45_55", "concrete", "C45/55"),
        ("C25", "concrete", "C25/30"),
        ("HA-25", "concrete", "C25/30"),
        ("4000Psi", "concrete", "fck 27.6"),
        ("现浇混凝土C30", "concrete", "Rck 30"),
        ("STEEL/S235JR", "steel", "S235"),
        ("S 235", "steel", "S235"),
        ("Fe360", "steel", "S235"),
        ("Metal - Steel 43-275", "steel", "S275"),
        ("A992Fy50", "steel", "fyk 345"),
        ("C24", "timber", "C24"),
        ("Legno lamellare GL24h", "timber", "GL24h"),
        ("Masonry - Concrete Block", "masonry", None),
        ("kalkzandsteen", "masonry", None),
        ("STEEL/NEOPRENE", "other", None),
    ],
)
def test_a_name_gives_the_family_and_grade(name, family, grade):
    material = beam(name)
    assert (material.family, material.grade, material.guessed) == (family, grade, False)


@pytest.mark.parametrize(
    ("name", "shape", "family"),
    [
        (None, section(0.2, 0.2, 0.008), Family.STEEL),
        (None, section(0.02, 0.02), Family.STEEL),
        (None, section(0.1, 0.2), Family.TIMBER),
        (None, section(0.3, 0.5), Family.CONCRETE),
        ("Concrete C25/30", section(0.2, 0.2, 0.008), Family.STEEL),
        ("Steel S355", section(0.4, 0.4), Family.CONCRETE),
        ("Rivestimento esterno", section(0.25, 0.4), Family.CONCRETE),
    ],
)
def test_the_shape_decides_where_the_name_is_missing_or_impossible(name, shape, family):
    material = beam(name, shape)
    assert (material.family, material.grade, material.guessed) == (family, None, True)


def test_of_two_grades_the_weaker_counts_and_a_mark_is_no_grade():
    assert beam("C30/37", type_name="Trave C25/30").grade == "C25/30"
    assert beam("Concrete", type_name="C45", name="C50").grade is None
    assert beam("Concrete", type_name="C30/50").grade is None


def test_the_user_has_the_last_word():
    assert beam("C30/37", given=Given(grade="S275")).grade == "S275"
    wall = buildup(Kind.WALL, 0.5, given=Given(masonry=MeasuredMasonry(fm=2e6, unit_weight=20e3)))
    assert (wall.material.strength, wall.core_weight, wall.material.guessed) == (2e6, 10e3, False)


@pytest.mark.parametrize("stated", [29e9, 29e3, 29e6, 29e12])
def test_a_modulus_is_read_in_whatever_unit_makes_it_plausible(stated):
    material = beam(Layer("Concrete", elastic_modulus=stated, density=202350.0))
    assert (material.elastic_modulus, material.unit_weight) == (pytest.approx(29e9), 25e3)


def test_a_clay_floor_weighs_its_ribs_blocks_and_topping():
    layers = ("Ceramica", 0.02), ("Sabbia e Calcestruzzo", 0.06), ("Calcestruzzo", 0.04), ("Laterizio", 0.2)
    floor = buildup(Kind.SLAB, 0.32, *layers)
    assert (floor.floor_type, floor.material.family) == (FloorType.RIBBED, Family.CONCRETE)
    assert (floor.core, floor.topping) == pytest.approx((0.24, 0.04))
    assert floor.core_weight == pytest.approx(25e3 * 0.04 + 0.2 * (0.2 * 25e3 + 0.8 * 6.5e3))
    assert floor.finish_weight == pytest.approx(0.02 * 22e3 + 0.06 * 20e3)


@pytest.mark.parametrize(
    ("name", "thickness", "floor_type", "weight"),
    [
        ("Solaio piano terra", 0.2, FloorType.SOLID, 5.0),
        ("Copertura con isolamento", 0.2, FloorType.SOLID, 5.0),
        ("Solaio 20+4", 0.24, FloorType.RIBBED, 3.0),
        ("Predalles 4+16+4", 0.24, FloorType.RIBBED, 3.4),
        ("Solaio alveolare", 0.2, FloorType.HOLLOW_CORE, 3.0),
        ("Concrete on metal deck", 0.12, FloorType.COMPOSITE, 2.4),
        ("Wood joist floor", 0.3, FloorType.TIMBER, 0.45),
        ("Piastrelle", 0.02, FloorType.LIGHT, 0.44),
    ],
)
def test_a_floor_is_known_by_its_type_name(name, thickness, floor_type, weight):
    floor = buildup(Kind.SLAB, thickness, type_name=name)
    assert (floor.floor_type, floor.core_weight) == (floor_type, pytest.approx(weight * 1e3, rel=0.05))


def test_cores_that_are_drawn_are_not_taken_out_twice():
    assert buildup(Kind.SLAB, 0.2, type_name="Hollow core", fraction=0.55).core_weight == pytest.approx(2750)


def test_a_layered_wall_bears_on_its_strongest_leaf():
    wall = buildup(Kind.WALL, 0.37, ("Brick", 0.12), ("Air", 0.05), ("Concrete", 0.2))
    assert (wall.material.family, wall.partition) == (Family.CONCRETE, False)
    assert (wall.core, wall.finish_weight) == pytest.approx((0.2, 0.12 * 18e3))


def test_stud_walls_and_tramezze_are_partitions():
    studs = buildup(Kind.WALL, 0.1, ("Plasterboard", 0.0125), ("Metal - Stud Layer", 0.075), ("Plasterboard", 0.0125))
    assert studs.partition
    assert studs.core_weight < 400
    assert buildup(Kind.WALL, 0.1, ("Laterizio", 0.1), type_name="Tramezza").partition


def test_a_masonry_given_to_every_wall_leaves_plaster_a_finish():
    assert buildup(Kind.WALL, 0.025, ("Intonaco", 0.025), given=Given(grade="7")).material.family is Family.OTHER
