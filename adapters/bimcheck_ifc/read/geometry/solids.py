"""Products' solids. Prisms and polyhedra are built here, exactly and fast; the kernel makes the rest."""

from collections.abc import Sequence

import ifcopenshell
import numpy as np

from bimcheck.building.element import Solid
from bimcheck.texts import Text
from bimcheck_ifc.read.entities import MALFORMED, Entity, attribute, entities
from bimcheck_ifc.read.geometry import meshes, profiles
from bimcheck_ifc.read.geometry.axes import axes, vector
from bimcheck_ifc.read.geometry.curves import Tracer
from bimcheck_ifc.read.geometry.kernel import Kernel, Opening
from bimcheck_ifc.read.geometry.openings import pierced
from bimcheck_ifc.read.geometry.placements import Placements
from bimcheck_ifc.read.geometry.representations import body_items, has_faces, unmapped
from bimcheck_ifc.read.units import Units

FARTHEST = 1e9  # m; a larger coordinate is a corrupt number


class SolidReader:
    def __init__(self, file: ifcopenshell.file, units: Units) -> None:
        self._tracer = Tracer(units)
        self._kernel = Kernel(file, units)
        self.placements = Placements(units, self._kernel)
        self._items: dict[int, Solid] = {}
        self._regions: dict[int, meshes.Region] = {}

    def solid(self, product: Entity, openings: Sequence[Entity] = ()) -> Solid | Text | None:
        """In world coordinates and metres; or why it cannot be read; or None if the product has no body."""
        items = body_items(product)
        if not items:
            return None
        try:
            matrix = self.placements.to_world(product)
        except MALFORMED:
            return Text("read.placement")
        # An opening with no body is one that the exporter has already cut.
        openings = [opening for opening in openings if body_items(opening)]
        try:
            local = self._cut(items, [self._opening(o, product) for o in openings]) if openings else self._body(items)
        except MALFORMED:
            return Text("read.openings") if openings else Text("read.body")
        solid = meshes.moved(local, matrix)
        return solid if len(solid.faces) and np.abs(solid.vertices).max() < FARTHEST else Text("read.body")

    def _body(self, items: Sequence[Entity]) -> Solid:
        return meshes.joined([meshes.moved(self._item(item), to) for item, to in unmapped(items) if has_faces(item)])

    def _cut(self, items: Sequence[Entity], openings: list[Opening]) -> Solid:
        try:
            voids = [meshes.moved(self._body([item]), to) for opening, to in openings for item in opening]
            return pierced(self._body(items), voids, self._tracer.units.length)
        except MALFORMED:
            return self._kernel.solid(items, openings)

    def _opening(self, opening: Entity, host: Entity) -> Opening:
        matrices = [self.placements.matrix(product.ObjectPlacement) for product in (host, opening)]
        return body_items(opening), np.linalg.solve(matrices[0], matrices[1]).astype(float)

    def _item(self, item: Entity) -> Solid:
        if item.id() not in self._items:
            try:
                self._items[item.id()] = self._without_kernel(item)
            except MALFORMED:
                self._items[item.id()] = self._kernel.solid([item])
        return self._items[item.id()]

    def _without_kernel(self, item: Entity) -> Solid:
        match item.is_a():
            case "IfcExtrudedAreaSolid":
                return self._extrusion(item)
            case "IfcFacetedBrep" | "IfcFaceBasedSurfaceModel" | "IfcShellBasedSurfaceModel":
                shells = [item[0]] if item.is_a("IfcFacetedBrep") else item[0]
                return meshes.joined([_shell(shell) for shell in shells])
            case "IfcTriangulatedFaceSet":
                return meshes.welded(_listed_points(item), np.array(item.CoordIndex, np.int64) - 1)
            case "IfcPolygonalFaceSet":
                loops = [(face[0], *(attribute(face, "InnerCoordIndices") or ())) for face in item.Faces]
                return meshes.polyhedron(_listed_points(item), [[[n - 1 for n in loop] for loop in f] for f in loops])
        raise meshes.NeedsKernelError(item.is_a())

    def _extrusion(self, item: Entity) -> Solid:
        profile, position, direction, depth = item[0], item[1], np.array(vector(item[2])), item[3]
        if direction[2] * depth == 0:
            return meshes.NOTHING
        if profile.id() not in self._regions:
            self._regions[profile.id()] = meshes.region(profiles.rings(profile, self._tracer))
        sweep = direction * (depth / np.linalg.norm(direction))
        return meshes.moved(meshes.prism(self._regions[profile.id()], sweep), axes(position))


def _shell(shell: Entity) -> Solid:
    numbers: dict[int, int] = {}
    points: list[tuple[float, ...]] = []

    def loop(bound: Entity) -> list[int]:
        polygon = bound[0]
        if polygon.is_a() != "IfcPolyLoop":
            raise meshes.NeedsKernelError(polygon.is_a())
        found = []
        for point in polygon[0]:
            found.append(numbers.setdefault(point.id(), len(points)))
            if found[-1] == len(points):
                points.append(point[0])
        return found[::-1] if bound[1] is False else found

    faces = [[loop(bound) for bound in face[0]] for face in entities(shell, "CfsFaces")]
    return meshes.polyhedron(np.array(points, float).reshape(-1, 3), faces)


def _listed_points(face_set: Entity) -> np.ndarray:
    points = np.array(face_set.Coordinates.CoordList, float)
    through = attribute(face_set, "PnIndex")
    return points[np.array(through, np.int64) - 1] if through else points
