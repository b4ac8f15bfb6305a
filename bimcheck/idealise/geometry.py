"""Small pieces of geometry that the rest of the idealiser shares."""

from collections.abc import Iterable

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import Delaunay, KDTree

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.building.element import Solid

TOUCH = 0.03  # solids this close are in contact: exporters leave up to 25 mm at a support, and a seismic gap is wider
UP = np.array([0.0, 0.0, 1.0])


def near_pairs(first: Floats, second: Floats, margin: float = TOUCH) -> Ints:
    """(k, 2): the pairs of (n, 2, 3) bounding boxes that come within `margin` of each other, sorted."""
    if not len(first) or not len(second):
        return np.zeros((0, 2), np.int64)
    grown = first + np.array([-margin, margin])[:, None]
    i, j = shapely.STRtree(_plan_boxes(second)).query(_plan_boxes(grown))
    keep = (grown[i, 0, 2] <= second[j, 1, 2]) & (grown[i, 1, 2] >= second[j, 0, 2])
    pairs = np.column_stack([i[keep], j[keep]])
    return pairs[np.lexsort(pairs.T[::-1])]


def _plan_boxes(boxes: Floats) -> np.ndarray:
    return shapely.box(boxes[:, 0, 0], boxes[:, 0, 1], boxes[:, 1, 0], boxes[:, 1, 1])


def bounds_of(points: Floats) -> Floats:
    return np.array([points.min(axis=0), points.max(axis=0)])


def stack_bounds(boxes: Iterable[Floats]) -> Floats:
    return np.array(list(boxes)).reshape(-1, 2, 3)


def polygons_of(shape: shapely.Geometry) -> list[shapely.Polygon]:
    if isinstance(shape, shapely.Polygon):
        return [] if shape.is_empty else [shape]
    return [polygon for part in getattr(shape, "geoms", ()) for polygon in polygons_of(part)]


def plan_of(solid: Solid) -> shapely.Geometry:
    triangles = shapely.polygons(solid.vertices[solid.faces][:, :, :2])
    return shapely.union_all(triangles[shapely.area(triangles) > 1e-6], grid_size=1e-4)


def edges_of(shape: shapely.Geometry) -> Floats:
    """(e, 2, 2): the sides of every ring."""
    rings = [shapely.get_coordinates(ring) for polygon in polygons_of(shape) for ring in shapely.get_rings(polygon)]
    return np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings] or [np.zeros((0, 2, 2))])


def crossings(edges: Floats, abscissae: Floats) -> Floats:
    """(n, e): the ordinate at which each edge crosses each abscissa; NaN where it does not."""
    (x0, y0), (x1, y1) = edges[:, 0].T, edges[:, 1].T
    at = abscissae[:, None]
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where((x0 <= at) != (x1 <= at), y0 + (at - x0) * (y1 - y0) / (x1 - x0), np.nan)


def chords(edges: Floats, abscissae: Floats) -> Floats:
    """(n, k, 2): the stretches of each vertical line that lie inside the polygon, rising, padded with NaN."""
    ordinates = np.sort(crossings(edges, abscissae), axis=1)
    count = max(1, int(np.isfinite(ordinates).sum(axis=1).max(initial=0)) // 2)
    return ordinates[:, : 2 * count].reshape(len(abscissae), count, 2)


def steps(length: float, longest: float, least: int = 1) -> int:
    """How many equal steps cover a length. Round lengths are common, so rounding noise must not add one."""
    return max(least, int(np.ceil(length / longest - 0.013)))


def midpoints(start: float, end: float, count: int) -> Floats:
    return start + (np.arange(count) + 0.5) * (end - start) / count


def groups_of(count: int, pairs: Iterable[tuple[int, int]] | Ints) -> Ints:
    """A label for each of `count` things, shared by those that the pairs connect."""
    links = np.asarray(pairs if isinstance(pairs, np.ndarray) else list(pairs), dtype=np.int64).reshape(-1, 2)
    graph = coo_array((np.ones(len(links)), (links[:, 0], links[:, 1])), shape=(count, count))
    return connected_components(graph, directed=False)[1].astype(np.int64)


def stretches(flags: np.ndarray) -> list[tuple[int, int]]:
    """The runs of true values, as first index and one past the last."""
    change = np.flatnonzero(np.diff(np.concatenate([[0], flags.astype(int), [0]])))
    return list(zip(change[::2].tolist(), change[1::2].tolist(), strict=True))


def main_direction(shape: shapely.Geometry) -> float:
    """The angle, up to a quarter turn, along which most of a polygon's outline runs."""
    edges = edges_of(shape)
    sides = (edges[:, 1] - edges[:, 0]) @ np.array([1, 1j])
    quadrupled = np.exp(4j * np.angle(sides))
    agreement = (np.abs(quadrupled[:, None] - quadrupled) < 0.05) @ np.abs(sides)
    return float(np.angle(quadrupled[agreement.round(4).argmax()]) / 4)


def turned(points: Floats, angle: float) -> Floats:
    """Plan points in axes turned by `angle`."""
    cos, sin = np.cos(angle), np.sin(angle)
    return points @ np.array([[cos, -sin], [sin, cos]])


def grid_in(shape: shapely.Geometry, spacing: float) -> Floats:
    """(n, 2): evenly spread points inside a polygon, in rows along its own sides; at least one."""
    angle = main_direction(shape)
    low, high = bounds_of(turned(shapely.get_coordinates(shape), angle))
    lines = [midpoints(a, b, steps(b - a, spacing)) for a, b in zip(low, high, strict=True)]
    points = turned(np.stack(np.meshgrid(*lines), axis=-1).reshape(-1, 2), -angle)
    inside = points[shapely.contains_xy(shape, *points.T)]
    return inside if len(inside) else shapely.get_coordinates(shape.representative_point())


def spaced_out(points: Floats, clear: float) -> Bools:
    """Which points to keep so that no two are within `clear`; the earlier win."""
    keep = np.ones(len(points), bool)
    for first, second in sorted(KDTree(points).query_pairs(clear)) if len(points) else ():
        keep[second] &= not keep[first]
    return keep


def triangulate(points: Floats, within: shapely.Geometry, stretch: Floats | None = None) -> Ints:
    """(t, 3): the Delaunay triangles that lie within a shape, slivers aside. `stretch`, (2, 2), settles ties."""
    if len(points) < 3 or shapely.multipoints(points).convex_hull.area < 1e-2:
        return np.zeros((0, 3), np.int64)
    triangles = Delaunay((points - points.mean(axis=0)) @ (np.eye(2) if stretch is None else stretch)).simplices.astype(
        np.int64
    )
    corners = points[triangles]
    longest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1)
    sound = shapely.area(shapely.polygons(corners)) > 0.02 * longest**2
    return triangles[sound & shapely.contains_xy(within, *corners.mean(axis=1).T)]
