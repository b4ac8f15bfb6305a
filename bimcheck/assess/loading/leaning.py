"""The horizontal forces that stand for a structure being out of plumb (C4.2.3.5)."""

from collections.abc import Sequence

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.assess.bodies import Body
from bimcheck.assess.weights import lumped, resultants
from bimcheck.idealise.structure import Structure
from bimcheck.model.loads import Loads, NodalLoads
from bimcheck.ntc.second_order import out_of_plumb

_ON_THE_GROUND = 0.5  # m above the base


def heaviest(structure: Structure, fundamental: Floats) -> Floats:
    """(cases,): the factors on the weights, in the combination that has most of them."""
    weights = fundamental * np.array([case.weighs for case in structure.cases], float)[:, None]
    totals = -resultants(structure.model, structure.loads)[0, 2] @ weights
    return weights[:, np.argmax(totals)]


def leaning(structure: Structure, bodies: Sequence[Body], fundamental: Floats) -> Loads:
    """Two cases, along each structure's axes: φ times the heaviest design loads [C4.2.11]. None if nothing stands."""
    model = structure.model
    lumps = lumped(model, structure.loads, heaviest(structure, fundamental))
    forces = np.zeros((2, len(model.nodes), 6))
    for body in bodies:
        heights = model.nodes[body.nodes, 2] - body.base
        sizes = out_of_plumb(float(heights.max())) * lumps.weight[body.nodes] * (heights > _ON_THE_GROUND)
        forces[:, body.nodes, :2] = sizes[:, None] * body.axes[:, None]
    forces[..., 5] = (lumps.arm[:, 0] * forces[..., 1] - lumps.arm[:, 1] * forces[..., 0]) * (model.diaphragm >= 0)
    case, node = np.nonzero(forces.any(axis=2))
    return Loads(2 if len(case) else 0, NodalLoads(case, node, forces[case, node]))
