"""The runs of a member that follows one direction: prismatic, stepped, haunched or tapered."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely import MultiPolygon

from bimcheck.arrays import Bools, Floats
from bimcheck.building.measure.placing import Cut, placed
from bimcheck.building.measure.slicing import Figure, pieces, without_hairlines
from bimcheck.building.measure.stations import Stations, marks_at
from bimcheck.building.measure.vectors import stretches
from bimcheck.building.shape import Run

_TYPICAL_SHARE = 0.2  # of the length, for a section to stand for it
_SAME, _NEARLY_SAME = 0.004, 0.03  # relative differences between sections that count as one
_BOLT_HOLE = 0.034  # along the member: the hole for an M30 bolt
_NEGLIGIBLE = 0.01  # share of the area
_TAPER_STEP = 1.5  # ratio of the polar moments at the ends of one run
_MOST_TAPER_RUNS = 8


class Typical(NamedTuple):
    cells: Bools
    outline: Figure
    area: float
    size: float  # the longer side of its outline


def size_of(outline: Figure) -> float:
    corners = shapely.get_coordinates(shapely.oriented_envelope(outline))
    return float(np.hypot(*np.diff(corners[:3], axis=0).T).max())


def typical_of(stations: Stations, first: int, stop: int) -> Typical | None:
    """The section that the greatest length of these cells has, or the solid one where that is a row of holes."""
    return _commonest(stations, first, stop, _SAME) or _commonest(stations, first, stop, _NEARLY_SAME)


def _commonest(stations: Stations, first: int, stop: int, tolerance: float) -> Typical | None:
    lengths = stations.lengths
    within = (np.arange(len(lengths)) >= first) & (np.arange(len(lengths)) < stop)
    areas = stations.areas
    left = within & (np.ptp(areas, axis=1) < tolerance * areas[:, 1]) & ~stations.void
    kinds: list[tuple[float, float, int, Bools]] = []
    while left.any() and len(kinds) < 24:
        cell = int((lengths * left).argmax())
        cells = stations.like(cell, tolerance) & left
        kinds.append((round(float(lengths @ cells), 4), float(areas[cell, 1]), cell, cells))
        left = left & ~cells
        left[cell] = False
    kinds.sort(key=lambda kind: (-kind[0], kind[1]))
    found: list[Typical] = []
    for length, area, cell, cells in kinds[:3]:
        if length < (0.25 if found else 1.0) * _TYPICAL_SHARE * (lengths @ within):
            break
        tapers = np.ptp(areas[cell]) > _SAME * area
        outline = stations.outline(stations.levels[cell, areas[cell].argmin() if tapers else 1])
        if outline.is_empty:
            break
        found.append(Typical(cells, outline, area, size_of(outline)))
        if not isinstance(outline, MultiPolygon):
            return found[-1] if area >= found[0].area else found[0]
    return found[0] if found else None


def straight_runs(stations: Stations, name: str) -> list[Run]:
    """Lumps far apart give runs far apart; a short gap is where another member crosses."""
    marks = stations.marks[:, 1]
    void = stations.void.copy()
    size = math.sqrt(12 * np.median(np.abs(marks[~void, 3] / np.maximum(marks[~void, 0], 1e-12))))
    for first, stop in stretches(void):
        between_lumps = first > 0 and stop < len(void)  # else a film, or the very tip of a sloping end
        longest = min(max(4 * size, 0.4), 1.2) if between_lumps else 0.2 * size
        if stations.bounds[stop] - stations.bounds[first] <= longest:
            void[first:stop] = False
    return [run for first, stop in stretches(~void) for run in _Lump(stations, name, first, stop).runs(first, stop)]


class _Lump:
    """Consecutive cells with no long gap among them."""

    def __init__(self, stations: Stations, name: str, first: int, stop: int) -> None:
        self.stations, self.name, self.first, self.stop = stations, name, first, stop
        self.bounds = stations.bounds
        self.void = stations.void

    def runs(self, first: int, stop: int) -> Iterator[Run]:
        typical = typical_of(self.stations, first, stop)
        if typical is None:
            yield from self._tapered(first, stop)
            return
        odd = [(first + a, first + b) for a, b in stretches(~typical.cells[first:stop])]
        apart = [(a, b) for a, b in odd if self._is_own_run(a, b, typical)]
        for a, b in [*apart, (stop, stop)]:
            if a > first:
                yield self._prism(first, a, typical, [cells for cells in odd if first <= cells[0] < a])
            if b > a:
                yield from self.runs(a, b)
            first = b

    def _length(self, first: int, stop: int) -> float:
        return float(self.bounds[stop] - self.bounds[first])

    def _support(self, size: float) -> float:
        """How far into a member its support may cut: a column's width, or the depth of a floor's beams."""
        return max(size, 0.8 if abs(self.stations.frame[2, 2]) > 0.94 else 0.3) + 1e-3

    def _is_wedge(self, first: int, stop: int) -> bool:
        """Whether the cells thin away to an edge, as a sloping end cut does."""
        areas = self.stations.areas[first:stop]
        tips = [areas[0, 0]] * (first == self.first) + [areas[-1, 2]] * (stop == self.stop)
        return any(tip < 0.1 * areas.max() for tip in tips)

    def _is_own_run(self, first: int, stop: int, typical: Typical) -> bool:
        length = float(self.stations.lengths[first:stop] @ ~self.void[first:stop])
        if self._is_wedge(first, stop):
            return length > max(3 * typical.size, self._support(typical.size))
        if length <= max(2 * typical.size, self._support(typical.size)):
            return False
        areas = self.stations.areas[first:stop][~self.void[first:stop]]
        if areas.min() > 0.95 * typical.area and areas.max() < 1.15 * typical.area:
            return False
        return not isinstance(self._smallest(first, stop), MultiPolygon)  # a long hole is still a hole

    def _smallest(self, first: int, stop: int) -> Figure:
        areas = np.where(self.void[first:stop, None], np.inf, self.stations.areas[first:stop])
        return self.stations.outline(self.stations.levels[first:stop].flat[areas.argmin()])

    def _point(self, across: Floats, level: float) -> Floats:
        return np.array([*across, level]) @ self.stations.frame

    def _prism(self, first: int, stop: int, typical: Typical, odd: list[tuple[int, int]]) -> Run:
        centroid = shapely.get_coordinates(typical.outline.centroid)[0]
        start, end = self.bounds[first], self.bounds[stop]
        cuts = [cut for a, b in odd for cut in self._cuts(a, b, typical, start)]
        ends = self._point(centroid, start), self._point(centroid, end)
        return placed(*ends, self.stations.frame[:2], typical.outline, self.name, cuts)

    def _cuts(self, first: int, stop: int, typical: Typical, origin: float) -> Iterator[Cut]:
        if self._is_wedge(first, stop):  # it ends where the section stops growing
            rises = np.diff(self.stations.areas[first:stop].ravel()) / typical.area
            falling, rising = np.flatnonzero(rises < -_NEGLIGIBLE), np.flatnonzero(rises > _NEGLIGIBLE)
            if first == self.first:
                first = first + (falling[0] + 1) // 3 if len(falling) else stop
            elif stop == self.stop:
                stop = first + rising[-1] // 3 + 1 if len(rising) else first
        smaller = self.stations.areas[first:stop].min(axis=1) < 0.999 * typical.area
        material = ~self.void[first:stop]
        for a, b in sorted(stretches(smaller & material) + stretches(~smaller)):
            a, b = first + a, first + b
            if not self._within_support(a, b, typical.size):
                start, end = float(self.bounds[a] - origin), float(self.bounds[b] - origin)
                yield from cut_between(start, end, self._smallest(a, b), typical.outline)

    def _within_support(self, first: int, stop: int, size: float) -> bool:
        """Whether the cells are an end cut: next to an end or a gap, and short."""
        ends = np.flatnonzero(self.void[self.first : self.stop]) + self.first
        faces = self.bounds[np.concatenate([[self.first, self.stop], ends, ends + 1])]
        near = np.minimum(np.abs(faces - self.bounds[first]), np.abs(faces - self.bounds[stop])) <= _BOLT_HOLE + 0.02
        return bool(near.any()) and self._length(first, stop) <= self._support(size)

    def _tapered(self, first: int, stop: int) -> Iterator[Run]:
        """Runs of equal length, each with the smallest section that it has."""
        stations = self.stations
        start, end = self.bounds[first], self.bounds[stop]
        fullest = stations.outline(stations.levels[first:stop].flat[stations.areas[first:stop].argmax()])
        if fullest.is_empty:
            return
        size = size_of(fullest)
        if end - start < 2 * size and (first, stop) == (self.first, self.stop):  # all end cuts
            centroid = shapely.get_coordinates(fullest.centroid)[0]
            yield placed(
                self._point(centroid, start), self._point(centroid, end), stations.frame[:2], fullest, self.name
            )
            return
        low, high = self._clear_of_end_cuts(first, stop, size)
        grid = np.linspace(low, high, 25)
        polar = marks_at(stations.mesh, stations.frame, grid)[:, 3]
        change = np.abs(np.diff(np.log(polar[polar > 1e-6 * polar.max()]))).sum() if polar.max() > 0 else 0.0
        count = max(min(math.ceil(change / math.log(_TAPER_STEP)), _MOST_TAPER_RUNS, int(2 * (end - start) / size)), 1)
        joints = np.linspace(low, high, count + 1)
        yield from self._steps(joints, start, end)

    def _clear_of_end_cuts(self, first: int, stop: int, size: float) -> tuple[float, float]:
        """The levels between which the section changes gently."""
        stations = self.stations
        areas, levels = stations.areas[first:stop], stations.levels[first:stop]
        rate = np.ptp(areas, axis=1) / (levels[:, 2] - levels[:, 0]) * size / np.maximum(areas.max(axis=1), 1e-12)
        gentle = (rate < 1.0) & ~self.void[first:stop]
        reach = min(size, self._length(first, stop) / 4)
        low, high = levels[0, 0], levels[-1, 2]
        if first == self.first:
            low = levels[(gentle | (levels[:, 2] > low + 2 * reach)).argmax(), 0]
        if stop == self.stop:
            high = levels[::-1][(gentle | (levels[:, 0] < high - 2 * reach))[::-1].argmax(), 2]
        return (low, high) if low < high else (levels[0, 0], levels[-1, 2])

    def _steps(self, joints: Floats, start: float, end: float) -> Iterator[Run]:
        stations = self.stations
        sampled = stations.levels.ravel()
        levels = np.union1d(joints, sampled[(sampled > joints[0]) & (sampled < joints[-1])])
        marks = marks_at(stations.mesh, stations.frame, levels)
        material = marks[:, 0] > 0.02 * marks[:, 0].max()
        levels, marks = levels[material], marks[material]
        if not len(levels):
            return
        stops = np.concatenate([[start], joints[1:-1], [end]])
        centroids = np.column_stack([np.interp(stops, levels, marks[:, k]) for k in (1, 2)])
        points = [self._point(centroid, level) for centroid, level in zip(centroids, stops, strict=True)]
        for (low, high), ends in zip(pairwise(joints), pairwise(points), strict=True):
            outside = np.maximum(np.maximum(low - levels, levels - high), 0)
            outline = stations.outline(levels[np.lexsort((marks[:, 0], outside))[0]])
            if not outline.is_empty:
                yield placed(*ends, stations.frame[:2], outline, self.name)


def cut_between(start: float, end: float, drawn: Figure, full: Figure) -> Iterator[Cut]:
    """The cut that leaves `drawn` of the full section, unless it is no more than a row of bolt holes."""
    left = without_hairlines(shapely.union_all(pieces(shapely.intersection(drawn, full)) or [shapely.Polygon()]), 2e-4)
    if 1 - left.area / full.area > (0.25 if end - start <= _BOLT_HOLE else _NEGLIGIBLE):
        yield Cut(start, end, left)
