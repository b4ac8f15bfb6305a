"""Plane figures taken from a mesh. A frame is three right-handed rows; figures are in its first two."""

from typing import TypeAlias

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.building.measure.mesh import Mesh
from bimcheck.building.measure.winding import open_edges
from bimcheck.building.sections.tidy import simplified

Figure: TypeAlias = Polygon | MultiPolygon

_GRID = 1e-7
_HAIRLINE = 1e-4


def segments(mesh: Mesh, frame: Floats, levels: Floats) -> tuple[Floats, Floats, Ints, Ints]:
    """Where ascending levels cut the surface: starts and ends, with the material on the left; level; face."""
    points = mesh.vertices @ frame.T
    heights = points[mesh.faces, 2]
    first = levels.searchsorted(heights.min(axis=1))
    counts = levels.searchsorted(heights.max(axis=1)) - first
    face = np.repeat(np.arange(len(counts)), counts)
    level = np.arange(len(face)) + np.repeat(first + counts - counts.cumsum(), counts)
    at = levels[level]
    here, ahead = mesh.faces[face], mesh.faces[face][:, [1, 2, 0]]
    above, above_ahead = points[here, 2] > at[:, None], points[ahead, 2] > at[:, None]
    falling, rising = above & ~above_ahead, ~above & above_ahead

    def cut(low: Floats, high: Floats) -> Floats:
        share = (at - low[:, 2]) / (high[:, 2] - low[:, 2])
        return low[:, :2] + share[:, None] * (high[:, :2] - low[:, :2])

    start = cut(points[ahead[falling]], points[here[falling]])
    return start, cut(points[here[rising]], points[ahead[rising]]), level, face


def slice_areas(mesh: Mesh, frame: Floats, levels: Floats) -> Floats:
    start, end, level, _ = segments(mesh, frame, levels)
    return np.bincount(level, start[:, 0] * end[:, 1] - start[:, 1] * end[:, 0], len(levels)) / 2


def slice_at(mesh: Mesh, frame: Floats, level: float) -> Figure:
    return enclosed(*segments(mesh, frame, np.array([level]))[:2])


def shadow(mesh: Mesh, frame: Floats, faces: Bools | None = None) -> Figure:
    """What these faces cover seen along the frame's normal; by default, the whole solid."""
    chosen = mesh.faces[mesh.normals @ frame[2] > 1e-4 if faces is None else faces]
    start, end = open_edges(chosen, len(mesh.vertices))
    points = mesh.vertices @ frame[:2].T
    return enclosed(points[start], points[end])


def enclosed(start: Floats, end: Floats) -> Figure:
    """All that the segments wind round, so lumps that touch or overlap are one figure."""
    if len(start) < 3:
        return Polygon()
    lines = shapely.multilinestrings(np.stack([start, end], axis=1))
    cells = shapely.get_parts(shapely.polygonize([shapely.union_all([lines], grid_size=_GRID)]))
    if len(cells) > 1:
        inside = shapely.get_coordinates(shapely.point_on_surface(cells))
        cells = cells[[_winding(start - point, end - point) != 0 for point in inside]]
    if len(cells) == 0:
        return Polygon()
    return cells[0] if len(cells) == 1 else without_hairlines(shapely.union_all(cells), _HAIRLINE)


def _winding(start: Floats, end: Floats) -> int:
    left = start[:, 0] * end[:, 1] > start[:, 1] * end[:, 0]
    rising, falling = (start[:, 1] <= 0) & (end[:, 1] > 0), (start[:, 1] > 0) & (end[:, 1] <= 0)
    return int((rising & left).sum() - (falling & ~left).sum())


def without_hairlines(figure: Figure, width: float) -> Figure:
    """Cracks narrower than `width` closed, and slivers as narrow removed."""
    figure = shapely.simplify(figure, min(width, 1e-5))
    if shapely.minimum_clearance(figure) > width:
        return figure
    for distance in (width / 2, -width, width / 2):
        figure = figure.buffer(distance, join_style="mitre", mitre_limit=10)
    return figure


def pieces(figure: Figure) -> list[Polygon]:
    return [part for part in shapely.get_parts(figure) if isinstance(part, Polygon) and not part.is_empty]


def tidy_pieces(figure: Figure, sliver: float) -> list[Polygon]:
    """Without slivers or needless points, largest first."""
    figure = simplified(without_hairlines(MultiPolygon(pieces(figure)), sliver), 2e-4)
    return sorted(pieces(shapely.orient_polygons(figure)), key=lambda piece: (-round(piece.area, 6), piece.bounds))
