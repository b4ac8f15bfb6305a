"""Long-term deflection of a cracked beam (§C4.1.2.2.2)."""

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.ntc.concrete.fibres import Fibres
from bimcheck.ntc.concrete.materials import CREEP, Strengths

SPAN_OVER_SAG = 250


def effective_modulus(strengths: Strengths) -> float:
    """With creep, §C4.1.2.2.5."""
    return strengths.ecm / (1 + CREEP)


def cracked_share(moment: Floats, cracking_moment: float) -> Floats:
    """ξ under lasting load, [C4.1.3]; 0 until the section cracks."""
    return np.where(moment > cracking_moment, 1 - 0.5 * (cracking_moment / np.maximum(moment, cracking_moment)) ** 2, 0)


def mean_flexibility(share: Floats, whole_inertia: float, cracked_inertia: float) -> Floats:
    """1 / I between the two states, [C4.1.2]."""
    return share / cracked_inertia + (1 - share) / whole_inertia


def inertias(fibres: Fibres, direction: int, modular_ratio: float) -> tuple[float, float]:
    """Second moments of the transformed section, whole and cracked, for one of its neutral axes."""
    strips = fibres.strips
    depth = np.r_[strips.depth[direction], fibres.bar_depth[direction]] * strips.height[direction]
    area = np.r_[strips.weights[direction, :, 0], modular_ratio * fibres.areas]
    is_bar = np.arange(len(area)) >= strips.depth.shape[1]
    trials = np.linspace(0, strips.height[direction], 65)[:, None]
    first_moment = (area * (trials - depth) * (is_bar | (depth < trials))).sum(axis=1)
    neutral_axis = np.interp(0, first_moment, trials[:, 0])
    whole = area @ (depth - area @ depth / area.sum()) ** 2
    cracked = (area * (is_bar | (depth < neutral_axis))) @ (depth - neutral_axis) ** 2
    return float(whole), float(cracked)
