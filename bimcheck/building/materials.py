"""What an element is made of, from the user's word, the model's names and, failing both, its shape."""

from bimcheck.building import grades
from bimcheck.building.element import Element
from bimcheck.building.given import Given
from bimcheck.building.material import Buildup, Material
from bimcheck.building.section import Form, Section


def material_of(element: Element, given: Given, section: Section | None) -> Material:
    for name in (given.grade or "", *(layer.name for layer in element.layers)):
        if material := grades.parse_grade(name):
            return material
    return grades.concrete() if section is None or section.form in (Form.RECTANGLE, Form.CIRCLE) else grades.steel()


def buildup_of(element: Element, given: Given, thickness: float, solid_fraction: float, floor: bool) -> Buildup:
    material = material_of(element, given, None)
    weight = material.unit_weight * thickness * solid_fraction
    return Buildup(material, thickness, weight, None, topping=thickness if floor else 0.0)
