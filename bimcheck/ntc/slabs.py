"""One metre of a solid or ribbed concrete floor. `web` is the share of its width that the ribs take up."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.ntc.concrete.materials import Strengths

LEAST_REDISTRIBUTED = 0.7  # δ, §4.1.1.1
BLOCK = 0.8  # of the depth of the neutral axis, §4.1.2.1.2.1 (c)
MODULAR_RATIO = 15.0  # §C4.1.2.2.5
RARE_STRESS, LASTING_STRESS = 0.60, 0.45  # of fck, §4.1.2.2.5.1
THIN, THIN_SHARE = 0.05, 0.8  # concrete cast thinner has this share of fcd and of those, §4.1.2.1.1.1, §4.1.2.2.5.1


@dataclass(frozen=True)
class Tee:
    """A section as its stretched bars see it. The flange, one metre wide, is on the compressed side."""

    depth: float
    web: float
    flange: float
    steel: float
    share: float = 1.0  # of the concrete's strength

    def _concrete(self, depth: float) -> tuple[float, float]:
        """The area within a depth of the compressed face, and the distance of its centroid from that face."""
        wings = (1 - self.web) * min(depth, self.flange)
        area = self.web * depth + wings
        return area, (self.web * depth**2 + wings * min(depth, self.flange)) / max(2 * area, 1e-12)

    def plastic_couple(self, strengths: Strengths) -> tuple[float, float]:
        """The force in the bars and its lever arm, §4.1.2.3.4.2. Bars that would not yield are left out."""
        balanced = self.depth * strengths.ultimate_strain / (strengths.ultimate_strain + strengths.yield_strain)
        fcd = self.share * strengths.fcd
        area = min(self.steel * strengths.fyd / fcd, self._concrete(BLOCK * balanced)[0])
        block = area if area <= self.flange else self.flange + (area - self.flange) / self.web
        return area * fcd, self.depth - self._concrete(block)[1]

    def moment_resistance(self, strengths: Strengths) -> float:
        force, arm = self.plastic_couple(strengths)
        return force * arm

    def cracked(self, modular_ratio: float) -> tuple[float, float]:
        """The depth of the neutral axis and the second moment, with no tension in the concrete."""
        bars = modular_ratio * self.steel
        axis = np.sqrt(bars**2 + 2 * bars * self.depth) - bars
        wings = 0.0
        if axis > self.flange:
            wings = (1 - self.web) * self.flange
            rest, moment = bars + wings, bars * self.depth + wings * self.flange / 2
            axis = (np.sqrt(rest**2 + 2 * self.web * moment) - rest) / self.web
        width = self.web if axis > self.flange else 1.0
        inertia = width * axis**3 / 3 + wings * (self.flange**2 / 12 + (axis - self.flange / 2) ** 2)
        return float(axis), float(inertia + bars * (self.depth - axis) ** 2)


def gross_section(height: float, web: float, flange: float) -> tuple[float, float]:
    """The depth of the centroid under the flange's face, and the second moment."""
    wings = (1 - web) * flange
    centroid = (web * height**2 + wings * flange) / 2 / (web * height + wings)
    return centroid, (web * height**3 + wings * flange**2) / 3 - (web * height + wings) * centroid**2


def wood_armer(moment: Floats, twist: Floats) -> Floats:
    """What the bars along one direction of a plate must resist, where a positive `moment` stretches their face."""
    return moment + np.abs(twist)
