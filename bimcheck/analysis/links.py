"""Links: springs between two rigid arms that meet at a point."""

import numpy as np

from bimcheck.analysis.elements import Elements, diagonal, rigid_arms
from bimcheck.arrays import Floats
from bimcheck.model.frame import Model

_ROUNDING = 1e-13  # of a link's largest stiffness: what turning a free direction into global axes leaves in it


def link_elements(model: Model) -> Elements:
    """A link's deformations are along its principal directions."""
    values, directions = np.linalg.eigh(model.links.stiffness.astype(float))
    resists = values > _ROUNDING * values[:, -1:]
    deformation = np.einsum("lir,lkij->lrkj", directions * resists[:, None, :], _opening(model))
    return Elements(model.links.nodes, deformation, diagonal(values * resists))


def link_forces(model: Model, displacements: Floats) -> Floats:
    """(6, l, cases)."""
    opening = (_opening(model) @ displacements[model.links.nodes]).sum(axis=1)
    return (model.links.stiffness @ opening).swapaxes(0, 1)


def _opening(model: Model) -> Floats:
    """(l, 2, 6, 6): the second arm's motion less the first's, from each node."""
    arms = rigid_arms(model.links.point[:, None] - model.nodes[model.links.nodes])
    arms[:, 0] *= -1
    return arms
