"""Where the loads of a combination weigh."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.model.frame import Model
from bimcheck.model.loads import Loads


@dataclass(frozen=True, eq=False)
class Lumps:
    weight: Floats  # (n,)
    arm: Floats  # (n, 2): in plan, from the node to where that weight acts


def lumped(model: Model, loads: Loads, factors: Floats) -> Lumps:
    """Nodal loads stay where they are, and a member shares its own between its ends as a simple beam would."""
    weight, moment = np.zeros(len(model.nodes)), np.zeros((len(model.nodes), 2))
    nodal = loads.nodal.force * factors[loads.nodal.case, None]
    np.add.at(weight, loads.nodal.node, -nodal[:, 2])
    np.add.at(moment, loads.nodal.node, np.column_stack([nodal[:, 4], -nodal[:, 3]]))
    ends = _end_shares(model, loads, factors)
    nodes = model.members.nodes[loads.line.member]
    np.add.at(weight, nodes, ends)
    np.add.at(moment, nodes, ends[:, :, None] * model.members.offsets[loads.line.member, :, :2])
    return Lumps(weight, np.divide(moment, weight[:, None], out=np.zeros_like(moment), where=weight[:, None] > 0))


def _end_shares(model: Model, loads: Loads, factors: Floats) -> Floats:
    line = loads.line
    start, end = line.stretch.T
    first, last = -line.intensity[:, :, 2].T * factors[line.case] * model.member_lengths[line.member] * (end - start)
    far = (first * (2 * start + end) + last * (start + 2 * end)) / 6
    return np.column_stack([(first + last) / 2 - far, far])
