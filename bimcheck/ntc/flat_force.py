"""Methods for sites of low seismicity, whose lateral forces are a fixed share of the weight."""

from dataclasses import dataclass

from bimcheck.ntc.lateral_force import mass_factor

VERY_LOW_SEISMICITY = 0.075  # §7.0: the most that ag S may be at SLV, in g
ZONE_4_HAZARD = 0.05  # OPCM 3519/2006: the most that ag may be in zone 4 at 475 years, in g
ZONE_TOLERANCE = 0.025  # what a region may depart from that by, in g
_LEAST_TC = 0.2  # s; stands in where the site's own is unknown, and is too short to flatter λ


@dataclass(frozen=True)
class FlatForce:
    """Applied as [7.3.7], in each direction alone, with no check of drift."""

    source: str  # the clause, in full
    ordinate: float  # in g
    reduced: bool  # by λ
    variable_share: float | None = None  # the least share of imposed loads and snow in the weight, where not ψ2

    def coefficient(self, period: float, tc: float | None, floors: int) -> float:
        """Fh / W."""
        return self.ordinate * (mass_factor(period, tc or _LEAST_TC, floors) if self.reduced else 1.0)


VERY_LOW_2018 = FlatForce("NTC 2018 §7.0", 0.10, reduced=True)
ZONE_4_2008 = FlatForce("NTC 2008 §7", 0.07, reduced=True)
ALLOWABLE_1996 = FlatForce("D.M. 16.01.1996", (5 - 2) / 100, reduced=False, variable_share=0.33)  # C, for S = 5
