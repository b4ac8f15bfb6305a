"""Yield strength and partial factors, §4.2.1.1 and §4.2.4.1.1."""

import math
from dataclasses import dataclass

USUAL_GRADES = {"S235": 235e6, "S275": 275e6, "S355": 355e6}  # weakest first
THICKEST_TABULATED = 0.080


@dataclass(frozen=True)
class PartialFactors:
    """Tab. 4.2.VII."""

    section: float = 1.05  # γM0
    stability: float = 1.05  # γM1


NTC_FACTORS = PartialFactors()


def yield_strength(nominal: float, thickness: float) -> float:
    """Tab. 4.2.I: above 40 mm fyk falls by 20 MPa, and by up to 30 MPa in grades above S355."""
    if round(thickness, 4) <= 0.040:
        return 440e6 if math.isclose(nominal, 450e6) else nominal  # S450 alone is tabulated below its name
    return nominal - (20e6 if nominal <= 355e6 else 30e6)


def epsilon(fy: float) -> float:
    """ε of Tab. 4.2.III."""
    return math.sqrt(235e6 / fy)
