"""The modes that horizontal ground motion excites, by load-dependent Ritz vectors.

A drawn building has hundreds of local modes among and before those that move its mass. Lanczos vectors that start from
the ground's motion hold all the mass at every step: the modes that matter settle first, and each vector that has not
settled stands for a band of close ones, at their mean period.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import linalg, sparse

from bimcheck.analysis.stiffness import Stiffness
from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.model.frame import Model

_STEPS = 30  # of three vectors each
_EXHAUSTED = 1e-8  # of an image: what is left of it outside the space is rounding
_SETTLED = 0.01  # of a flexibility, so that a true period lies within half as much
_ALIGNED = 1e-6  # masses that are this nearly at one point have no inertia against turning
_REPEATED = 1e-6


@dataclass(frozen=True, eq=False)
class Masses:
    """Those of one structure, which shares no free node with the others."""

    nodes: Ints  # (p,)
    mass: Floats  # (p,)
    arms: Floats  # (p, 2): rigid, in plan, from each node to its mass
    axes: Floats  # (2, 2): the directions of the ground's motion, as rows

    def motion(self, displacements: Floats) -> Floats:
        """(p, 2, k), from the nodes' (n, 6, k)."""
        own = displacements[self.nodes]
        return own[:, :2] + _across(self.arms)[:, :, None] * own[:, 5:]

    def push(self, forces: Floats, onto: Floats) -> None:
        """Put forces (p, 2, k) on the masses into the first k cases of the nodes' (n, 6, cases)."""
        count = forces.shape[2]
        onto[self.nodes, :2, :count] = forces
        onto[self.nodes, 5, :count] = np.einsum("pi,pik->pk", _across(self.arms), forces)


@dataclass(frozen=True, eq=False)
class Vibration:
    masses: Masses
    periods: Floats  # (k,), longest first; zero for mass that cannot move
    shapes: Floats  # (p, 2, k), each with a modal mass of 1 kg
    participation: Floats  # (2, k): along each axis; its square is the effective mass
    settled: Bools  # (k,): a true mode

    @property
    def mass_ratios(self) -> Floats:
        """(2, k), adding up to 1 along each axis."""
        return self.participation**2 / self.masses.mass.sum()

    @property
    def extent(self) -> Floats:
        """(k,): the share of the mass that each mode moves, whichever way; small for a local mode."""
        mass = self.masses.mass
        return (mass @ np.linalg.norm(self.shapes, axis=1)) ** 2 / mass.sum()


def vibrations(stiffness: Stiffness, structures: Sequence[Masses]) -> list[Vibration]:
    """All the structures advance together, with one solution a step."""
    model = stiffness.model
    spaces = [_Space(masses, model) for masses in structures]
    for _ in range(_STEPS):
        growing = [space for space in spaces if space.block.size]
        if not growing:
            break
        forces = np.zeros((len(model.nodes), 6, 3))
        for space in growing:
            space.push(forces)
        moved = stiffness.displacements(forces.reshape(-1, 3)).reshape(forces.shape)
        for space in growing:
            space.grow(moved)
    return [space.vibration() for space in spaces]


class _Space:
    """The motions that rigid floors allow, weighted by the roots of the masses to keep flexibility symmetric."""

    def __init__(self, masses: Masses, model: Model) -> None:
        self.masses, self.roots = masses, np.repeat(np.sqrt(masses.mass), 2)[:, None]
        points = model.nodes[masses.nodes, :2] + masses.arms
        twist = _across(points - np.average(points, axis=0, weights=masses.mass)).reshape(-1, 1)
        rigid = self.roots * np.hstack([np.tile(masses.axes.T, (len(points), 1)), twist])
        self.allowed = _allowed_motions(rigid, np.repeat(model.diaphragm[masses.nodes], 2))
        self.ground = self.allowed.T @ rigid[:, :2]
        self.block = linalg.orth(self.allowed.T @ rigid, _ALIGNED)
        self.basis = self.images = np.zeros((len(self.block), 0))

    def push(self, forces: Floats) -> None:
        self.masses.push((self.roots * (self.allowed @ self.block)).reshape(len(self.masses.nodes), 2, -1), forces)

    def grow(self, moved: Floats) -> None:
        image = self.allowed.T @ (self.roots * self.masses.motion(moved).reshape(-1, 3)[:, : self.block.shape[1]])
        self.basis, self.images = np.hstack([self.basis, self.block]), np.hstack([self.images, image])
        fresh = self._outside(image / np.maximum(np.linalg.norm(image, axis=0), np.finfo(float).tiny))
        directions, sizes, _ = np.linalg.svd(fresh, full_matrices=False)
        self.block = np.linalg.qr(self._outside(directions[:, sizes > _EXHAUSTED]))[0]

    def vibration(self) -> Vibration:
        projected = self.basis.T @ self.images
        values, mix = np.linalg.eigh((projected + projected.T) / 2)
        values, mix = np.maximum(values[::-1], 0.0), mix[:, ::-1].copy()
        shaken = self.basis.T @ self.ground
        # Modes of one period may be mixed at will: the first is given all that they move along the first axis.
        for twins in np.split(np.arange(len(values)), 1 + np.flatnonzero(-np.diff(values) > _REPEATED * values[1:])):
            if len(twins) > 1:
                mix[:, twins] = mix[:, twins] @ np.linalg.qr(mix[:, twins].T @ shaken, mode="complete")[0]
        vectors = self.basis @ mix
        settled = np.linalg.norm(self.images @ mix - vectors * values, axis=0) < _SETTLED * values
        shapes = (self.allowed @ vectors / self.roots).reshape(-1, 2, len(values))
        return Vibration(self.masses, 2 * np.pi * np.sqrt(values), shapes, shaken.T @ mix, settled)

    def _outside(self, vectors: Floats) -> Floats:
        for _ in range(2):  # the second pass removes the rounding of the first
            vectors = vectors - self.basis @ (self.basis.T @ vectors)
        return vectors


def _allowed_motions(rigid: Floats, floor: Ints) -> sparse.csr_array:
    """Orthonormal columns: one for each freedom that is on no floor, and up to three for each floor."""
    order = np.argsort(floor, kind="stable")
    blocks = [sparse.identity(int((floor < 0).sum()))]
    blocks += [sparse.coo_array(linalg.orth(rigid[floor == one], _ALIGNED)) for one in np.unique(floor[floor >= 0])]
    return sparse.csr_array(sparse.block_diag(blocks))[np.argsort(order)]


def _across(arms: Floats) -> Floats:
    """How the ends of these arms move in a unit anticlockwise turn."""
    return arms[:, ::-1] * [-1.0, 1.0]
