"""Longitudinal bars: which stretches run along a member, how they end, and where they are lapped."""

from dataclasses import replace

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.building.cages.cage import End, Host, LocalBar, Strand

_ALONG = 0.95  # cosine: a crank into a lap is still along the member
_SHORTEST = 0.25
_NEAR_SUPPORT = 0.10  # a bar that stops this near a support was drawn to the end of its host
_BUTT = 0.05
_LAP_DISTANCE = 5  # diameters between the centres: four clear, NTC 2018 §4.1.6.1.4
_LONGEST_LAP = 100  # diameters: bars that run together for longer are two bars


def strands_among(bars: list[LocalBar], host: Host, hoops: list[LocalBar]) -> list[Strand]:
    """Without the bars of a slab's or a wall's mesh. One whose diameter is not known has 0."""
    start, end = host.clear
    found = [one for bar in bars for one in _strands(bar) if one.end > start + 0.01 and one.start < end - 0.01]
    if not found:
        return []
    places = np.array([one.at((max(one.start, start) + min(one.end, end)) / 2) for one in found])
    diameters = np.array([one.diameter for one in found])
    inside = shapely.contains_xy(host.section.outline, *places.T)
    in_line = (np.abs(places[:, None] - places[~inside]) < 0.005).any(axis=2)
    in_mesh = (in_line & (diameters[:, None] == diameters[~inside])).any(axis=1)
    if hoops:
        ring = shapely.multipoints(np.concatenate([hoop.points[:, 1:] for hoop in hoops])).convex_hull
        in_mesh &= ~shapely.intersects_xy(ring, *places.T)
    own = [one for one, kept in zip(found, inside & ~in_mesh, strict=True) if kept]
    return [replace(one, open_ends=_open_ends(one, own, host)) for one in own]


def has_bent_up_bars(bars: list[LocalBar], host: Host) -> bool:
    """Whether longitudinal bars cross the web on a slant, and so carry shear."""
    for bar in bars:
        steps = np.diff(bar.points, axis=0)
        rise, run = np.abs(steps[:, 2]), np.abs(steps[:, 0])
        slanted = (rise > 0.4 * host.section.height) & (rise > 0.5 * run) & (rise < 2 * run)
        for x, y, z in (bar.points[:-1] + steps / 2)[slanted]:
            if host.clear[0] < x < host.clear[1] and shapely.contains_xy(host.section.outline, y, z):
                return True
    return False


def laps_of(strands: list[Strand]) -> tuple[tuple[int, int], ...]:
    """Each end laps with one bar at most, the nearest."""
    pairs = []
    for i, first in enumerate(strands):
        for j, second in enumerate(strands):
            diameter = max(first.diameter, second.diameter)
            staggered = first.start + _BUTT < second.start < first.end < second.end - _BUTT
            if staggered and _BUTT < first.end - second.start <= _LONGEST_LAP * diameter:
                distance = _apart(first, second, (second.start + first.end) / 2)
                if distance <= _LAP_DISTANCE * diameter:
                    pairs.append((round(distance, 4), i, j))
    laps: dict[int, int] = {}
    for _, i, j in sorted(pairs):
        if i not in laps and j not in laps.values():
            laps[i] = j
    return tuple(laps.items())


def _strands(bar: LocalBar) -> list[Strand]:
    steps = np.diff(bar.points, axis=0)
    if np.abs(steps[:, 0]).sum() < _SHORTEST:
        return []
    lengths = np.linalg.norm(steps, axis=1)
    travelled = np.r_[0, np.cumsum(lengths)]
    if _is_loop(bar.points, travelled[-1]):
        return []
    heading = np.sign(steps[:, 0]) * (np.abs(steps[:, 0]) > _ALONG * lengths)
    strands = []
    for run in np.split(np.arange(len(steps)), np.flatnonzero(np.diff(heading)) + 1):
        first, last, way = run[0], run[-1] + 1, int(heading[run[0]])
        if way and travelled[last] - travelled[first] >= _SHORTEST:
            before, after = [float(travelled[first]), float(travelled[-1] - travelled[last])][::way]
            points = bar.points[first : last + 1][::way]
            strands.append(Strand(points, bar.diameter or 0.0, (before, after), bar.yield_strength))
    return strands


def _is_loop(points: Floats, length: float) -> bool:
    """A stirrup of a member that crosses this one."""
    return len(points) > 4 and length < 4 and float(np.linalg.norm(points[-1] - points[0])) < 0.15 * length


def _open_ends(strand: Strand, others: list[Strand], host: Host) -> tuple[bool, bool]:
    near = [other for other in others if other is not strand]
    at_start = host.ends[0] is End.HELD and strand.start < host.clear[0] + _NEAR_SUPPORT
    at_end = host.ends[1] is End.HELD and strand.end > host.clear[1] - _NEAR_SUPPORT
    return (
        at_start or any(_butts(other, strand) for other in near),
        at_end or any(_butts(strand, other) for other in near),
    )


def _butts(first: Strand, second: Strand) -> bool:
    return abs(second.start - first.end) <= _BUTT and _apart(first, second, first.end) < first.diameter / 2


def _apart(first: Strand, second: Strand, x: float) -> float:
    return float(np.hypot(*np.subtract(first.at(x), second.at(x))))
