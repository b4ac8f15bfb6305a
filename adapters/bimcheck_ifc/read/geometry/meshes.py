"""Triangle meshes: made from faces and outlines, moved and joined."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from bimcheck.arrays import Floats, Ints
from bimcheck.building.element import Solid

NOTHING = Solid(np.empty((0, 3)), np.empty((0, 3), np.int64))


class NeedsKernelError(ValueError):
    """A shape that cannot be built exactly without the geometry kernel."""


@dataclass(frozen=True, eq=False)
class Region:
    """A plane area, triangulated. Triangles run anticlockwise, and the area is to the left of each boundary edge."""

    points: Floats  # (n, 2)
    triangles: Ints
    edges: Ints


def region(rings: Sequence[Floats]) -> Region:
    """The area inside the first ring and outside the others."""
    loops: list[Floats] = []
    edges, count = [], 0
    for ring in rings:
        loop = _without_repeats(ring)
        loops.append(loop if (_twice_area(loop) > 0) == (not loops) else loop[::-1])
        numbers = np.arange(count, count + len(loop))
        edges.append(np.column_stack([numbers, _next(numbers)]))
        count += len(loop)
    return Region(np.concatenate(loops), _triangles(loops), np.concatenate(edges))


def prism(base: Region, sweep: Floats) -> Solid:
    count = len(base.points)
    bottom = np.column_stack([base.points, np.zeros(count)])
    a, b = base.edges.T
    sides = [np.column_stack([a, b, b + count]), np.column_stack([a, b + count, a + count])]
    faces = np.concatenate([base.triangles[:, ::-1], base.triangles + count, *sides])
    return Solid(np.concatenate([bottom, bottom + sweep]), faces if sweep[2] > 0 else faces[:, ::-1])


def polyhedron(points: Floats, faces: Sequence[Sequence[Sequence[int]]]) -> Solid:
    """From faces, each a list of loops of point numbers. Triangles run the way of their face's outer loop."""
    triangles: list[Sequence[int]] = []
    quads = []
    for loops in faces:
        if len(loops) == 1 and len(loops[0]) == 3:
            triangles.append(loops[0])
        elif len(loops) == 1 and len(loops[0]) == 4:
            quads.append(loops[0])
        elif any(len(loop) > 2 for loop in loops):
            triangles += _face_triangles(points, [loop for loop in loops if len(loop) > 2]).tolist()
    halves = _halves(points, np.array(quads, np.int64).reshape(-1, 4))
    return welded(points, np.concatenate([np.array(triangles, np.int64).reshape(-1, 3), halves]))


def welded(points: Floats, faces: Ints) -> Solid:
    """With equal points merged, and unused points and collapsed triangles dropped."""
    vertices, numbers = np.unique(points, axis=0, return_inverse=True)
    faces = numbers.reshape(-1)[faces]
    faces = faces[(faces != faces[:, [1, 2, 0]]).all(axis=1)]
    used, numbers = np.unique(faces, return_inverse=True)
    return Solid(vertices[used], numbers.reshape(-1, 3).astype(np.int64))


def moved_points(points: Floats, matrix: Floats) -> Floats:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def moved(solid: Solid, matrix: Floats) -> Solid:
    mirrored = np.linalg.det(matrix) < 0
    return Solid(moved_points(solid.vertices, matrix), solid.faces[:, ::-1] if mirrored else solid.faces)


def joined(solids: Sequence[Solid]) -> Solid:
    if len(solids) < 2:
        return solids[0] if solids else NOTHING
    starts = np.cumsum([0] + [len(solid.vertices) for solid in solids[:-1]])
    faces = [solid.faces + start for solid, start in zip(solids, starts, strict=True)]
    return Solid(np.concatenate([solid.vertices for solid in solids]), np.concatenate(faces))


def main_normal(solid: Solid) -> Floats:
    """The unit normal, among those of its largest triangles, that most of its surface shares."""
    a, b, c = solid.vertices[solid.faces].transpose(1, 0, 2)
    normals = np.cross(b - a, c - a)
    sizes = np.linalg.norm(normals, axis=1)
    largest = np.argsort(-sizes, kind="stable")[:16]
    candidates = normals[largest] / np.maximum(sizes[largest, None], 1e-300)
    shared = (np.abs(candidates @ normals.T) > 0.9999 * sizes) @ sizes
    return candidates[shared.argmax()]


def thickness(solid: Solid) -> float:
    return float(np.ptp(solid.vertices @ main_normal(solid)))


def _halves(points: Floats, quads: Ints) -> Ints:
    """Each quadrilateral split along a diagonal that lies inside it."""
    a, b, c, d = points[quads].transpose(1, 0, 2)
    folded = (np.cross(b - a, c - a) * np.cross(c - a, d - a)).sum(axis=1) <= 0
    quads = np.where(folded[:, None], quads[:, [1, 2, 3, 0]], quads)
    return np.concatenate([quads[:, :3], quads[:, [0, 2, 3]]])


def _face_triangles(points: Floats, loops: list[Sequence[int]]) -> Ints:
    """Triangulated as seen along the axis nearest to its normal. The largest loop is the outer one."""
    rings = [points[list(loop)] - points[loops[0][0]] for loop in loops]
    moments = [ring.T @ _next(ring) for ring in rings]
    normals = np.array([(moment - moment.T)[[1, 2, 0], [2, 0, 1]] for moment in moments])
    order = np.argsort(-np.abs(normals).max(axis=1), kind="stable")
    normal = normals[order[0]]
    axis = int(np.abs(normal).argmax())
    if normal[axis] == 0:
        return NOTHING.faces
    plane = [(axis + 1) % 3, (axis + 2) % 3][:: 1 if normal[axis] > 0 else -1]
    return np.concatenate([loops[i] for i in order])[_triangles([rings[i][:, plane] for i in order])]


def _triangles(loops: list[Floats]) -> Ints:
    """Anticlockwise, in the numbers of the loops' points taken in turn."""
    if len(loops) == 1 and _is_convex(loops[0]):
        fan = np.arange(1, len(loops[0]) - 1)
        return np.column_stack([np.zeros_like(fan), fan, fan + 1])
    polygon = shapely.Polygon(loops[0], loops[1:])
    if not polygon.is_valid:
        raise NeedsKernelError("an outline touches or crosses itself")
    try:
        corners = shapely.get_coordinates(shapely.constrained_delaunay_triangles(polygon)).reshape(-1, 4, 2)[:, :3]
    except shapely.errors.GEOSException as error:
        raise NeedsKernelError("an outline cannot be triangulated") from error
    keys = np.concatenate(loops) @ (1, 1j)
    order = np.argsort(keys, kind="stable")
    a, b, c = (wanted := corners @ (1, 1j)).T
    triangles = order[np.searchsorted(keys[order], wanted)]
    return np.where((((b - a).conj() * (c - a)).imag < 0)[:, None], triangles[:, ::-1], triangles)


def _is_convex(loop: Floats) -> bool:
    """It turns left at every corner, and goes round once."""
    sides = (_next(loop) - loop) @ (1, 1j)
    turns = np.angle(_next(sides) * sides.conj())
    return bool(turns.min() > 1e-9 and turns.sum() < 3 * np.pi)


def _without_repeats(ring: Floats) -> Floats:
    steps = np.abs(_next(ring) - ring).max(axis=1)
    loop = ring[steps > 1e-7 * steps.max()]
    if len(loop) < 3:
        raise NeedsKernelError("an outline has no area")
    return loop


def _twice_area(loop: Floats) -> float:
    x, y = (loop - loop[0]).T
    return float(x[:-1] @ y[1:] - y[:-1] @ x[1:])


def _next(values: np.ndarray) -> np.ndarray:
    return np.concatenate([values[1:], values[:1]])
