"""Design strengths, §4.4.6, and the checks of a section, §4.4.8.1."""

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints

_KMOD = np.array([[0.6, 0.7, 0.8, 0.9, 1.1], [0.6, 0.7, 0.8, 0.9, 1.1], [0.5, 0.55, 0.65, 0.7, 0.9]])


def modification_factor(service_class: Ints, duration: Ints) -> Floats:
    """kmod of Tab. 4.4.IV, the same for solid and glued timber."""
    return _KMOD[service_class - 1, duration]


def partial_factor(glued: bool) -> float:
    """γM of Tab. 4.4.III, column A."""
    return 1.45 if glued else 1.50


def design_strength(characteristic: float, kmod: Floats, gamma: float) -> Floats:
    """[4.4.1]."""
    return kmod * characteristic / gamma


def size_factor(depth: float, glued: bool) -> float:
    """kh of [11.7.1] and [11.7.2]; `depth` is that in bending, or the larger side in tension."""
    return max(1.0, min((0.600 / depth) ** 0.1, 1.1) if glued else min((0.150 / depth) ** 0.2, 1.3))


def redistribution_factor(rectangular: bool) -> float:
    """km of §4.4.8.1.6."""
    return 0.7 if rectangular else 1.0


def bending_ratio(about_y: Floats, about_z: Floats, km: float) -> Floats:
    """The larger of [4.4.5a] and [4.4.5b], from σm,d / fm,d about each axis."""
    return np.maximum(about_y + km * about_z, km * about_y + about_z)


def axial_term(ratio: Floats, compressed: Bools) -> Floats:
    """What [4.4.6] adds to bending for tension, and [4.4.7] for compression."""
    return np.where(compressed, ratio**2, ratio)


def crack_factor(shear_strength: float, glued: bool) -> float:
    """kcr of C4.4.8.1.9."""
    return min(1.0, (2.5e6 if glued else 2.0e6) / shear_strength)


def torsion_shape_factor(long: float, short: float) -> float:
    """ksh of §4.4.8.1.10 for a solid rectangle."""
    return min(1 + 0.15 * long / short, 2.0)


ROUND_TORSION_FACTOR = 1.2


def shear_and_torsion(torsion_ratio: Floats, shear_ratio: Floats) -> Floats:
    """[4.4.10], from τtor,d / (ksh fv,d) and τd / fv,d."""
    return torsion_ratio + shear_ratio**2
