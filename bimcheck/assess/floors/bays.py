"""A floor cut into parallel strips, and each strip into bays between the supports that cross it."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.analysis.continuous import STATIONS
from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.idealise.geometry import chords, crossings, edges_of, midpoints, steps, turned
from bimcheck.idealise.structure import Deck
from bimcheck.idealise.tributary import ACROSS, STRIP

SMALL_HOLE = 0.5  # up to this it is a service hole, judged on the net section
PAST_ITS_END = 0.213  # a support reaches this far, into the column or wall that it stops at
BEARING_REACH = 0.613  # from a floor's edge to the axis of the support beside it
STUB = 0.213  # an overhang no longer than this, from the support's face, is only the floor's edge
_LONG = 1e4


class _Prop(NamedTuple):
    at: float
    half_width: float
    grip: float


def large_holes(plan: shapely.Polygon) -> list[shapely.Polygon]:
    holes = (shapely.Polygon(ring) for ring in plan.interiors)
    return [hole for hole in holes if hole.length > 4 * SMALL_HOLE + 0.01]


class Bays:
    """In axes turned so that the strips are vertical lines. The strips run on across holes."""

    def __init__(self, deck: Deck, direction: float) -> None:
        self.angle = direction - np.pi / 2
        self.stretch = float(np.hypot(1, deck.slope @ (np.cos(direction), np.sin(direction))))  # true length over plan
        edges = turned(edges_of(shapely.Polygon(deck.plan.exterior)), self.angle)
        self.low, self.high = edges[:, :, 0].min(), edges[:, :, 0].max()
        self.middles = midpoints(self.low, self.high, steps(self.high - self.low, STRIP))
        self.width = (self.high - self.low) / len(self.middles)
        table = np.array(self._cut(deck, edges)).reshape(-1, 9)
        self.strip = table[:, 0].astype(np.int64)
        self.inside, self.ends, self.half_width, grip = table[:, 1:3], table[:, 3::3], table[:, 4::3], table[:, 5::3]
        self.free: Bools = grip < 0
        self.length = self.ends[:, 1] - self.ends[:, 0]
        self.clear = self.length - self.half_width.sum(axis=1)
        self.overhang: Bools = self.free[:, 0] | self.free[:, 1]
        self.stub = (self.free.sum(axis=1) == 1) & (self.clear < STUB)

        along = self.ends[:, :1] + self.length[:, None] * STATIONS
        along = along.clip(self.inside[:, :1] + 0.01, self.inside[:, 1:] - 0.01)
        self.points = self._on_plan(along)
        holes = shapely.MultiPolygon(large_holes(deck.plan)) if deck.plan.interiors else None
        self.void = np.zeros(along.shape, bool) if holes is None else shapely.contains_xy(holes, *self.points.T).T
        missing = self.void.any(axis=1) & ((~self.void).mean(axis=1) * self.length < self.length - self.clear + 0.3)
        self.real = ~self.stub & ~self.free.all(axis=1) & ~missing

        follows = (np.diff(self.strip) == 0) & (self.ends[1:, 0] == self.ends[:-1, 1])
        self.joined = np.r_[False, follows & self.real[1:] & self.real[:-1] & ~(self.overhang[1:] & self.free[1:, 0])]
        self.continued = np.column_stack([self.joined, np.r_[self.joined[1:], False]])
        beyond = self._on_plan(self.ends + (self.half_width + 0.3) * (-1, 1))
        goes_on = np.zeros(self.free.shape, bool)
        for neighbour in shapely.get_parts(deck.beside):
            goes_on |= shapely.contains_xy(neighbour, *beyond.T).T
        self.fixity = np.where(self.free, 0.0, np.where(goes_on | self.continued, 1.0, grip))  # the most plausible
        self.hung = self.real & self.overhang & ~self.continued.any(axis=1)  # a cantilever with no span behind it

    @property
    def stiffness(self) -> Floats:
        """Of each bay under a uniform load, to share the load of a point between two directions."""
        length = self.length * np.where(self.overhang, 1.76, 1 - self.fixity.sum(axis=1) / 6)
        length *= np.where(self.hung, np.where(self.fixity.any(axis=1), 2, 5), 1)  # its root gives way
        return np.where(self.stub, 1e6, self.real / np.maximum(length, 0.05) ** 4)

    def at(self, points: Floats) -> Ints:
        """The bay that each point of the plan is in, or -1."""
        across, along = np.moveaxis(turned(points, self.angle), -1, 0)
        strip = ((across - self.low) / self.width + 1e-6).astype(np.int64).clip(0, len(self.middles) - 1)
        return self.find(strip, along)

    def find(self, strip: Ints, along: Floats) -> Ints:
        origin = self.ends[0, 0]
        rows = np.searchsorted(self.strip * _LONG + self.ends[:, 0] - origin, strip * _LONG + along - origin + 1e-6) - 1
        found = (rows >= 0) & (self.strip[rows] == strip) & (along <= self.ends[rows, 1] + 1e-6)
        return np.where(found, rows, -1)

    def _on_plan(self, along: Floats) -> Floats:
        across = np.broadcast_to(self.middles[self.strip, None], along.shape)
        return turned(np.stack([across, along], axis=-1), -self.angle)

    def _cut(self, deck: Deck, edges: Floats) -> list[tuple[float, ...]]:
        """Rows of the strip, the floor's two edges, and a `_Prop` for each end; a free end has a negative grip."""
        supports = deck.supports
        lines = turned(supports.ends, self.angle)
        run = lines[:, 1] - lines[:, 0]
        size = np.linalg.norm(run, axis=1)
        crossing = np.flatnonzero(np.abs(run[:, 0]) > np.maximum(ACROSS * size, 1e-3))
        more = PAST_ITS_END * run[crossing] / size[crossing, None]
        met = crossings(lines[crossing] + np.stack([-more, more], axis=1), self.middles)
        kinds = list(zip(supports.half_width[crossing].tolist(), supports.grip[crossing].tolist(), strict=True))
        rows: list[tuple[float, ...]] = []
        for strip, (inside, places) in enumerate(zip(chords(edges, self.middles).tolist(), met, strict=True)):
            props = _merged(sorted(_Prop(places[k], *kinds[k]) for k in np.flatnonzero(np.isfinite(places)).tolist()))
            for start, end in (chord for chord in inside if chord[1] > chord[0]):
                under = [p for p in props if max(start - p.at, p.at - end) < max(BEARING_REACH, p.half_width + 0.1)]
                for a, b in pairwise([_Prop(start, 0.0, -1.0), *under, _Prop(end, 0.0, -1.0)]):
                    if min(b.at, end) - max(a.at, start) > 1e-3:
                        rows.append((strip, start, end, *a, *b))
        return rows


def _merged(props: list[_Prop]) -> list[_Prop]:
    """Supports side by side are one."""
    kept: list[_Prop] = []
    for prop in props:
        if kept and (last := kept[-1]).at + last.half_width + STUB > prop.at - prop.half_width:
            low = min(last.at - last.half_width, prop.at - prop.half_width)
            high = max(last.at + last.half_width, prop.at + prop.half_width)
            kept[-1] = _Prop((low + high) / 2, (high - low) / 2, max(last.grip, prop.grip))
        else:
            kept.append(prop)
    return kept
