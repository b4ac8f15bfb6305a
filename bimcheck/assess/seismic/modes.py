"""The modes as the results show them."""

from collections.abc import Sequence

import numpy as np

from bimcheck.analysis.ritz import Vibration
from bimcheck.arrays import Ints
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


def natural_modes(studied: Sequence[Studied]) -> tuple[Mode, ...]:
    """Of all the buildings in the model, longest first: shares of their whole mass, each along its own axes."""
    found = [one.vibration for one in studied if one.survey.stack.principal]
    total = sum(vibration.masses.mass.sum() for vibration in found)
    modes = [
        Mode(float(vibration.periods[mode]), *(vibration.participation[:, mode] ** 2 / total).tolist())
        for vibration in found
        for mode in listed(vibration)
    ]
    return tuple(sorted(modes, key=lambda mode: -round(mode.period, 9)))
