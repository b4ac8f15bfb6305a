"""Shear and torsion of a section, §4.2.4.1.2.4 to §4.2.4.1.2.6. `fyd` is fyk over its partial factor."""

import math

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.ntc.steel import Values


def shear_resistance(shear_area: float, fyd: float) -> float:
    """[4.2.17]."""
    return shear_area * fyd / math.sqrt(3)


def i_shear_area(area: float, width: float, web: float, flange: float, root_radius: float) -> float:
    """[4.2.18]: a rolled I or H, loaded along its web."""
    return area - 2 * width * flange + (web + 2 * root_radius) * flange


def channel_shear_area(area: float, width: float, web: float, flange: float, root_radius: float) -> float:
    """[4.2.19]: a rolled channel, loaded along its web."""
    return area - 2 * width * flange + (web + root_radius) * flange


def flanges_shear_area(area: float, web_height: float, web: float) -> float:
    """[4.2.20]: loaded along the flanges."""
    return area - web_height * web


def tee_shear_area(area: float, width: float, flange: float) -> float:
    """[4.2.21]: a tee, loaded along its web."""
    return 0.9 * (area - width * flange)


def box_shear_area(area: float, along: float, across: float) -> float:
    """[4.2.22]: a rectangular tube of even thickness, with its sides along and across the load."""
    return area * along / (along + across)


def tube_shear_area(area: float) -> float:
    """[4.2.23]."""
    return 2 * area / math.pi


def rectangle_torsion_modulus(long: float, short: float) -> float:
    """The torque per unit of peak shear stress, by Bach's fit to Saint-Venant's solution."""
    return long * short**2 / (3 + 2.6 / (0.45 + long / short))


def torsion_resistance(torsion_modulus: float, fyd: float) -> float:
    """[4.2.26] and [4.2.28]: the uniform torque at which the shear stress reaches yield."""
    return torsion_modulus * fyd / math.sqrt(3)


def shear_left_by_torsion(torsion_ratio: Values, closed: bool) -> Floats:
    """The factor on Vc,Rd of [4.2.25] for a closed section, else of [4.2.24]; `torsion_ratio` is τt over its limit."""
    ratio = np.minimum(torsion_ratio, 1.0)
    return 1 - ratio if closed else np.sqrt(1 - ratio / 1.25)


def strength_left_by_torsion(torsion_ratio: Values) -> Floats:
    """The share of fyd that [4.2.4] leaves to the normal stress."""
    return np.sqrt(1 - np.minimum(torsion_ratio, 1.0) ** 2)


def strength_lost_to_shear(shear_ratio: Values) -> Floats:
    """ρ of [4.2.31]: the share of fyk that the shear area loses once VEd is over half of Vc,Rd."""
    return np.clip(2 * shear_ratio - 1, 0.0, 1.0) ** 2


def web_plastic_modulus(web_height: float, web: float) -> float:
    """Aw² / 4 tw: the part of Wpl,y that [4.2.32] reduces by ρ."""
    return web * web_height**2 / 4
