"""Snow (§3.4, C3.4). Pitches are in degrees."""

import numpy as np

from bimcheck.arrays import Floats

HIGHEST_SITE = 1500.0  # m; above it the code gives only a floor, and local data are needed
FLAT_ROOF = 0.8
EXPOSURE = {"windswept": 0.9, "normal": 1.0, "sheltered": 1.1}  # CE, Tab. 3.4.I
UNBALANCED = 0.5  # Fig. 3.4.3: the share of its snow that one pitch of two keeps

_LOWLAND = 200.0
_ZONES = {  # N/m² in the lowland; above it, N/m² and the altitude at which that doubles
    "I-A": (1500.0, 1390.0, 728.0),
    "I-M": (1500.0, 1350.0, 602.0),
    "II": (1000.0, 850.0, 481.0),
    "III": (600.0, 510.0, 481.0),
}
_UNIT_WEIGHT = 2000.0  # N/m³, of drifted snow


def ground_load(zone: str, altitude: float) -> float:
    """qsk, §3.4.2 [3.4.2] to [3.4.5]."""
    lowland, base, doubling = _ZONES[zone]
    return lowland if altitude <= _LOWLAND else base * (1 + (min(altitude, HIGHEST_SITE) / doubling) ** 2)


def shape(pitch: float) -> float:
    """μ1 of Tab. 3.4.II, where the snow is free to slide off."""
    return FLAT_ROOF * min(max((60 - pitch) / 30, 0.0), 1.0)


def large_roof_factor(width: float, length: float) -> float:
    """Ce,F of [C3.4.4]: the wind clears a large flat roof less."""
    size = 2 * width - width**2 / length
    return 1.25 - 0.25 * float(np.exp(-max(size - 50, 0.0) / 200))


def valley_shape(pitch: float) -> float:
    """μ2 of Tab. C3.4.I, for the mean pitch of the two sides."""
    return FLAT_ROOF + FLAT_ROOF * min(pitch, 30.0) / 30


def drift_length(height: Floats) -> Floats:
    """ls, C3.4.3.3.2 and C3.4.3.3.4."""
    return np.clip(2 * height, 5.0, 15.0)


def step_shape(height: Floats, widths: Floats, ground: float) -> Floats:
    """μw of [C3.4.5], against a taller part. `widths` is b1 + b2."""
    return np.clip(np.minimum(widths / (2 * height), _UNIT_WEIGHT * height / ground), FLAT_ROOF, 4.0)


def sliding_shape(pitch: float, width: Floats, length: Floats) -> Floats:
    """μs, C3.4.3.3.2: half the snow on a pitch of that width above, as a triangle over the drift's length."""
    return (pitch > 15) * shape(pitch) * width / length


def parapet_shape(height: Floats, ground: float) -> Floats:
    """μ2, C3.4.3.3.4."""
    return np.clip(_UNIT_WEIGHT * height / ground, FLAT_ROOF, 2.0)
