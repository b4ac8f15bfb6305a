"""Least and most reinforcement of beams and columns (§4.1.6.1)."""

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.ntc.concrete.materials import Strengths

MAXIMUM_RATIO = 0.04  # of Ac: on each face of a beam, and in the whole of a column
WEAKEST_CONCRETE = 16e6  # of a reinforced structure, Tab. 4.1.II
HELD_WITHIN = 15  # diameters: the stirrup spacing up to which a compressed bar of a beam counts, §4.1.6.1.1
COLUMN_RATIO = 0.003
COLUMN_BAR_DIAMETER = 0.012
COLUMN_BAR_PITCH = 0.300
TIE_DIAMETER = 0.006
TIE_SPACING = 0.250


def beam_minimum_steel(width: float, depth: float, strengths: Strengths) -> float:
    """In a stretched face, §4.1.6.1.1 [4.1.45]."""
    return max(0.26 * strengths.fctm / strengths.fyk, 0.0013) * width * depth


def beam_minimum_stirrups(web: float) -> float:
    """Asw / s: 1.5 b mm²/m, §4.1.6.1.1."""
    return 1.5e-3 * web


def beam_stirrup_spacing(depth: float) -> float:
    """The largest: three a metre and 0.8 d, §4.1.6.1.1."""
    return min(1 / 3, 0.8 * depth)


def column_minimum_steel(area: float, axial: Floats, fyd: float) -> Floats:
    """§4.1.6.1.2 [4.1.46]."""
    return np.maximum(0.10 * axial / fyd, COLUMN_RATIO * area)


def tie_spacing(thinnest_bar: float) -> float:
    """The largest, §4.1.6.1.2."""
    return min(12 * thinnest_bar, TIE_SPACING)


def tie_diameter(thickest_bar: float) -> float:
    """The smallest, §4.1.6.1.2."""
    return max(TIE_DIAMETER, thickest_bar / 4)
