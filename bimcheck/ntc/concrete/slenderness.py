"""Second-order effects in a single member (§4.1.2.3.9)."""

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.ntc.concrete.materials import CREEP, MPA, Strengths

LASTING_SHARE = 0.7  # of the design moment, at most, is quasi-permanent


def limit_slenderness(relative_axial: Floats) -> Floats:
    """λlim for ν = NEd / (Ac fcd), §4.1.2.3.9.2 [4.1.41]."""
    return 25 / np.sqrt(np.maximum(relative_axial, 1e-12))


def imperfection(length: Floats) -> Floats:
    """Lack of straightness, §4.1.2.3.9.3."""
    return length / 300


def longest_without_tipping(width: float, height: float) -> float:
    """Between lateral restraints of a beam, which NTC 2018 leaves open: EN 1992-1-1 §5.9."""
    return 50 * width / (height / width) ** (1 / 3)


def nominal_curvature(
    relative_axial: Floats, mechanical_ratio: float, slenderness: Floats, depth: float, strengths: Strengths
) -> Floats:
    """1/r at failure, for the model column of §4.1.2.3.9.3, as EN 1992-1-1 §5.8.8.3 gives it."""
    squash = 1 + mechanical_ratio
    for_axial_force = np.clip((squash - relative_axial) / (squash - 0.4), 0, 1)
    for_creep = np.maximum(1 + (0.35 + strengths.fck / MPA / 200 - slenderness / 150) * CREEP * LASTING_SHARE, 1)
    return for_axial_force * for_creep * strengths.yield_strain / (0.45 * depth)


def second_order_eccentricity(curvature: Floats, buckling_length: Floats) -> Floats:
    """e2 of the model column, §4.1.2.3.9.3."""
    return curvature * buckling_length**2 / 10
