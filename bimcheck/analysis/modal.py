"""Natural modes, from the flexibility of the freedoms that have mass."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from bimcheck.analysis.algebra import largest_eigenpairs, scaling
from bimcheck.analysis.stiffness import Stiffness
from bimcheck.arrays import Floats

_REPEATED = 1e-8
_NEGLIGIBLE = 1e-12  # of the largest mass or flexibility


@dataclass(frozen=True, eq=False)
class Modes:
    """There are fewer modes than were asked for where fewer freedoms have mass."""

    periods: Floats  # (k,), longest first
    shapes: Floats  # (n, 6, k), each with a modal mass of 1 kg
    participation: Floats  # (3, k): for x, y and z; its square is the effective mass
    mass_ratios: Floats  # (3, k): effective mass over `free_mass`
    free_mass: Floats  # (3,): all the mass but what the true supports keep still


def modes(stiffness: Stiffness, masses: Floats, count: int) -> Modes:
    """The `count` longest modes under translational nodal masses (n, 3), with the mechanisms held."""
    nodes = len(masses)
    lumped = np.hstack([masses, np.zeros((nodes, 3))]).ravel()
    ground = np.tile(np.eye(6, 3), (nodes, 1))
    inertia = _inertia_patterns(stiffness.basis, lumped)
    roots = np.sqrt(lumped)[:, None]
    pushes = scaling(roots[:, 0]) @ inertia
    size, shaken = inertia.shape[1], pushes.T @ ground

    flexibilities, vectors = np.zeros(0), np.zeros((size, 0))
    if size and count:
        # Starting from the ground's motion finds, among many modes of one period, those that carry the mass.
        start = np.hstack([shaken, np.random.default_rng(0).standard_normal((size, min(count, size)))])
        flexibilities, vectors = largest_eigenpairs(lambda v: pushes.T @ stiffness.displacements(pushes @ v), start)
        vectors = _aligned(flexibilities, vectors, shaken)
        kept = np.flatnonzero(flexibilities > np.finfo(float).eps * flexibilities[0])[:count]
        flexibilities, vectors = flexibilities[kept], vectors[:, kept]

    shapes = stiffness.displacements(pushes @ vectors) / flexibilities
    participation = shaken.T @ vectors
    free_mass = ((_inertia_patterns(stiffness.freedoms.basis, lumped).T @ (roots * ground)) ** 2).sum(axis=0)
    free_mass[free_mass <= _NEGLIGIBLE * lumped.sum()] = 0.0
    ratios = participation**2 / np.where(free_mass > 0, free_mass, np.inf)[:, None]
    periods = 2 * np.pi * np.sqrt(flexibilities)
    return Modes(periods, shapes.reshape(nodes, 6, len(periods)), participation, ratios, free_mass)


def _inertia_patterns(basis: sparse.csc_array, lumped: Floats) -> sparse.csc_array:
    """(6 n, d): an orthonormal basis of the possible motions, each node's weighted by the root of its mass."""
    weighted = sparse.csc_array(scaling(np.sqrt(lumped)) @ basis)
    shared = np.diff(basis.indptr) > 1
    own = weighted[:, np.flatnonzero(~shared & (np.diff(weighted.indptr) > 0))]
    own.data[:] = 1.0
    together = weighted[:, np.flatnonzero(shared)]
    values, vectors = np.linalg.eigh((together.T @ together).toarray())
    massive = values > _NEGLIGIBLE * values.max(initial=0.0)
    mixed = together @ sparse.csc_array(vectors[:, massive] / np.sqrt(values[massive]))
    return sparse.csc_array(sparse.hstack([own, mixed]))


def _aligned(values: Floats, vectors: Floats, ground: Floats) -> Floats:
    """Turn modes of one period so that the first takes all their mass along x, and the next all that is left along y.

    Each mode's largest participation is positive.
    """
    vectors = vectors.copy()
    for group in np.split(np.arange(len(values)), 1 + np.flatnonzero(-np.diff(values) > _REPEATED * values[1:])):
        shares = vectors[:, group].T @ ground
        excited = np.linalg.norm(shares, axis=0) > 1e-6 * np.linalg.norm(ground)
        if excited.any():
            vectors[:, group] = vectors[:, group] @ np.linalg.qr(shares[:, excited], mode="complete")[0]
    shares = vectors.T @ ground
    return vectors * np.where(shares[np.arange(len(values)), abs(shares).argmax(axis=1)] < 0, -1.0, 1.0)
