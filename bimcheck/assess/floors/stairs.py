"""Flights and landings that have no support where they meet, and so span together as one kinked slab."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.assess.floors.strips import SLOPING
from bimcheck.idealise.geometry import polygons_of, turned
from bimcheck.idealise.structure import Case, Deck, Supports

JOINT = 0.3  # the widest gap, in plan or in height, between a flight and its landing
FAR = 50.0


def kinked_slabs(stairs: Sequence[Deck]) -> Iterator[tuple[Deck, list[Deck]]]:
    """For each flight: one deck as wide as it, that runs on through the landings and flights in line; and those."""
    tree = shapely.STRtree([deck.plan for deck in stairs])
    meets = {
        deck: [stairs[k] for k in sorted(tree.query(deck.plan, "dwithin", JOINT)) if _meet(deck, stairs[k])]
        for deck in stairs
    }
    for flight in filter(_slopes, stairs):
        band, chain = _band(flight), [flight]
        for deck in chain:
            chain += [one for one in meets[deck] if one not in chain and _in_line(flight, band, one)]
        if len(chain) > 1:
            yield _as_one(flight, band, chain, meets), chain


def _slopes(deck: Deck) -> bool:
    return float(np.linalg.norm(deck.slope)) > SLOPING


def _level_at(deck: Deck, point: Floats) -> float:
    middle = np.mean(np.reshape(deck.plan.bounds, (2, 2)), axis=0)
    return float(deck.height + deck.slope @ (point - middle))


def _meet(first: Deck, second: Deck) -> bool:
    shared = first.plan.buffer(JOINT + 0.01, join_style="mitre").intersection(second.plan)
    if first is second or shared.is_empty:
        return False
    point = shapely.get_coordinates(shared.centroid)[0]
    return abs(_level_at(first, point) - _level_at(second, point)) < 2 * JOINT


def _band(flight: Deck) -> shapely.Polygon:
    angle = float(np.arctan2(flight.slope[1], flight.slope[0]))
    along, across = turned(shapely.get_coordinates(flight.plan), angle).T
    box = shapely.box(along.min() - FAR, across.min(), along.max() + FAR, across.max())
    return shapely.transform(box, lambda points: turned(points, -angle))


def _in_line(flight: Deck, band: shapely.Polygon, other: Deck) -> bool:
    inside = other.plan.intersection(band).area / other.plan.area
    if not _slopes(other):
        return bool(inside > 0.2)
    return bool(
        inside > 0.7 and other.slope @ flight.slope > 0.9 * np.linalg.norm(other.slope) * np.linalg.norm(flight.slope)
    )


def _as_one(flight: Deck, band: shapely.Polygon, chain: list[Deck], meets: dict[Deck, list[Deck]]) -> Deck:
    grown = shapely.union_all([deck.plan.buffer(JOINT, join_style="mitre") for deck in chain])
    pieces = polygons_of(grown.buffer(-JOINT, join_style="mitre").intersection(band))
    areas: list[tuple[Case, float, shapely.Geometry | None]] = []
    points: dict[Case, list[Floats]] = {}
    taken: shapely.Geometry = shapely.Polygon()
    for deck in chain:
        # The whole of a landing is carried by the flights that meet it.
        bands = shapely.union_all([band, *(_band(one) for one in meets[deck] if _slopes(one))])
        more = 1.0 if _slopes(deck) else deck.plan.area / deck.plan.intersection(bands).area
        own = deck.plan.buffer(0 if deck is flight else JOINT, join_style="mitre").difference(taken)
        areas += [(case, more * pressure, own if region is None else region) for case, pressure, region in deck.areas]
        taken = taken.union(own)
        joints = shapely.GeometryCollection([one.plan for one in meets[deck]])
        for case, rows in deck.points.items():  # but not the reactions of one piece on another
            places = shapely.points(rows[:, :2])
            kept = shapely.contains(band, places) & ~shapely.dwithin(joints, places, JOINT)
            points.setdefault(case, []).append(rows[kept])
    held = [(deck.supports, ~deck.supports.on_stairs) for deck in chain]
    names = ("ends", "half_width", "grip", "on_stairs")
    return replace(
        flight,
        plan=max(pieces, key=lambda piece: piece.area),
        supports=Supports(*(np.concatenate([getattr(one, name)[rows] for one, rows in held]) for name in names)),
        beside=shapely.GeometryCollection([part for deck in chain for part in shapely.get_parts(deck.beside)]),
        areas=tuple(areas),
        points={case: np.concatenate(rows) for case, rows in points.items()},
        open_air=None if flight.open_air is None else taken,
    )
