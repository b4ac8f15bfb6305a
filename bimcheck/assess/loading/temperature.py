"""A uniform change of temperature (§3.5.5).

A structure that is free to expand takes no stress, so warming it is the same as drawing its supports together.
That holds for rigid floors too, which could not be given a strain.
"""

from collections.abc import Sequence

import numpy as np

from bimcheck.assess.bodies import Body
from bimcheck.building.material import Family
from bimcheck.idealise.structure import Structure
from bimcheck.model.loads import Elongations, Loads, Settlements
from bimcheck.ntc import thermal

_BURIED = 0.5  # m above the supports: ground beams keep their temperature


def warming(structure: Structure, bodies: Sequence[Body], change: float) -> Loads:
    """Two cases, warmer and colder; none for no change."""
    model = structure.model
    if not change or not len(model.members):
        return Loads(0)
    materials = (structure.parts[element].material for element in np.unique(model.members.element).tolist())
    families = {material and material.family for material in materials}
    strain = change * (thermal.STEEL_EXPANSION if Family.STEEL in families else thermal.CONCRETE_EXPANSION)
    strain *= thermal.CRACKED if families <= {Family.CONCRETE, Family.MASONRY} else 1.0

    held = model.restraints[:, :3].copy()
    grounded_floors = model.diaphragm[held[:, :2].any(axis=1) & (model.diaphragm >= 0)]
    held[np.isin(model.diaphragm, grounded_floors), :2] = True
    node = np.flatnonzero(held.any(axis=1))
    shifts = -strain * (model.nodes[node] - model.nodes.mean(axis=0)) * held[node]

    buried = np.asarray(held.all(axis=1))
    for body in bodies:
        buried[body.nodes] |= model.nodes[body.nodes, 2] < body.base + _BURIED
    member = np.flatnonzero(buried[model.members.nodes].all(axis=1))
    run = np.diff(model.nodes[model.members.nodes[member]], axis=1)[:, 0]
    lengths = -strain * (run * model.member_axes[member, 0]).sum(axis=1)
    warmer = Loads(
        1, settlements=Settlements(0 * node, node, shifts), elongations=Elongations(0 * member, member, lengths)
    )
    return warmer.mixed(np.array([[1.0, -1.0]]))
