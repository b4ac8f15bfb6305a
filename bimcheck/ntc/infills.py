"""Infills and partitions across their plane (§7.2.3, §C7.2.3). Accelerations are in g, and forces are per metre."""

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.ntc.spectrum import GRAVITY

WALL_Q, PARAPET_Q = 2.0, 1.0  # qa, Tab. C7.2.I
GAMMA_M = 2.0  # of masonry in an earthquake, the least that §7.8.1.1 allows


def resonance(period: Floats) -> tuple[Floats, Floats, Floats]:
    """Tab. C7.2.II: a T1 and b T1, between which a panel resonates, and ap."""
    row = (period >= 0.5).astype(int) + (period > 1.0)
    a, b, peak = np.array([(0.8, 1.4, 5.0), (0.3, 1.2, 4.0), (0.3, 1.0, 2.5)])[row].T
    return a * period, b * period, peak


def acceleration(ground: float, height: Floats, own_period: Floats, period: Floats) -> Floats:
    """Sa, [C7.2.11], from α S and z / H."""
    start, end, peak = resonance(period)
    detuning = 1 - own_period / np.maximum(np.clip(own_period, start, end), 1e-9)
    return ground * np.maximum((1 + height) * peak / (1 + (peak - 1) * detuning**2), 1)


def seismic_force(acceleration: Floats, weight: Floats, q: Floats | float) -> Floats:
    """Fa, [7.2.1]."""
    return acceleration * weight / q


def strip_period(height: Floats, thickness: Floats, weight: Floats, modulus: Floats, held: Bools) -> Floats:
    """Ta of an upright strip that weighs so much a square metre: simply held at both ends, or a cantilever."""
    return (
        2
        * np.pi
        * height**2
        / np.where(held, np.pi**2, 3.516)
        * np.sqrt(12 * weight / (GRAVITY * modulus * thickness**3))
    )


def unbonded_moment(axial: Floats, thickness: Floats, fd: Floats) -> Floats:
    """Mu with no tensile strength and a block of 0.85 fd, §7.8.2.2.3."""
    return np.maximum(axial * thickness / 2 * (1 - axial / (0.85 * fd * thickness)), 0)


def arching_pressure(span: Floats, thickness: Floats, fd: Floats) -> Floats:
    """What a panel that is built tight between rigid supports resists, EN 1996-1-1 §6.3.2."""
    return fd * (thickness / span) ** 2
