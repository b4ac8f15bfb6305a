"""The centre lines of a wall that turns, from its outline in plan."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString, Point, Polygon

from bimcheck.arrays import Floats
from bimcheck.building.measure.slicing import Figure, pieces
from bimcheck.building.sections.integrals import sides_of
from bimcheck.building.sections.tidy import simplified

_OPPOSITE = -0.95  # cosine between the two faces of one stretch
_SHARES = (0.1, 0.3, 0.5, 0.7, 0.9)  # where along a face the thickness is taken
_SAG = 0.1  # how far a stretch may stray from a curve, as a share of its thickness


class Stretch(NamedTuple):
    start: Floats
    end: Floats
    thickness: float


def stretches_of(footprint: Figure) -> list[Stretch]:
    """Neighbours end where their centre lines meet."""
    return [stretch for piece in pieces(footprint) for stretch in _chords(_joined(_between_faces(piece)))]


def _perp(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def _across(point: Floats, direction: Floats, start: Floats, end: Floats) -> tuple[float, int]:
    """The distance to the first side that a ray meets, and which that is."""
    sides = end - start
    turns = _perp(direction, sides)
    turns = np.where(np.abs(turns) < 1e-12, 1e-12, turns)
    distances, shares = _perp(start - point, sides) / turns, _perp(start - point, direction) / turns
    distances[(shares < -1e-9) | (shares > 1 + 1e-9) | (turns <= 1e-12) | (distances < 1e-6)] = np.inf
    return float(distances.min()), int(distances.argmin())


def _between_faces(footprint: Polygon) -> list[Stretch]:
    """Each face, longest first, gives the centre line behind it where no earlier one has."""
    thickest = 6 * footprint.area / footprint.length
    start, end = sides_of(simplified(footprint, 2e-4))
    lengths = np.hypot(*(end - start).T)
    directions = (end - start) / lengths[:, None]
    found: list[Stretch] = []
    covered = Polygon()
    for side in np.argsort(-lengths.round(6), kind="stable"):
        inwards = directions[side, ::-1] * [-1, 1]
        rays = [_across(start[side] + share * (end[side] - start[side]), inwards, start, end) for share in _SHARES]
        depths = sorted(d for d, met in rays if d < thickest and directions[met] @ directions[side] < _OPPOSITE)
        if not depths:
            continue
        thickness = depths[(len(depths) - 1) // 2]
        line = LineString([start[side] + thickness / 2 * inwards, end[side] + thickness / 2 * inwards])
        for part in shapely.get_parts(line.difference(covered)):
            if part.length > 0.6 * min(thickness, lengths[side]):
                ends = shapely.get_coordinates(part)
                found.append(Stretch(ends[0], ends[-1], thickness))
                covered = covered.union(part.buffer(0.505 * thickness, cap_style="flat"))
    return found


def _joined(stretches: list[Stretch]) -> list[Stretch]:
    """Ends are paired, nearest first; one that is left over may butt against the side of another stretch."""
    lines = np.array([[stretch.start, stretch.end] for stretch in stretches]).reshape(-1, 2, 2)
    thickness = np.array([stretch.thickness for stretch in stretches])
    ends, owner = lines.reshape(-1, 2), np.arange(2 * len(lines)) // 2
    gaps = np.linalg.norm(ends[:, None] - ends, axis=2)
    reach = np.maximum(thickness[owner, None], thickness[owner])
    pairs = np.argwhere((gaps < reach) & (owner[:, None] < owner))
    joined, free = ends.copy(), np.ones(len(ends), dtype=bool)
    for i, j in pairs[gaps[tuple(pairs.T)].argsort(kind="stable")]:
        if free[i] and free[j]:
            meeting = _crossing(lines[owner[i]], lines[owner[j]], 1e-3)
            if meeting is not None and np.hypot(*(ends[[i, j]] - meeting).T).max() < 2 * gaps[i, j]:
                joined[[i, j]] = meeting
            elif abs(_perp(ends[j] - ends[i], ends[i] - ends[i ^ 1])) < 0.02 * np.hypot(*(ends[i] - ends[i ^ 1])):
                joined[[i, j]] = ends[[i, j]].mean(axis=0)
            free[[i, j]] = False
    for i in np.flatnonzero(free):
        for other in np.flatnonzero(shapely.distance(shapely.linestrings(lines), Point(ends[i])) < 0.75 * thickness):
            if (meeting := _crossing(lines[owner[i]], lines[other], 0.5)) is not None:
                joined[i] = meeting
    return [
        Stretch(start, end, t) for (start, end), t in zip(joined.reshape(-1, 2, 2), thickness.tolist(), strict=True)
    ]


def _crossing(one: Floats, other: Floats, least_sine: float) -> Floats | None:
    a, b = one[1] - one[0], other[1] - other[0]
    if abs(_perp(a, b)) < least_sine * np.hypot(*a) * np.hypot(*b):
        return None
    return one[0] + a * _perp(other[0] - one[0], b) / _perp(a, b)


def _chords(stretches: list[Stretch]) -> list[Stretch]:
    """The facets of a curve, gathered into as few stretches as follow it."""
    found = []
    left = sorted(stretches, key=lambda stretch: stretch.thickness)
    while left:
        alike = [stretch for stretch in left if stretch.thickness < 1.05 * left[0].thickness]
        left = left[len(alike) :]
        thickness = float(np.median([stretch.thickness for stretch in alike]))
        paths = shapely.line_merge(shapely.multilinestrings([[stretch.start, stretch.end] for stretch in alike]))
        for path in shapely.get_parts(paths):
            points = shapely.get_coordinates(path.simplify(_SAG * thickness))
            found += [Stretch(start, end, thickness) for start, end in pairwise(points)]
    return found
