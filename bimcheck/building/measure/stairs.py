"""Flights of steps among a solid's top faces."""

from itertools import groupby
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.building.measure.slicing import without_hairlines
from bimcheck.building.measure.surfaces import Surface, depth_below
from bimcheck.building.measure.vectors import unit

_RISES = (0.06, 0.3)
_LONGEST_GOING = 0.55
_THINNEST_WAIST = 0.04
_TURN = np.radians(25)  # the most that the steps of one sheet may turn through


class Flight(NamedTuple):
    surface: Surface  # the top of the waist: through the inner corners of the steps
    waist: float
    steps: float  # the thickness that the steps would have, spread over it


def flights_among(tops: list[Surface], undersides: list[Surface]) -> tuple[list[Flight], list[Surface]]:
    """The flights, and the faces that are not their treads."""
    treads = sorted((top for top in tops if _is_tread(top)), key=lambda top: (top.offset, top.plan.bounds))
    flights, used = [], set()
    for chain in _chains(treads):
        for straight in _straight_parts(chain):
            flights.append(_flight(straight, chain, undersides))
        used |= {id(tread) for tread in chain}
    steps = shapely.union_all([flight.surface.plan for flight in flights])
    # Nosings, sloping risers and strings are part of their flight.
    return flights, [
        top for top in tops if id(top) not in used and not (top.is_narrow and top.plan.dwithin(steps, 0.1))
    ]


def _is_tread(top: Surface) -> bool:
    narrow = top.plan.buffer(-_LONGEST_GOING / 2).is_empty
    return bool(top.normal[2] > 0.9995) and narrow and not top.plan.buffer(-0.04).is_empty


def _centre(tread: Surface) -> Floats:
    plan = shapely.get_coordinates(tread.plan.centroid)
    return np.append(plan, tread.heights(plan))


def _chains(treads: list[Surface]) -> list[list[Surface]]:
    chains: list[list[Surface]] = []
    for tread in treads:
        for chain in chains:
            rise = _centre(tread)[2] - _centre(chain[-1])[2]
            if _RISES[0] < rise < _RISES[1] and tread.plan.distance(chain[-1].plan) < 0.08:
                chain.append(tread)
                break
        else:
            chains.append([tread])
    return [chain for chain in chains if len(chain) > 1]


def _climb(lower: Surface, upper: Surface) -> Floats:
    """The direction in plan square to the riser between two treads."""
    riser = shapely.intersection(lower.plan.buffer(0.08), upper.plan.buffer(1e-4).exterior)
    points = shapely.get_coordinates(upper.plan.exterior)
    sides = np.diff(points, axis=0)
    near = shapely.distance(shapely.points(points[:-1] + sides / 2), riser)
    side = sides[(np.hypot(*sides.T) / (1 + 100 * near)).argmax()]
    square = unit(np.array([-side[1], side[0]]))
    return square if square @ (_centre(upper) - _centre(lower))[:2] > 0 else -square


def _straight_parts(chain: list[Surface]) -> list[list[tuple[Surface, Floats]]]:
    """Each tread with the direction of the climb; winders break a flight into several planes."""
    climbs = [_climb(chain[k], chain[k + 1]) for k in range(len(chain) - 1)]
    climbs.append(climbs[-1])
    parts, heading = [0], climbs[0]
    for climb in climbs[1:]:
        turned = climb @ heading < np.cos(_TURN)
        heading = climb if turned else heading
        parts.append(parts[-1] + int(turned))
    steps = zip(parts, chain, climbs, strict=True)
    return [[step[1:] for step in part] for _, part in groupby(steps, key=lambda step: step[0])]


def _flight(part: list[tuple[Surface, Floats]], chain: list[Surface], undersides: list[Surface]) -> Flight:
    treads = [tread for tread, _ in part]
    climb = unit(np.sum([direction for _, direction in part], axis=0))
    centres = np.array([_centre(tread) for tread in treads])
    rise = float(np.median(np.diff([_centre(tread)[2] for tread in chain])))
    fronts = [(shapely.get_coordinates(tread.plan) @ climb).min() for tread in treads]
    even = np.ptp([direction @ climb for _, direction in part]) < 1e-4
    goings = np.diff(fronts if even else centres[:, :2] @ climb)
    going = float(np.median(goings)) if len(goings) else 2 * float(centres[0, :2] @ climb - fronts[0])
    normal = unit(np.append(-climb * rise, max(going, 0.05)))
    steps = rise / 2 * normal[2]
    plan = without_hairlines(shapely.union_all([tread.plan for tread in treads]), 0.08)
    surface = Surface(normal, float(np.median(centres @ normal)) - steps, plan)
    soffits = [underside for underside in undersides if underside.normal[2] < 0.995 and underside.normal @ normal > 0.9]
    waist = 0.0
    if sum(soffit.plan.intersection(plan).area for soffit in soffits) > 0.4 * plan.area:
        waist = depth_below(surface, soffits)[0]
    if waist >= _THINNEST_WAIST:
        return Flight(surface, waist, steps)
    depth = float(np.median([depth_below(tread, undersides)[0] for tread in treads])) or steps
    if (waist := (depth - rise) * normal[2]) >= _THINNEST_WAIST:  # stepped underneath too
        return Flight(surface, waist, 2 * steps)
    return Flight(surface._replace(offset=surface.offset + steps), depth, 0.0)  # only treads: as thick as they are
