"""Concrete cast on steel sheeting (§4.3.6)."""

import numpy as np

from bimcheck.arrays import Floats

GAMMA_A = 1.05  # §4.3.3
MODULUS = 210e9
WORKING_LOAD = 1500.0  # N/m² of people and heaped concrete, EN 1991-1-6 Tab. 4.2


def casting_sag_limit(span: Floats) -> Floats:
    """§4.3.6.4."""
    return np.minimum(span / 180, 0.020)


def partial_resistance(from_support: Floats, bond: float, force: float, alone: float, full: float) -> Floats:
    """MRd by partial interaction, §C4.3.6.2: the sheet's alone at the support, and full once `force` is bonded."""
    return alone + max(full - alone, 0.0) * np.minimum(bond * from_support / force, 1.0)
