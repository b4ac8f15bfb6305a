"""Steel beams under a floor or roof that may or may not be fixed to them."""

from dataclasses import replace

import numpy as np
import shapely

from bimcheck.arrays import Bools, Ints
from bimcheck.assess.demand import Demand, Judgement
from bimcheck.assess.demands import Demands
from bimcheck.assess.governing import SHORTEST
from bimcheck.assess.steel.checks import check_steel
from bimcheck.assess.steel.kinds import BEAM_COLUMN, BUCKLING, LATERAL
from bimcheck.building.element import Role

_OF_STABILITY = (BUCKLING.id, LATERAL.id, BEAM_COLUMN.id)
_LOOKED_AT = np.array([0.15, 0.5, 0.85])  # along each member
_PACKING = 0.1  # between its top and the deck
_BESIDE = 0.15  # a deck may stop at the edge of its flange


def with_decks_holding(demands: Demands, members: Ints, demand: Demand, free: Judgement) -> tuple[Judgement, Bools]:
    """A beam that buckles on its own is judged as held by its deck. The flags name those, which need that condition."""
    buckles = np.zeros(len(members), bool)
    for outcome in free.outcomes:
        if outcome.id in _OF_STABILITY:
            buckles |= outcome.applies & (outcome.demand > outcome.capacity)
    if not (demand.role is Role.BEAM and demand.upright and buckles.any()):
        return free, np.zeros_like(buckles)
    elements = demands.structure.model.members.element[members]
    untold = np.array([demands.givens[element].restrained is None for element in elements])
    held = buckles & untold & _under_decks(demands, members, demand.section.height)
    if not held.any():
        return free, held
    lengths = np.where(held[:, None] & [False, True], SHORTEST, demand.buckling_length)
    judged = check_steel(replace(demand, top_restrained=demand.top_restrained | held, buckling_length=lengths))
    kept = (outcome for outcome in free.outcomes if outcome.id not in _OF_STABILITY)
    return replace(free, outcomes=(*kept, *(one for one in judged.outcomes if one.id in _OF_STABILITY))), held


def _under_decks(demands: Demands, members: Ints, depth: float) -> Bools:
    """All along, and near enough for the deck to lie on them or between their flanges."""
    ends = demands.structure.model.member_ends[members]
    points = ends[:, :1] + _LOOKED_AT[:, None] * (ends[:, 1:] - ends[:, :1])
    covered = np.zeros(points.shape[:2], bool)
    for deck in demands.structure.decks:
        rise = (
            deck.height + (points[..., :2] - shapely.get_coordinates(deck.plan.centroid)) @ deck.slope - points[..., 2]
        )
        reach = (depth + deck.buildup.core) / 2 * np.hypot(1, np.linalg.norm(deck.slope)) + _PACKING
        near = (rise > 0) & (rise < reach)
        covered[near] |= shapely.dwithin(deck.plan, shapely.points(points[near][:, :2]), _BESIDE)
    return np.asarray(covered.all(axis=1))
