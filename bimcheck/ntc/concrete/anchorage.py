"""Bond, anchorage and the shift of the moment diagram (§4.1.2.1.1.4, §4.1.2.3.10, §4.1.2.3.5.2)."""

from bimcheck.arrays import Floats
from bimcheck.ntc.concrete.materials import Strengths

POOR_BOND = 0.7  # η1 in the upper part of a pour, [4.1.7]
WHOLE_LAP = 1.5  # α6 of EN 1992-1-1 §8.7.3, with all the bars lapped in one section


def bond_strength(diameter: float, strengths: Strengths) -> float:
    """fbd of a ribbed bar in good bond, [4.1.6] and [4.1.7]."""
    eta_2 = min((132 - 1000 * diameter) / 100, 1)
    return 2.25 * eta_2 * strengths.fctd


def shortest_anchorage(diameter: float) -> float:
    """Of a bar with no hook, and of a lap: §4.1.2.3.10, §4.1.6.1.4."""
    return max(20 * diameter, 0.150)


def anchorage_length(diameter: float, strengths: Strengths) -> float:
    """Over which bond develops fyd."""
    return max(diameter * strengths.fyd / (4 * bond_strength(diameter, strengths)), shortest_anchorage(diameter))


def moment_shift(depth: float, cot_theta: Floats) -> Floats:
    """a1, [4.1.30]."""
    return 0.9 * depth * cot_theta / 2
