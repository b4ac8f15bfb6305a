"""The lateral-force method (§7.3.3.2), and the rules that go with any linear seismic analysis."""

from itertools import product

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.ntc.spectrum import Spectrum

NON_DISSIPATIVE_Q = 1.5  # the most that [7.3.2] gives
VERTICAL_Q = 1.5  # §7.3.1
VERTICAL_HAZARD = 0.15  # §3.2.3.1: the least ag, in g, at which the vertical component counts
LONG_SPAN, LONG_CANTILEVER = 20.0, 4.0  # §7.2.2, in m


def longest_period(spectrum: Spectrum) -> float:
    """§7.3.3.2: the method holds up to 2.5 TC and TD."""
    return min(2.5 * spectrum.tc, spectrum.td)


def estimated_period(height: float) -> float:
    """[C7.3.2], with the C1 of any structure but a frame, which is the least."""
    return 0.05 * height**0.75


def mass_factor(period: float, tc: float, floors: int) -> float:
    """§7.3.3.2: λ."""
    return 0.85 if period < 2 * tc and floors >= 3 else 1.0


def base_shear(ordinate: float, weight: float, factor: float) -> float:
    """§7.3.3.2: Fh, from the design ordinate in g and λ."""
    return ordinate * weight * factor


def force_shares(heights: Floats, weights: Floats) -> Floats:
    """[7.3.7]: the share of Fh on each mass, from its height above the foundations."""
    return heights * weights / (heights @ weights)


def accidental_eccentricity(width: float) -> float:
    """§7.2.6, from the size of the plan across the action."""
    return 0.05 * width


def direction_factors() -> Floats:
    """[7.3.10]: (4, 16) factors on Ex, Ey and the accidental torque of each.

    Of the four positions of the centre of mass, the two where the torques add up envelop the others.
    """
    columns = product(((1.0, 0.3), (0.3, 1.0)), (1, -1), (1, -1), (1, -1))
    return np.array([(sx * x, sy * y, turn * x, turn * y) for (x, y), sx, sy, turn in columns]).T


def component_factors(vertical: bool) -> Floats:
    """[7.3.10]: factors on Ex, Ey, the accidental torque of each and Ez, with each component leading in turn."""
    x, y, z = np.where(np.eye(3), 1.0, 0.3)
    return np.array([x, y, x, y, z]) if vertical else np.array([x, y, x, y])[:, :2]


def lone_direction_factors() -> Floats:
    """§7.0: (4, 8) factors for each direction alone, with the centre of mass on either side."""
    columns = product(((1.0, 0.0), (0.0, 1.0)), (1, -1), (1, -1))
    return np.array([(sign * x, sign * y, turn * x, turn * y) for (x, y), sign, turn in columns]).T


def displacement_ductility(period: float, tc: float, q: float) -> float:
    """[7.3.9]: μd, which turns the displacements of a linear analysis into those at SLV."""
    return q if period >= tc else min(1 + (q - 1) * tc / period, 5 * q - 4)


def needs_vertical_action(
    ag: float, span: Floats, cantilever: Bools, carries_columns: Bools, prestressed: Bools | bool = False
) -> Bools:
    """§7.2.2 and §3.2.3.1: the beams for which the vertical component must act too."""
    long = span > np.where(cantilever, LONG_CANTILEVER, LONG_SPAN)
    return (ag >= VERTICAL_HAZARD) & (long | carries_columns | prestressed)
