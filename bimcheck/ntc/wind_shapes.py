"""The global pressure coefficients of C3.3.8, positive towards the surface. Pitches are in degrees."""

import numpy as np

from bimcheck.arrays import Floats

INSIDE = (-0.3, 0.2)  # cpi, C3.3.8.5 case 3
FLAT = 5.0  # C3.3.8.1.2: no steeper than this
FLAT_EDGE, FLAT_REST = -0.8, 0.2  # Tab. C3.3.III; the rest takes either sign
FRICTION = 0.04  # Tab. C3.3.XIX, ribbed sheeting
BAR = 2.0  # [C3.3.8], on the solid part of a very open lattice
SLENDEREST = 5.0  # h/d up to which Tab. C3.3.I holds


def windward_wall(slenderness: float) -> float:
    """Tab. C3.3.I, by h/d, as are the next two."""
    return 0.7 + 0.1 * min(slenderness, 1.0)


def side_wall(slenderness: float) -> float:
    return -0.5 - 0.8 * min(slenderness, 0.5)


def leeward_wall(slenderness: float) -> float:
    return float(np.interp(slenderness, (0, 1, SLENDEREST), (-0.3, -0.5, -0.7)))


def reference_height(height: Floats, top: float, breadth: float) -> Floats:
    """C3.3.8.1.1.1, for the windward face: no lower than the building is broad."""
    return np.maximum(height, min(top, breadth))


def edge_strip(breadth: float, height: float) -> float:
    """The depth of a roof's windward strip."""
    return min(breadth / 2, height)


def windward_pitch(pitch: float) -> tuple[float, float]:
    """Tab. C3.3.V: the higher and the lower of the two values."""
    pressing = float(np.interp(pitch, (0, 45, 75), (0.0, 0.6, 0.8)))
    return pressing, float(np.interp(pitch, (-15, 30, 45), (-1.0, -0.4, 0.0))) if pitch <= 45 else pressing


def leeward_pitch(pitch: float, alone: bool) -> float:
    """Tab. C3.3.V for a roof of one pitch, and Tab. C3.3.IX for one of two."""
    if alone:
        return float(np.interp(-pitch, (-60, -15, 30), (-0.5, -1.0, -0.4)))
    return float(np.interp(pitch, (15, 45), (-0.6, -0.3)))


def pitch_along_ridge(pitch: float, alone: bool) -> tuple[float, float]:
    """Tab. C3.3.VI and C3.3.X: in the windward strip, and beyond it."""
    if alone:
        return -0.8 - min(pitch, 15.0) / 50, float(np.interp(pitch, (0, 15, 45, 75), (-0.2, -0.7, -0.9, -0.5)))
    return -0.8 - min(pitch, 30.0) / 150, -0.9 + (min(pitch, 10.0) + 30) / 100


def hip_side(pitch: float) -> float:
    """Tab. C3.3.XIII."""
    return float(np.interp(pitch, (0, 30, 45, 60), (-0.6, -1.0, -1.0, -0.6)))


def canopy(pitch: float, alone: bool) -> tuple[float, float]:
    """cF of Tab. C3.3.XV and C3.3.XVI: downwards, and upwards with the worse of free and blocked air beneath."""
    if alone:
        return 0.2 + pitch / 30, min(-0.5 - 1.3 * pitch / 30, -1.4)
    return 0.2 + 0.7 * pitch / 30, min(-0.5 - 0.2 * pitch / 10, -1.4)
