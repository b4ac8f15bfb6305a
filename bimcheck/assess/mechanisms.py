"""What the mechanisms that remain mean for the elements in them."""

from collections.abc import Sequence

import numpy as np

from bimcheck.analysis.stiffness import Mechanism
from bimcheck.arrays import Bools
from bimcheck.assess.bodies import components
from bimcheck.assess.gravity import Gravity
from bimcheck.assess.ledger import Ledger
from bimcheck.building.element import Building
from bimcheck.idealise.structure import Structure
from bimcheck.results import Assumption, Finding, Severity
from bimcheck.texts import Text

_NAMED = 3


def report_mechanisms(building: Building, structure: Structure, gravity: Gravity, ledger: Ledger) -> list[Finding]:
    """Mechanisms that share an element are one finding."""
    loaded, swaying = _chosen(gravity, gravity.loaded), _chosen(gravity, gravity.swaying)
    findings = []
    for elements in _merged([_elements(structure, mechanism) for mechanism in loaded]):
        ledger.leave_unchecked(elements, Text("assess.unchecked.mechanism"))
        message = Text("assess.mechanism.loaded", elements=named(building, elements))
        findings.append(Finding("mechanism", Severity.ERROR, message, elements))
    for mechanism in loaded:
        nodes = structure.model.members.nodes[mechanism.members].ravel()
        beside = (element for node in nodes for element in structure.node_elements[node])
        ledger.doubt(beside, Text("assess.reason.beside_mechanism"))
    fallen = {element for finding in findings for element in finding.elements}
    standing = ([one for one in _elements(structure, mechanism) if one not in fallen] for mechanism in swaying)
    for elements in _merged([elements for elements in standing if elements]):
        ledger.doubt(elements, Text("assess.reason.sways"))
        message = Text("assess.mechanism.sways", elements=named(building, elements))
        findings.append(Finding("mechanism", Severity.WARNING, message, elements))
    return findings


def fixed_joints(gravity: Gravity) -> list[Assumption]:
    elements = tuple(np.unique(gravity.model.members.element[gravity.fixed.any(axis=(1, 2))]).tolist())
    assumption = Assumption("fixed_ends", Text("assess.default.fixed_ends"), elements, Text("assess.remedy.fixed_ends"))
    return [assumption] if elements else []


def adrift(gravity: Gravity) -> tuple[Bools, Bools]:
    """The nodes that a mechanism moves, and the members of the elements that it moves."""
    model = gravity.model
    nodes, members = np.zeros(len(model.nodes), bool), np.zeros(len(model.members), bool)
    for mechanism in _chosen(gravity, gravity.harmful):
        nodes[mechanism.nodes] |= mechanism.sways
        members[mechanism.members] = True
    return nodes, np.isin(model.members.element, model.members.element[members])


def named(building: Building, elements: Sequence[int]) -> Text:
    labels = tuple(building.elements[element].label for element in elements[:_NAMED])
    if len(elements) <= _NAMED:
        return Text("assess.names.all", names=labels)
    return Text("assess.names.some", names=labels, more=len(elements) - _NAMED)


def _chosen(gravity: Gravity, which: Bools) -> list[Mechanism]:
    return [gravity.stiffness.mechanisms[number] for number in np.flatnonzero(which)]


def _elements(structure: Structure, mechanism: Mechanism) -> list[int]:
    model = structure.model
    moving = np.append(model.members.element[mechanism.members], model.plates.element[mechanism.plates]).tolist()
    return moving or [element for node in mechanism.nodes for element in structure.node_elements[node]]


def _merged(groups: list[list[int]]) -> list[tuple[int, ...]]:
    pairs = np.array([(group[0], element) for group in groups for element in group], np.int64).reshape(-1, 2)
    if not len(pairs):
        return [()] if groups else []
    elements = np.unique(pairs)
    labels = components(int(elements[-1]) + 1, pairs)[1][elements]
    return [tuple(elements[labels == label].tolist()) for label in np.unique(labels)]
