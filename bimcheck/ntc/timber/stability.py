"""Stability of members, §4.4.8.2. The moduli are those at the 5 % fractile."""

import numpy as np

from bimcheck.arrays import Floats


def column_slenderness(slenderness: Floats, strength: float, modulus: float) -> Floats:
    """λrel,c of [4.4.14], from l0 / i."""
    return slenderness / np.pi * np.sqrt(strength / modulus)


def imperfection_factor(glued: bool) -> float:
    """βc of §4.4.8.2.2."""
    return 0.1 if glued else 0.2


def column_coefficient(relative: Floats, beta: float) -> Floats:
    """k of [4.4.16]."""
    return 0.5 * (1 + beta * (relative - 0.3) + relative**2)


def column_factor(relative: Floats, k: Floats) -> Floats:
    """kcrit,c of [4.4.15], which reaches 1 where λrel,c is 0.3."""
    return np.minimum(1.0, 1 / (k + np.sqrt(k**2 - relative**2)))


def free_critical_moment(length: Floats, sideways: float, torsion: float) -> Floats:
    """The classical value that §4.4.8.2.1 asks for, from E Iz and G It."""
    return np.pi / length * np.sqrt(sideways * torsion)


def held_critical_moment(length: Floats, sideways: float, torsion: float, depth: float) -> Floats:
    """The same, for a beam that can only turn about its stretched edge."""
    return torsion / depth + np.pi**2 * sideways * depth / (4 * length**2)


def beam_slenderness(strength: float, critical_stress: Floats) -> Floats:
    """λrel,m of §4.4.8.2.1."""
    return np.sqrt(strength / critical_stress)


def beam_factor(relative: Floats) -> Floats:
    """kcrit,m of [4.4.12]."""
    return np.select([relative <= 0.75, relative <= 1.4], [1.0, 1.56 - 0.75 * relative], 1 / relative**2)


def beam_column(strong: tuple[Floats, Floats], weak: tuple[Floats, Floats], km: float) -> Floats:
    """C4.4.8.2 leaves this to proven codes: (6.23), (6.24) and (6.35) of EN 1995-1-1, with kcrit,m in all three.

    Each pair is σc / (kcrit,c fc,0,d) and σm / (kcrit,m fm,d) about one axis. The square of (6.35) stops at 1,
    where the member has failed already.
    """
    in_plane = strong[0] + strong[1] + km * weak[1]
    return np.maximum(in_plane, weak[0] + strong[1] * np.clip(strong[1], km, 1.0) + weak[1])
