"""The buckling length of columns whose tops can sway.

With the design loads laid on horizontally, a column's drift ratio is the θ of its storey, and the inverse of αcr.
"""

from dataclasses import dataclass

import numpy as np

from bimcheck.analysis.static import Response
from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.bodies import components, standing
from bimcheck.assess.lateral import Lateral, horizontal_forces
from bimcheck.assess.spans import Spans
from bimcheck.assess.weights import lumped
from bimcheck.building.element import Role
from bimcheck.idealise.structure import Structure
from bimcheck.model.frame import Model
from bimcheck.ntc.second_order import FIRST_ORDER_MULTIPLIER

_BOWING = np.pi**2 / 12  # αcr × θ where the columns bend the most; up to 1 where they stay straight
_LEANING = 0.05  # a column whose shear is less than this share of its load is held by the others
_LONGEST = 10.0  # times its height: the length that goes with almost no load has no bound
_LEAST_MULTIPLIER = 3.0  # nearer to buckling, only a second-order analysis will do
_PLANES = (2, 1)  # the local axis that a column moves along when it buckles about y, and about z


@dataclass(frozen=True, eq=False)
class Sway:
    buckling_length: Floats  # (m, 2)
    precarious: Bools  # (m,)


def column_sway(structure: Structure, spans: Spans, lateral: Lateral, gravity: Response, fundamental: Floats) -> Sway:
    model = lateral.model
    members, rows = model.members, np.arange(len(model.members))
    columns = standing(model) & np.array([part.role is Role.COLUMN for part in structure.parts], bool)[members.element]
    heaviest = fundamental[:, np.argmax(gravity.reactions[:, 2].sum(axis=0) @ fundamental)]
    lumps = lumped(model, structure.loads, heaviest)
    response = lateral.under(np.array([horizontal_forces(lumps, lumps.weight, axis, model) for axis in np.eye(2)]))

    planes = model.member_axes[:, _PLANES]
    lean, height = _lean(model, spans, columns, response)
    theta = np.abs(np.einsum("mai,kmic,mac->kma", planes, lean, planes[:, :, :2])).max(axis=0) * columns[:, None]
    middle = np.array([0.5])
    load = np.maximum(-gravity.member_forces(rows, middle)[0, :, 0] @ heaviest, 1.0)[:, None]
    shear = np.abs(np.einsum("amc,mac->ma", response.member_forces(rows, middle)[_PLANES, :, 0], planes[:, :, :2]))

    rigidity = members.elastic_modulus[:, None] * np.column_stack([members.iy, members.iz])
    swaying = np.minimum(np.pi * np.sqrt(rigidity * theta / (_BOWING * load)), _LONGEST * height[:, None])
    sensitive = (theta * FIRST_ORDER_MULTIPLIER > _BOWING) & (shear > _LEANING * load)
    free_standing = 2 * (height * (columns & spans.cantilever))[:, None]
    lengths = np.maximum(structure.facts.buckling_length, np.maximum(swaying * sensitive, free_standing))
    return Sway(lengths, (theta * _LEAST_MULTIPLIER > _BOWING).any(axis=1))


def _lean(model: Model, spans: Spans, columns: Bools, response: Response) -> tuple[Floats, Floats]:
    """(2, m, 3, cases): the drift ratios of each member's shaft and of its span, if longer; and the longer's height."""
    lengths = model.member_lengths
    ends = response.member_displacements(np.arange(len(lengths)), np.array([0.0, 1.0]))
    drift = (ends[:, :, 1] - ends[:, :, 0]).swapaxes(0, 1) * np.sign(model.member_axes[:, 0, 2])[:, None, None]

    def over(groups: Ints) -> tuple[Floats, Floats]:
        total, height = np.zeros_like(drift), np.bincount(groups, lengths).astype(float)[groups]
        np.add.at(total, groups, drift)
        return total[groups] / height[:, None, None], height

    (of_shaft, shaft), (of_span, span) = over(_shafts(model, columns)), over(spans.first)
    return np.array([of_shaft, of_span * (span > shaft)[:, None, None]]), np.maximum(shaft, span)


def _shafts(model: Model, columns: Bools) -> Ints:
    """(m,): columns share a number where they are spliced at a node that nothing else reaches."""
    nodes = model.members.nodes
    reaching = np.concatenate([nodes.ravel(), model.links.nodes.ravel(), model.plates.nodes.ravel()])
    count = len(model.nodes)
    splices = (np.bincount(reaching, minlength=count) == 2) & (
        np.bincount(nodes[columns].ravel(), minlength=count) == 2
    )
    splices &= (model.diaphragm < 0) & ~model.restraints.any(axis=1)
    member, end = np.nonzero(splices[nodes])
    return components(len(nodes), member[np.argsort(nodes[member, end], kind="stable")].reshape(-1, 2))[1]
