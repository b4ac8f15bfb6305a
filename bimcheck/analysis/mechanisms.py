"""The motions that nothing resists.

Whether a motion strains an element depends on geometry and releases, not on how stiff the element is. So the search
sees no stiffness at all: nodes that are rigidly joined become one body, and all else is a constraint of unit weight.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from bimcheck.analysis.algebra import column_peaks, null_space, pivot, scaling
from bimcheck.analysis.elements import Elements, block_diagonal, node_rows, rigid_arms
from bimcheck.analysis.freedoms import Freedoms
from bimcheck.analysis.members import TORSION, Bars
from bimcheck.arrays import Floats, Ints
from bimcheck.model.frame import Model

_STILL = 1e-4  # of a mechanism's largest movement
_LAST_RESORT = 1e-3  # the weight of the kind of freedom that we would rather not hold
_PIN = 1e-2  # so light that a member drawn a millimetre out of straight still spins, and does not sway


@dataclass(frozen=True, eq=False)
class Mechanism:
    """One freedom with no stiffness, and what moves in it."""

    nodes: Ints  # none where a member is loose between its own releases
    members: Ints
    sways: bool  # False where only a node moves, or a member spins about its own axis: harmless unless loaded
    plates: Ints


@dataclass(frozen=True, eq=False)
class Holds:
    """The mechanisms in which nodes move."""

    freedoms: Ints  # (h,): the one that is held to stop each
    shapes: sparse.csc_array  # (6 n, h): the largest movement is 1 m, or 1 rad where nothing sways
    mechanisms: tuple[Mechanism, ...]


def find_holds(model: Model, free: Freedoms, bars: Bars, families: Sequence[Elements]) -> Holds:
    if free.basis.shape[1] == 0:
        return Holds(np.zeros(0, np.int64), free.basis, ())
    motion, constraints, bodies = _linkage(model, free, families)
    in_freedoms = sparse.csr_array(free.basis.T @ motion)
    ends = _translations(model, model.members.nodes, model.members.offsets)
    corners = _translations(model, model.plates.nodes, model.plates.offsets)
    turning = np.zeros(free.basis.shape[1], bool)
    turning[: len(free.own)] = free.own % 6 >= 3

    def hold(extra: sparse.csr_array, preference: Floats) -> tuple[Ints, sparse.csc_array]:
        vectors = null_space(sparse.vstack([constraints, extra], format="csr"), bodies)
        held, local = pivot(sparse.csc_array(in_freedoms @ vectors), preference)
        return held, free.basis @ local

    # Spins are what is left with every end and corner pinned. A spin is held by a rotation, so that forces still reach
    # the supports; a sway, by a translation.
    points = sparse.vstack([ends, corners], format="csr")
    spun, spins = hold(_PIN * points @ motion, np.where(turning, 1.0, _LAST_RESORT))
    swayed, sways = hold(in_freedoms[spun], np.where(turning, _LAST_RESORT, 1.0))
    spins = spins @ scaling(1 / column_peaks(_lengths(spins, 3)))
    sways = sways @ scaling(1 / column_peaks(_lengths(points @ sways, 3)))
    shapes = sparse.csc_array(sparse.hstack([spins, sways]))

    nodes = _moving(_lengths(shapes, 6))
    members = _moving(_lengths(ends @ shapes, 6) + _lengths(_twists(model, bars) @ shapes, 2))
    plates = _moving(_lengths(corners @ shapes, 9))
    found = tuple(Mechanism(nodes[i], members[i], i >= len(spun), plates[i]) for i in range(shapes.shape[1]))
    return Holds(np.concatenate([spun, swayed]), shapes, found)


def loose_members(bars: Bars) -> tuple[Mechanism, ...]:
    """Members that their releases let slide, swing or spin while their nodes are still."""
    nothing = np.zeros(0, np.int64)
    return tuple(
        Mechanism(nothing, np.array([member]), bool(freedom != TORSION), nothing)
        for member, _, freedom in np.argwhere(bars.loose)
    )


def _linkage(
    model: Model, free: Freedoms, families: Sequence[Elements]
) -> tuple[sparse.csr_array, sparse.csr_array, int]:
    """The nodes' motion and the constraints, in six unknowns a body and those of the diaphragms; and the bodies."""
    count = len(model.nodes)
    bodies, body = _bodies(count, families)
    shared = free.basis[:, len(free.own) :].tocsr()
    motion = _body_motion(model.nodes, body, bodies)
    motion.resize((6 * count, 6 * bodies + shared.shape[1]))
    tied = np.setdiff1d(np.arange(6 * count), free.own)
    of_diaphragms = sparse.hstack([sparse.csr_array((6 * count, 6 * bodies)), shared], format="csr")
    rows = [(motion - of_diaphragms)[tied]]
    for family in families:
        between = np.ptp(body[family.nodes], axis=1) > 0
        deformation = family.deformation[between]
        size = np.maximum(np.linalg.norm(deformation, axis=(2, 3), keepdims=True), 1.0)
        rows.append(node_rows(family.nodes[between], deformation / size, count) @ motion)
    return motion, sparse.vstack(rows, format="csr"), bodies


def _bodies(count: int, families: Sequence[Elements]) -> tuple[int, Ints]:
    joined = [family.nodes[family.joins_rigidly] for family in families]
    first = np.concatenate([nodes[:, :-1].ravel() for nodes in joined])
    second = np.concatenate([nodes[:, 1:].ravel() for nodes in joined])
    graph = sparse.csr_matrix((np.ones(len(first)), (first, second)), shape=(count, count))
    bodies, body = connected_components(graph, directed=False)
    return bodies, body.astype(np.int64)


def _body_motion(nodes: Floats, body: Ints, bodies: int) -> sparse.csr_array:
    """(6 n, 6 bodies). A body turns about its centre, by an angle that moves its farthest node about a metre."""
    centres, reach = np.zeros((bodies, 3)), np.ones(bodies)
    np.add.at(centres, body, nodes)
    offsets = nodes - (centres / np.bincount(body)[:, None])[body]
    np.maximum.at(reach, body, np.linalg.norm(offsets, axis=1))
    arms = rigid_arms(offsets)
    arms[:, :, 3:] /= reach[body, None, None]
    return node_rows(body[:, None], arms[:, :, None], bodies)


def _translations(model: Model, nodes: Ints, offsets: Floats) -> sparse.csr_array:
    """(3 e k, 6 n): how the elements' ends or corners move."""
    arms = rigid_arms(offsets.reshape(-1, 3))
    return node_rows(nodes.reshape(-1, 1), arms[:, :3, None], len(model.nodes))


def _twists(model: Model, bars: Bars) -> sparse.csr_array:
    """(2 m, 6 n): how each end turns its member about its axis."""
    grips = np.logical_not(model.members.releases[:, :, TORSION]) & (model.members.torsion[:, None] > 0)
    gripped = bars.motion[:, :, TORSION] * grips[..., None]
    return node_rows(model.members.nodes.reshape(-1, 1), gripped.reshape(-1, 1, 1, 6), len(model.nodes))


def _lengths(vectors: sparse.sparray, size: int) -> sparse.csc_array:
    """The length of each group of `size` rows, column by column."""
    return sparse.csc_array(block_diagonal(np.ones((vectors.shape[0] // size, 1, size))) @ vectors.power(2)).sqrt()


def _moving(lengths: sparse.csc_array) -> list[Ints]:
    moving = sparse.csc_array(lengths > _STILL)
    moving.sort_indices()
    return np.split(moving.indices.astype(np.int64), moving.indptr[1:-1])
