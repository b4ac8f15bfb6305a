"""What each floor rests on."""

from collections import defaultdict
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.idealise.geometry import near_pairs, stack_bounds, stretches
from bimcheck.idealise.layout import Layout
from bimcheck.idealise.pieces import Floor, Footing, Wall
from bimcheck.idealise.piers import Pier, nearest_piers

EDGE_STEP = 0.25


class On(Enum):
    BEAM = auto()
    COLUMN = auto()
    PIER = auto()
    FLOOR = auto()
    GROUND = auto()


@dataclass(frozen=True, eq=False)
class Seat:
    """A line, or a point, that takes a floor's load."""

    on: On
    index: int  # of the stick, the pier's head port, or the floor
    ends: Floats  # (2, 3)
    distances: tuple[float, float] = (0.0, 0.0)  # along the stick

    @property
    def length(self) -> float:
        return float(np.linalg.norm(self.ends[1, :2] - self.ends[0, :2]))


def frame_seats(layout: Layout, piers: dict[Wall, list[Pier]]) -> dict[int, list[Seat]]:
    """The beams, walls and bare columns under each floor."""
    seats: dict[int, list[Seat]] = defaultdict(list)
    meetings = layout.meetings()
    for touch in layout.floor_touches:
        stick = layout.sticks[touch.stick]
        if layout.carries_floor(touch):
            # A beam that stops at its support's face carries the floor up to the support's axis.
            joints = [s for s, _ in meetings.get(touch.stick, [])]
            start = min([touch.start, *joints]) if touch.start < 0.05 else touch.start
            end = max([touch.end, *joints]) if touch.end > stick.length - 0.05 else touch.end
            seats[touch.flat].append(Seat(On.BEAM, touch.stick, stick.at(np.array([start, end])), (start, end)))
    for rest in layout.rests:
        wall = layout.walls[rest.wall]
        if piers.get(wall):
            seats[rest.floor] += _wall_seats(wall, piers[wall], rest.under, rest.heights)
    lines = {index: shapely.multilinestrings([seat.ends[:, :2] for seat in s]) for index, s in seats.items() if s}
    for touch in layout.floor_touches:
        stick = layout.sticks[touch.stick]
        point = stick.at(touch.middle)
        if not layout.props_floor(touch):
            continue
        if touch.flat not in lines or not shapely.dwithin(
            lines[touch.flat], shapely.Point(point[:2]), stick.depth + 0.2
        ):
            seats[touch.flat].append(Seat(On.COLUMN, touch.stick, np.array([point, point]), (touch.middle,) * 2))
    return seats


def _wall_seats(wall: Wall, piers: list[Pier], under: np.ndarray, heights: Floats) -> list[Seat]:
    taken_by = nearest_piers(piers, wall.point(wall.along, heights))
    seats = []
    for number in np.unique(taken_by[under]):
        for a, b in stretches(under & (taken_by == number)):
            along = np.array([wall.along[a] - wall.step / 2, wall.along[b - 1] + wall.step / 2])
            seats.append(Seat(On.PIER, piers[number].head, wall.point(along, heights[[a, b - 1]])))
    return seats


def held_share(floor: Floor, seats: list[Seat]) -> float:
    """How much of a floor lies among its seats."""
    if not seats:
        return 0.0
    hull = shapely.multipoints(np.concatenate([seat.ends[:, :2] for seat in seats])).convex_hull
    return float(floor.plan.intersection(hull.buffer(0.3, quad_segs=2)).area / floor.plan.area)


def lean_on_neighbours(layout: Layout, seats: dict[int, list[Seat]], plates: set[int]) -> list[int]:
    """Gives flights, landings and balconies seats on the floors and footings that they touch.

    Returns the floors that reach a support, each before those that it rests on.
    """
    floors = layout.floors
    raised = [i for i, floor in enumerate(floors) if not floor.grounded]
    order = [i for i in raised if i in plates or (held_share(floors[i], seats[i]) > 0.7 and not floors[i].stair)]
    waiting = [i for i in raised if i not in set(order)]
    bodies: list[Floor | Footing] = [*floors, *layout.pieces.footings]
    edges: dict[int, dict[int, list[Seat]]] = {i: {} for i in waiting}
    own, others = stack_bounds(floors[i].bounds for i in waiting), stack_bounds(body.bounds for body in bodies)
    for k, j in near_pairs(own, others, 0.25).tolist():
        body = bodies[j]
        if j != waiting[k] and not (isinstance(body, Floor) and body.grounded):
            edges[waiting[k]][j] = edge_seats(floors[waiting[k]], body, j)
    for i in waiting:
        seats[i] += [seat for found in edges[i].values() for seat in found if seat.on is On.GROUND]
        seats[i] += _seats_at_base(floors[i], layout.base)
    while waiting:
        placed = set(order)
        extra = {i: [seat for j, found in edges[i].items() if j in placed for seat in found] for i in waiting}
        ready = [i for i in waiting if held_share(floors[i], seats[i] + extra[i]) > 0.7]
        ready = ready or [i for i in waiting if seats[i] or extra[i]]
        if not ready:
            break
        for i in ready:
            seats[i] += extra[i]
        order += ready
        waiting = [i for i in waiting if i not in set(ready)]
    return order[::-1]


def _edge_points(floor: Floor) -> Floats:
    return floor.lift(shapely.get_coordinates(shapely.segmentize(floor.plan.exterior, EDGE_STEP + 0.0033)))


def edge_seats(floor: Floor, other: Floor | Footing, index: int) -> list[Seat]:
    points = _edge_points(floor)
    if isinstance(other, Floor):
        level, half, on = other.height_at(points), other.half_depth, On.FLOOR
    else:
        level, half, on = np.array((other.top + other.bottom) / 2), (other.top - other.bottom) / 2, On.GROUND
    near = shapely.dwithin(other.plan, shapely.points(points[:, :2]), 0.3 if floor.stair else 0.1)
    near &= np.abs(points[:, 2] - level) <= floor.half_depth + half + (0.35 if floor.stair else 0.1)
    return [Seat(on, index, points[k : k + 2]) for k in np.flatnonzero(near[:-1] & near[1:])]


def _seats_at_base(floor: Floor, base: float) -> list[Seat]:
    points = _edge_points(floor)
    low = points[:, 2] - floor.half_depth < base + 0.3
    return [Seat(On.GROUND, -1, points[k : k + 2]) for k in np.flatnonzero(low[:-1] & low[1:])]
