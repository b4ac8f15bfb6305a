"""Stirrups, ties and spirals: which bars they are, and the zones that they make."""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.building.cages.cage import Host, LocalBar, StirrupZone
from bimcheck.building.cages.index import REACH
from bimcheck.building.reinforcement import Face, Stirrups

_ONE_SET = 0.03  # stirrups nearer to each other than this are tied together
_SAME_SPACING = 0.003
_LEVELS = np.array([0.27, 0.51, 0.73])  # across the cage: legs are counted at each, and the fewest hold


class _Set(NamedTuple):
    x: float
    diameter: float
    areas: Floats  # (2,): of the legs along y and z


def hoops_among(bars: list[LocalBar], host: Host) -> list[LocalBar]:
    """Those that lie across the clear length and within the section. A beam's may rise into its slab."""
    y0, z0, y1, z1 = host.section.outline.bounds
    low, high = (y0, z0), (y1, z1 + REACH * (Face.TOP in host.faces))
    hoops = []
    for bar in bars:
        if (bar.points[:, 1:] < low).any() or (bar.points[:, 1:] > high).any():
            continue
        for points in _turns(bar.points):
            along, *across = np.ptp(points, axis=0)
            inside = host.clear[0] - _ONE_SET <= points[:, 0].mean() <= host.clear[1] + _ONE_SET
            flat = along < 0.03 + 0.2 * max(across) or points is not bar.points
            if inside and flat and points[:, 2].min() < z1 - 0.25 * host.section.height * (points[:, 2].max() > z1):
                hoops.append(bar._replace(points=points))
    return hoops


def stirrup_zones(hoops: list[LocalBar], host: Host) -> list[StirrupZone]:
    """Over the whole clear length. A gap at either end counts where it is longer than the spacing next to it."""
    sets = _sets(hoops, host)
    gaps = [StirrupZone(a.x, b.x, _between(a, b, b.x - a.x)) for a, b in pairwise(sets)]
    if not gaps:
        return []
    start, end = host.clear
    first, last = (
        replace(gap.stirrups, spacing=max(gap.stirrups.spacing, round(length, 3)))
        for gap, length in ((gaps[0], sets[0].x - start), (gaps[-1], end - sets[-1].x))
    )
    zones = [StirrupZone(min(start, sets[0].x), sets[0].x, first)]
    for gap in (*gaps, StirrupZone(sets[-1].x, max(end, sets[-1].x), last)):
        held = zones[-1].stirrups
        alike = replace(gap.stirrups, spacing=held.spacing) == held
        if alike and 0 <= held.spacing - gap.stirrups.spacing < _SAME_SPACING:
            zones[-1] = zones[-1]._replace(end=gap.end)
        else:
            zones.append(gap)
    return zones


def leg_areas(hoops: list[LocalBar], host: Host) -> Floats:
    """(2,): of all the legs along y, and of all those along z."""
    return sum((one.areas for one in _sets(hoops, host)), np.zeros(2))


def cover_of(hoops: list[LocalBar], host: Host) -> float | None:
    """The usual clear distance of a stirrup's nearest part from the surface."""
    outline, covers = host.section.outline, []
    for hoop in hoops:
        points = hoop.points[:, 1:]
        if hoop.diameter and shapely.contains_xy(outline, *points.T).all():
            covers.append(outline.boundary.distance(shapely.LineString(points)) - hoop.diameter / 2)
    return max(round(float(np.quantile(covers, 0.25)), 3), 0.0) if covers else None


def _turns(points: Floats) -> list[Floats]:
    """A spiral is a hoop for each whole turn."""
    y, z = (points[:, 1:] - points[:, 1:].mean(axis=0)).T
    turned = np.unwrap(np.arctan2(z, y)) / (2 * np.pi)
    turned = np.maximum.accumulate((turned - turned[0]) * np.sign(turned[-1] - turned[0]))
    if turned[-1] < 3 or np.ptp(points[:, 0]) < 0.1:
        return [points]
    cuts = np.searchsorted(turned, np.arange(int(turned[-1] + 1e-6) + 1) - 1e-6)
    return [points[start : end + 1] for start, end in pairwise(cuts)]


def _sets(hoops: list[LocalBar], host: Host) -> list[_Set]:
    """Cross-ties and small inner stirrups go with the nearest stirrup that embraces the section."""
    hoops = sorted((hoop for hoop in hoops if hoop.diameter), key=_place)
    if not hoops:
        return []
    points = np.concatenate([hoop.points[:, 1:] for hoop in hoops])
    low, high = points.min(axis=0), points.max(axis=0)
    levels = low[:, None] + (high - low)[:, None] * _LEVELS
    main = [hoop for hoop in hoops if (np.ptp(hoop.points[:, 1:], axis=0) > 0.35 * (high - low)).all()]
    if not main or (high - low < 0.3 * np.array([host.section.width, host.section.height])).any():
        return []
    places = np.array([_place(hoop) for hoop in main])
    groups = np.split(np.arange(len(main)), np.flatnonzero(np.diff(places) > _ONE_SET) + 1)
    centres = np.array([places[group].mean() for group in groups])
    areas = np.zeros((len(groups), 2, len(_LEVELS)))
    for hoop in hoops:
        areas[np.abs(centres - _place(hoop)).argmin()] += _crossing_areas(hoop, levels)
    diameters = [min(main[index].diameter or 0.0 for index in group) for group in groups]
    return list(map(_Set, centres.tolist(), diameters, areas.min(axis=2)))


def _place(hoop: LocalBar) -> float:
    return float(hoop.points[:, 0].min() + hoop.points[:, 0].max()) / 2


def _crossing_areas(hoop: LocalBar, levels: Floats) -> Floats:
    """(2, level): the area of the legs that cross each level of y and of z, by their component square to it."""
    steps = np.diff(hoop.points, axis=0)
    cosines = np.abs(steps[:, 1:]) / np.linalg.norm(steps, axis=1, keepdims=True)
    beyond = hoop.points[:, 1:, None] > levels
    return np.pi / 4 * (hoop.diameter or 0.0) ** 2 * np.einsum("sal,sa->al", beyond[1:] != beyond[:-1], cosines)


def _between(first: _Set, second: _Set, spacing: float) -> Stirrups:
    diameter = min(first.diameter, second.diameter)
    along_y, along_z = np.round((first.areas + second.areas) / 2 / (np.pi / 4 * diameter**2), 2).tolist()
    return Stirrups(diameter, round(spacing, 3), drawn_legs=(along_y, along_z))
