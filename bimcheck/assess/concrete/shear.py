"""Shear in both directions."""

from typing import NamedTuple

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.assess.concrete.bounds import Unknown
from bimcheck.assess.concrete.design import Design
from bimcheck.assess.concrete.outline import web_width
from bimcheck.assess.concrete.points import Points
from bimcheck.assess.concrete.rule import Rule, ratio
from bimcheck.building.element import Role
from bimcheck.building.section import Form
from bimcheck.ntc.concrete.anchorage import moment_shift
from bimcheck.ntc.concrete.shear import COT_RANGE, best_truss, resistance_without_stirrups, tie_resistance
from bimcheck.texts import Text


class Web(NamedTuple):
    width: float
    depth: float
    stirrups: float  # Asw / s
    tension_steel: float


def web_of(design: Design, axis: int, role: Role) -> Web:
    """For shear along an axis, whichever side is stretched."""
    section, cage = design.section, design.cage
    sides = cage.sides[axis, -1], cage.sides[axis, 1]
    width, steel = web_width(section, axis), min(side.area for side in sides)
    if section.form in (Form.CIRCLE, Form.TUBE):  # to the centroid of half a ring; a hoop's pull is mostly askew
        radius = float(np.linalg.norm(cage.positions, axis=1).mean())
        return Web(width, section.height / 2 + 2 / np.pi * radius, np.pi / 2 * design.stirrup_leg, steel)
    extent = section.width, section.height
    has_inner_legs = axis == 1 if role is Role.BEAM else extent[axis] <= 1.001 * extent[1 - axis]
    legs: float = design.stirrups.legs if has_inner_legs else min(design.stirrups.legs, 2)
    if design.stirrups.drawn_legs:
        legs = max(design.stirrups.drawn_legs[axis], 1e-6)
    reinforced = [side for side in sides if side.diameter > 1e-3] or sides
    return Web(width, min(side.depth for side in reinforced), legs * design.stirrup_leg, steel)


def shear(points: Points, design: Design) -> tuple[Floats, Floats]:
    """The resultant shear, against the ellipse through the resistances along the two axes."""
    stress = points.axial / design.section.area
    if not stress.any():
        stress = stress[:, :1]
    along_y, along_z = (_resistance(web_of(design, axis, points.demand.role), stress, design) for axis in (0, 1))
    vy, vz = points.shear(0), points.shear(1)
    demand = np.sqrt(vy * vy + vz * vz)
    used = np.sqrt(ratio(vy, along_y) ** 2 + ratio(vz, along_z) ** 2)
    return demand, np.where(used > 0, demand / np.maximum(used, 1e-300), along_z)


def shift(points: Points, design: Design) -> Floats:
    """(m,): a1 of [4.1.30], with the steepest struts that leave the stirrups enough."""
    shifts = []
    for axis in (1,) if points.demand.role is Role.BEAM else (0, 1):
        web = web_of(design, axis, points.demand.role)
        steepest = tie_resistance(web.depth, web.stirrups, design.strengths.fyd, 1)
        shifts.append(moment_shift(web.depth, np.clip(np.abs(points.shear(axis)).max(axis=1) / steepest, *COT_RANGE)))
    return np.max(shifts, axis=0)


def _resistance(web: Web, stress: Floats, design: Design) -> Floats:
    truss = best_truss(web.width, web.depth, web.stirrups, stress, design.strengths)
    concrete = resistance_without_stirrups(web.width, web.depth, web.tension_steel, stress, design.strengths)
    return np.maximum(truss.resistance, concrete)


SHEAR = Rule("concrete.shear", "4.1.2.3.5", "kN", shear, (Unknown.STIRRUPS,), Text("concrete.fix.shear"), 1.25)
