"""The base shear of each wall by the hand method, beside what the finite elements give."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from bimcheck.analysis.shares import Cantilevers
from bimcheck.arrays import Bools, Floats
from bimcheck.assess.bodies import Body
from bimcheck.assess.demands import Demands
from bimcheck.assess.seismic import Seismic
from bimcheck.assess.walls.cuts import Cuts
from bimcheck.assess.weights import lumped
from bimcheck.building.element import Role
from bimcheck.ntc import lateral_force
from bimcheck.results import Cell, Column, Table
from bimcheck.texts import Text

_WALL_SHARE = 0.5  # of the base shear: with less, the walls alone say little (§7.4.3.1)
_IN_LINE = 0.01


@dataclass(frozen=True, eq=False)
class Resultant:
    """Where the forces of [7.3.7] act, taken together."""

    point: Floats  # (2,)
    height: float


def cross_check(demands: Demands, seismic: Seismic, cuts: Cuts) -> Iterator[Table]:
    """Of the heaviest structure, where concrete walls brace it both ways."""
    if not seismic.shaken:
        return
    piers, body, directions = cuts.piers, seismic.shaken[0].body, seismic.shaken[0].directions
    forces = np.array([direction.shear for direction in directions])
    level = body.base + directions[0].storeys.height[0] / 2
    chosen = piers.concrete & np.isin(piers.member, body.members) & (piers.bottom <= level) & (level < piers.top)
    members = demands.structure.model.members
    stiffness = (members.elastic_modulus * members.iy)[piers.member]
    walls = Cantilevers(piers.centre[chosen], piers.along[chosen], stiffness[chosen])
    if not (chosen.any() and forces.all() and walls.stable):
        return
    found = np.abs(seismic.by_direction(cuts.forces)[1:])  # V and M, by cut, under Ex, Ey, Mx and My
    shown = np.unique(cuts.of_pier[chosen])
    taken = (found[0, shown, :2] * np.abs(piers.along[cuts.first[shown]] @ body.axes.T)).sum(axis=0) / forces
    if taken.min() < _WALL_SHARE:
        return
    resultant, sizes = _resultant(demands, body), _plan_size(demands, body)
    by_hand = _shares(cuts, chosen, walls, body, forces, resultant, sizes)
    shear, moment = (found[:, :, :2] + found[:, :, 2:4]).max(axis=2)
    envelope = by_hand.max(axis=0)
    figures = np.column_stack([*by_hand, envelope, shear, shear / np.maximum(envelope, 1e-9) - 1])
    figures = np.column_stack([figures, envelope * resultant.height, moment]).tolist()
    elements = [demands.building.elements[element] for element in piers.element[cuts.first].tolist()]
    rows: list[tuple[Cell, ...]] = [
        (elements[cut].label, elements[cut].global_id, *figures[cut])
        for cut in sorted(shown.tolist(), key=lambda cut: (elements[cut].label, elements[cut].global_id))
    ]
    (ex, ey), (ax, ay) = (
        np.abs(body.axes @ (resultant.point - walls.centre)),
        lateral_force.accidental_eccentricity(1.0) * sizes,
    )
    note = Text(
        "wall.table.shares_note",
        fx=float(forces[0] / 1e3),
        fy=float(forces[1] / 1e3),
        ex=float(ex),
        ey=float(ey),
        ax=float(ax),
        ay=float(ay),
        tx=float(100 * taken[0]),
        ty=float(100 * taken[1]),
    )
    yield Table("wall_shares", Text("wall.table.shares"), _COLUMNS, tuple(rows), note)


def _shares(
    cuts: Cuts, chosen: Bools, walls: Cantilevers, body: Body, forces: Floats, resultant: Resultant, sizes: Floats
) -> Floats:
    """(2, k): with the mass moved away from the centre of stiffness, and towards it; the larger of the two actions."""
    piers = cuts.piers
    sense = np.sign(np.sum(piers.along * piers.along[cuts.first[cuts.of_pier]], axis=1))
    eccentricity = body.axes @ (resultant.point - walls.centre)
    shears = np.zeros((len(piers), 2, 2))
    for axis, across in ((0, 1), (1, 0)):
        shift = np.copysign(lateral_force.accidental_eccentricity(sizes[across]), eccentricity[across])
        for side, sign in enumerate((1, -1)):
            through = resultant.point + sign * shift * body.axes[across]
            shears[chosen, axis, side] = walls.shears(forces[axis] * body.axes[axis], through)
    totals = np.abs(cuts.total(sense[:, None] * shears.reshape(-1, 4))).reshape(-1, 2, 2)
    # Where the two centres are in line with the action, neither side is the far one.
    centred = np.abs(eccentricity[::-1, None]) < _IN_LINE
    return np.where(centred, totals.max(axis=2, keepdims=True), totals).max(axis=1).T


def _resultant(demands: Demands, body: Body) -> Resultant:
    model = demands.structure.model
    lumps, nodes = lumped(model, demands.structure.loads, demands.actions.lasting), body.nodes
    heights = model.nodes[nodes, 2] - body.base
    shares = lateral_force.force_shares(heights, lumps.weight[nodes])
    return Resultant(shares @ (model.nodes[nodes, :2] + lumps.arm[nodes]), float(shares @ heights))


def _plan_size(demands: Demands, body: Body) -> Floats:
    """(2,): along its axes, to the edges of its floors."""
    structure = demands.structure
    points = [structure.model.nodes[body.nodes, :2]]
    hull = shapely.multipoints(points[0]).convex_hull
    for element, part in zip(demands.building.elements, structure.parts, strict=True):
        if part.role is Role.SLAB and element.solid is not None and len(element.solid.vertices):
            plan = element.solid.vertices[:, :2]
            points += [plan] if shapely.intersects_xy(hull, *plan.mean(axis=0)) else []
    return np.ptp(np.vstack(points) @ body.axes.T, axis=0)


_COLUMNS = (
    Column("wall", Text("wall.column.wall")),
    Column("global_id", "GlobalId"),
    Column("V_plus", Text("wall.column.plus"), "kN"),
    Column("V_minus", Text("wall.column.minus"), "kN"),
    Column("V_classical", Text("wall.column.classical", symbol="V"), "kN"),
    Column("V_model", Text("wall.column.model", symbol="V"), "kN"),
    Column("difference", Text("wall.column.difference"), "%"),
    Column("M_classical", Text("wall.column.classical", symbol="M"), "kNm"),
    Column("M_model", Text("wall.column.model", symbol="M"), "kNm"),
)
