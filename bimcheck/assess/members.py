"""Hands each group of members to the checks for its material."""

from collections.abc import Iterable

import numpy as np

from bimcheck.arrays import Ints
from bimcheck.assess.concrete import check_concrete
from bimcheck.assess.demand import Demand, Judgement
from bimcheck.assess.demands import Demands
from bimcheck.assess.ledger import Ledger
from bimcheck.assess.steel import check_steel
from bimcheck.assess.timber import check_timber
from bimcheck.assess.weakenings import check_weakenings
from bimcheck.building.material import Family
from bimcheck.progress import Progress
from bimcheck.results import Finding, Severity
from bimcheck.texts import Text


def judge(demand: Demand) -> Judgement:
    match demand.material.family:
        case Family.STEEL:
            return check_steel(demand)
        case Family.TIMBER:
            return check_timber(demand)
        case _:
            return check_concrete(demand)


def check_members(demands: Demands, ledger: Ledger, progress: Progress) -> list[Finding]:
    element = demands.structure.model.members.element
    groups = list(demands.groups())
    total, done = sum(map(len, groups)), 0
    broken: dict[str, list[int]] = {}
    for members in groups:
        progress(Text("assess.step.checks"), done, total)
        try:
            _check(demands, members, ledger)
        except Exception as error:  # whatever it is, the other groups still get their checks
            broken.setdefault(f"{type(error).__name__}: {error}", []).extend(element[members].tolist())
            ledger.leave_unchecked(element[members], Text("assess.unchecked.error"))
        done += len(members)
    progress(Text("assess.step.checks"), done, total)
    return [_not_computed(cause, elements) for cause, elements in broken.items()]


def _check(demands: Demands, members: Ints, ledger: Ledger) -> None:
    ledger.enter(demands.structure.model.members.element[members], judge(demands.on(members)))
    check_weakenings(demands, members, judge, ledger)


def _not_computed(cause: str, elements: Iterable[int]) -> Finding:
    message = Text("assess.check_error", cause=cause)
    return Finding("check_error", Severity.WARNING, message, tuple(np.unique(list(elements)).tolist()))
