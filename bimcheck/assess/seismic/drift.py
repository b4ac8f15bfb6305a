"""Storey drift (§7.3.6.1), at every column and wall and at the corners of the rigid floors."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.bodies import standing
from bimcheck.assess.lateral import Lateral
from bimcheck.assess.seismic.patterns import Ordinate, largest, nodal_forces
from bimcheck.assess.seismic.shaken import Shaken
from bimcheck.assess.storeys import FLOOR_DEPTH
from bimcheck.building.material import Family
from bimcheck.idealise.structure import Structure
from bimcheck.model.frame import Model
from bimcheck.ntc.regularity import FLOOR_DISTORTION
from bimcheck.ntc.second_order import seismic_amplification

_STUB = 0.5  # of the storey's height: what is shorter does not span it
_BULK = 0.25  # of a floor's weight: a rigid piece with less is a landing or a canopy
_TURRET = 3.0  # m, the height of a storey on the roof
_OUTLIER = 3.0  # times the storey's median drift
_OVERHANG = 4.0  # m that a rigid floor may reach past its nodes


@dataclass(frozen=True, eq=False)
class Drifts:
    """One storey's, with a row for each place and direction."""

    element: Ints
    axis: Ints  # the structure's axis that is nearest to the direction
    drift: Floats
    height: Floats
    firm: Bools  # between two floors; else at the head of a part that sways on its own
    sure: Bools  # modelled well enough for its drift to fail the building
    of_masonry: Bools  # in the plane of a wall that is known to be masonry
    masonry: bool  # the storey has bearing masonry, whose limit then holds for all of it


def storey_drifts(
    structure: Structure, lateral: Lateral, shaken: Sequence[Shaken], ordinate: Ordinate, tc: float, modal: bool
) -> list[list[Drifts]]:
    """For each structure and storey, and last for what stands on its top floor, under an elastic spectrum."""
    pushes = [[one.push(axis, ordinate, tc, modal) for axis in (0, 1)] for one in shaken]
    scales = np.array([[seismic_amplification(way.storeys.theta.max()) for way in one.directions] for one in shaken])
    forces = nodal_forces(len(lateral.model.nodes), [one.survey.stack for one in shaken], pushes, scales)
    moved = lateral.stiffness.displacements(forces.reshape(-1, forces.shape[2])).reshape(forces.shape)
    gauge = _Gauge(structure, moved)
    return [[gauge.drifts(one, storey) for storey in range(len(one.survey.cuts) + 1)] for one in shaken]


class _Gauge:
    def __init__(self, structure: Structure, moved: Floats) -> None:
        self.model = model = structure.model
        self.slides, self.turns = moved[:, :2], moved[:, 5] * (model.diaphragm >= 0)[:, None]
        self.local = model.member_axes[:, 1:, :2]
        self.ends = np.take_along_axis(model.members.nodes, model.nodes[model.members.nodes, 2].argsort(axis=1), axis=1)
        self.below, self.over = _next_nodes(model, self.ends)
        materials = [part.material for part in structure.parts]
        self.masonry = np.array([bool(one and one.family is Family.MASONRY) for one in materials], bool)
        self.guessed = np.array([bool(one and one.guessed) for one in materials], bool)

    def drifts(self, shaken: Shaken, storey: int) -> Drifts:
        model, survey, stack = self.model, shaken.survey, shaken.survey.stack
        cut = (*survey.cuts, survey.turret)[storey]
        bottom, top = shaken.body.base + np.array([0.0, *stack.levels, stack.levels[-1] + _TURRET])[storey : storey + 2]
        z = model.nodes[:, 2]
        foot = _follow(self.ends[cut.members, 0], self.below, z <= bottom + FLOOR_DEPTH)
        head = _follow(self.ends[cut.members, 1], self.over, z >= top - FLOOR_DEPTH)
        posts = np.flatnonzero(cut.upright & (z[head] - z[foot] >= _STUB * (top - bottom)))
        floors = self._rigid_floors(shaken, storey)
        corner_posts, corner_arms = self._corners(shaken, storey, posts[floors[head[posts]]], foot, head)
        arms = np.vstack([np.zeros((len(posts), 2)), corner_arms])
        piers = np.append(cut.wall[posts], np.zeros(len(corner_posts), bool))
        posts = np.append(posts, corner_posts)
        members, foot, head = cut.members[posts], foot[posts], head[posts]

        # The foot's floor is followed to the point under the head, so that a turn of both is no drift.
        under = arms + model.nodes[head, :2] - model.nodes[foot, :2]
        slip = self._at(head, arms) - self._at(foot, under)
        ways = np.where(piers[:, None, None], self.local[members], shaken.body.axes)
        rigid = floors[head]
        counted = np.column_stack([~piers | rigid, np.ones(len(posts), bool)])  # a free wall, only in its plane
        on_floor = np.abs(z[head, None] - shaken.body.base - stack.levels).min(axis=1) <= 2 * FLOOR_DEPTH
        firm = rigid | (on_floor & ~np.isin(head, stack.masses.nodes[shaken.survey.limp]))
        row, side = np.nonzero(counted)
        element, axis = model.members.element[members][row], np.abs(ways @ shaken.body.axes.T).argmax(axis=2)[counted]
        drift, height, in_plane = largest(ways @ slip)[counted], (z[head] - z[foot])[row], piers[row] & (side == 1)
        sure = firm[row] & np.array([shaken.sure_of_sway(cut, one) for one in (0, 1)])[axis]
        if cut.wall.any() and len(row):
            # Between walls, what no rigid floor holds depends on ties that a model does not show.
            stiff = storey < len(survey.cuts) and survey.centres.distortion[storey] <= FLOOR_DISTORTION
            usual = drift / height <= _OUTLIER * np.median(drift / height)
            sure &= (rigid[row] & stiff) | (in_plane & usual & stack.roofed)
        of_masonry = in_plane & (self.masonry & ~self.guessed)[element]
        masonry = bool(self.masonry[model.members.element[cut.members[cut.wall]]].any())
        return Drifts(element, axis, drift, height, firm[row], sure, of_masonry, masonry)

    def _rigid_floors(self, shaken: Shaken, storey: int) -> Bools:
        """(n,): on a rigid floor that is a good part of this level, or of one above for a double-height column."""
        stack, diaphragm = shaken.survey.stack, self.model.diaphragm
        found = np.zeros(diaphragm.max(initial=0) + 2, bool)
        for on_floor in stack.on_floor[storey:]:
            weights = np.bincount(diaphragm[stack.masses.nodes[on_floor]] + 1, stack.weights[on_floor], len(found))
            found[1:] |= weights[1:] >= _BULK * weights.sum()
        return found[diaphragm + 1]

    def _at(self, nodes: Ints, arms: Floats) -> Floats:
        return self.slides[nodes] + (arms[:, ::-1] * [-1.0, 1.0])[:, :, None] * self.turns[nodes, None]

    def _corners(self, shaken: Shaken, storey: int, posts: Ints, foot: Ints, head: Ints) -> tuple[Ints, Floats]:
        """For each corner that both floors reach: the nearest post between rigid floors, and the arm from it."""
        model, plans = self.model, shaken.survey.stack.plans
        held = (model.diaphragm >= 0) | model.restraints[:, :2].all(axis=1)
        posts = posts[held[foot[posts]]]
        nodes = model.nodes[np.isin(model.diaphragm, model.diaphragm[head[posts]]), :2]
        reach = shapely.multipoints(nodes).convex_hull.buffer(_OVERHANG, join_style="bevel")
        both = shapely.intersection_all([reach, *plans[max(storey - 1, 0) : storey + 1]])
        corners = shapely.get_coordinates(both.convex_hull)
        if not len(corners):
            return posts[:0], np.zeros((0, 2))
        arms = corners[:, None] - model.nodes[head[posts], :2]
        nearest = np.linalg.norm(arms, axis=2).round(6).argmin(axis=1)
        return posts[nearest], arms[np.arange(len(corners)), nearest]


def _next_nodes(model: Model, ends: Ints) -> tuple[Ints, Ints]:
    """(n,): the next node down and up an upright member; the node itself where there is none."""
    below, over = np.arange(len(model.nodes)), np.arange(len(model.nodes))
    low, high = ends[standing(model) & (np.diff(model.nodes[ends, 2])[:, 0] > 0)].T
    below[high], over[low] = low, high
    return below, over


def _follow(nodes: Ints, onward: Ints, arrived: Bools) -> Ints:
    while (moving := ~arrived[nodes] & (onward[nodes] != nodes)).any():
        nodes = np.where(moving, onward[nodes], nodes)
    return nodes
