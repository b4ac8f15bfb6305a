"""The grades and bars that the checks had to bound."""

from bimcheck.assess.ledger import Ledger
from bimcheck.assess.reinforcing import Reinforcing
from bimcheck.idealise.structure import Structure
from bimcheck.results import Assumption
from bimcheck.texts import Text


def bounded_unknowns(structure: Structure, reinforcing: Reinforcing, ledger: Ledger) -> list[Assumption]:
    """Without the elements for which the structure already lists the same."""
    checked = [
        (element, part.material)
        for element, part in enumerate(structure.parts)
        if part.material and ledger.records[element].checks
    ]
    element_of, (start, end) = structure.model.members.element.tolist(), structure.facts.faces.T
    lacking = {
        element_of[member]
        for member in reinforcing.uniform
        if end[member] > start[member] and not reinforcing.is_complete(member)
    }
    unknown = {
        "material": [element for element, material in checked if material.grade is None],
        "reinforcement": [element for element, _ in checked if element in lacking],
    }
    assumptions = []
    for key, elements in unknown.items():
        listed = {element for one in structure.assumptions if one.id == key for element in one.elements}
        if rest := tuple(element for element in elements if element not in listed):
            assumptions.append(Assumption(key, Text(f"assess.default.{key}"), rest, Text(f"assess.remedy.{key}")))
    return assumptions
