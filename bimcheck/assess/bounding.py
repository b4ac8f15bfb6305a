"""One outcome from a check's results with each plausible grade."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Bools
from bimcheck.assess.demand import Demand, Outcome
from bimcheck.assess.governing import Governing, Kind, chosen
from bimcheck.texts import Text, sentences


@dataclass(frozen=True)
class UsualGrades:
    strengths: Mapping[str, float]  # weakest first
    at_least: Callable[[str], Text]
    one_of: Callable[[tuple[str, ...]], Text]

    def needed(self, holds: Bools) -> Text:
        grades = tuple(grade for grade, held in zip(self.strengths, holds, strict=True) if held)
        return self.at_least(grades[0]) if holds[holds.argmax() :].all() else self.one_of(grades)


@dataclass(frozen=True, eq=False)
class Runs:
    """A check with each plausible grade: without the benefit of one more doubt (`least`), and with it (`most`)."""

    least: Sequence[Governing]
    most: Sequence[Governing]
    benefit: Text  # the condition under which `most` is true
    combinations: tuple[str, ...]


def bounded(demand: Demand, kind: Kind, runs: Runs, usual: UsualGrades) -> Outcome:
    """A stronger grade can have a lower capacity: the best one is reported, and all must hold."""
    strongest_first = runs.most[::-1]
    best = chosen(strongest_first, np.argmin([result.ratio for result in strongest_first], axis=0))
    holds_anyway, may_hold = (np.array([one.ratio <= 1 for one in results]) for results in (runs.least, runs.most))
    unknown = demand.material.strength is None
    assured = np.asarray(holds_anyway.all(axis=0)) & (not (unknown and demand.existing))
    applies = np.any([result.applies for result in runs.least], axis=0)
    conditions, required = {}, np.full(len(assured), np.nan)
    for member in map(int, np.flatnonzero(applies & ~assured & may_hold.any(axis=0))):
        anyway = holds_anyway[:, member].any()
        holds = (holds_anyway if anyway else may_hold)[:, member]
        needs = [] if anyway else [runs.benefit]
        if unknown and (demand.existing or not holds.all()):
            needs.append(usual.needed(holds))
            required[member] = list(usual.strengths.values())[holds.argmax()]
        conditions[member] = sentences(*needs)
    asked = not np.isnan(required).all()
    return Outcome(
        kind.id,
        demand.edition.clause(kind.clause),
        kind.unit,
        applies,
        best.demand,
        best.capacity,
        combination=tuple(runs.combinations[index] for index in best.combination),
        assured=assured,
        required=required if asked else None,
        required_unit="MPa" if asked else "",
        conditions=conditions,
        suggestion=kind.suggestion,
        steps=best.steps,
    )
