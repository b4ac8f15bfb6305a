"""The centre lines of a wall that turns, from its outline in plan."""

from itertools import combinations
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString, Polygon

from bimcheck.arrays import Floats
from bimcheck.building.measure.slicing import Figure, pieces
from bimcheck.building.sections.integrals import sides_of

_OPPOSITE = -0.95  # cosine between the two faces of one stretch


class Stretch(NamedTuple):
    start: Floats
    end: Floats
    thickness: float


def stretches_of(footprint: Figure) -> list[Stretch]:
    """Neighbours end where their centre lines meet."""
    return [stretch for piece in pieces(footprint) for stretch in _joined(_between_faces(piece))]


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
    usual = 2 * footprint.area / footprint.length
    true_start, true_end = sides_of(shapely.simplify(footprint, 1e-5))
    start, end = sides_of(shapely.simplify(footprint, min(usual / 10, 0.03)))
    lengths = np.hypot(*(end - start).T)
    true_directions = (true_end - true_start) / np.hypot(*(true_end - true_start).T)[:, None]
    found: list[Stretch] = []
    covered = Polygon()
    for side in np.argsort(-lengths.round(6), kind="stable"):
        along = (end[side] - start[side]) / lengths[side]
        inwards = np.array([-along[1], along[0]])
        depths = []
        for share in (0.5, 0.3, 0.7, 0.1, 0.9):
            point = start[side] + share * lengths[side] * along + inwards * usual / 5
            ahead, opposite = _across(point, inwards, true_start, true_end)
            behind, _ = _across(point, -inwards, true_start, true_end)
            if ahead + behind < 3 * usual and true_directions[opposite] @ along < _OPPOSITE:
                depths.append((ahead + behind, usual / 5 + (ahead - behind) / 2))
        if not depths:
            continue
        thickness, inset = sorted(depths)[(len(depths) - 1) // 2]
        line = LineString([start[side] + inset * inwards, end[side] + inset * inwards])
        for part in shapely.get_parts(line.difference(covered)):
            if part.length > thickness * (0.6 if found else 0.0):
                ends = shapely.get_coordinates(part)
                found.append(Stretch(ends[0], ends[-1], thickness))
                covered = covered.union(part.buffer(0.505 * thickness, cap_style="flat"))
    return found


def _joined(stretches: list[Stretch]) -> list[Stretch]:
    ends = np.array([[stretch.start, stretch.end] for stretch in stretches]).reshape(-1, 2, 2)
    joined = ends.copy()
    best = np.full((len(ends), 2), np.inf)
    for i, j in combinations(range(len(ends)), 2):
        reach = max(stretches[i].thickness, stretches[j].thickness)
        meeting = _meeting(ends[i], ends[j], reach)
        if meeting is None:
            continue
        for k in (i, j):
            distances = np.hypot(*(ends[k] - meeting).T)
            near = int(distances.argmin())
            if distances[near] < min(reach, best[k, near]):
                joined[k, near], best[k, near] = meeting, distances[near]
    return [Stretch(start, end, stretch.thickness) for (start, end), stretch in zip(joined, stretches, strict=True)]


def _meeting(one: Floats, other: Floats, reach: float) -> Floats | None:
    """Where two centre lines cross, if that is near both; between their ends where they barely turn."""
    if (one.min(axis=0) > other.max(axis=0) + reach).any() or (other.min(axis=0) > one.max(axis=0) + reach).any():
        return None
    a, b = one[1] - one[0], other[1] - other[0]
    lengths = np.array([np.hypot(*a), np.hypot(*b)])
    sine = abs(_perp(a, b)) / lengths.prod()
    if sine < 1e-3:
        return None
    shares = _perp(other[0] - one[0], np.array([b, a])) / _perp(a, b)
    if ((np.abs(shares - 0.5) - 0.5) * lengths < reach).all():
        return one[0] + shares[0] * a
    gaps = np.linalg.norm(one[:, None] - other, axis=2)
    i, j = np.unravel_index(gaps.argmin(), gaps.shape)
    return (one[i] + other[j]) / 2 if gaps[i, j] < reach else None
