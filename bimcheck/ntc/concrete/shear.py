"""Shear resistance (§4.1.2.3.5). Stirrups are square to the axis; `stirrups` is Asw / s."""

from typing import NamedTuple

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.ntc.concrete.materials import GAMMA_C, MPA, Strengths

COT_RANGE = (1.0, 2.5)  # [4.1.25]
STRUT_SHARE = 0.5  # ν
SIGNIFICANT_TENSION = 0.05 * MPA


class Truss(NamedTuple):
    cot_theta: Floats
    ties: Floats  # VRsd
    struts: Floats  # VRcd

    @property
    def resistance(self) -> Floats:
        """§4.1.2.3.5.2 [4.1.29]."""
        return np.minimum(self.ties, self.struts)


def resistance_without_stirrups(
    width: float, depth: float, tension_steel: float, stress: Floats, strengths: Strengths
) -> Floats:
    """§4.1.2.3.5.1 [4.1.23]; nothing under significant tension."""
    fck = strengths.fck / strengths.confidence / MPA
    k = min(1 + (0.2 / depth) ** 0.5, 2)
    ratio = min(tension_steel / (width * depth), 0.02)
    unloaded = MPA * max(0.18 * k * (100 * ratio * fck) ** (1 / 3) / GAMMA_C, 0.035 * k**1.5 * fck**0.5)
    strength = unloaded + 0.15 * np.minimum(stress, 0.2 * strengths.fcd)
    return np.where(stress < -SIGNIFICANT_TENSION, 0.0, strength * (width * depth))


def tie_resistance(depth: float, stirrups: float, fyd: float, cot_theta: Floats | float) -> Floats | float:
    """VRsd, §4.1.2.3.5.2 [4.1.27]."""
    return 0.9 * depth * stirrups * fyd * cot_theta


def strut_resistance(width: float, depth: float, fcd: float, alpha_c: Floats, cot_theta: Floats | float) -> Floats:
    """VRcd, §4.1.2.3.5.2 [4.1.28]."""
    return 0.9 * depth * width * STRUT_SHARE * fcd * alpha_c * cot_theta / (1 + cot_theta**2)


def compression_factor(stress: Floats, fcd: float) -> Floats:
    """αc, §4.1.2.3.5.2."""
    return np.interp(stress / fcd, [0, 0.25, 0.5, 1], [1, 1.25, 1.25, 0])


def best_truss(
    width: float, depth: float, stirrups: float, stress: Floats, strengths: Strengths, flattest: float = COT_RANGE[1]
) -> Truss:
    """The inclination within [4.1.25] at which ties and struts are nearest to failing together."""
    fcd, fyd = strengths.fcd, strengths.fyd
    alpha_c = compression_factor(stress, fcd)
    balance = alpha_c * (width * STRUT_SHARE * fcd / max(stirrups * fyd, 1e-9)) - 1
    cot_theta = np.sqrt(np.clip(balance, COT_RANGE[0] ** 2, flattest**2))
    ties = np.asarray(tie_resistance(depth, stirrups, fyd, cot_theta))
    return Truss(cot_theta, ties, strut_resistance(width, depth, fcd, alpha_c, cot_theta))
