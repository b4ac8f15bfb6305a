"""Torsion on a solid or hollow section, with shear and bending (§4.1.2.3.6)."""

from typing import NamedTuple

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.ntc.concrete.shear import COT_RANGE, STRUT_SHARE


class Interaction(NamedTuple):
    cot_theta: Floats
    struts: Floats  # each a share of the resistance
    stirrups: Floats
    bars: Floats

    @property
    def utilisation(self) -> Floats:
        return np.maximum(np.maximum(self.struts, self.stirrups), self.bars)


def wall_thickness(area: float, perimeter: float, bar_inset: float) -> float:
    """t of the tube that stands for a solid section, §4.1.2.3.6."""
    return max(area / perimeter, 2 * bar_inset)


def strut_torque(enclosed: float, thickness: float, fcd: float, cot_theta: float) -> float:
    """TRcd, [4.1.35], with f'cd as in §C4.1.2.3.6."""
    return 2 * enclosed * thickness * STRUT_SHARE * fcd * cot_theta / (1 + cot_theta**2)


def stirrup_torque(enclosed: float, leg_per_length: float, fyd: float, cot_theta: float) -> float:
    """TRsd, [4.1.36]."""
    return 2 * enclosed * leg_per_length * fyd * cot_theta


def bar_torque(enclosed: float, perimeter: float, steel: float, fyd: float, cot_theta: float) -> float:
    """TRld, [4.1.37]."""
    return 2 * enclosed * steel / perimeter * fyd / cot_theta


def interaction(
    struts: Floats, stirrups: Floats, stretched_bars: Floats, other_bars: Floats, bending: Floats
) -> Interaction:
    """Torsion with shear [4.1.40] and bending, at the one inclination that suits them best.

    The arguments are the shares of each resistance used at cot θ = 1. Only the stirrups gain from a flatter strut,
    so the best inclination is the first at which something else is used as much as they are.
    """
    tiny = 1e-12
    with_struts = np.sqrt(np.maximum(2 * stirrups / (struts + tiny) - 1, 0))
    with_stretched = 2 * stirrups / (bending + np.sqrt(bending**2 + 4 * stretched_bars * stirrups) + tiny)
    with_others = np.sqrt(stirrups / (other_bars + tiny))
    cot = np.clip(np.minimum(np.minimum(with_struts, with_stretched), with_others), *COT_RANGE)
    bars = np.maximum(stretched_bars * cot + bending, other_bars * cot)
    return Interaction(cot, struts * (1 + cot**2) / (2 * cot), stirrups / cot, bars)
