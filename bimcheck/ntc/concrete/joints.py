"""Beam-column joints (§7.4.4.3, §C8.7.2.3.5). `axial` is νd, and `area` is bj hjc."""

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.ntc.concrete.materials import MPA

CONFINING_SHARE = 0.75  # of the column's width, and of the opposite beam's depth, §7.4.4.3
ECCENTRIC_SHARE = 0.25  # of the column's width, §7.4.6.1.3


def effective_width(column_width: Floats, beam_width: Floats, column_depth: Floats) -> Floats:
    """bj, §7.4.4.3.1."""
    return np.minimum(np.maximum(column_width, beam_width), np.minimum(column_width, beam_width) + column_depth / 2)


def strut_factor(interior: Bools, fck: Floats) -> Floats:
    """η, [7.4.9]."""
    return np.where(interior, 0.6, 0.48) * (1 - fck / (250 * MPA))


def strut_resistance(eta: Floats, fcd: Floats, area: Floats, axial: Floats) -> Floats:
    """[7.4.8]."""
    return eta * fcd * area * np.sqrt(np.maximum(1 - axial / eta, 0))


def hoops_against_cracking(stress: Floats, axial: Floats, fcd: Floats, fctd: Floats, face: Floats) -> Floats:
    """Ash fywd, for a shear stress Vjbd / (bj hjc) and a face of bj hjw: [7.4.10]."""
    return np.maximum(stress**2 / np.maximum(fctd + axial * fcd, 1.0) - fctd, 0) * face


def hoops_after_cracking(pull: Floats, axial: Floats) -> Floats:
    """Ash fywd, for the pull γRd As fyd of the beams' bars: [7.4.11], [7.4.12]."""
    return pull * (1 - 0.8 * axial)


def principal_stresses(force: Floats, shear: Floats, area: Floats) -> tuple[Floats, Floats]:
    """The tension and the compression in an existing joint, [C8.7.2.11] and [C8.7.2.12]."""
    centre = force / (2 * area)
    radius = np.hypot(centre, shear / area)
    return radius - centre, radius + centre


def existing_limits(fc: Floats) -> tuple[Floats, Floats]:
    """Of those two stresses."""
    return 0.3 * np.sqrt(fc * MPA), 0.5 * fc
