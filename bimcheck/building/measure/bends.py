"""The runs of a curved or cranked member, found leg by leg."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Point

from bimcheck.arrays import Floats
from bimcheck.building.measure.mesh import Mesh
from bimcheck.building.measure.placing import Cut, placed
from bimcheck.building.measure.slicing import Figure, enclosed, pieces, segments, slice_at
from bimcheck.building.measure.straight import cut_between, size_of
from bimcheck.building.measure.vectors import cross, forwards, frame_about, norm, stretches, unit
from bimcheck.building.shape import Run

_MOST_TRIES = 300
_ALONG = 0.06  # sine; the sides of a faceted curve are not quite parallel
_SAG = 0.1  # how far a run may stray from the centroid line, as a share of the section's mean side


class _Leg(NamedTuple):
    centre: Floats
    frame: Floats  # its last row is along the leg
    outline: Figure  # about the centre
    length: float
    size: float


def bent_runs(mesh: Mesh, name: str) -> list[Run]:
    """Empty unless the solid is one section swept along a path that turns."""
    legs = _in_order(_legs(mesh))
    if len(legs) < 2 or min(abs(leg.frame[2] @ legs[0].frame[2]) for leg in legs) > 1 - 1e-6:
        return []
    joints = [_joint(one, other) for one, other in pairwise(legs)]
    path = np.array([_tip(mesh, legs[0], joints[0]), *joints, _tip(mesh, legs[-1], joints[-1])])
    lengths = np.linalg.norm(np.diff(path, axis=0), axis=1)
    areas = np.array([leg.outline.area for leg in legs])
    if not 0.85 < lengths @ areas / mesh.volume < 1.2:
        return []
    if forwards(unit(path[-1] - path[0] + 1e-9)) @ (path[-1] - path[0]) < 0:
        path, legs, areas = path[::-1], legs[::-1], areas[::-1]
    kept = _corners(path, 0, len(legs), _SAG * float(np.sqrt(areas.min())))
    return [
        _run(mesh, path[first], path[stop], legs[first:stop], name)
        for first, stop in pairwise([0, *kept])
        if norm(path[stop] - path[first]) > 1e-3
    ]


def _creases(mesh: Mesh) -> tuple[Floats, Floats]:
    """The ends of the edges where the surface folds, longest first."""
    start, end = mesh.faces.ravel(), mesh.faces[:, [1, 2, 0]].ravel()
    keys = np.minimum(start, end) * len(mesh.vertices) + np.maximum(start, end)
    order = np.argsort(keys, kind="stable")
    shared = keys[order[1:]] == keys[order[:-1]]
    one, other = order[:-1][shared], order[1:][shared]
    edges = one[np.abs((mesh.normals[one // 3] * mesh.normals[other // 3]).sum(axis=1)) < 0.995]
    a, b = mesh.vertices[start[edges]], mesh.vertices[end[edges]]
    longest = np.argsort(-np.linalg.norm(b - a, axis=1).round(6), kind="stable")
    return a[longest], b[longest]


def _legs(mesh: Mesh) -> list[_Leg]:
    start, end = _creases(mesh)
    middles, lengths = (start + end) / 2, np.linalg.norm(end - start, axis=1)
    untried = lengths > 1e-3
    legs = []
    for _ in range(_MOST_TRIES):
        if not untried.any():
            break
        edge = int(untried.argmax())
        untried[edge] = False
        if leg := _leg_at(mesh, middles[edge], unit(end[edge] - start[edge]), lengths[edge]):
            legs.append(leg)
            local = (middles - leg.centre) @ leg.frame.T
            reach = np.hypot(*shapely.get_coordinates(leg.outline).T).max()
            untried &= (np.abs(local[:, 2]) > leg.length / 2 + 1e-3) | (np.hypot(*local[:, :2].T) > 1.05 * reach)
    if not legs:
        return []
    usual = np.median([leg.outline.area for leg in legs])
    return [leg for leg in legs if 0.4 * usual < leg.outline.area < 2.5 * usual]


def _leg_at(mesh: Mesh, point: Floats, direction: Floats, length: float) -> _Leg | None:
    """The leg that has this edge, if a cut square to it meets only sides that run along it."""
    frame = frame_about(direction)
    local = frame @ point
    start, end, _, face = segments(mesh, frame, local[2:])
    outline = min(pieces(enclosed(start, end)), key=Point(local[:2]).distance, default=None)
    if outline is None:
        return None
    size = size_of(outline)
    own = shapely.dwithin(outline, shapely.points((start + end) / 2), 1e-4)
    widths = np.hypot(*(end - start).T) * own
    askew = widths @ (np.abs(mesh.normals[face] @ direction) > _ALONG)
    if askew > 0.02 * widths.sum() or mesh.volume < 2.5 * size * outline.area:
        return None
    centroid = shapely.get_coordinates(outline.centroid)[0]
    outline = shapely.transform(outline, lambda points: points - centroid)
    return _Leg(np.array([*centroid, local[2]]) @ frame, frame, outline, length, size)


def _in_order(legs: list[_Leg]) -> list[_Leg]:
    """A chain grown at both ends, by the leg whose end is nearest."""
    if not legs:
        return []
    ends = np.array([[leg.centre + side * leg.length / 2 * leg.frame[2] for side in (-1, 1)] for leg in legs])
    chain, tips = [0], ends[0].copy()
    while len(chain) < len(legs):
        gaps = np.linalg.norm(ends[:, :, None] - tips, axis=3)
        gaps[chain] = np.inf
        leg, near, tip = (int(k) for k in np.unravel_index(gaps.argmin(), gaps.shape))
        chain.insert(len(chain) * tip, leg)
        tips[tip] = ends[leg, 1 - near]
    return [legs[k] for k in chain]


def _joint(one: _Leg, other: _Leg) -> Floats:
    """Where two centroid lines meet; between the legs, if they are too nearly parallel to tell."""
    a, b, apart = one.frame[2], other.frame[2], other.centre - one.centre
    normal = cross(a, b)
    if norm(normal) > 1e-3:
        along_a, along_b = cross(apart, np.array([b, a])) @ normal / (normal @ normal)
        meeting = (one.centre + along_a * a + other.centre + along_b * b) / 2
        if norm(meeting - one.centre) + norm(meeting - other.centre) < 2 * norm(apart) and (
            0 < (meeting - one.centre) @ apart < apart @ apart or norm(normal) > 0.5
        ):
            return meeting
    return one.centre + apart * one.length / (one.length + other.length)


def _tip(mesh: Mesh, leg: _Leg, joint: Floats) -> Floats:
    outwards = leg.frame[2] * (1.0 if (leg.centre - joint) @ leg.frame[2] > 0 else -1.0)
    relative = mesh.vertices - leg.centre
    along = relative @ outwards
    reach = np.hypot(*shapely.get_coordinates(leg.outline).T).max()
    near = ((relative**2).sum(axis=1) - along**2 < (1.1 * reach) ** 2) & (along < leg.length / 2 + 3 * leg.size)
    return leg.centre + outwards * along[near].max(initial=0.0)


def _corners(path: Floats, first: int, last: int, sag: float) -> list[int]:
    """The points after `first` to keep, by Douglas and Peucker."""
    chord, between = path[last] - path[first], path[first + 1 : last] - path[first]
    shares = np.clip(between @ chord / max(chord @ chord, 1e-12), 0, 1)
    strays = np.linalg.norm(between - shares[:, None] * chord, axis=1)
    if not len(strays) or strays.max() <= sag:
        return [last]
    furthest = first + 1 + int(strays.round(6).argmax())
    return _corners(path, first, furthest, sag) + _corners(path, furthest, last, sag)


def _run(mesh: Mesh, start: Floats, end: Floats, legs: list[_Leg], name: str) -> Run:
    least = min(leg.outline.area for leg in legs)
    slight = [leg for leg in legs if leg.outline.area < 1.01 * least]
    leg = min(slight, key=lambda leg: norm(leg.centre - (start + end) / 2))
    along = unit(end - start)
    first = unit(leg.frame[0] - (leg.frame[0] @ along) * along)
    second = cross(along, first)
    plane = np.array([first, second if second @ leg.frame[1] > 0 else -second])
    cuts = sorted((cut for other in legs for cut in _holes(mesh, other, leg, start, along)), key=lambda cut: cut.start)
    return placed(start, end, plane, leg.outline, name, cuts)


def _holes(mesh: Mesh, leg: _Leg, shown: _Leg, origin: Floats, along: Floats) -> Iterator[Cut]:
    """Vertices inside a leg, clear of its mitres, may belong to holes."""
    local = (mesh.vertices - leg.centre) @ leg.frame.T
    inner = (np.abs(local[:, 2]) < leg.length / 2 - leg.size / 2) & (np.hypot(*local[:, :2].T) < leg.size)
    bounds = np.unique(local[inner, 2].round(4))[:80]
    centre = leg.frame @ leg.centre
    figures = [
        shapely.transform(slice_at(mesh, leg.frame, centre[2] + (low + high) / 2), lambda points: points - centre[:2])
        for low, high in pairwise(bounds)
    ]
    areas = np.array([shapely.intersection(figure, leg.outline).area for figure in figures])
    for first, stop in stretches(areas < 0.97 * leg.outline.area):
        ends = (leg.centre + bounds[[first, stop], None] * leg.frame[2] - origin) @ along
        for cut in cut_between(ends.min(), ends.max(), figures[first + int(areas[first:stop].argmin())], leg.outline):
            turn = leg.frame[:2] @ shown.frame[:2].T
            yield cut._replace(left=shapely.affinity.affine_transform(cut.left, [*turn.T.ravel(), 0, 0]))
