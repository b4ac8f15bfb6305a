"""One factorisation of a model's stiffness, for all its load cases and its modes."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU

from bimcheck.analysis import members, plates
from bimcheck.analysis.algebra import symmetric_factor
from bimcheck.analysis.freedoms import Freedoms, freedoms
from bimcheck.analysis.links import link_elements
from bimcheck.analysis.mechanisms import Holds, Mechanism, find_holds, loose_members
from bimcheck.arrays import Floats
from bimcheck.model.frame import Model

__all__ = ["Mechanism", "Stiffness", "factorise"]


@dataclass(frozen=True, eq=False)
class Stiffness:
    model: Model
    mechanisms: tuple[Mechanism, ...]  # each is stopped by holding one freedom
    bars: members.Bars
    shells: plates.Shells
    freedoms: Freedoms
    holds: Holds
    deformation: sparse.csr_array  # (r, 6 n): of all the elements
    rigidity: sparse.csr_array  # (r, r)
    basis: sparse.csc_array  # (6 n, f): the freedoms that are not held
    factor: SuperLU | None  # None where nothing can move

    def displacements(self, forces: Floats) -> Floats:
        """(6 n, cases), under forces (6 n, cases) on the nodes."""
        if self.factor is None or forces.size == 0:
            return np.zeros_like(forces)
        return self.basis @ self.factor.solve(self.basis.T @ forces)

    def resistance(self, displacements: Floats) -> Floats:
        """(6 n, cases): the forces on the nodes that keep them so displaced."""
        return self.deformation.T @ (self.rigidity @ (self.deformation @ displacements))


def factorise(model: Model) -> Stiffness:
    """Assemble the stiffness, hold its mechanisms, and factorise it."""
    bars, shells, free = members.prepare(model), plates.prepare(model), freedoms(model)
    families = (bars.elements, link_elements(model), shells.elements)
    holds = find_holds(model, free, bars, families)
    basis = free.basis[:, np.setdiff1d(np.arange(free.basis.shape[1]), holds.freedoms)]
    deformation = sparse.vstack([family.deformation_matrix(len(model.nodes)) for family in families], format="csr")
    rigidity = sparse.csr_array(sparse.block_diag([family.rigidity_matrix() for family in families]))
    reduced = deformation @ basis
    factor = symmetric_factor(reduced.T @ (rigidity @ reduced)) if basis.shape[1] else None
    mechanisms = holds.mechanisms + loose_members(bars)
    return Stiffness(model, mechanisms, bars, shells, free, holds, deformation, rigidity, basis, factor)
