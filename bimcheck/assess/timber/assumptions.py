"""What the checks of timber take on trust."""

from collections.abc import Sequence

from bimcheck.assess.ledger import Ledger
from bimcheck.building.given import Given
from bimcheck.results import Assumption
from bimcheck.texts import Text


def timber_assumptions(givens: Sequence[Given], ledger: Ledger) -> list[Assumption]:
    checked = [
        element
        for element, record in enumerate(ledger.records)
        if any(check.startswith("timber.") for check in record.checks)
    ]
    unclassed = [element for element in checked if givens[element].service_class is None]
    listed = (
        ("timber_connections", Text("timber.default.connections"), checked, Text("timber.remedy.connections")),
        ("service_class", Text("timber.default.service_class"), unclassed, Text("timber.remedy.service_class")),
    )
    return [Assumption(id, message, tuple(elements), remedy) for id, message, elements, remedy in listed if elements]
