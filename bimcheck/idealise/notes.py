"""What the idealiser has to say, gathered as it goes."""

from collections import defaultdict
from collections.abc import Iterable

from bimcheck.building.element import Building
from bimcheck.results import Assumption, Finding, Severity
from bimcheck.texts import Text

NAMES_SHOWN = 3


class Notes:
    def __init__(self, building: Building) -> None:
        self._building = building
        self._findings: dict[tuple[str, Severity, str], set[int]] = defaultdict(set)
        self._assumptions: dict[tuple[str, Text, Text | None], set[int]] = defaultdict(set)
        self.conditions: dict[int, list[Text]] = defaultdict(list)
        self.left_out: dict[int, Text] = {}

    def find(self, id: str, severity: Severity, elements: Iterable[int], wording: str = "message") -> None:
        """The message is the text `finding.<id>.<wording>`, given the elements' names."""
        self._findings[id, severity, wording].update(elements)

    def assume(self, id: str, message: Text, elements: Iterable[int], remedy: Text | None = None) -> None:
        self._assumptions[id, message, remedy].update(elements)

    def doubt(self, element: int, condition: Text) -> None:
        if condition not in self.conditions[element]:
            self.conditions[element].append(condition)

    def findings(self) -> tuple[Finding, ...]:
        order = list(Severity)
        keys = sorted((key for key, found in self._findings.items() if found), key=lambda k: (order.index(k[1]), k))
        return tuple(self._finding(*key) for key in keys)

    def assumptions(self) -> tuple[Assumption, ...]:
        return tuple(
            Assumption(id, message, tuple(sorted(elements)), remedy)
            for (id, message, remedy), elements in self._assumptions.items()
            if elements
        )

    def _finding(self, id: str, severity: Severity, wording: str) -> Finding:
        elements = tuple(sorted(self._findings[id, severity, wording]))
        labels = list(dict.fromkeys(self._building.elements[index].label for index in elements))
        shown = tuple(labels[:NAMES_SHOWN])
        rest = len(elements) - len(shown)
        names = Text("idealise.names_and_more", names=shown, count=rest) if rest else shown
        return Finding(id, severity, Text(f"finding.{id}.{wording}", names=names), elements)
