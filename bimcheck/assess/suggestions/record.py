"""Puts the changes found for a group of members into their elements' records."""

from collections.abc import Callable

import numpy as np

from bimcheck.arrays import Ints
from bimcheck.assess.demand import Demand, Judgement
from bimcheck.assess.ledger import Ledger
from bimcheck.assess.suggestions.search import smallest_changes
from bimcheck.assess.suggestions.trials import Trials
from bimcheck.assess.suggestions.wording import names_a_size, suggestion
from bimcheck.texts import Text, sentences

_CURED_BY_RESTRAINT = ("lateral_torsional", "buckling", "beam_column")  # their general advice is worth keeping


class Suggester:
    def __init__(self, owners: Ints, demand_on: Callable[[Ints], Demand], judge: Callable[[Demand], Judgement]) -> None:
        """`owners` names the element of each of the model's members."""
        self._owners, self._demand_on, self._judge = owners, demand_on, judge
        self._cured: dict[int, dict[str, float]] = {}  # by element: the utilisations that a change brings under 1
        self._texts: dict[int, dict[Text, None]] = {}
        self._vague: set[int] = set()

    def search(self, members: Ints, judgement: Judgement) -> None:
        owners = self._owners[members]
        trials = Trials(members, owners, self._demand_on, self._judge)
        before = trials.of(np.unique(owners), judgement)
        failing = before.elements[~before.holds]
        if not len(failing):
            return
        demand = trials.demand(failing)
        for element, found in smallest_changes(trials, failing).items():
            place, cured = np.searchsorted(before.elements, element), self._cured.setdefault(element, {})
            for check, ratios in before.utilisations.items():
                cured[check] = max(cured.get(check, 0.0), float(ratios[place]))
            self._texts.setdefault(element, {})[suggestion(found, demand.section, demand.reinforcement)] = None
            if not names_a_size(found, demand.section):
                self._vague.add(element)

    def enter(self, ledger: Ledger) -> None:
        """Not where something worse fails that no trial saw, such as the section at a hole."""
        for element, cured in self._cured.items():
            record = ledger.records[element]
            failures = [check for check in record.checks.values() if check.fails]
            if any(check.utilisation > cured.get(check.id, 0.0) + 1e-9 for check in failures):
                continue
            changes = sentences(*self._texts[element])
            for check in failures:
                text, advice = Text("suggest.found", changes=changes), record.suggestions[check.id]
                if advice and (element in self._vague or check.id.partition(".")[2] in _CURED_BY_RESTRAINT):
                    text = Text("suggest.with_advice", found=text, advice=advice)
                record.suggestions[check.id] = text
