"""The grades and bars that the checks had to bound."""

from collections.abc import Sequence

from bimcheck.assess.ledger import Ledger
from bimcheck.building.given import Given
from bimcheck.building.material import Family
from bimcheck.building.reinforcement import Reinforcement
from bimcheck.idealise.structure import Structure
from bimcheck.results import Assumption
from bimcheck.texts import Text


def bounded_unknowns(structure: Structure, givens: Sequence[Given], ledger: Ledger) -> list[Assumption]:
    """Without the elements for which the structure already lists the same."""
    checked = [
        (element, part.material)
        for element, part in enumerate(structure.parts)
        if part.material and ledger.records[element].checks
    ]
    unknown = {
        "material": [element for element, material in checked if material.grade is None],
        "reinforcement": [
            element
            for element, material in checked
            if material.family is Family.CONCRETE and not _is_complete(givens[element].reinforcement)
        ],
    }
    assumptions = []
    for key, elements in unknown.items():
        listed = {element for one in structure.assumptions if one.id == key for element in one.elements}
        if rest := tuple(element for element in elements if element not in listed):
            assumptions.append(Assumption(key, Text(f"assess.default.{key}"), rest, Text(f"assess.remedy.{key}")))
    return assumptions


def _is_complete(reinforcement: Reinforcement | None) -> bool:
    if reinforcement is None or reinforcement.stirrups is None:
        return False
    return reinforcement.bars is not None or (reinforcement.top is not None and reinforcement.bottom is not None)
