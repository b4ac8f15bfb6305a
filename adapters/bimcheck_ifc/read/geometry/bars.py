"""Reinforcing bars by their centre lines. Meshing one can take seconds."""

import math
import re

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.building.element import DrawnBar
from bimcheck_ifc.read.entities import Entity, attribute, words
from bimcheck_ifc.read.geometry.axes import axes, vector
from bimcheck_ifc.read.geometry.curves import Tracer
from bimcheck_ifc.read.geometry.meshes import moved_points
from bimcheck_ifc.read.geometry.placements import Placements
from bimcheck_ifc.read.geometry.representations import body_items, items_named, unmapped
from bimcheck_ifc.read.units import Units

THINNEST, THICKEST = 0.003, 0.060  # m
_NAMED_DIAMETER = re.compile(r"[ØøΦφϕ⌀∅]\s*(\d{1,2})(?!\d)")


class BarReader:
    def __init__(self, units: Units, placements: Placements) -> None:
        self._length = units.length
        self._placements = placements
        self._tracer = Tracer(units, step=math.pi / 4, largest_gap=THICKEST)
        self._lines: dict[int, tuple[Floats, float | None] | None] = {}

    def bars(self, product: Entity, bar_type: Entity | None) -> tuple[DrawnBar, ...]:
        """In world coordinates. Of the stated and the drawn diameter the smaller counts, for ribs get drawn."""
        to_world = self._placements.to_world(product)
        stated = self._stated_diameter(product) or self._stated_diameter(bar_type)
        for items in (body_items(product), items_named(product, "axis")):
            bars = []
            for item, matrix in unmapped(items, to_world):
                if item.id() not in self._lines:
                    self._lines[item.id()] = self._line(item)
                if line := self._lines[item.id()]:
                    known = [diameter for diameter in (stated, line[1]) if diameter]
                    bars.append(DrawnBar(moved_points(line[0], matrix), min(known, default=None)))
            if bars:
                return tuple(bars)
        return ()

    def _line(self, item: Entity) -> tuple[Floats, float | None] | None:
        # A swept disk's start and end parameters are ignored: no two exporters mean the same by them.
        if item.is_a("IfcSweptDiskSolid"):
            return self._tracer.points(item.Directrix), self._plausible(2 * (item.Radius or 0.0))
        if item.is_a("IfcCurve"):
            return self._tracer.points(item), None
        if item.is_a("IfcExtrudedAreaSolid") and item.SweptArea.is_a("IfcCircleProfileDef"):
            start, direction = axes(item.SweptArea.Position)[:3, 3], vector(item.ExtrudedDirection)
            ends = np.array([start, start + np.array(direction) * (item.Depth / math.hypot(*direction))])
            return moved_points(ends, axes(item.Position)), self._plausible(2 * item.SweptArea.Radius)
        return None

    def _stated_diameter(self, entity: Entity | None) -> float | None:
        named = _NAMED_DIAMETER.search(words(entity, "Name"))
        return self._plausible(attribute(entity, "NominalDiameter")) or (int(named[1]) / 1000 if named else None)

    def _plausible(self, diameter: object) -> float | None:
        """In the file's unit if that makes a bar, else in millimetres or metres."""
        if not isinstance(diameter, int | float):
            return None
        return next(
            (diameter * unit for unit in (self._length, 0.001, 1.0) if THINNEST <= diameter * unit <= THICKEST), None
        )
