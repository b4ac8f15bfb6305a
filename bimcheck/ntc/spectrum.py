"""The seismic action at a site (§2.4, §3.2). Accelerations are in g."""

import math
from dataclasses import dataclass

GRAVITY = 9.81
LONGEST_PERIOD = 4.0  # §3.2.3.2, in s: a slower structure needs a study of its own action

EXCEEDANCE = {"SLO": 0.81, "SLD": 0.63, "SLV": 0.10, "SLC": 0.05}  # Tab. 3.2.I
USE_FACTORS = {"I": 0.7, "II": 1.0, "III": 1.5, "IV": 2.0}  # Tab. 2.4.II
TOPOGRAPHY = {"T1": 1.0, "T2": 1.2, "T3": 1.2, "T4": 1.4}  # Tab. 3.2.V, at the crest
_TF = 10.0  # Tab. 3.2.VII


@dataclass(frozen=True)
class _Soil:
    """A row of Tab. 3.2.IV."""

    intercept: float
    slope: float
    least: float
    most: float
    corner: float
    exponent: float
    te: float  # Tab. 3.2.VII


_SOILS = {
    "A": _Soil(1.00, 0.00, 1.0, 1.0, 1.00, 0.00, 4.5),
    "B": _Soil(1.40, 0.40, 1.0, 1.2, 1.10, -0.20, 5.0),
    "C": _Soil(1.70, 0.60, 1.0, 1.5, 1.05, -0.33, 6.0),
    "D": _Soil(2.40, 1.50, 0.9, 1.8, 1.25, -0.50, 6.0),
    "E": _Soil(2.00, 1.10, 1.0, 1.6, 1.15, -0.40, 6.0),
}


def return_period(limit_state: str, nominal_life: float, use_class: str, least_reference: float = 0.0) -> float:
    """[2.4.1] and [3.2.0], in years, kept within the 30 to 2475 that the hazard is published for."""
    years = -max(nominal_life * USE_FACTORS[use_class], least_reference) / math.log(1 - EXCEEDANCE[limit_state])
    return min(max(years, 30.0), 2475.0)


def damping_factor(damping: float) -> float:
    """[3.2.4]: η, from the share of critical damping."""
    return max(math.sqrt(10 / (5 + 100 * damping)), 0.55)


@dataclass(frozen=True)
class Spectrum:
    ag: float
    f0: float
    s: float
    tb: float
    tc: float
    td: float
    te: float = 6.0
    fv: float | None = None  # of a vertical spectrum, whose plateau it sets in place of F0

    def elastic(self, period: float, damping: float = 0.05) -> float:
        """[3.2.2], or [3.2.8] for the vertical component."""
        return self._ordinate(period, damping_factor(damping))

    def design(self, period: float, q: float) -> float:
        """§3.2.3.5: 1/q in place of η, and never under 0.2 ag."""
        return max(self._ordinate(period, 1 / q), 0.2 * self.ag)

    def displacement(self, period: float, damping: float = 0.05) -> float:
        """§3.2.3.2.3: SDe, in metres."""
        if period <= self.te:
            return self.elastic(period, damping) * GRAVITY * (period / (2 * math.pi)) ** 2
        peak = self.f0 * damping_factor(damping)
        return self.ground_displacement * (peak + (1 - peak) * min((period - self.te) / (_TF - self.te), 1))

    @property
    def ground_displacement(self) -> float:
        """[3.2.12]: dg, in metres."""
        return 0.025 * self.ag * GRAVITY * self.s * self.tc * self.td

    def _ordinate(self, period: float, eta: float) -> float:
        plateau = self.ag * self.s * eta * (self.fv or self.f0)
        if period < self.tb:
            return plateau * (period / self.tb + (1 - period / self.tb) / (eta * self.f0))
        if period < self.tc:
            return plateau
        if period < self.td:
            return plateau * self.tc / period
        return plateau * self.tc * self.td / period**2


def horizontal_spectrum(ag: float, f0: float, tc_star: float, soil: str, topography: str) -> Spectrum:
    """§3.2.3.2.1: the spectrum on this ground, from the hazard on flat rock."""
    row = _SOILS[soil]
    stratigraphic = min(max(row.intercept - row.slope * f0 * ag, row.least), row.most)
    tc = row.corner * tc_star**row.exponent * tc_star
    return Spectrum(ag, f0, stratigraphic * TOPOGRAPHY[topography], tc / 3, tc, 4 * ag + 1.6, row.te)


def vertical_spectrum(ag: float, f0: float, topography: str) -> Spectrum:
    """§3.2.3.2.2 and Tab. 3.2.VI: the same on every soil."""
    return Spectrum(ag, f0, TOPOGRAPHY[topography], 0.05, 0.15, 1.0, fv=1.35 * f0 * math.sqrt(ag))
