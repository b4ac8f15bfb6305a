"""Enters what is found at ends and joints in the ledger."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.concrete.limits import Limit, broken
from bimcheck.assess.concrete.working import Line, steps_of
from bimcheck.assess.demand import Judgement, Outcome
from bimcheck.assess.ledger import Ledger
from bimcheck.ntc.edition import Edition
from bimcheck.texts import Text


@dataclass(frozen=True, eq=False)
class Book:
    ledger: Ledger
    edition: Edition

    def outcome(self, what: str, clause: str, lines: Iterable[Line], applies: Bools, assured: Bools) -> Outcome:
        """The last two lines are the demand and the capacity."""
        *inputs, demand, capacity = lines
        count, name = len(applies), Text(f"check.concrete.{what}")
        condition = Text("concrete.need.details", check=name)
        return Outcome(
            f"concrete.{what}",
            self.edition.clause(clause),
            demand.unit,
            applies,
            np.broadcast_to(demand.value, count),
            np.broadcast_to(capacity.value, count),
            ("SLV",) * count,
            assured,
            conditions=dict.fromkeys(np.flatnonzero(applies & ~assured).tolist(), condition),
            suggestion=Text(f"concrete.fix.{what}"),
            steps=steps_of((*inputs, demand, capacity), np.arange(count), count),
        )

    def enter(self, elements: Ints, *outcomes: Outcome) -> None:
        if len(elements):
            self.ledger.enter(elements, Judgement(outcomes))

    def limit(self, elements: Ints, *limits: Limit) -> None:
        self.enter(elements, *broken(limits, self.edition, len(elements)))

    def require(self, element: int, what: str, size: float, text: Text) -> None:
        """Of an element's conditions on one matter, that of the largest size stands."""
        self.ledger.records[element].require(f"concrete.{what}", size, text)


def asking(outcome: Outcome, amounts: Floats, text: str) -> Outcome:
    """With these areas of steel as its conditions; NaN asks for none."""
    asked = {row: Text(text, area=tens(amounts[row])) for row in np.flatnonzero(~np.isnan(amounts)).tolist()}
    return replace(outcome, required=amounts, required_unit="mm²", conditions=outcome.conditions | asked)


def tens(area: float) -> str:
    """In mm², rounded up."""
    return f"{math.ceil(area * 1e5 - 1e-6) * 10:,}".replace(",", " ")
