"""The peak pressure of the wind (§3.3), for a return period of 50 years and with ct = cd = 1."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Floats

HIGHEST_SITE = 1500.0  # m; above it the code gives only a floor, and local data are needed
TALLEST = 80.0  # m, §3.3.9: up to it the dynamic coefficient may be 1

_AIR = 1.25  # kg/m³
_ZONES = {  # Tab. 3.3.I: vb,0, a0, ks
    1: (25.0, 1000.0, 0.40),
    2: (25.0, 750.0, 0.45),
    3: (27.0, 500.0, 0.37),
    4: (28.0, 500.0, 0.36),
    5: (28.0, 750.0, 0.40),
    6: (28.0, 500.0, 0.36),
    7: (28.0, 1000.0, 0.54),
    8: (30.0, 1500.0, 0.50),
    9: (31.0, 500.0, 0.32),
}
_EXPOSURES = {  # Tab. 3.3.II: kr, z0, zmin
    "I": (0.17, 0.01, 2.0),
    "II": (0.19, 0.05, 4.0),
    "III": (0.20, 0.10, 5.0),
    "IV": (0.22, 0.30, 8.0),
    "V": (0.23, 0.70, 12.0),
}


def base_velocity(zone: int, altitude: float) -> float:
    """vb, [3.3.1]."""
    at_sea_level, threshold, growth = _ZONES[zone]
    return at_sea_level * (1 + growth * max(min(altitude, HIGHEST_SITE) / threshold - 1, 0.0))


def kinetic_pressure(velocity: float) -> float:
    """qr, [3.3.6]."""
    return _AIR * velocity**2 / 2


def exposure_coefficient(exposure: str, height: Floats) -> Floats:
    """ce, [3.3.7]."""
    terrain, roughness, lowest = _EXPOSURES[exposure]
    logarithm = np.log(np.maximum(height, lowest) / roughness)
    return terrain**2 * logarithm * (7 + logarithm)


@dataclass(frozen=True)
class Profile:
    """The peak pressure qr ce over the height. With no exposure, `pressure` is the peak at every height."""

    pressure: float
    exposure: str | None = None

    def at(self, height: Floats | float) -> Floats:
        heights = np.asarray(height, float)
        return self.pressure * (exposure_coefficient(self.exposure, heights) if self.exposure else 1 + 0 * heights)
