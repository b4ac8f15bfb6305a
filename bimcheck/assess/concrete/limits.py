"""Limits on sizes and amounts.

They do not grow with the load, so one that is surely met is not reported: it would hide the member's utilisation.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.concrete.bounds import Bounds
from bimcheck.assess.concrete.design import Design
from bimcheck.assess.concrete.rule import ratio
from bimcheck.assess.concrete.working import Line, steps_of
from bimcheck.assess.demand import Demand, Outcome
from bimcheck.ntc.edition import Edition
from bimcheck.texts import Text

_ROUNDING = 1 + 1e-6  # what is drawn exactly to a limit meets it


class Limit(NamedTuple):
    what: str
    clause: str
    smaller: Line
    larger: Line
    inputs: tuple[Line, ...] = ()

    def utilisation(self, count: int) -> Floats:
        return ratio(np.broadcast_to(self.smaller.value, count), np.broadcast_to(self.larger.value, count))


def limit_outcomes(
    demand: Demand, members: Ints, bounds: Bounds, limits: Callable[[Design], Iterable[Limit]]
) -> list[Outcome]:
    """With whichever bound is the kinder, for a stronger concrete asks for more steel. A check may come twice."""
    outcomes, count = [], len(members)
    for first, second in zip(limits(bounds.least.fully_anchored), limits(bounds.most.fully_anchored), strict=True):
        used = first.utilisation(count), second.utilisation(count)
        doubtful, first_is_kinder = np.maximum(*used) > _ROUNDING, used[0] <= used[1]
        for limit, shown in ((first, doubtful & first_is_kinder), (second, doubtful & ~first_is_kinder)):
            if shown.any():
                outcomes.append(limit_outcome(limit, demand.edition, members, len(demand.faces), shown))
    return outcomes


def broken(limits: Iterable[Limit], edition: Edition, count: int) -> list[Outcome]:
    """Of limits on what is known for sure."""
    exceeded = ((limit, limit.utilisation(count) > _ROUNDING) for limit in limits)
    return [limit_outcome(limit, edition, np.arange(count), count, shown) for limit, shown in exceeded if shown.any()]


def limit_outcome(limit: Limit, edition: Edition, members: Ints, count: int, shown: Bools) -> Outcome:
    applies, values = np.zeros(count, dtype=bool), np.ones((2, count))
    applies[members], values[0, members], values[1, members] = shown, limit.smaller.value, limit.larger.value
    met = values[0] <= values[1] * _ROUNDING
    condition = Text("concrete.need.details", check=Text(f"check.concrete.{limit.what}"))
    return Outcome(
        f"concrete.{limit.what}",
        edition.clause(limit.clause),
        limit.smaller.unit,
        applies,
        np.where(met, values.min(axis=0), values[0]),
        values[1],
        ("",) * count,
        ~applies,
        conditions=dict.fromkeys(np.flatnonzero(applies & met).tolist(), condition),
        suggestion=Text(f"concrete.fix.{limit.what}"),
        steps=steps_of((*limit.inputs, limit.smaller, limit.larger), members, count),
    )
