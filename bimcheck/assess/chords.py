"""Steel and timber trusses under a cast floor, which the analysis ties to their chords."""

import numpy as np

from bimcheck.assess.demands import Demands
from bimcheck.assess.ledger import Ledger
from bimcheck.building.element import Role
from bimcheck.building.material import Family
from bimcheck.texts import Text

_JOINTS = 4  # with diagonals: a beam between V braces has three at most
_SLOPE = 0.3  # sine: flatter braces lie in the floor


def name_shared_chords(demands: Demands, ledger: Ledger) -> None:
    """The floor then takes most of the chord's force, which it cannot do without connectors."""
    structure, members = demands.structure, demands.structure.model.members
    roles = np.array([part.role.value for part in structure.parts])[members.element]
    diagonal = (roles == Role.BRACE) & (np.abs(demands.axes[:, 0, 2]) > _SLOPE)
    floored = (roles == Role.BEAM) & (structure.facts.top_restrained | structure.facts.in_diaphragm)
    joints = np.column_stack([structure.facts.span[floored].repeat(2), members.nodes[floored].ravel()])
    joints = np.unique(joints[np.isin(joints[:, 1], members.nodes[diagonal])], axis=0)
    spans, counts = np.unique(joints[:, 0], return_counts=True)
    for element in np.unique(members.element[np.isin(structure.facts.span, spans[counts >= _JOINTS])]).tolist():
        material = structure.parts[element].material
        if material and material.family in (Family.STEEL, Family.TIMBER):
            ledger.lack([element], Text("steel.gap.chord"))
