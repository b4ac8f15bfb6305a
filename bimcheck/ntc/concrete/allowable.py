"""Allowable stresses of reinforced concrete, D.M. 14.02.1992 §3.1, which NTC 2008 §2.7 admits in zone 4."""

from bimcheck.ntc.concrete.materials import MPA, Strengths

STOCKY = 50  # the slenderness beyond which the decree's ω method is needed
_STEELS = ((430, 255), (375, 215), (315, 155), (0, 115))  # fyk and the allowable stress: FeB44k down to FeB22k


def cube_strength(strengths: Strengths) -> float:
    """Rck, §11.2.10.1."""
    return strengths.fck / 0.83 / strengths.confidence


def concrete_stress(rck: float) -> float:
    """In bending, with or without axial force."""
    return 6 * MPA + (rck - 15 * MPA) / 4


def mean_stress(rck: float, side: float) -> float:
    """In plain compression, less in a column thinner than 25 cm."""
    return 0.7 * (1 - 3 * max(0.25 - side, 0)) * concrete_stress(rck)


def shear_stresses(rck: float) -> tuple[float, float]:
    """τc0, up to which the concrete needs no stirrups, and τc1, beyond which none will do."""
    return 0.4 * MPA + (rck - 15 * MPA) / 75, 1.4 * MPA + (rck - 15 * MPA) / 35


def steel_stress(strengths: Strengths) -> float:
    return next(stress for fyk, stress in _STEELS if strengths.fyk >= fyk * MPA) * MPA / strengths.confidence
