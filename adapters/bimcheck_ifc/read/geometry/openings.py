"""Openings that go square through a flat body, cut in its plane. The kernel takes 0.2 s over a wall of windows."""

from collections.abc import Sequence

import numpy as np
import shapely

from bimcheck.arrays import Bools, Floats
from bimcheck.building.element import Solid
from bimcheck_ifc.read.geometry import meshes
from bimcheck_ifc.read.geometry.axes import X, frame
from bimcheck_ifc.read.geometry.meshes import NeedsKernelError

TOLERANCE = 1e-5  # m


def pierced(body: Solid, openings: Sequence[Solid], length_unit: float) -> Solid:
    """The body less the openings. Those that the exporter has already cut from it change nothing."""
    tolerance = TOLERANCE / length_unit
    x, y, z = meshes.main_normal(body).tolist()
    axes = frame(body.vertices[0].tolist(), (x, y, z), X)
    to_plane = np.linalg.inv(axes).astype(float)
    host = _View(meshes.moved(body, to_plane), tolerance)
    try:
        views = [_View(meshes.moved(opening, to_plane), tolerance) for opening in openings]
        cutting = [view for view in views if host.meets(view.shadow().buffer(-10 * tolerance))]
        if not cutting:
            return body
        holes = _through_holes(host, cutting)
        return meshes.moved(_cut_prism(host, holes) if host.is_prism() else _cut_faces(host, holes), axes)
    except shapely.errors.GEOSException as error:
        raise NeedsKernelError("outlines cannot be overlaid") from error


class _View:
    """A solid seen along z."""

    def __init__(self, solid: Solid, tolerance: float) -> None:
        self.tolerance = tolerance
        self.corners = solid.vertices[solid.faces]
        self.low, self.high = float(self.corners[..., 2].min()), float(self.corners[..., 2].max())
        self.triangles = shapely.polygons(self.corners[..., :2])
        self.seen = shapely.area(self.triangles) > tolerance * shapely.length(self.triangles) / 4

    def at(self, level: float) -> Bools:
        return (np.abs(self.corners[..., 2] - level) < self.tolerance).all(axis=1) & self.seen

    def face(self, level: float) -> shapely.Geometry:
        return shapely.union_all(self.triangles[self.at(level)])

    def shadow(self) -> shapely.Geometry:
        return self.face(self.low) if self.is_prism() else shapely.union_all(self.triangles[self.seen])

    def is_prism(self) -> bool:
        return bool((self.at(self.low) | self.at(self.high) | ~self.seen).all())

    def meets(self, area: shapely.Geometry) -> bool:
        shapely.prepare(area)
        return bool(shapely.intersects(area, self.triangles[self.seen]).any())


def _through_holes(host: _View, openings: list[_View]) -> shapely.Geometry:
    """What the openings remove, if it is the same at every depth. ArchiCAD draws each in two halves."""
    if not all(opening.is_prism() for opening in openings):
        raise NeedsKernelError("an opening is not square to the body")
    shadows = [opening.shadow() for opening in openings]
    holes = shapely.union_all(shadows)
    levels = np.unique(np.clip([(view.low, view.high) for view in (host, *openings)], host.low, host.high))
    for depth in ((levels[:-1] + levels[1:]) / 2)[np.diff(levels) > host.tolerance]:
        here = shapely.union_all([s for s, o in zip(shadows, openings, strict=True) if o.low < depth < o.high])
        if holes.area - here.area > host.tolerance * holes.length:
            raise NeedsKernelError("an opening is a recess")
    return _there_and_back(holes, host.tolerance)


def _there_and_back(area: shapely.Geometry, distance: float) -> shapely.Geometry:
    """Grown and shrunk again, it loses the hairs between flush openings; the other way, those along an edge."""
    for step in (distance, -distance):
        area = area.buffer(step, join_style="mitre", mitre_limit=100)
    return area.simplify(abs(distance) / 10)


def _cut_prism(host: _View, holes: shapely.Geometry) -> Solid:
    outline = _there_and_back(host.face(host.low) - holes, -host.tolerance)
    sweep = np.array([0.0, 0.0, host.high - host.low])
    solid = meshes.joined([meshes.prism(region, sweep) for region in _regions(outline)])
    return Solid(solid.vertices + np.array([0.0, 0.0, host.low]), solid.faces)


def _cut_faces(host: _View, holes: shapely.Geometry) -> Solid:
    """For a wall with mitred ends or a sloping top: only its two faces change, if the holes keep clear of the rest."""
    others = ~(host.at(host.low) | host.at(host.high))
    margin = holes.buffer(10 * host.tolerance)
    if not (host.face(host.low).contains(margin) and host.face(host.high).contains(margin)):
        raise NeedsKernelError("an opening reaches the edge of a face")
    if shapely.intersects(margin, host.triangles[others & host.seen]).any():
        raise NeedsKernelError("an opening passes through a void")
    triangles = [host.corners[others]]
    for level, way in ((host.low, -1), (host.high, 1)):
        for region in _regions(host.face(level) - holes):
            triangles.append(_lifted(region.points[region.triangles[:, ::way]], level))
    for region in _regions(holes):
        a, b = region.points[region.edges].transpose(1, 0, 2)
        quad = [_lifted(a, host.low), _lifted(a, host.high), _lifted(b, host.high), _lifted(b, host.low)]
        triangles += [np.stack(quad[:3], axis=1), np.stack([quad[0], *quad[2:]], axis=1)]
    points = np.concatenate(triangles).reshape(-1, 3)
    for level in (host.low, host.high):
        points[np.abs(points[:, 2] - level) < host.tolerance, 2] = level
    return meshes.welded(points, np.arange(len(points)).reshape(-1, 3))


def _regions(area: shapely.Geometry) -> list[meshes.Region]:
    polygons = [polygon for polygon in shapely.get_parts(area) if polygon.area > 0]
    return [meshes.region([shapely.get_coordinates(r) for r in shapely.get_rings(polygon)]) for polygon in polygons]


def _lifted(points: Floats, level: float) -> Floats:
    return np.concatenate([points, np.full((*points.shape[:-1], 1), level)], axis=-1)
