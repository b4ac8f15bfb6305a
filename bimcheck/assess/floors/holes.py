"""Service holes: those too small to show in a floor's strips or mesh."""

from dataclasses import replace

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.assess.floors.bays import large_holes
from bimcheck.assess.floors.effects import Bending
from bimcheck.building.given import Given
from bimcheck.building.material import FloorType
from bimcheck.idealise.geometry import turned
from bimcheck.idealise.structure import Deck

BESIDE = 0.5  # the width of floor on each side of a hole that takes what the hole cannot
NARROWEST_BLOCK = 0.25  # between two ribs
INTO_A_COLUMN = 0.4  # from the end of a beam to the axis of the column that it stops at


def service_holes(deck: Deck) -> list[shapely.Polygon]:
    """Not those that a column or a wall fills."""
    large = large_holes(deck.plan)
    small = [hole for ring in deck.plan.interiors if (hole := shapely.Polygon(ring)) not in large]
    if not small:
        return []
    ends = deck.supports.ends
    run = ends[:, 1] - ends[:, 0]
    more = INTO_A_COLUMN * run / np.maximum(np.linalg.norm(run, axis=1, keepdims=True), 1e-6)
    lines = shapely.linestrings(ends + np.stack([-more, more], axis=1))
    filled = [*shapely.buffer(lines, deck.supports.half_width, cap_style="flat"), *(one.outline for one in deck.heads)]
    return [hole for hole in small if not shapely.intersects(hole.centroid, filled).any()]


def cuts_a_rib(deck: Deck, given: Given, holes: list[shapely.Polygon]) -> bool:
    """One that fits between two ribs is taken to be there. In timber nobody knows what it goes through."""
    if deck.buildup.floor_type in (FloorType.SOLID, FloorType.TIMBER):
        return deck.buildup.floor_type is FloorType.TIMBER
    gap = given.rib_spacing - given.rib_width if given.rib_spacing and given.rib_width else NARROWEST_BLOCK
    return any(np.ptp(_extents(hole, deck.direction)[:, 1]) > gap + 1e-3 for hole in holes)


def net_share(deck: Deck, holes: list[shapely.Polygon]) -> float:
    """The least share of its width that is left in a band through a hole and its neighbours, either way."""
    extents = np.array([_extents(hole, deck.direction) for hole in holes])
    widths, share = np.ptp(_extents(deck.plan, deck.direction), axis=0), 1.0
    hole, neighbour = shapely.STRtree(holes).query(holes, "dwithin", 2 * BESIDE)
    for number in range(len(holes)):
        for axis in (0, 1):
            near = extents[neighbour[hole == number], :, axis]
            starts, ends = near[near[:, 0].argsort()].T
            covered = np.maximum.accumulate(ends)
            lost = (covered - np.maximum(starts, np.r_[starts[0], covered[:-1]])).sum()
            own = np.ptp(extents[number, :, axis])
            for cut, over in ((lost, covered[-1] - starts[0]), (own, own)):
                share = min(share, 1 - cut / min(over + 2 * BESIDE, widths[axis]))
    return max(float(share), 0.01)


def on_net_section(bent: Bending, share: float) -> Bending:
    """As if the holes were at the floor's worst point."""
    return replace(bent, safe=bent.safe.times(1 / share, 1 / share))


def _extents(shape: shapely.Geometry, direction: float) -> Floats:
    """(2, 2): the least and the most coordinates, along the direction and across it."""
    corners = turned(shapely.get_coordinates(shape), direction)
    return np.array([corners.min(axis=0), corners.max(axis=0)])
