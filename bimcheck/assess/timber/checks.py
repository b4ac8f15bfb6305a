"""Runs every timber check with each plausible grade."""

from collections.abc import Iterator

import numpy as np

from bimcheck.assess.bounding import Runs, bounded
from bimcheck.assess.demand import Demand, Judgement, Outcome
from bimcheck.assess.governing import Governing, Kind
from bimcheck.assess.timber.deflection import check_deflections, scale_of
from bimcheck.assess.timber.gaps import gaps_of
from bimcheck.assess.timber.grades import USUAL, Timber, plausible_timbers
from bimcheck.assess.timber.members import Members, members_of
from bimcheck.assess.timber.section import check_section
from bimcheck.assess.timber.stability import check_stability, restraint_of
from bimcheck.building.element import Role
from bimcheck.texts import Text

ByGrade = list[dict[Kind, Governing]]


def check_timber(demand: Demand) -> Judgement:
    """The checks that apply to any of the members, and those that they need and do not get."""
    members, timbers = members_of(demand), plausible_timbers(demand)
    outcomes = list(_ultimate(members, timbers))
    if demand.role is Role.BEAM and not demand.existing:  # §8.3 asks only for the ultimate states of what stands
        outcomes += _in_service(members, timbers)
    return Judgement(tuple(one for one in outcomes if one.applies.any()), gaps_of(members, weakest=timbers[0]))


def _ultimate(members: Members, timbers: list[Timber]) -> Iterator[Outcome]:
    free = restraint_of(members, decks_hold=False)
    least = most = [check_section(members, timber) | check_stability(members, free, timber) for timber in timbers]
    if members.decked.any():
        held = restraint_of(members, decks_hold=True)
        most = [run | check_stability(members, held, timber) for run, timber in zip(least, timbers, strict=True)]
    return _bounded(members.demand, least, most, Text("timber.needs.deck"), members.demand.ultimate.names)


def _in_service(members: Members, timbers: list[Timber]) -> Iterator[Outcome]:
    demand = members.demand
    scales, driest = [scale_of(demand, timber) for timber in timbers], np.maximum(members.given_class, 1)
    least = [check_deflections(demand, scale, members.service_class) for scale in scales]
    most = [check_deflections(demand, scale, driest) for scale in scales]
    return _bounded(demand, least, most, Text("timber.needs.dry"), demand.rare.names)


def _bounded(demand: Demand, least: ByGrade, most: ByGrade, benefit: Text, names: tuple[str, ...]) -> Iterator[Outcome]:
    for kind in least[0]:
        runs = Runs([run[kind] for run in least], [run[kind] for run in most], benefit, names)
        yield bounded(demand, kind, runs, USUAL)
