"""Bending with axial force, §4.2.4.1.2.3, §4.2.4.1.2.7 and §4.2.4.1.2.8.

`n` is NEd over the axial resistance, from 0 to 1. Each `left_*` function gives MN,Rd over Mc,Rd.
"""

import numpy as np

from bimcheck.arrays import Floats, Ints
from bimcheck.ntc.steel import Values


def resisting_modulus(section_class: Ints, plastic: float, elastic: float, effective: float) -> Floats:
    """The W of [4.2.12] to [4.2.14]."""
    return np.array([plastic, plastic, elastic, effective])[section_class - 1]


def web_share(area: float, flanges_area: float) -> float:
    """a of [4.2.37], before its limit of 0.5."""
    return max(0.0, 1 - flanges_area / area)


def left_along_web(n: Floats, a: Values) -> Floats:
    """[4.2.33]: a plastic I bent in the plane of its web. EN 1993-1-1 §6.2.9.1 gives a box the same."""
    return np.minimum(1.0, (1 - n) / (1 - 0.5 * np.minimum(a, 0.5)))


def left_along_flanges(n: Floats, a: Values) -> Floats:
    """[4.2.34] and [4.2.35]: a plastic I bent in the plane of its flanges."""
    a = np.minimum(a, 0.5)
    return 1 - (np.maximum(n - a, 0.0) / (1 - a)) ** 2


def left_in_tube(n: Floats) -> Floats:
    """§4.2.4.1.2.7, generic sections: the plastic domain of a thin ring, which lies inside that of a thick one."""
    return np.sin(np.pi / 2 * (1 - n))


def left_in_rectangle(n: Floats) -> Floats:
    """§4.2.4.1.2.7, generic sections: the plastic domain of a solid rectangle."""
    return 1 - n**2


def left_when_elastic(n: Floats) -> Floats:
    """§4.2.4.1.2.8: the stress check of classes 3 and 4. It is on the safe side for any plastic section."""
    return 1 - n


def biaxial_ratio(about_y: Floats, about_z: Floats, n: Floats) -> Floats:
    """[4.2.38], for a plastic I with n ≥ 0.2, from MEd / MN,Rd about each axis.

    It is the number that both moments must be divided by to make the left side 1, so it is linear in them.
    """
    largest = np.maximum(np.maximum(about_y, about_z), 1e-12)
    y, z, exponent = about_y / largest, about_z / largest, 5 * n
    scale = np.ones_like(largest)
    for _ in range(5):  # Newton's method, on a convex curve with its root between 0.6 and 1
        first, second = (y * scale) ** 2, (z * scale) ** exponent
        scale *= 1 - np.maximum(first + second - 1, 0.0) / np.maximum(2 * first + exponent * second, 1e-12)
    return np.maximum(about_y, about_z) / scale
