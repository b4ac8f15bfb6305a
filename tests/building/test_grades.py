import pytest

from bimcheck.building.grades import parse_grade, rebar_yield
from bimcheck.building.material import Family


@pytest.mark.parametrize(
    ("text", "family", "grade", "strength"),
    [
        ("c25/30", Family.CONCRETE, "C25/30", 25),
        ("Rck 300", Family.CONCRETE, "Rck 30", 24.9),
        ("S 235 JR", Family.STEEL, "S235", 235),
        ("Fe510", Family.STEEL, "S355", 355),
        ("gl24H", Family.TIMBER, "GL24h", 24),
        ("C24", Family.TIMBER, "C24", 24),
        ("7", Family.MASONRY, "solid brick", 2.6),
        ("Pietrame disordinato", Family.MASONRY, "rubble", 1.0),
    ],
)
def test_a_grade_is_read_as_engineers_type_it(text, family, grade, strength):
    material = parse_grade(text)
    assert (material.family, material.grade, material.strength) == (family, grade, pytest.approx(strength * 1e6))


@pytest.mark.parametrize("text", ["", "C25", "C25/35", "S257", "Rck 3", "9", "steel S275"])
def test_what_is_not_quite_a_grade_is_refused(text):
    assert parse_grade(text) is None


def test_c25_30_has_its_tabled_modulus():
    assert parse_grade("C25/30").elastic_modulus == pytest.approx(31476e6, rel=1e-4)


def test_reinforcing_steels_old_and_new():
    assert [rebar_yield(text) for text in ("B450C", "Fe B 44 k", "S275")] == [450e6, 430e6, None]
