"""Draws bars in an IFC model. Coordinates are in m, diameters in mm."""

import numpy as np

from samples.ifc_builder import IfcBuilder, Rectangle
from tests.idealise.checked import Checked, block

SPAN, LEVEL = 6.0, 2.75
Y, Z = 0.104, 0.204  # of the corner bars of the 300×500 beam: Ø16 inside Ø8 stirrups with a cover of 30


def draw(model, lines, diameter, ifc_class="IfcReinforcingBar", stated=None, swept=True, **details):
    """One entity with any number of bars, and no tie to a host."""
    items = [model.add("IfcPolyline", [model.point(point) for point in line]) for line in lines]
    if swept:
        items = [model.add("IfcSweptDiskSolid", curve, model.length(diameter / 2000)) for curve in items]
    shape = model._shape("AdvancedSweptSolid", items[0])
    shape.Representations[0].Items = items
    entity = model._element(ifc_class, model._placement(), shape, details)
    if stated:
        entity.NominalDiameter = stated
    return entity


def along(y, z, start=-0.26, end=SPAN + 0.26, hook=0.35):
    """A bar of the beam, with its ends bent towards the beam's axis."""
    line = [(start, y, LEVEL + z), (end, y, LEVEL + z)]
    bent = LEVEL + z - np.sign(z) * hook
    return [(start, y, bent), *line, (end, y, bent)] if hook else line


def row(count, z, **ends):
    return [along(y, z, **ends) for y in np.linspace(-Y, Y, count)]


def stirrups(places, y=0.116, z=0.216):
    return [[(x, a * y, LEVEL + b * z) for a, b in ((1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1))] for x in places]


def every(spacing, start=0.3, end=SPAN - 0.3):
    return np.arange(start, end + 1e-6, spacing)


def portal(**builder):
    """The beam `B`, between two 600×600 columns."""
    model = IfcBuilder(**builder)
    for name, x in (("C1", 0), ("C2", SPAN)):
        model.column((x, 0, 0), (x, 0, 3), Rectangle(0.6, 0.6), name=name, material="C25/30")
    model.beam((0.3, 0, LEVEL), (SPAN - 0.3, 0, LEVEL), Rectangle(0.3, 0.5), name="B", material="C25/30")
    return model


def caged(top=2, bottom=4, spacing=0.15, model=None, **details):
    model = model or portal()
    for lines, diameter in ((top and row(top, Z), 16), (bottom and row(bottom, -Z), 16)):
        if lines:
            draw(model, lines, diameter, **details)
    if spacing:
        draw(model, stirrups(every(spacing)), 8, **details)
    return model


def loaded(*models, line=15.0, **project):
    """The beam is simply supported."""
    project.setdefault("member", [block("B", ends="pinned")])
    return Checked(*models, load=[block("B", case="G1", line=line)], site={"snow": 0, "wind": 0}, **project)
