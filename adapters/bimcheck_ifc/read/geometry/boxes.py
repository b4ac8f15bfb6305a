"""Cheap boxes for doors, windows and railings, whose bodies take long to mesh and matter only for their weight."""

from collections.abc import Iterator

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.building.element import Solid
from bimcheck_ifc.read.entities import MALFORMED, Entity, attribute, entities
from bimcheck_ifc.read.geometry import meshes
from bimcheck_ifc.read.geometry.axes import axes, vector
from bimcheck_ifc.read.geometry.curves import Tracer
from bimcheck_ifc.read.geometry.representations import body_items, has_faces, unmapped
from bimcheck_ifc.read.geometry.solids import FARTHEST, SolidReader
from bimcheck_ifc.read.relations import Relations
from bimcheck_ifc.read.units import Units

THICKNESS = 0.05  # m
SAMPLED_FACES = 24  # of each shell


class BoxReader:
    def __init__(self, units: Units, solids: SolidReader, relations: Relations) -> None:
        self._units, self._solids, self._relations = units, solids, relations
        self._points: dict[int, Floats] = {}

    def box(self, product: Entity) -> Solid | None:
        """Upright. A whole that is drawn by its parts has none."""
        if self._relations.parts(product) and not body_items(product):
            return None
        for corners in (self._of_opening, self._of_size, self._of_body):
            try:
                points = corners(product)
            except MALFORMED:
                continue
            if points is not None and len(points) and np.abs(points).max() < FARTHEST:
                return _around(points)
        return None

    def _of_opening(self, product: Entity) -> Floats | None:
        """Only for a lone filling that gives no size: openings are often drawn far deeper than their wall."""
        opening = self._relations.opening_filled(product)
        if opening is None or _size(product) or len(entities(opening, "HasFillings")) > 1:
            return None
        solid = self._solids.solid(opening)
        return solid.vertices if isinstance(solid, Solid) else None

    def _of_size(self, product: Entity) -> Floats | None:
        """Where the body is, if that can be told; IFC puts the width along x and the height along z."""
        if (size := _size(product)) is None:
            return None
        body = self._of_body(product)
        if body is not None:
            return body
        corners = np.array([(0.0, 0.0, 0.0), (size[0], 0.0, 0.0), (size[0], 0.0, size[1]), (0.0, 0.0, size[1])])
        return meshes.moved_points(corners, self._solids.placements.to_world(product))

    def _of_body(self, product: Entity) -> Floats | None:
        found = [meshes.moved_points(self._item(i), to) for i, to in unmapped(body_items(product)) if has_faces(i)]
        if not sum(map(len, found)):
            return None
        return meshes.moved_points(np.concatenate(found), self._solids.placements.to_world(product))

    def _item(self, item: Entity) -> Floats:
        if item.id() not in self._points:
            try:
                self._points[item.id()] = np.array(list(self._some_points(item)), float).reshape(-1, 3)
            except MALFORMED:
                self._points[item.id()] = np.zeros((0, 3))
        return self._points[item.id()]

    def _some_points(self, item: Entity) -> Iterator[Floats | tuple[float, ...]]:
        if item.is_a("IfcBooleanResult"):
            yield from self._item(item.FirstOperand)
        elif item.is_a("IfcTessellatedFaceSet"):
            yield from item.Coordinates.CoordList
        elif item.is_a("IfcExtrudedAreaSolid"):
            base, sweep = self._profile_points(item.SweptArea), np.array(vector(item.ExtrudedDirection))
            top = base + sweep * (item.Depth / np.linalg.norm(sweep))
            yield from meshes.moved_points(np.concatenate([base, top]), axes(item.Position))
        elif item.is_a("IfcSweptDiskSolid"):
            yield from Tracer(self._units).points(item.Directrix)
        else:
            for shell in entities(item, "Outer") + entities(item, "FbsmFaces") + entities(item, "SbsmBoundary"):
                faces = shell.CfsFaces
                for face in faces[:: 1 + len(faces) // SAMPLED_FACES]:
                    yield from (point[0] for point in attribute(face[0][0][0], "Polygon") or ())

    def _profile_points(self, profile: Entity) -> Floats:
        if profile.is_a("IfcArbitraryClosedProfileDef"):
            return Tracer(self._units).points(profile.OuterCurve)
        x, y = (attribute(profile, name) or 0.0 for name in ("XDim", "YDim"))
        corners = np.array([(-x, -y, 0.0), (x, -y, 0.0), (x, y, 0.0), (-x, y, 0.0)]) / 2
        return meshes.moved_points(corners, axes(attribute(profile, "Position")))


def _size(product: Entity) -> tuple[float, float] | None:
    width, height = attribute(product, "OverallWidth"), attribute(product, "OverallHeight")
    return (width, height) if all(isinstance(size, float) and size > 0 for size in (width, height)) else None


def _around(points: Floats) -> Solid:
    plan = shapely.oriented_envelope(shapely.multipoints(points[:, :2] - points[0, :2]).convex_hull)
    if plan.area < THICKNESS * plan.length / 4:
        plan = shapely.oriented_envelope(plan.buffer(THICKNESS / 2, cap_style="flat", join_style="mitre"))
    if plan.is_empty or not plan.area:
        plan = shapely.box(-THICKNESS / 2, -THICKNESS / 2, THICKNESS / 2, THICKNESS / 2)
    low, height = points[:, 2].min(), max(float(np.ptp(points[:, 2])), THICKNESS)
    box = meshes.prism(meshes.region([shapely.get_coordinates(plan)]), np.array([0.0, 0.0, height]))
    return Solid(box.vertices + np.append(points[0, :2], low), box.faces)
