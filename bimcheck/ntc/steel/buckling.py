"""Members in compression, §4.2.4.1.3.1."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.ntc.steel import Values

IMPERFECTION = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}  # α of each curve, Tab. 4.2.VIII and 4.2.IX (a)
MAIN_SLENDERNESS = 200.0  # the advised limits of l0 / i, for main and secondary members
SECONDARY_SLENDERNESS = 250.0


@dataclass(frozen=True, eq=False)
class Buckling:
    critical: Floats  # Ncr or Mcr
    slenderness: Floats  # normalised
    imperfection: float  # α
    phi: Floats
    reduction: Floats  # χ
    resistance: Floats  # Nb,Rd or Mb,Rd


def i_curves(height: float, width: float, flange: float, rolled: bool) -> tuple[str, str]:
    """Tab. 4.2.VIII: the curves of an I about y and z, as for grades up to S420."""
    thick = round(flange, 4) > 0.040
    if not rolled:
        return ("c", "d") if thick else ("b", "c")
    if flange > 0.100:
        return "d", "d"
    return ("a", "b") if round(height / width, 3) > 1.2 and not thick else ("b", "c")


def euler_load(bending_stiffness: float, length: Floats) -> Floats:
    """Ncr for flexural buckling over the length l0."""
    return np.pi**2 * bending_stiffness / length**2


def torsional_load(twisting: Floats, gyration_squared: float) -> Floats:
    """Ncr of a doubly symmetric section that only twists; the arguments are those of the next function."""
    return twisting / gyration_squared


def flexural_torsional_load(
    about_y: Floats, about_z: Floats, twisting: Floats, gyration_squared: float, shear_centre: tuple[float, float]
) -> Floats:
    """Ncr of a section whose shear centre is off its centroid: the lowest root of the three coupled modes.

    `about_y` and `about_z` are the Euler loads, `twisting` is G It + π² E Iw / l², `gyration_squared` is (Iy + Iz) / A.
    """
    y0, z0 = shear_centre
    geometric = np.array([[1, 0, -y0], [0, 1, z0], [-y0, z0, gyration_squared + y0**2 + z0**2]])
    flexibility = np.stack([about_y, about_z, twisting], axis=-1) ** -0.5
    return 1 / np.linalg.eigvalsh(flexibility[..., :, None] * geometric * flexibility[..., None, :])[..., -1]


def phi_factor(slenderness: Values, curve: str, plateau: float = 0.2, beta: float = 1.0) -> Floats:
    """Φ of [4.2.44] and [4.2.50]."""
    return 0.5 * (1 + IMPERFECTION[curve] * np.maximum(slenderness - plateau, 0.0) + beta * slenderness**2)


def reduction_factor(slenderness: Values, curve: str, plateau: float = 0.2, beta: float = 1.0) -> Floats:
    """χ of [4.2.44]; with another `plateau` and `beta`, the χLT of [4.2.50] before f."""
    phi = phi_factor(slenderness, curve, plateau, beta)
    return np.minimum(1.0, 1 / (phi + np.sqrt(phi**2 - beta * slenderness**2)))


def compression_buckling(area: float, fy: float, critical: Floats, curve: str, gamma: float) -> Buckling:
    """[4.2.42] to [4.2.46]; `area` is the effective one in class 4."""
    slenderness = np.sqrt(area * fy / critical)
    phi, reduction = phi_factor(slenderness, curve), reduction_factor(slenderness, curve)
    return Buckling(critical, slenderness, IMPERFECTION[curve], phi, reduction, reduction * area * fy / gamma)
