"""Strengths and stress-strain laws of concrete and bars (§4.1.2.1, §11.2.10)."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Floats

MPA = 1e6
GAMMA_C = 1.5
GAMMA_S = 1.15
STEEL_MODULUS = 200e9
CREEP = 2.3  # final coefficient of an indoor member loaded at a month


@dataclass(frozen=True)
class Strengths:
    fck: float
    fyk: float
    confidence: float = 1.0  # FC of an existing building, §8.5.4
    factored: bool = True  # not in the ductile mechanisms of an existing building under the earthquake, §C8.7.2

    @property
    def fcd(self) -> float:
        """§4.1.2.1.1.1 [4.1.3]."""
        return (0.85 * self.fck / GAMMA_C if self.factored else self.fck) / self.confidence

    @property
    def fyd(self) -> float:
        """§4.1.2.1.1.3 [4.1.5]."""
        return (self.fyk / GAMMA_S if self.factored else self.fyk) / self.confidence

    @property
    def fctm(self) -> float:
        """§11.2.10.2."""
        fck = self.fck / MPA
        return MPA * (0.30 * fck ** (2 / 3) if fck <= 50 else 2.12 * float(np.log(1 + (fck + 8) / 10)))

    @property
    def fctd(self) -> float:
        """§4.1.2.1.1.2 [4.1.4], with fctk = 0.7 fctm of §11.2.10.2."""
        return 0.7 * self.fctm / GAMMA_C / self.confidence

    @property
    def ecm(self) -> float:
        """§11.2.10.3 [11.2.5]."""
        return 22000 * MPA * ((self.fck / MPA + 8) / 10) ** 0.3

    @property
    def yield_strain(self) -> float:
        return self.fyd / STEEL_MODULUS

    @property
    def peak_strain(self) -> float:
        """εc2, §4.1.2.1.2.1."""
        return min(0.002 + 0.000085 * max(self.fck / MPA - 50, 0) ** 0.53, self.ultimate_strain)

    @property
    def ultimate_strain(self) -> float:
        """εcu, §4.1.2.1.2.1."""
        fck = min(self.fck / MPA, 90)
        return 0.0035 if fck <= 50 else 0.0026 + 0.035 * ((90 - fck) / 100) ** 4


def concrete_stress(strain: Floats, strengths: Strengths) -> Floats:
    """Parabola-rectangle with no tension, §4.1.2.1.2.1 (a); above C50/60 the flatter curve of EN 1992-1-1 Tab. 3.1."""
    fck = min(strengths.fck / MPA, 90)
    exponent = 2 if fck <= 50 else 1.4 + 23.4 * ((90 - fck) / 100) ** 4
    return strengths.fcd * (1 - np.clip(1 - strain / strengths.peak_strain, 0, 1) ** exponent)


def steel_stress(strain: Floats, strengths: Strengths) -> Floats:
    """Elastic and perfectly plastic without limit, §4.1.2.1.2.2 (b)."""
    return np.clip(STEEL_MODULUS * strain, -strengths.fyd, strengths.fyd)
