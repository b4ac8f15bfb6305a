"""The freedoms that restraints and rigid diaphragms leave."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg, sparse

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.model.frame import Model

_IN_PLANE = np.array([0, 1, 5])
_ALIGNED = 1e-9  # restraints whose lines of action agree this closely count as one


@dataclass(frozen=True, eq=False)
class Diaphragm:
    rows: Ints  # (k,): ux, uy and rz of its nodes, among all 6 n
    rigid: Floats  # (k, 3): their values in a unit shift along x, along y, and a unit turn
    restrained: Bools  # (k,)

    def motions(self) -> Floats:
        """(k, 0 to 3), orthonormal: the rigid motions that its restraints allow."""
        if not self.restrained.any():
            return self.rigid / np.linalg.norm(self.rigid, axis=0)
        allowed = linalg.null_space(np.linalg.qr(self.rigid[self.restrained], mode="r"), _ALIGNED)
        return np.linalg.qr(self.rigid @ allowed)[0] * ~self.restrained[:, None]


@dataclass(frozen=True, eq=False)
class Freedoms:
    """The nodes' own freedoms come first, then those of the diaphragms."""

    basis: sparse.csc_array  # (6 n, f), orthonormal: the nodes' displacements in each freedom
    own: Ints  # which of the 6 n each of the first is
    restrained: Bools  # (6 n,)
    diaphragms: tuple[Diaphragm, ...]

    def reactions(self, unbalanced: Floats) -> Floats:
        """(6 n, cases), from the force that each node lacks for equilibrium.

        A support in a diaphragm takes what reaches its own node, and shares the rest as equal springs would.
        """
        reactions = unbalanced * self.restrained[:, None]
        for diaphragm in self.diaphragms:
            held = diaphragm.restrained
            if held.any():
                rest = diaphragm.rigid[~held].T @ unbalanced[diaphragm.rows[~held]]
                reactions[diaphragm.rows[held]] += np.linalg.pinv(diaphragm.rigid[held].T, _ALIGNED) @ rest
        return reactions


def freedoms(model: Model) -> Freedoms:
    restrained = model.restraints.astype(bool).ravel()
    numbers = np.unique(model.diaphragm[model.diaphragm >= 0])
    diaphragms = tuple(_diaphragm(model, np.flatnonzero(model.diaphragm == n), restrained) for n in numbers)
    tied = restrained.copy()
    for diaphragm in diaphragms:
        tied[diaphragm.rows] = True
    own = np.flatnonzero(~tied)
    columns = [(diaphragm.rows, motion) for diaphragm in diaphragms for motion in diaphragm.motions().T]
    rows = np.concatenate([own, *(rows for rows, _ in columns)])
    values = np.concatenate([np.ones(len(own)), *(motion for _, motion in columns)])
    starts = np.cumsum([0] + [1] * len(own) + [len(rows) for rows, _ in columns])
    basis = sparse.csc_array((values, rows, starts), shape=(len(tied), len(starts) - 1))
    basis.eliminate_zeros()
    return Freedoms(basis, own, restrained, diaphragms)


def _diaphragm(model: Model, nodes: Ints, restrained: Bools) -> Diaphragm:
    plan = model.nodes[nodes, :2] - model.nodes[nodes[0], :2]
    x, y = (plan - plan.mean(axis=0)).T
    rigid = np.tile(np.eye(3), (len(nodes), 1, 1))
    rigid[:, 0, 2], rigid[:, 1, 2] = -y, x
    rows = (6 * nodes[:, None] + _IN_PLANE).ravel()
    return Diaphragm(rows, rigid.reshape(-1, 3), restrained[rows])
