"""The buckling length of columns whose tops can sway, and what their sway adds to the forces in the rest.

With the design loads laid on horizontally, a column's drift ratio is the θ of its storey, and the inverse of αcr.
"""

from dataclasses import dataclass

import numpy as np

from bimcheck.analysis.static import Response, solve
from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.bodies import components, standing
from bimcheck.assess.lateral import Lateral, horizontal_forces
from bimcheck.assess.loading.leaning import heaviest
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
_ROUNDS, _SLOWEST = 8, 0.6  # each round adds at most this share of what the last did
_PLANES = (2, 1)  # the local axis that a column moves along when it buckles about y, and about z


@dataclass(frozen=True, eq=False)
class Sway:
    buckling_length: Floats  # (m, 2)
    precarious: Bools  # (m,)
    lengthened: Bools  # (m, 2): its buckling length is that of a column that sways
    second_order: Response | None  # what each case gains from the heaviest loads acting on its sway; None if nothing


def column_sway(structure: Structure, spans: Spans, lateral: Lateral, gravity: Response, fundamental: Floats) -> Sway:
    model = lateral.model
    members, rows = model.members, np.arange(len(model.members))
    columns = standing(model) & np.array([part.role is Role.COLUMN for part in structure.parts], bool)[members.element]
    factors = heaviest(structure, fundamental)
    lumps = lumped(model, structure.loads, factors)
    response = lateral.under(np.array([horizontal_forces(lumps, lumps.weight, axis, model) for axis in np.eye(2)]))

    planes = model.member_axes[:, _PLANES]
    lean, height = _lean(model, spans, columns, response)
    theta = np.abs(np.einsum("mai,kmic,mac->kma", planes, lean, planes[:, :, :2])).max(axis=0) * columns[:, None]
    middle = np.array([0.5])
    load = np.maximum(-gravity.member_forces(rows, middle)[0, :, 0] @ factors, 1.0)[:, None]
    shear = np.abs(np.einsum("amc,mac->ma", response.member_forces(rows, middle)[_PLANES, :, 0], planes[:, :, :2]))

    rigidity = members.elastic_modulus[:, None] * np.column_stack([members.iy, members.iz])
    swaying = np.minimum(np.pi * np.sqrt(rigidity * theta / (_BOWING * load)), _LONGEST * height[:, None])
    sensitive = (theta * FIRST_ORDER_MULTIPLIER > _BOWING) & (shear > _LEANING * load)
    free_standing = 2 * (height * (columns & spans.cantilever))[:, None]
    lengths = np.maximum(structure.facts.buckling_length, np.maximum(swaying * sensitive, free_standing))
    worst = theta.max(axis=1, initial=0.0)
    # Nearer to buckling the columns are in doubt as it is, and the iteration would not settle.
    leaning = np.where(columns, load[:, 0] / np.maximum(worst * _LEAST_MULTIPLIER, 1.0), 0.0)
    pushed = np.zeros(len(rows))
    for body in lateral.bodies:
        pushed[body.members] = leaning[body.members] * (worst[body.members] * FIRST_ORDER_MULTIPLIER > _BOWING).any()
    lengthened = (sensitive & (swaying > structure.facts.buckling_length)) | (free_standing > 0)
    return Sway(lengths, worst * _LEAST_MULTIPLIER > _BOWING, lengthened, _p_delta(structure, spans, lateral, pushed))


def _p_delta(structure: Structure, spans: Spans, lateral: Lateral, compression: Floats) -> Response | None:
    """A column that leans pushes its head on with N Δ / h. Repeated, that gives the β of [C4.2.18] storey by storey."""
    model, rows = lateral.model, np.flatnonzero(compression)
    if not len(rows):
        return None
    start, end = model.members.nodes[spans.first[rows], 0], model.members.nodes[spans.last[rows], 1]
    rates = compression[rows] * model.member_lengths[rows] / spans.length[rows] ** 2
    moved = solve(lateral.stiffness, structure.loads).displacements
    moved[..., [case.kind == "temperature" for case in structure.cases]] = 0.0
    total, last = np.zeros_like(moved), np.full(moved.shape[2], np.inf)
    for _ in range(_ROUNDS):
        shears, forces = rates[:, None, None] * (moved[end, :2] - moved[start, :2]), np.zeros_like(moved)
        np.add.at(forces[:, :2], end, shears)
        np.subtract.at(forces[:, :2], start, shears)
        size = np.maximum(np.linalg.norm(shears, axis=(0, 1)), 1e-30)
        forces *= np.minimum(_SLOWEST * last / size, 1.0)
        total, last = total + forces, np.minimum(size, _SLOWEST * last)
        moved = lateral.stiffness.displacements(forces.reshape(-1, forces.shape[2])).reshape(forces.shape)
    return lateral.under(total.transpose(2, 0, 1))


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
