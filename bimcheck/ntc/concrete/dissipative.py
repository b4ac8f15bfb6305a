"""Capacity design and detailing of beams and columns in classes A and B (§7.4.4, §7.4.6)."""

from typing import NamedTuple

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.ntc.concrete.materials import MPA, Strengths

STRONG_COLUMN = 1.3  # γRd of [7.4.4] in both classes, Tab. 7.2.I
IN_ONE_PLANE = 0.7  # of a column's resistance, where skew bending is not calculated: §7.4.4.2.1
JOINT_ANCHORAGE, IDLE_IN_JOINT = 1.25, 6  # of fyk, from so many diameters inside the column: §7.4.6.2.1
RUNNING_SHARE = 0.25  # of the top steel at a beam's ends, §7.4.6.2.1
WEAKEST_CONCRETE = 20 * MPA  # §7.4.2.1
DUCTILE_STEEL = 450 * MPA  # B450C, §7.4.2.2
BEAM_WIDTH, BEAM_ASPECT, COLUMN_SIDE = 0.20, 0.25, 0.25  # the least, §7.4.6.1
WALL_ASPECT = 4  # a longer section is a wall's, §7.4.4.5
BEAM_BAR, HOOP_DIAMETER = 0.014, 0.006  # the thinnest, §7.4.6.2
COMPRESSED_SHARE, COMPRESSED_SHARE_IN_HINGES = 0.25, 0.5  # of the stretched steel, §7.4.6.2.1
COLUMN_RATIO, COLUMN_BAR_PITCH, END_CONFINEMENT = 0.01, 0.25, 0.08  # §7.4.6.2.2


class DuctilityClass(NamedTuple):
    beam_shear: float  # γRd, Tab. 7.2.I
    column_shear: float
    joint: float
    axial: float  # of Ac fcd, §7.4.4.2.1
    beam_hinge: float  # depths, §7.4.6.1.1
    beam_spacing: float  # §7.4.6.2.1
    bar_diameters: int  # between hoops
    column_spacing: float  # §7.4.6.2.2
    side_share: float
    held_pitch: float
    base_confinement: float
    bond_kd: float  # [7.4.27]
    bond_overstrength: float


CLASS_A = DuctilityClass(1.2, 1.3, 1.2, 0.55, 1.5, 0.175, 6, 0.125, 1 / 3, 0.15, 0.12, 1.0, 1.2)
CLASS_B = DuctilityClass(1.1, 1.1, 1.1, 0.65, 1.0, 0.225, 8, 0.175, 1 / 2, 0.20, 0.08, 2 / 3, 1.0)
CLASSES = {"A": CLASS_A, "B": CLASS_B}


def to_non_dissipative(q: float, rules: DuctilityClass) -> float:
    """q / qND, with qND of [7.3.2]: no capacity design need ask for more than the earthquake times this (§7.2.2)."""
    in_class_b = q / 1.5 if rules is CLASS_A else q
    return max(q / min(max(2 / 3 * in_class_b, 1), 1.5), 1)


def curvature_ductility(q0: float, period: float, tc: float) -> float:
    """μφ at SLC, [7.4.3]."""
    return 1.2 * (1 + 2 * (q0 - 1) * max(tc / period, 1))


def hinge_shear(overstrength: float, first: Floats, second: Floats, length: Floats) -> Floats:
    """In equilibrium with the moments at both ends: §7.4.4.1.1, [7.4.5]."""
    return overstrength * (first + second) / length


def needs_diagonal_bars(shears: Floats, web: Floats, depth: Floats, fctd: Floats) -> Bools:
    """From the shears (..., 2) of both sways, in class A: [7.4.1]."""
    low, high = np.moveaxis(np.sort(np.abs(shears), axis=-1), -1, 0)
    reversal = low / np.maximum(high, 1e-9)
    return (shears.prod(axis=-1) < 0) & (reversal > 0.5) & (high > (2 - reversal) * fctd * web * depth)


def widest_flat_beam(column_width: Floats, depth: Floats) -> Floats:
    """§7.4.6.1.1."""
    return np.minimum(column_width + depth, 2 * column_width)


def column_hinge(depth: Floats, clear: Floats) -> Floats:
    """The length of the dissipative zone, §7.4.6.1.2."""
    return np.where(clear < 3 * depth, clear, np.maximum(np.maximum(depth, clear / 6), 0.45))


def beam_steel_range(area: float, compressed: float, fyk: float) -> tuple[float, float]:
    """The least and the most stretched steel, for a section of this b h: [7.4.26]."""
    return 1.4 * MPA / fyk * area, compressed + 3.5 * MPA / fyk * area


def beam_hoop_spacing(depth: float, bar: float, hoop: float, rules: DuctilityClass) -> float:
    """The largest, in a dissipative zone: §7.4.6.2.1."""
    return min(depth / 4, rules.beam_spacing, rules.bar_diameters * bar, 24 * hoop)


def thickest_through_joint(
    column_depth: Floats, axial: Floats, compressed_share: Floats, bond: Floats, rules: DuctilityClass
) -> Floats:
    """[7.4.27], with `bond` = fctm / fyd; the compressed share is 0 in an exterior joint."""
    alpha = 7.5 * bond / rules.bond_overstrength * (1 + 0.8 * axial) / (1 + 0.75 * rules.bond_kd * compressed_share)
    return alpha * column_depth


def joint_anchorage(diameter: float, fyk: float, bond: float) -> float:
    """The length of a beam's bar beyond the column's face, with `bond` = fbd: §7.4.6.2.1."""
    return diameter * (IDLE_IN_JOINT + JOINT_ANCHORAGE * fyk / (4 * bond))


def column_hoop_spacing(side: float, bar: float, rules: DuctilityClass) -> float:
    """The largest, at the ends: §7.4.6.2.2."""
    return min(rules.side_share * side, rules.column_spacing, rules.bar_diameters * bar)


def column_hoop_diameter(bar: float, rules: DuctilityClass) -> float:
    """The smallest, with hoops and bars of one steel: §7.4.6.2.2."""
    return max(HOOP_DIAMETER, 0.4 * bar * (rules is CLASS_A))


def rectangle_efficiency(core: Floats, gaps: Floats, spacing: float) -> float:
    """α of a core (b0, h0) whose sides have so many even gaps between held bars: [7.4.31a], [7.4.31b]."""
    in_plan = 1 - 2 * float((core**2 / gaps).sum()) / (6 * float(core.prod()))
    return max(in_plan, 0.0) * float(np.maximum(1 - spacing / (2 * core), 0).prod())


def circle_efficiency(core: float, spacing: float) -> float:
    """α with single hoops, [7.4.31d]."""
    return max(1 - spacing / (2 * core), 0.0) ** 2


def confinement_needed(ductility: float, axial: Floats, gross_over_core: float, strengths: Strengths) -> Floats:
    """α ωwd, [7.4.29]."""
    return 30 * ductility * axial * strengths.yield_strain * gross_over_core - 0.035
