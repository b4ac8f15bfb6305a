"""Deflection and vibration of beams, §4.4.7 and C4.4.7."""

import numpy as np

from bimcheck.arrays import Floats, Ints

INSTANT_RATIO = 300  # L over the sag from variable loads
FINAL_RATIO = 200
STIFF_FLOOR_FREQUENCY = 8.0  # Hz: below it, C4.4.7 asks for the accelerations from footfall


def creep_factor(service_class: Ints) -> Floats:
    """kdef of Tab. 4.4.V, the same for solid and glued timber."""
    return np.array([0.6, 0.8, 2.0])[service_class - 1]


def final_deflection(rare: Floats, quasi_permanent: Floats, kdef: Floats) -> Floats:
    """[C4.4.3], with its terms gathered by combination."""
    return rare + kdef * quasi_permanent
