"""Runs the checks on failing elements with a change made to them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.conditions import distinct
from bimcheck.assess.demand import Demand, Judgement, Outcome
from bimcheck.assess.ledger import utilisation
from bimcheck.assess.suggestions.change import Change
from bimcheck.texts import Text


@dataclass(frozen=True, eq=False)
class Trial:
    elements: Ints  # sorted
    owners: Ints  # (m,): for each member judged, its element's place in `elements`
    judgement: Judgement

    @cached_property
    def utilisations(self) -> dict[str, Floats]:
        """By check: the largest in each element."""
        found: dict[str, Floats] = {}
        for outcome in self.judgement.outcomes:
            largest = found.setdefault(outcome.id, np.zeros(len(self.elements)))
            np.maximum.at(largest, self.owners, _ratios(outcome))
        return found

    @property
    def excess(self) -> Floats:
        """Of each element: by how much its checks fail, summed."""
        return sum((np.maximum(one - 1, 0.0) for one in self.utilisations.values()), np.zeros(len(self.elements)))

    @property
    def holds(self) -> Bools:
        return self.excess == 0

    def conditions(self, place: int) -> tuple[Text, ...]:
        """On which one element holds: for each check, the most demanding of its members'."""
        members, texts = np.flatnonzero(self.owners == place), dict[str, tuple[float, Text]]()
        for outcome in self.judgement.outcomes:
            for member in members.tolist():
                if outcome.applies[member] and member in outcome.conditions:
                    asked = np.nan if outcome.required is None else outcome.required[member]
                    size = (
                        asked if np.isfinite(asked) else outcome.demand[member] / max(outcome.capacity[member], 1e-12)
                    )
                    if outcome.id not in texts or size > texts[outcome.id][0]:
                        texts[outcome.id] = size, outcome.conditions[member]
        return tuple(distinct(text for _, text in texts.values()))


class Trials:
    """`members` are like members, `owners` their elements, and `demand_on` gives the demand on any of them."""

    def __init__(
        self, members: Ints, owners: Ints, demand_on: Callable[[Ints], Demand], judge: Callable[[Demand], Judgement]
    ) -> None:
        self._members, self._owners, self._demand_on, self._judge = members, owners, demand_on, judge
        self._latest: tuple[Ints, Demand] | None = None

    def demand(self, elements: Ints) -> Demand:
        if self._latest is None or not np.array_equal(self._latest[0], elements):
            self._latest = elements, self._demand_on(self._members[np.isin(self._owners, elements)])
        return self._latest[1]

    def run(self, change: Change, elements: Ints) -> Trial:
        return self.of(elements, self._judge(change.applied_to(self.demand(elements))))

    def of(self, elements: Ints, judgement: Judgement) -> Trial:
        return Trial(elements, np.searchsorted(elements, self._owners[np.isin(self._owners, elements)]), judgement)


def _ratios(outcome: Outcome) -> Floats:
    computed = outcome.applies & np.isfinite(outcome.demand) & np.isfinite(outcome.capacity)
    return np.where(computed, utilisation(outcome.demand, outcome.capacity), 0.0)
