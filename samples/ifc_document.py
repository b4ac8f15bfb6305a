"""The plumbing under the IFC builder: header, units, placements and bodies. Arguments are in metres."""

import itertools
import os
import uuid
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.guid
import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import Polygon

from samples.profiles import Profile

Entity = Any
METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
X, Y, Z = np.eye(3)


class IfcDocument:
    def __init__(self, name: str, schema: str, unit: str, triangles: bool) -> None:
        self.file = ifcopenshell.file(schema=schema)
        self.name, self.schema, self.unit, self.triangles = name, schema, unit, triangles
        self._serial = itertools.count()
        self._write_header()
        self._owner = self._owner_history() if schema == "IFC2X3" else None
        model = self.add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes())
        self._body = self.add(
            "IfcGeometricRepresentationSubContext", "Body", "Model", ParentContext=model, TargetView="MODEL_VIEW"
        )
        self.project = self.rooted("IfcProject", name, RepresentationContexts=[model], UnitsInContext=self._units())

    def to_bytes(self) -> bytes:
        return self.file.to_string().encode("ascii")

    def write(self, path: str | os.PathLike[str]) -> Path:
        Path(path).write_bytes(self.to_bytes())
        return Path(path)

    def add(self, ifc_class: str, *values: object, **attributes: object) -> Entity:
        return self.file.create_entity(ifc_class, *values, **attributes)

    def rooted(self, ifc_class: str, name: str | None = None, **attributes: object) -> Entity:
        """An entity with a GlobalId, which follows from the model's name and the order of creation."""
        guid = ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, f"{self.name}/{next(self._serial)}").hex)
        return self.add(ifc_class, GlobalId=guid, OwnerHistory=self._owner, Name=name, **attributes)

    def length(self, metres: ArrayLike) -> Any:
        return (np.round(np.asarray(metres, dtype=float) / METRES[self.unit], 9) + 0.0).tolist()

    def point(self, metres: ArrayLike) -> Entity:
        return self.add("IfcCartesianPoint", self.length(metres))

    def direction(self, vector: ArrayLike) -> Entity:
        return self.add("IfcDirection", (np.round(np.asarray(vector, dtype=float), 14) + 0.0).tolist())

    def axes(self, origin: ArrayLike = (0, 0, 0), z: ArrayLike = Z, x: ArrayLike = X) -> Entity:
        turned = () if np.array_equal(z, Z) and np.array_equal(x, X) else (self.direction(z), self.direction(x))
        return self.add("IfcAxis2Placement3D", self.point(origin), *turned)

    def prism(self, section: Profile | Polygon, depth: float, position: Entity = None) -> Entity:
        """A body: the section extruded along z. Only an extrusion takes a position."""
        if self.triangles:
            return self._mesh(section if isinstance(section, Polygon) else section.outline(), depth)
        area, position = self._profile(section), position or self.axes()
        solid = self.add("IfcExtrudedAreaSolid", area, position, self.direction(Z), self.length(depth))
        return self._shape("SweptSolid", solid)

    def _shape(self, kind: str, item: Entity) -> Entity:
        body = self.add("IfcShapeRepresentation", self._body, "Body", kind, [item])
        return self.add("IfcProductDefinitionShape", Representations=[body])

    def _profile(self, section: Profile | Polygon) -> Entity:
        if not isinstance(section, Polygon):
            ifc_class, sizes = section.as_ifc()
            centre = self.add("IfcAxis2Placement2D", self.point((0, 0)))
            return self.add(ifc_class, "AREA", section.name, centre, **{k: self.length(v) for k, v in sizes.items()})
        outer, *holes = (self._loop(ring.coords[:-1]) for ring in (section.exterior, *section.interiors))
        if holes:
            return self.add("IfcArbitraryProfileDefWithVoids", "AREA", None, outer, holes)
        return self.add("IfcArbitraryClosedProfileDef", "AREA", None, outer)

    def _loop(self, corners: Sequence[ArrayLike]) -> Entity:
        points = [self.point(corner) for corner in corners]
        return self.add("IfcPolyline", [*points, points[0]])

    def _mesh(self, outline: Polygon, depth: float) -> Entity:
        vertices, corners = np.unique(np.reshape(_triangles(outline, depth), (-1, 3)), axis=0, return_inverse=True)
        faces = corners.reshape(-1, 3)
        if self.schema != "IFC2X3":
            points = self.add("IfcCartesianPointList3D", self.length(vertices))
            mesh = self.add("IfcTriangulatedFaceSet", Coordinates=points, CoordIndex=(faces + 1).tolist())
            return self._shape("Tessellation", mesh)
        points = [self.point(vertex) for vertex in vertices]
        loops = [self.add("IfcPolyLoop", [points[corner] for corner in face]) for face in faces]
        facets = [self.add("IfcFace", [self.add("IfcFaceOuterBound", loop, True)]) for loop in loops]
        return self._shape("Brep", self.add("IfcFacetedBrep", self.add("IfcClosedShell", facets)))

    def _write_header(self) -> None:
        header = self.file.header.file_name
        header.name, header.time_stamp = self.name, "2025-01-01T00:00:00"
        header.preprocessor_version, header.originating_system = "IfcOpenShell", "bimcheck samples"

    def _owner_history(self) -> Entity:
        authors = self.add("IfcOrganization", Name="bimcheck")
        user = self.add("IfcPersonAndOrganization", self.add("IfcPerson", FamilyName="Samples"), authors)
        application = self.add("IfcApplication", authors, "1", "bimcheck samples", "samples")
        return self.add("IfcOwnerHistory", user, application, ChangeAction="NOCHANGE", CreationDate=0)

    def _units(self) -> Entity:
        prefix = {"cm": "CENTI", "mm": "MILLI"}.get(self.unit)
        length = self.add("IfcSIUnit", UnitType="LENGTHUNIT", Prefix=prefix, Name="METRE")
        if name := {"ft": "FOOT", "in": "INCH"}.get(self.unit):
            factor = self.add("IfcMeasureWithUnit", self.add("IfcLengthMeasure", METRES[self.unit]), length)
            exponents = self.add("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            length = self.add("IfcConversionBasedUnit", exponents, "LENGTHUNIT", name, factor)
        angle = self.add("IfcSIUnit", UnitType="PLANEANGLEUNIT", Name="RADIAN")
        return self.add("IfcUnitAssignment", [length, angle])


def _triangles(outline: Polygon, depth: float) -> list[list[tuple[float, ...]]]:
    """The closed surface of a prism, wound outwards."""
    triangles: list[list[tuple[float, ...]]] = []
    for cap in shapely.orient_polygons(shapely.constrained_delaunay_triangles(outline)).geoms:
        corners = cap.exterior.coords[:3]
        triangles += [[(*p, depth) for p in corners], [(*p, 0.0) for p in reversed(corners)]]
    for ring in shapely.get_rings(shapely.orient_polygons(outline)):
        for a, b in itertools.pairwise(ring.coords):
            triangles += [[(*a, 0.0), (*b, 0.0), (*b, depth)], [(*a, 0.0), (*b, depth), (*a, depth)]]
    return triangles
