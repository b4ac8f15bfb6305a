"""Restores the depth of concrete beams that the exporter cut off at the underside of the slab."""

import re
from dataclasses import replace

import numpy as np

from bimcheck.building.element import Building, Element, Role
from bimcheck.building.material import Family
from bimcheck.building.section import Form
from bimcheck.building.sections import rectangle
from bimcheck.idealise.notes import Notes
from bimcheck.idealise.pieces import Pieces, Stick
from bimcheck.idealise.touches import find_touches
from bimcheck.texts import Text

_SIZE = re.compile(r"(\d{2,4})\s*(?:mm|cm)?\s*[x×*/]\s*(\d{2,4})", re.IGNORECASE)


def restore_cut_beams(building: Building, pieces: Pieces, notes: Notes) -> None:
    """Only where the beam's own name gives the depth that it and the slab make together."""
    numbers = [k for k, stick in enumerate(pieces.sticks) if _may_be_cut(stick, building.elements[stick.element])]
    sticks = [pieces.sticks[k] for k in numbers]
    for touch in find_touches(sticks, pieces.floors, 0.005):
        stick, floor = sticks[touch.stick], pieces.floors[touch.flat]
        section, slab = stick.run.section, floor.sheet.thickness
        under = abs(touch.offset + (section.height + slab) / 2) < 0.005 and touch.end - touch.start > stick.length / 2
        for width, depth in _named_sizes(building.elements[stick.element]):
            if (
                under
                and floor.concrete
                and np.allclose((width, depth), (section.width, section.height + slab), atol=0.011)
            ):
                rise = stick.run.z_axis * (depth - section.height) / 2
                run = replace(stick.run, start=stick.run.start + rise, end=stick.run.end + rise)
                pieces.sticks[numbers[touch.stick]] = replace(stick, run=replace(run, section=rectangle(width, depth)))
                notes.assume("cut_beams", Text("idealise.assumed.cut_beams"), [stick.element])


def _may_be_cut(stick: Stick, element: Element) -> bool:
    section = stick.run.section
    concrete = stick.material.family is Family.CONCRETE and section.form is Form.RECTANGLE
    upright = stick.role is Role.BEAM and stick.run.z_axis[2] > 0.99
    return concrete and upright and any(depth > section.height + 0.02 for _, depth in _named_sizes(element))


def _named_sizes(element: Element) -> list[tuple[float, float]]:
    """Width and depth, read both as millimetres and as centimetres."""
    found = _SIZE.findall(f"{element.profile_name} | {element.type_name} | {element.name}")
    sizes = [(int(width) * unit, int(depth) * unit) for width, depth in found for unit in (1e-3, 1e-2)]
    return [(round(width, 3), round(depth, 3)) for width, depth in sizes if 0.1 <= width <= 2.0]
