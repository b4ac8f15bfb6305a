"""Where scheduled bars lie in a section."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.assess.concrete.outline import chords, core, edges_of, stretched_width
from bimcheck.building.reinforcement import Bars
from bimcheck.building.section import Section

Schedule = tuple[Bars, ...]
Drawn = tuple[tuple[float, float, float], ...]  # y, z, diameter

CLEAR_GAP = 0.020  # between bars, and at least their diameter
_TRACE = 1e-4  # diameter of the one bar that stands for none, so that no resistance is exactly 0
_SECOND_ROW = 0.04  # bars further than this from the outermost do not lie along the surface
_CORNER = np.cos(np.radians(35))


@dataclass(frozen=True)
class Side:
    """The bars that bending stretches on one side of a section."""

    height: float
    width: float
    depth: float  # d, from the opposite edge
    area: float
    diameter: float  # the equivalent one, [C4.1.8]
    cover: float  # clear, to the outermost bar
    pitch: float


@dataclass(frozen=True, eq=False)
class Cage:
    section: Section
    positions: Floats  # (b, 2)
    diameters: Floats

    @property
    def areas(self) -> Floats:
        return np.pi / 4 * self.diameters**2

    @cached_property
    def sides(self) -> dict[tuple[int, int], Side]:
        """By axis and sign, in the order -y, +y, -z, +z."""
        return {(axis, sign): self._side(axis, sign) for axis in (0, 1) for sign in (-1, 1)}

    def _side(self, axis: int, sign: int) -> Side:
        near, far = sorted(sign * bound for bound in self.section.outline.bounds[axis::2])
        height, width = far - near, stretched_width(self.section, axis, sign)
        depths = sign * self.positions[:, axis] - near
        chosen = depths > max(0.55 * height, depths.max() - 0.2 * height)
        if not chosen.any():
            return Side(height, width, 0.8 * height, np.pi / 4 * _TRACE**2, _TRACE, 0.2 * height, width)
        depths, areas, diameters = depths[chosen], self.areas[chosen], self.diameters[chosen]
        across = np.sort(self.positions[chosen, 1 - axis])
        return Side(
            height,
            width,
            depth=float(areas @ depths / areas.sum()),
            area=float(areas.sum()),
            diameter=float(diameters @ diameters / diameters.sum()),
            cover=float((height - depths - diameters / 2).min()),
            pitch=float(np.diff(across).max()) if len(across) > 1 else width,
        )


def area_of(schedule: Schedule) -> float:
    return sum(bars.count * np.pi / 4 * bars.diameter**2 for bars in schedule)


@lru_cache(maxsize=256)
def place(section: Section, above: Schedule, below: Schedule, around: Schedule, cover: float, drawn: Drawn) -> Cage:
    """Rows on the +z and -z sides and a ring, all with this clear cover to the bars; and bars with known places."""
    groups = [_rows(section, above, cover, 1), _rows(section, below, cover, -1), _ring(section, around, cover)]
    bars = np.concatenate([*groups, np.reshape(drawn, (-1, 3))])
    if not len(bars):
        bars = np.array([[0.0, 0.0, _TRACE]])
    return Cage(section, bars[:, :2], bars[:, 2])


@lru_cache(maxsize=256)
def layers(section: Section, diameter: float, cover: float, sign: int, reach: float) -> list[tuple[float, Floats, int]]:
    """Level, free stretches and room for bars of each layer within a share of the height from one side."""
    edges = edges_of(core(section, cover + diameter / 2))
    pitch = diameter + max(diameter, CLEAR_GAP)
    outermost, extent = (sign * edges[:, 0, 1]).max(), np.ptp(edges[:, 0, 1])
    found: list[tuple[float, Floats, int]] = []
    for inward in np.arange(0, max(min(reach * section.height - cover - diameter / 2, extent), 1e-9), pitch):
        # Measured a little further in, so that a face drawn slightly askew still holds a whole row.
        stretches = chords(edges, 1, sign * (outermost - min(inward + 0.005, 0.99 * extent)))
        if not len(stretches) and not found:  # between cores, the room for bars may be slivers
            stretches = chords(edges, 1, sign * (outermost - inward - 1e-9))
        if len(stretches):
            room = int((np.diff(stretches) / pitch + 1 + 1e-9).astype(int).sum())
            found.append((sign * (outermost - inward), stretches, room))
    return found


def ring_pitch(section: Section, schedule: Schedule, cover: float) -> float:
    """The largest distance between neighbours of a ring of bars."""
    diameters = _diameters(schedule)
    sides = _sides(section, cover + diameters[0] / 2)
    lengths = np.array([side.length for side in sides])
    if len(diameters) < len(sides):
        return float(lengths.sum() / len(diameters))
    return float((lengths / _shares(sides, len(diameters))).max())


def outer_pitch(cage: Cage) -> float:
    """The largest distance between neighbours, among the bars that lie along the surface."""
    surface, points = cage.section.outline.convex_hull.exterior, shapely.points(cage.positions)
    depths = shapely.distance(cage.section.outline.boundary, points)
    hull = shapely.multipoints(cage.positions).convex_hull
    within = shapely.distance(hull.exterior, points) if hull.geom_type == "Polygon" else 0 * depths
    outer = np.minimum(depths - depths.min(), within) < _SECOND_ROW
    ring = cage.positions[outer][np.argsort(shapely.line_locate_point(surface, points[outer]), kind="stable")]
    return float(np.linalg.norm(ring - np.roll(ring, 1, axis=0), axis=1).max())


def ring_count(section: Section, inset: float, pitch: float, per_side: int) -> int:
    """How many bars keep a ring within a pitch."""
    return sum(max(int(np.ceil(side.length / pitch - 1e-9)), per_side) for side in _sides(section, inset))


def _diameters(schedule: Schedule) -> Floats:
    return np.array(sorted((bars.diameter for bars in schedule for _ in range(bars.count)), reverse=True))


def _rows(section: Section, schedule: Schedule, cover: float, sign: int) -> Floats:
    """(b, 3): y, z, diameter. The thickest bars go outermost; what has no room crowds the last layer."""
    diameters = _diameters(schedule)
    if not len(diameters):
        return np.empty((0, 3))
    available = layers(section, float(diameters[0]), cover, sign, 0.45)
    positions: list[tuple[float, float]] = []
    for index, (level, stretches, room) in enumerate(available):
        left = len(diameters) - len(positions)
        count = left if index == len(available) - 1 else min(room, left)
        positions += [(y, level) for y in _spread(stretches, count)]
        if count == left:
            break
    return np.column_stack([positions, diameters])


def _spread(stretches: Floats, count: int) -> Floats:
    """Even places along the stretches, in pairs from the ends inwards."""
    lengths = np.diff(stretches)[:, 0]
    ends = np.cumsum(lengths)
    along = np.linspace(0, ends[-1], count) if count > 1 else ends[-1:] / 2
    index = np.minimum(np.searchsorted(ends, along), len(ends) - 1)
    places = stretches[index, 1] - (ends[index] - along)
    return places[np.argsort(np.minimum(np.arange(count), np.arange(count)[::-1]), kind="stable")]


def _ring(section: Section, schedule: Schedule, cover: float) -> Floats:
    """(b, 3). The thickest bars go in the corners, and the rest where the gaps are widest."""
    diameters = _diameters(schedule)
    if not len(diameters):
        return np.empty((0, 3))
    sides = _sides(section, cover + diameters[0] / 2)
    if len(diameters) < len(sides):
        lines = [sides[i * len(sides) // len(diameters)] for i in range(len(diameters))]
        places = [0.0] * len(diameters)
    else:
        shares = _shares(sides, len(diameters))
        spots = [(step, side, step / n) for side, n in zip(sides, shares, strict=True) for step in range(n)]
        spots.sort(key=lambda spot: spot[0])
        lines, places = [spot[1] for spot in spots], [spot[2] for spot in spots]
    points = shapely.line_interpolate_point(lines, places, normalized=True)
    return np.column_stack([shapely.get_coordinates(points), diameters])


def _shares(sides: list[shapely.LineString], count: int) -> list[int]:
    """Bars on each side, its first corner included. Sides along y win ties, so that opposite sides fill in pairs."""
    lengths = np.array([side.length + 1e-6 * (side.bounds[2] - side.bounds[0]) for side in sides])
    shares = np.ones(len(sides), dtype=int)
    for _ in range(count - len(sides)):
        shares[np.argmax(lengths / shares)] += 1
    return list(shares)


@lru_cache(maxsize=256)
def _sides(section: Section, inset: float) -> list[shapely.LineString]:
    """The line of a ring of bars, cut at its corners; a round one is a single side."""
    sides = []
    for part in shapely.get_parts(core(section, inset)):
        points = shapely.get_coordinates(shapely.remove_repeated_points(part.exterior))[:-1]
        heading = np.roll(points, -1, axis=0) - points
        heading /= np.linalg.norm(heading, axis=1, keepdims=True)
        corners = np.flatnonzero((heading * np.roll(heading, 1, axis=0)).sum(axis=1) < _CORNER)
        starts = corners if len(corners) else np.array([np.argmax(points[:, 1])])
        for start, end in zip(starts, np.r_[starts[1:], starts[0] + len(points)], strict=True):
            sides.append(shapely.LineString(points[np.arange(start, end + 1) % len(points)]))
    return sides
