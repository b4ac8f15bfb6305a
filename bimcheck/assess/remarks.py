"""What a step of the assessment has to say about the building as a whole."""

from dataclasses import dataclass, fields

from bimcheck.results import Assumption, Check, Finding, Table
from bimcheck.texts import Text


@dataclass(frozen=True)
class Remarks:
    checks: tuple[Check, ...] = ()
    findings: tuple[Finding, ...] = ()
    assumptions: tuple[Assumption, ...] = ()
    skipped: tuple[Text, ...] = ()  # what the code requires and was not computed
    tables: tuple[Table, ...] = ()

    def __add__(self, other: "Remarks") -> "Remarks":
        return Remarks(*(getattr(self, one.name) + getattr(other, one.name) for one in fields(Remarks)))
