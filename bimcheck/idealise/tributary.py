"""Shares a floor's load among its seats by tributary area."""

from collections.abc import Hashable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from scipy.spatial import KDTree, Voronoi

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.idealise.geometry import bounds_of, chords, crossings, edges_of, main_direction, midpoints, steps, turned

STRIP = 0.5
CELL = 0.4  # the length of seat that each tributary cell of a two-way floor belongs to
ACROSS = 0.25  # the sine of the least angle between a span and a seat that carries it
BALCONY = 1.0  # a longer overhang levers on the span behind it
LONGEST_OVERHANG = 3.0  # beyond it, the floor must be spanning some other way


@dataclass(frozen=True, eq=False)
class Shares:
    """Amounts of area, or of weight, each spread over a stretch of a seat."""

    seat: Ints
    stretch: Floats  # (k, 2): fractions of the seat
    amount: Floats

    @staticmethod
    def joined(*parts: "Shares") -> "Shares":
        return Shares(*(np.concatenate([getattr(p, name) for p in parts]) for name in ("seat", "stretch", "amount")))


class Tributary:
    """`ends` is (n, 2, 2), the seats in plan; `span` is the direction of a one-way floor, else None."""

    def __init__(self, ends: Floats, span: float | None) -> None:
        self.ends, self.span = ends, span
        lengths = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
        counts = np.array([steps(length, CELL) for length in lengths])
        self._seat = np.repeat(np.arange(len(ends)), counts)
        number = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
        self._stretch = np.column_stack([number, number + 1]) / counts[self._seat, None]
        fraction = self._stretch.mean(axis=1, keepdims=True)
        self._sites = ends[self._seat, 0] * (1 - fraction) + ends[self._seat, 1] * fraction

    def of_area(self, region: shapely.Geometry) -> Shares:
        shares = self._by_nearest(region) if self.span is None else _Strips(region, self.ends, self.span).shares(self)
        return Shares(shares.seat, shares.stretch, shares.amount * region.area / shares.amount.sum())

    def of_points(self, points: Floats, weights: Floats) -> Shares:
        """By the lever rule, between the nearest seat and the one facing it."""
        parts = [self._levered(points[k : k + 200], weights[k : k + 200]) for k in range(0, len(points), 200)]
        return Shares.joined(*parts)

    def nearest(self, points: Floats, amounts: Floats) -> Shares:
        sites = KDTree(self._sites).query(points)[1]
        return Shares(self._seat[sites], self._stretch[sites], amounts)

    def _levered(self, points: Floats, weights: Floats) -> Shares:
        towards = self._sites - points[:, None]
        distance = np.linalg.norm(towards, axis=2) + 1e-6
        cost = distance
        if self.span is not None:  # a seat to the side of the ribs is, in effect, far away
            cost = distance + 5 * np.abs(turned(towards, self.span)[:, :, 1])
        rows = np.arange(len(points))
        first = cost.round(4).argmin(axis=1)
        facing = np.einsum("psk,pk->ps", towards, towards[rows, first]) < -0.7 * distance * distance[rows, first, None]
        second = np.where(facing, cost.round(4), np.inf).argmin(axis=1)
        near, far = distance[rows, first], distance[rows, second]
        share = np.where(facing.any(axis=1), near / (near + far), 0.0)
        sites = np.concatenate([first, second])
        return Shares(self._seat[sites], self._stretch[sites], np.concatenate([1 - share, share]) * np.tile(weights, 2))

    def _by_nearest(self, region: shapely.Geometry) -> Shares:
        """Each point of the floor goes to the nearest seat, which gives the usual 45° lines."""
        sites, site_of, repeats = np.unique(self._sites.round(3), axis=0, return_inverse=True, return_counts=True)
        areas = _cell_areas(sites, region)
        amounts = (areas / repeats)[site_of.ravel()]
        return Shares(self._seat, self._stretch, amounts)


def _cell_areas(sites: Floats, region: shapely.Geometry) -> Floats:
    """The area of the region that is nearest to each site."""
    low, high = bounds_of(np.concatenate([sites, shapely.get_coordinates(region)]))
    far = (low + high) / 2 + 3 * (np.linalg.norm(high - low) + 1) * np.array([[1, 0], [0, 1], [-1, 0], [0, -1]])
    diagram = Voronoi(np.concatenate([sites, far]))
    corners = [diagram.regions[number] for number in diagram.point_region[: len(sites)]]
    owners = np.repeat(np.arange(len(sites)), [len(cell) for cell in corners])
    cells = shapely.convex_hull(shapely.linestrings(diagram.vertices[np.concatenate(corners)], indices=owners))
    shapely.prepare(region)
    cut = ~shapely.contains_properly(region, cells)
    cells[cut] = shapely.intersection(cells[cut], region)
    return shapely.area(cells)


class _Strips:
    """A floor cut into strips along its span, and each strip into lengths between the seats that cross it."""

    def __init__(self, region: shapely.Geometry, ends: Floats, span: float) -> None:
        self.angle = span - np.pi / 2  # in these axes the strips are vertical lines
        self.seats = turned(ends, self.angle)
        edges = turned(edges_of(region), self.angle)
        run = self.seats[:, 1] - self.seats[:, 0]
        crossing = np.flatnonzero(np.abs(run[:, 0]) > np.maximum(ACROSS * np.linalg.norm(run, axis=1), 1e-3))
        low, high = edges[:, :, 0].min(), edges[:, :, 0].max()
        marks = np.unique(np.concatenate([edges[:, 0, 0], self.seats[crossing, :, 0].ravel()]).clip(low, high).round(3))
        marks = np.concatenate([np.linspace(a, b, steps(b - a, STRIP) + 1)[:-1] for a, b in pairwise(marks)] + [[high]])
        self.sides = np.column_stack([marks[:-1], marks[1:]])
        middles = self.sides.mean(axis=1)
        spans: list[tuple[int, float, float, int, float, int, float]] = []
        for strip, (inside, met) in enumerate(
            zip(chords(edges, middles), crossings(self.seats[crossing], middles), strict=True)
        ):
            order = np.argsort(met)[: np.isfinite(met).sum()]
            for start, end in inside[np.isfinite(inside[:, 0])].tolist():
                under = order[(met[order] > start - 0.6) & (met[order] < end + 0.6)]
                seats = [(-1, -np.inf), *zip(crossing[under].tolist(), met[under].tolist(), strict=True), (-1, np.inf)]
                spans += [(strip, max(a[1], start), min(b[1], end), *a, *b) for a, b in pairwise(seats)]
        table = np.array(spans).reshape(-1, 7)
        self.table = table[table[:, 2] > table[:, 1]]

    def typical_span(self) -> float:
        """The span under the average square metre, an overhang counting as twice its length."""
        strip, start, end, left, _, right, _ = self.table.T
        area = (end - start) * np.ptp(self.sides[strip.astype(int)], axis=1)
        free = (left < 0).astype(int) + (right < 0)
        length = np.choose(free, [end - start, 2 * (end - start), np.full(len(free), 30.0)])
        return float(np.average(length, weights=area)) if area.sum() > 0 else np.inf

    def shares(self, tributary: Tributary) -> Shares:
        strip, start, end, left, at_left, right, at_right = self.table.T
        strip, left, right = strip.astype(int), left.astype(int), right.astype(int)
        area = (end - start) * np.ptp(self.sides[strip], axis=1)
        both = (left >= 0) & (right >= 0)
        lost = ~both & ((np.maximum(left, right) < 0) | (end - start > LONGEST_OVERHANG))
        self._lever_balconies(~both & ~lost & (end - start > BALCONY), both, left, at_left, right, at_right)
        with np.errstate(invalid="ignore", divide="ignore"):
            lever = ((start + end) / 2 - at_left) / (at_right - at_left)
        to_right = np.where((left >= 0) & (right >= 0), lever, left < 0)
        parts = [
            self._on(seat[keep], strip[keep], (area * share)[keep])
            for seat, share in ((left, 1 - to_right), (right, to_right))
            for keep in [~lost & (seat >= 0)]
        ]
        for row in np.flatnonzero(lost):
            along = midpoints(start[row], end[row], steps(end[row] - start[row], CELL))
            points = turned(np.column_stack([np.full(len(along), self.sides[strip[row]].mean()), along]), -self.angle)
            parts.append(tributary.nearest(points, np.full(len(along), area[row] / len(along))))
        return Shares.joined(*parts)

    def _lever_balconies(
        self, balcony: Bools, both: Bools, left: Ints, at_left: Floats, right: Ints, at_right: Floats
    ) -> None:
        """Makes each balcony bear on the two seats of the span behind it, so that it pries on the inner one."""
        strip = self.table[:, 0]
        for row in np.flatnonzero(balcony):
            behind = row + 1 if left[row] < 0 else row - 1
            if 0 <= behind < len(strip) and both[behind] and strip[behind] == strip[row]:
                reach = self.table[row, 2] - self.table[row, 1]
                if at_right[behind] - at_left[behind] > 1.5 * reach:
                    for column in (left, at_left, right, at_right):
                        column[row] = column[behind]

    def _on(self, seat: Ints, strip: Ints, area: Floats) -> Shares:
        first, last = self.seats[seat, 0, :1], self.seats[seat, 1, :1]
        return Shares(seat, np.sort((self.sides[strip] - first) / (last - first), axis=1).clip(0, 1), area)


def shortest_span(region: shapely.Geometry, ends: Floats) -> tuple[float, float]:
    """The direction in which a floor spans least, and how many times longer it would span the other way."""
    run = (ends[:, 1] - ends[:, 0]) @ np.array([1, 1j])
    total = np.sum(np.abs(run) * np.exp(4j * np.angle(run)))
    along = float(np.angle(total) / 4) if abs(total) > 1e-6 else main_direction(region)
    spans = [round(_Strips(region, ends, along + turn).typical_span(), 3) for turn in (0, np.pi / 2)]
    return along + int(np.argmin(spans)) * np.pi / 2, max(spans) / max(min(spans), 1e-3)


class Repeats:
    """Works out once the floors that repeat, from storey to storey or from bay to bay."""

    def __init__(self) -> None:
        self._spans: dict[Hashable, tuple[float, float]] = {}
        self._shares: dict[Hashable, Shares] = {}

    def shortest_span(self, region: shapely.Geometry, ends: Floats) -> tuple[float, float]:
        key = _likeness(region, ends)
        if key not in self._spans:
            self._spans[key] = shortest_span(region, ends)
        return self._spans[key]

    def shares(self, region: shapely.Geometry, ends: Floats, span: float | None) -> Shares:
        key = (_likeness(region, ends), span)
        if key not in self._shares:
            self._shares[key] = Tributary(ends, span).of_area(region)
        return self._shares[key]


def _likeness(region: shapely.Geometry, ends: Floats) -> Hashable:
    """The same for a floor and its seats wherever they are moved to."""
    return tuple(
        np.rint((points - ends[0, 0]) * 1e6).astype(np.int64).tobytes()
        for points in (shapely.get_coordinates(region), ends)
    )
