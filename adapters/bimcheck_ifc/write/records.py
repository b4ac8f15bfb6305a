"""A new IFC4 file in newtons and metres, whose bytes depend only on what is put in it."""

import hashlib
from collections import Counter
from typing import Any

import ifcopenshell
import ifcopenshell.guid

from bimcheck.arrays import Floats
from bimcheck.building.element import Building
from bimcheck.results_wording import date_of
from bimcheck.version import __version__

Record = Any

_BASE_UNITS = {
    "LENGTHUNIT": (None, "METRE"),
    "FORCEUNIT": (None, "NEWTON"),
    "MASSUNIT": ("KILO", "GRAM"),
    "PRESSUREUNIT": (None, "PASCAL"),
    "PLANEANGLEUNIT": (None, "RADIAN"),
}
_DERIVED_UNITS = {
    "TORQUEUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": 1},
    "LINEARFORCEUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": -1},
    "LINEARSTIFFNESSUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": -1},
    "ROTATIONALSTIFFNESSUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": 1, "PLANEANGLEUNIT": -1},
    "MODULUSOFELASTICITYUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": -2},
    "SHEARMODULUSUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": -2},
    "MASSDENSITYUNIT": {"MASSUNIT": 1, "LENGTHUNIT": -3},
    "MOMENTOFINERTIAUNIT": {"LENGTHUNIT": 4},
}


class Records:
    def __init__(self, building: Building, name: str) -> None:
        self.file = ifcopenshell.file(schema="IFC4")
        self.new = new = self.file.create_entity
        self._seed = " ".join(source.sha256 for source in building.sources)
        self._counts: Counter[str] = Counter()
        self._directions: dict[tuple[float, ...], Record] = {}
        header = self.file.header
        header.file_description.description = (
            "ViewDefinition [StructuralAnalysisView]",
            *(f"Source SHA-256 [{source.sha256}]" for source in building.sources),
        )
        header.file_name.name = name
        header.file_name.time_stamp = date_of(building.sources[0]).isoformat()
        header.file_name.originating_system = header.file_name.preprocessor_version = f"bimcheck {__version__}"
        world = new("IfcAxis2Placement3D", new("IfcCartesianPoint", (0.0, 0.0, 0.0)))
        self.context = new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-6, world)
        self.project = self.root(
            "IfcProject", Name=building.name, RepresentationContexts=[self.context], UnitsInContext=self._units()
        )
        self.placement = new("IfcLocalPlacement", None, new("IfcAxis2Placement3D", self.point(building.origin)))

    def root(self, ifc_class: str, **attributes: object) -> Record:
        self._counts[ifc_class] += 1
        digest = hashlib.sha256(f"{self._seed} {ifc_class} {self._counts[ifc_class]}".encode()).hexdigest()
        return self.new(ifc_class, ifcopenshell.guid.compress(digest[:32]), **attributes)

    def item(self, ifc_class: str, kind: str, topology: Record, **attributes: object) -> Record:
        """A structural item, drawn as a `Vertex`, an `Edge` or a `Face`."""
        drawn = self.new("IfcTopologyRepresentation", self.context, "Reference", kind, [topology])
        shape = self.new("IfcProductDefinitionShape", None, None, [drawn])
        return self.root(ifc_class, ObjectPlacement=self.placement, Representation=shape, **attributes)

    def point(self, point: Floats) -> Record:
        return self.new("IfcCartesianPoint", numbers(point, 9))

    def vertex(self, point: Floats) -> Record:
        return self.new("IfcVertexPoint", self.point(point))

    def direction(self, direction: Floats) -> Record:
        ratios = numbers(direction, 12)
        if ratios not in self._directions:
            self._directions[ratios] = self.new("IfcDirection", ratios)
        return self._directions[ratios]

    def axes(self, origin: Floats, axes: Floats) -> Record:
        return self.new("IfcAxis2Placement3D", self.point(origin), self.direction(axes[2]), self.direction(axes[0]))

    def _units(self) -> Record:
        new = self.new
        units = {kind: new("IfcSIUnit", None, kind, *unit) for kind, unit in _BASE_UNITS.items()}
        derived = [
            new("IfcDerivedUnit", [new("IfcDerivedUnitElement", units[b], power) for b, power in powers.items()], kind)
            for kind, powers in _DERIVED_UNITS.items()
        ]
        return new("IfcUnitAssignment", [*units.values(), *derived])


def numbers(values: Floats, digits: int) -> tuple[float, ...]:
    return tuple(round(float(value), digits) + 0.0 for value in values)
