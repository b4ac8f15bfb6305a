"""The modes as the results show them."""

from collections.abc import Sequence

import numpy as np

from bimcheck.analysis.ritz import Vibration
from bimcheck.analysis.stiffness import Stiffness
from bimcheck.arrays import Floats, Ints
from bimcheck.assess.seismic.shaken import Studied
from bimcheck.ntc.modal import LEAST_TOTAL_MASS, SIGNIFICANT_MASS
from bimcheck.results import Mode

_USUAL = 12  # modes shown where fewer would meet the mass rule
_TRACE = 1e-3  # of the mass: a Ritz vector with less is no mode of any interest
_LOCAL = 0.02  # of a structure's mass: a mode that moves less is that of a parapet or a single wall


def listed(vibration: Vibration) -> Ints:
    """The modes that meet the mass rule of §7.3.3.1, without the local ones that it can spare."""
    ratios = vibration.mass_ratios
    moving = (vibration.periods > 1e-6) & (vibration.settled | (ratios.max(axis=0) > _TRACE))
    wide = moving & (vibration.extent >= _LOCAL)
    kept = wide if (ratios @ wide > LEAST_TOTAL_MASS).all() else moving
    before = np.cumsum(ratios * kept, axis=1) - ratios * kept
    needed = (before <= LEAST_TOTAL_MASS).any(axis=0) | (ratios > SIGNIFICANT_MASS).any(axis=0)
    return np.flatnonzero(kept & (needed | (np.cumsum(kept) <= _USUAL)))


def natural_modes(studied: Sequence[Studied], stiffness: Stiffness) -> tuple[Mode, ...]:
    """Of all the buildings in the model, longest first: shares of their whole mass, each along its own axes."""
    found = [one.vibration for one in studied if one.survey.stack.principal]
    total = sum(vibration.masses.mass.sum() for vibration in found)
    chosen = [(vibration, mode) for vibration in found for mode in listed(vibration)]
    chosen.sort(key=lambda pair: -round(float(pair[0].periods[pair[1]]), 9))
    shapes = _shapes(chosen[:_USUAL], stiffness)
    modes = []
    for place, (vibration, mode) in enumerate(chosen):
        mass_x, mass_y = (vibration.participation[:, mode] ** 2 / total).tolist()
        modes.append(Mode(float(vibration.periods[mode]), mass_x, mass_y, shapes[place] if place < _USUAL else None))
    return tuple(modes)


def _shapes(chosen: Sequence[tuple[Vibration, int]], stiffness: Stiffness) -> list[Floats]:
    """Each (nodes, 6). A mode is known at the masses; its own inertia forces move the other nodes with them."""
    if not chosen:
        return []
    forces = np.zeros((len(stiffness.model.nodes), 6, len(chosen)))
    for place, (vibration, mode) in enumerate(chosen):
        masses = vibration.masses
        masses.push(masses.mass[:, None, None] * vibration.shapes[:, :, [mode]], forces[:, :, place:])
    moved = stiffness.displacements(forces.reshape(-1, len(chosen))).reshape(forces.shape)
    return list(moved.transpose(2, 0, 1))
