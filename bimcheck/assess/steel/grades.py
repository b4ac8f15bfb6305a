"""The steels that a member may be made of, and the outcome that bounds them."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Bools
from bimcheck.assess.demand import Demand, Outcome
from bimcheck.assess.steel.governing import Governing, Kind
from bimcheck.assess.steel.local_buckling import Effective, effective_properties
from bimcheck.assess.steel.profile import Profile
from bimcheck.ntc.steel.strength import USUAL_GRADES, PartialFactors, epsilon, yield_strength
from bimcheck.texts import Text, sentences


@dataclass(frozen=True)
class Steel:
    """One grade in one profile."""

    fy: float  # for the profile's thickness, over the confidence factor
    epsilon: float
    factors: PartialFactors
    effective: Effective

    @property
    def fyd(self) -> float:
        return self.fy / self.factors.section


def plausible_steels(demand: Demand, profile: Profile, factors: PartialFactors) -> list[Steel]:
    """The given grade, or else the usual ones, weakest first."""
    nominal = USUAL_GRADES.values() if demand.material.strength is None else [demand.material.strength]
    strengths = [yield_strength(fy, profile.thickness) for fy in nominal]
    return [
        Steel(fy / demand.confidence, epsilon(fy), factors, effective_properties(profile, epsilon(fy)))
        for fy in strengths
    ]


def bounded(demand: Demand, kind: Kind, least: list[Governing], most: list[Governing]) -> Outcome:
    """One outcome from a check's results with each plausible steel, cold-formed (`least`) and hot-finished (`most`).

    A stronger grade can have a worse class and so a lower capacity: the best one is reported, and all must hold.
    """
    strongest_first = most[::-1]
    best = np.argmin([result.ratio for result in strongest_first], axis=0)
    holds_cold, holds_hot = (np.array([result.ratio <= 1 for result in results]) for results in (least, most))
    unknown = demand.material.strength is None
    assured = np.asarray(holds_cold.all(axis=0)) & (not (unknown and demand.existing))
    applies = np.any([result.applies for result in least], axis=0)
    conditions, required = {}, np.full(len(best), np.nan)
    for member in map(int, np.flatnonzero(applies & ~assured & holds_hot.any(axis=0))):
        cold = holds_cold[:, member].any()
        holds = (holds_cold if cold else holds_hot)[:, member]
        needs = [] if cold else [Text("steel.needs.hot_finished")]
        if unknown and (demand.existing or not holds.all()):
            needs.append(_grade_needed(holds))
            required[member] = list(USUAL_GRADES.values())[holds.argmax()]
        conditions[member] = sentences(*needs)
    combination = np.choose(best, [result.combination for result in strongest_first])
    asked = not np.isnan(required).all()
    return Outcome(
        kind.id,
        demand.edition.clause(kind.clause),
        kind.unit,
        applies,
        demand=np.choose(best, [result.demand for result in strongest_first]),
        capacity=np.choose(best, [result.capacity for result in strongest_first]),
        combination=tuple(demand.ultimate.names[index] for index in combination),
        assured=assured,
        required=required if asked else None,
        required_unit="MPa" if asked else "",
        conditions=conditions,
        suggestion=kind.suggestion,
    )


def _grade_needed(holds: Bools) -> Text:
    grades = tuple(grade for grade, held in zip(USUAL_GRADES, holds, strict=True) if held)
    if holds[holds.argmax() :].all():
        return Text("steel.needs.grade", grade=grades[0])
    return Text("steel.needs.one_of", grades=grades)
