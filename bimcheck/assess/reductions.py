"""The reductions of the imposed load for large areas and many storeys (§3.1.4.1)."""

from collections.abc import Sequence

import numpy as np

from bimcheck.analysis.static import Response
from bimcheck.arrays import Floats
from bimcheck.assess.spans import Spans
from bimcheck.assess.stacks import find_stacks
from bimcheck.building.element import Role
from bimcheck.building.given import Given
from bimcheck.idealise.structure import Structure
from bimcheck.ntc.imposed import CATEGORIES, area_reduction, storey_reduction


def imposed_reductions(
    structure: Structure, givens: Sequence[Given], spans: Spans, response: Response, by: str | None
) -> Floats | None:
    """(m, cases). A letter under which the user adds loads of their own is not reduced."""
    if by is None:
        return None
    added = {load.category for given in givens for load in given.loads if load.case == "Q"}
    spared = {CATEGORIES[one].group if one else None for one in added}
    letters = np.array([CATEGORIES[one.category].group if one.kind == "Q" else "" for one in structure.cases], str)
    model, stacks = structure.model, find_stacks(structure)
    beam = np.array([part.role is Role.BEAM for part in structure.parts], bool)[model.members.element]
    forces = response.member_forces(np.arange(len(beam)), np.array([0.0, 1.0]))
    factors = np.ones((len(beam), len(letters)))
    for letter in set() if None in spared else set(letters.tolist()) - spared - {""}:
        cases = np.flatnonzero(letters == letter)
        if by == "area":
            carried = np.hypot(*(forces[1:3, spans.first, 0] - forces[1:3, spans.last, 1]))[:, cases]
            area = carried @ [1 / CATEGORIES[structure.cases[case].category].load for case in cases.tolist()]
            factors[:, cases] = np.where(beam, area_reduction(letter, area), 1.0)[:, None]
        else:
            floors = stacks.count_down(stacks.takes_load(-forces[0, :, 0][:, cases].sum(axis=1)))
            factors[np.ix_(stacks.members, cases)] = storey_reduction(letter, floors)[:, None]
    return factors
