"""Stability under compression and bending, Circolare C4.2.4.1.3.3."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.ntc.steel import Values

SWAY_MOMENT_FACTOR = 0.9
LEAST_EQUIVALENT_SHARE = 0.75


@dataclass(frozen=True, eq=False)
class Plane:
    """A member's state about one principal axis."""

    axial: Floats  # NEd / Nb,Rd
    bending: Floats  # MEd γM1 / (χLT W fyk)
    slenderness: Floats  # normalised
    critical: Floats  # NEd / Ncr
    moment_factor: Floats  # αm
    equivalent: Floats  # Meq / Mmax of method A


@dataclass(frozen=True, eq=False)
class Coefficients:
    yy: Floats
    yz: Floats
    zy: Floats
    zz: Floats


def moment_factor(start: Floats, span: Floats, end: Floats) -> Floats:
    """αm of Tab. C4.2.VI, from the signed moments at the ends and in the span; its larger column, for uniform load."""
    first = np.abs(start) >= np.abs(end)
    larger, smaller = np.where(first, start, end), np.where(first, end, start)
    psi = smaller / _nonzero(larger)
    alpha_s, alpha_h = span / _nonzero(larger), larger / _nonzero(span)
    reversal = np.minimum(psi, 0.0)
    ends_govern = np.where(alpha_s >= 0, 0.2 + 0.8 * alpha_s, 0.1 * (1 - reversal) - 0.8 * alpha_s)
    span_governs = 0.95 + 0.05 * alpha_h * np.where(alpha_h >= 0, 1.0, 1 + 2 * reversal)
    return np.where(np.abs(larger) >= np.abs(span), np.maximum(ends_govern, 0.4), span_governs)


def equivalent_moment_share(mean: Floats, largest: Floats) -> Floats:
    """Meq / Mmax of [C4.2.33] and [C4.2.34]."""
    return np.clip(1.3 * mean / _nonzero(largest), LEAST_EQUIVALENT_SHARE, 1.0)


def method_a(y: Plane, z: Plane) -> Floats:
    """[C4.2.36], for any section."""
    return np.maximum(y.axial, z.axial) + _amplified(y) + _amplified(z)


def method_b(y: Plane, z: Plane, k: Coefficients) -> tuple[Floats, Floats]:
    """[C4.2.37], for doubly symmetric sections: buckling about y, and about z."""
    return y.axial + k.yy * y.bending + k.yz * z.bending, z.axial + k.zy * y.bending + k.zz * z.bending


def coefficients(
    y: Plane, z: Plane, plastic: Bools, hollow: bool, twists: Bools, lateral_factor: Floats
) -> Coefficients:
    """Tab. C4.2.IV, and Tab. C4.2.V where the member `twists`; `lateral_factor` is αmLT."""
    yy = _direct(y, np.where(plastic, np.minimum(y.slenderness - 0.2, 0.8), 0.6 * np.minimum(y.slenderness, 1.0)))
    weak = np.minimum(z.slenderness, 1.0)
    zz = _direct(z, np.where(plastic, weak - 0.2 if hollow else 2 * weak - 0.6, 0.6 * weak))
    free = 1 - np.where(plastic, 0.1, 0.05) * weak * np.minimum(z.axial, 1.0) / (lateral_factor - 0.25)
    free = np.where(plastic & (weak < 0.4), np.minimum(0.6 + weak, free), free)
    return Coefficients(
        yy, np.where(plastic, 0.6, 1.0) * zz, np.where(twists, free, np.where(plastic, 0.6, 0.8) * yy), zz
    )


def _direct(plane: Plane, growth: Values) -> Floats:
    return plane.moment_factor * (1 + growth * np.minimum(plane.axial, 1.0))


def nearness_to_buckling(plane: Plane) -> Floats:
    """NEd / Ncr. Past Nb,Rd the member has failed already, so it stops there, short of the pole of [C4.2.36]."""
    return plane.critical / np.maximum(plane.axial, 1.0)


def _amplified(plane: Plane) -> Floats:
    return plane.equivalent * plane.bending / (1 - nearness_to_buckling(plane))


def _nonzero(moment: Floats) -> Floats:
    return np.where(moment == 0, 1e-12, moment)
