"""Takes the pressure on a structure's walls to the columns and piers that hold them."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.bodies import Body, components, standing
from bimcheck.assess.loading.envelope import Face
from bimcheck.assess.loading.outlines import along
from bimcheck.building.element import Role
from bimcheck.idealise.structure import Structure
from bimcheck.model.frame import Model
from bimcheck.model.loads import LineLoads, Loads, NodalLoads

_STEP = 0.25
_TALLEST_STOREY = 4.5  # under a rigid floor no higher than this, the cladding spans from floor to floor
_LONGEST_RAIL = 9.0  # it spans no further than this from column to column
_SET_BACK = 2.0
_OVERHANG = 0.25  # of an upright's height: how far above its head a gable or a parapet still levers on it
_UPWARDS = np.array([1.0, 1.0, 2.0])  # an upright beside a cell is preferred to one under it


@dataclass(frozen=True, eq=False)
class Uprights:
    """One row for each member of the model; its span is the stretch of column or pier between two joints."""

    model: Model
    holds: Bools  # it stands on the ground or on a floor, unlike the post of a truss
    span: Ints
    nodes: Ints  # (m, 2): at the foot and the head of its span
    levels: Floats  # (m, 2): of those
    bends: Bools  # the cladding bears on it, and not on the floors
    lines: Floats  # (m, 2, 3): its ends
    breadth: Floats  # (m, 3): from the middle of a pier to its edge


def find_uprights(structure: Structure, bases: Floats) -> Uprights:
    """`bases` is (m,): the level on which each member's structure stands."""
    model, span = structure.model, structure.facts.span
    roles = np.array([part.role for part in structure.parts])[model.members.element]
    upright, ends, nodes = standing(model), model.member_ends, model.members.nodes
    pier, column = upright & (roles == Role.WALL), upright & (roles == Role.COLUMN)

    first = np.flatnonzero(np.diff(span, prepend=span[:1] - 1))
    counts = np.diff(first, append=len(span))
    first, last = np.repeat(first, counts), np.repeat(first + counts - 1, counts)
    outer = np.column_stack([nodes[first, 0], nodes[last, 1]])
    levels = np.column_stack([ends[first, 0, 2], ends[last, 1, 2]])
    order = np.argsort(levels, axis=1)
    outer, levels = np.take_along_axis(outer, order, 1), np.take_along_axis(levels, order, 1)

    firm = model.restraints[:, 2] | (model.diaphragm >= 0) | np.isin(np.arange(len(model.nodes)), model.plates.nodes)
    stack = components(len(model.nodes), nodes[pier | column])[1][nodes[:, 0]]
    rooted = (pier | column) & (pier | firm[outer[:, 0]] | (levels[:, 0] < bases + 1.0))
    floored = (model.diaphragm[outer[:, 1]] >= 0) & (np.diff(levels)[:, 0] <= _TALLEST_STOREY)
    half = np.array([section.height / 2 for section in structure.facts.section]) * pier
    holds = (pier | column) & np.isin(stack, stack[rooted])
    return Uprights(model, holds, first, outer, levels, column & ~floored, ends, half[:, None] * model.members.z_axis)


class Facade:
    def __init__(self, uprights: Uprights, body: Body) -> None:
        self.uprights, self.body = uprights, body
        members = body.members[uprights.holds[body.members]]
        middle = uprights.lines[members].mean(axis=1)
        across, owner = along(middle[:, None] + uprights.breadth[members, None] * [[-1], [1]], 2 * _STEP)
        points, line = along(uprights.lines[members[owner]] + (across - middle[owner])[:, None], _STEP)
        # Drawn in a little, so that at a joint each level goes to the member that is there.
        self._members = members[owner[line]]
        self._points = points + 1e-3 * (middle[owner[line]] - points)
        self._tree = KDTree((self._points if len(members) else uprights.model.nodes[body.nodes]) * _UPWARDS)

    def under(self, face: Face, pressures: Floats) -> Loads:
        """`pressures` is (cells, cases), towards the wall."""
        forces, inwards = pressures * face.areas[:, None], -face.outwards
        # A cell midway between two uprights is shared, so that their order does not matter.
        aside = 1e-4 * np.array([-inwards[1], inwards[0], 0.0])
        points, forces = np.vstack([face.points - aside, face.points + aside]), np.vstack([forces, forces]) / 2
        nearest = self._tree.query(points * _UPWARDS)[1]
        if not len(self._members):
            return Loads(forces.shape[1], self._at_nodes(self.body.nodes[nearest], points, forces, inwards))
        uprights, members = self.uprights, self._members[nearest]
        foot, head = uprights.levels[members].T
        up = ((points[:, 2] - foot) / np.maximum(head - foot, 1e-3)).clip(0, 1 + _OVERHANG)
        gap = points[:, :2] - self._points[nearest, :2]
        widest = np.zeros(len(uprights.span))
        np.maximum.at(widest, uprights.span[members], np.abs(gap @ aside[:2]) / 1e-4)
        spread = uprights.bends[members] & (up <= 1) & (up > 0) & (np.abs(gap @ inwards) < _SET_BACK)
        spread &= widest[uprights.span[members]] <= _LONGEST_RAIL / 2
        shares = np.column_stack([1 - up, up])[~spread]
        at_ends = (shares[:, :, None] * forces[~spread, None]).reshape(-1, forces.shape[1])
        nodes = uprights.nodes[members[~spread]].ravel()
        return Loads(
            forces.shape[1],
            self._at_nodes(nodes, np.repeat(points[~spread], 2, axis=0), at_ends, inwards),
            self._on_columns(members[spread], points[spread], forces[spread], inwards),
        )

    def _at_nodes(self, nodes: Ints, points: Floats, forces: Floats, inwards: Floats) -> NodalLoads:
        """On a rigid floor a force keeps its line of action."""
        model = self.uprights.model
        arms = (points - model.nodes[nodes])[:, :2] @ [inwards[1], -inwards[0]] * (model.diaphragm[nodes] >= 0)
        loaded, place = np.unique(nodes, return_inverse=True)
        totals = np.zeros((len(loaded), forces.shape[1], 2))
        np.add.at(totals, place, np.stack([forces, forces * arms[:, None]], axis=2))
        row, case = np.nonzero(totals.any(axis=2))
        force = np.zeros((len(row), 6))
        force[:, :2], force[:, 5] = np.outer(totals[row, case, 0], inwards), totals[row, case, 1]
        return NodalLoads(case, loaded[row], force)

    def _on_columns(self, members: Ints, points: Floats, forces: Floats, inwards: Floats) -> LineLoads:
        """On each member, the linear load with the same resultant as its cells."""
        start, end = self.uprights.lines[members, :, 2].T
        along_it = ((points[:, 2] - start) / (end - start)).clip(0, 1)[:, None]
        loaded, place = np.unique(members, return_inverse=True)
        ends = np.zeros((len(loaded), forces.shape[1], 2))
        np.add.at(ends, place, np.stack([forces * (4 - 6 * along_it), forces * (6 * along_it - 2)], axis=2))
        ends /= np.linalg.norm(np.diff(self.uprights.lines[loaded], axis=1), axis=2)[:, :, None]
        row, case = np.nonzero(ends.any(axis=2))
        intensity = ends[row, case, :, None] * np.append(inwards, 0.0)
        return LineLoads(case, loaded[row], np.tile([0.0, 1.0], (len(row), 1)), intensity)
