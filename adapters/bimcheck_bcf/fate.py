"""What became of a topic that this check no longer raises. Not being raised is not the same as being fixed."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from bimcheck.results import Assessment, ElementResult, Status
from bimcheck.results_wording import printable, skipped_lines
from bimcheck.texts import LANGUAGES, Text, catalogue
from bimcheck_bcf.topics import Rank, Topic

_OUTCOMES = ("pass", "conditional", "fail", "not_checked", "not_structural", "removed")


@dataclass(frozen=True)
class Fate:
    closes: bool
    account: Text


class Fates:
    def __init__(self, assessment: Assessment, topics: Sequence[Topic]) -> None:
        self._assessment = assessment
        self._results: dict[str, list[ElementResult]] = defaultdict(list)  # a faulty model may repeat a GlobalId
        for result in assessment.elements:
            self._results[printable(result.global_id).strip()].append(result)
        self._raised = [(topic, {assessment.elements[i].global_id for i in topic.elements}) for topic in topics]

    def of(self, labels: Sequence[str], global_ids: Sequence[str], description: str, is_error: bool) -> Fate:
        """The arguments are as the earlier topic had them."""
        results = [result for one in global_ids for result in self._results.get(one, ())]
        failing = {r.global_id for r in results if any(check.fails and check.id in labels for check in r.checks)}
        for topic, selected in self._raised:
            if (topic.label in labels and not selected.isdisjoint(global_ids)) or (
                topic.rank in (Rank.FAILURE, Rank.WAIVED) and selected & failing
            ):
                return Fate(True, Text("history.moved", title=topic.title))
        if skipped := self._newly_skipped(description):
            return Fate(False, Text("history.not_analysed", skipped=skipped))
        checks = {label for label in labels if f"check.{label}" in catalogue()}
        if any(check.id in checks for check in self._assessment.overall.checks):
            return Fate(True, Text("history.building_holds"))
        if not is_error or any(f"finding.{label}.title" in catalogue() for label in labels):
            return Fate(True, Text("history.gone"))
        outcomes = Counter(outcome for one in global_ids for outcome in self._outcomes(one, checks))
        if not outcomes:
            return Fate(False, Text("history.not_repeated"))
        counts = tuple(Text(f"history.count.{name}", count=outcomes[name]) for name in _OUTCOMES if outcomes[name])
        if outcomes["not_checked"]:
            return Fate(False, Text("history.unconfirmed", counts=counts))
        return Fate(True, Text("history.fixed" if set(outcomes) == {"pass"} else "history.changed", counts=counts))

    def _outcomes(self, global_id: str, checks: set[str]) -> list[str]:
        return [_outcome(result, checks) for result in self._results.get(global_id, ())] or ["removed"]

    def _newly_skipped(self, description: str) -> Text | None:
        """A topic's description lists the analyses that its own check left out."""
        written = _gist(description)
        for line in skipped_lines(self._assessment):
            if all(_gist(printable(line.render(language))) not in written for language in LANGUAGES):
                return line
        return None


def _gist(text: str) -> str:
    """Without its figures, which change with each revision, or its spacing, which viewers change."""
    return re.sub(r"[\d\s]", "", text)


def _outcome(result: ElementResult, checks: set[str]) -> str:
    # With every check that it requires, an element passes even if this one no longer applies to it.
    if result.status is Status.CONDITIONAL and checks and checks.isdisjoint(check.id for check in result.checks):
        return "not_checked"
    return result.status.value
