import pytest
from pytest import approx

from tests.idealise.checked import Checked, block
from tests.idealise.drawings import RIBBED, frame, rectangle

AREA = 6.3 * 4.3


def floor_with(**properties):
    model = frame(floor=None)
    model.slab(rectangle(-0.15, -0.15, 6.15, 4.15), 3, RIBBED, name="F", properties={"Dati": properties})
    return model


@pytest.mark.parametrize("key", ["LiveLoad", "Imposed Load", "Carico variabile", "Sovraccarico", "Nutzlast", "qk"])
def test_an_imposed_load_is_read_in_three_languages(key):
    assert Checked(floor_with(**{key: 5.0})).total("Q") == approx(5 * AREA)


@pytest.mark.parametrize("value", [5000.0, "5,0", "5 kN/mq", "500 kg/m²", "5 kPa"])
def test_its_unit_is_told_from_its_size_or_its_text(value):
    assert Checked(floor_with(LiveLoad=value)).total("Q") == approx(5 * AREA)


@pytest.mark.parametrize("value", [0.5, 400.0, "n/a", True, -3.0])
def test_a_low_or_doubtful_figure_leaves_the_codes_load(value):
    assert Checked(floor_with(LiveLoad=value)).total("Q") == approx(2 * AREA)


def test_finishes_from_a_property_replace_the_defaults_and_yield_to_the_project_file():
    model = floor_with(**{"Permanenti portati": 3.5})
    run = Checked(model)
    assert run.total("G2") == approx(3.5 * AREA)
    assert "g2" in run["F"].assumed
    assert Checked(model, floor=[block("F", g2=1)]).total("G2") == approx(AREA)


@pytest.mark.parametrize(("properties", "load"), [({"OccupancyType": "Cat. C3"}, 5), ({"Live Load": 7.5}, 7.5)])
def test_a_room_may_give_its_category_or_its_load(properties, load):
    model = floor_with()
    model.property_set(model.space("101", rectangle(-0.15, -0.15, 6.15, 4.15), 3.0, 2.7), "Uso", properties)
    assert Checked(model).total("Q") == approx(load * AREA)
