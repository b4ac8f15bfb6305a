import math

import ifcopenshell.geom
import ifcopenshell.validate
import numpy as np
import pytest

from samples.ifc_builder import Circle, IfcBuilder, Opening, Rectangle
from samples.profiles import IPE360

SQUARE = [(0, 0), (4, 0), (4, 4), (0, 4)]


def corners_of_triangles(element):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, element)
    return np.reshape(shape.geometry.verts, (-1, 3))[np.reshape(shape.geometry.faces, (-1, 3))]


def volume(element):
    return np.linalg.det(corners_of_triangles(element)).sum() / 6


@pytest.mark.parametrize("triangles", [False, True])
@pytest.mark.parametrize(("schema", "unit"), [("IFC2X3", "mm"), ("IFC4", "m"), ("IFC4X3", "ft")])
def test_every_element_is_valid_ifc_with_the_volume_that_was_asked_for(schema, unit, triangles):
    model = IfcBuilder(schema=schema, unit=unit, rotation=30, translation=(5, 6, 7), triangles=triangles)
    model.storey("Piano terra")
    layers = [("Intonaco", 0.02), ("Laterizio", 0.28)]
    volumes = [
        (model.column((0, 0, 0), (0, 0, 3), Rectangle(0.3, 0.5), material="C25/30", load_bearing=True), 0.45),
        (model.beam((0, 0, 3), (5, 0, 3), IPE360, properties={"Extra": {"a": 1, "b": "x"}}), 5 * 72.73e-4),
        (model.member((0, 0, 0), (3, 0, 4), Circle(0.2)), 5 * math.pi * 0.01),
        (model.wall((0, 0, 0), (0, 4, 0), 3, layers, [Opening(1, 0, 1, 2), Opening(2.5, 1, 1, 1)]), 9 * 0.3),
        (model.slab(SQUARE, 3, 0.2, holes=[[(1, 1), (2, 1), (2, 2), (1, 2)]], slope=(0, 0.75)), 15 * 1.25 * 0.2),
        (model.footing((0, 0, 0), (1, 2, 0.5)), 1.0),
        (model.space("Ufficio", SQUARE, 0, 3), 48.0),
    ]
    for element, expected in volumes:
        assert volume(element) == pytest.approx(expected, rel=0.01), element.is_a()
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model.file, log)
    assert log.statements == []


@pytest.mark.parametrize("triangles", [False, True])
def test_the_building_is_turned_and_then_moved(triangles):
    model = IfcBuilder(unit="mm", rotation=90, translation=(100, 200, 10), triangles=triangles)
    beam = model.beam((0, 0, 3), (5, 0, 3), Rectangle(0.3, 0.5))
    wall = model.wall((0, 0, 0), (5, 0, 0), 3, 0.2)
    for element, low, high in [
        (beam, (99.85, 200, 12.75), (100.15, 205, 13.25)),
        (wall, (99.9, 200, 10), (100.1, 205, 13)),
    ]:
        points = corners_of_triangles(element).reshape(-1, 3)
        assert points.min(axis=0) == pytest.approx(low)
        assert points.max(axis=0) == pytest.approx(high)
