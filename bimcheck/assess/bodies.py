"""The separate structures in a model, each with its base and its own directions."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.model.frame import Model

_PLUMB = 0.9  # the cosine of the lean up to which a member stands upright
_PARALLEL = np.radians(2.0)


@dataclass(frozen=True, eq=False)
class Body:
    """What sways together. Members, bearings and floors join nodes into one; the ground does not."""

    nodes: Ints  # without its supports
    members: Ints
    supports: Ints  # one that is fully fixed may hold several bodies
    base: float  # the level of its lowest support
    axes: Floats  # (2, 2): its principal directions in plan as rows, the first being nearer to x


def bodies(model: Model) -> list[Body]:
    grounded = np.asarray(model.restraints[:, :3].all(axis=1))
    pairs, on_floors = _joined_nodes(model), _floor_pairs(model)
    # What meets at a pinned support still turns together.
    fixed = np.asarray(model.restraints.all(axis=1))
    inner = np.vstack([pairs[~fixed[pairs].any(axis=1)], on_floors[~grounded[on_floors].any(axis=1)]])
    count, joined = components(len(model.nodes), inner)
    of_node = np.where(grounded, -1, joined)
    both_ways = np.vstack([pairs, on_floors, pairs[:, ::-1], on_floors[:, ::-1]])
    free, support = both_ways[~grounded[both_ways[:, 0]] & grounded[both_ways[:, 1]]].T
    angles, weights = _plan_directions(model)
    nodes, members = _split(of_node, count), _split(of_node[model.members.nodes].max(axis=1), count)
    found = []
    for own, bars, feet in zip(nodes, members, _split(of_node[free], count), strict=True):
        if len(own):
            supports = np.unique(support[feet])
            base = float(model.nodes[np.append(own, supports), 2].min())
            found.append(Body(own, bars, supports, base, _axes(angles[bars], weights[bars])))
    return found


def standing(model: Model) -> Bools:
    """(m,): the members that stand upright, or nearly."""
    return np.abs(model.member_axes[:, 0, 2]) > _PLUMB


def components(count: int, pairs: Ints) -> tuple[int, Ints]:
    """How many groups these pairs join `count` things into, and the group of each."""
    graph = coo_array((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(count, count))
    groups, labels = connected_components(graph, directed=False)
    return groups, labels.astype(np.int64)


def _joined_nodes(model: Model) -> Ints:
    plates = model.plates.nodes
    return np.vstack([model.members.nodes, model.links.nodes, plates[:, [0, 1]], plates[:, [1, 2]], plates[:, [2, 0]]])


def _floor_pairs(model: Model) -> Ints:
    on_floors = np.flatnonzero(model.diaphragm >= 0)
    _, first, floor = np.unique(model.diaphragm[on_floors], return_index=True, return_inverse=True)
    return np.column_stack([on_floors, on_floors[first][floor]])


def _split(labels: Ints, count: int) -> list[Ints]:
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.searchsorted(labels[order], np.arange(count)))[1:]


def _plan_directions(model: Model) -> tuple[Floats, Floats]:
    """Each member's direction in plan, and how much it says about the building's."""
    members, axes, upright = model.members, model.member_axes, standing(model)
    pointing = np.where(upright[:, None], axes[:, 2], axes[:, 0])
    # A square or round column may have been given its axes by the file's, so it only breaks ties.
    squarish = np.isclose(members.iy, members.iz, rtol=0.01)
    return np.arctan2(pointing[:, 1], pointing[:, 0]), model.member_lengths * np.where(upright & squarish, 1e-3, 1.0)


def _axes(angles: Floats, weights: Floats) -> Floats:
    """The pair of directions along which the greatest length of members runs."""
    turns = np.exp(4j * angles)  # alike for directions that are square to each other
    turn = 0.0
    if len(turns):
        _, distinct, place = np.unique(np.round(np.angle(turns), 2), return_index=True, return_inverse=True)
        near = np.abs(np.angle(turns[distinct, None] / turns[distinct])) < 4 * _PARALLEL
        along = near[np.argmax(near @ np.bincount(place, weights))][place]
        turn = float(np.angle(weights[along] @ turns[along])) / 4
    return np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]])
