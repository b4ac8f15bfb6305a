"""Shear in both directions."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.assess.concrete import working
from bimcheck.assess.concrete.bounds import Unknown
from bimcheck.assess.concrete.design import Design
from bimcheck.assess.concrete.outline import web_width
from bimcheck.assess.concrete.points import Points
from bimcheck.assess.concrete.rule import Governing, Rule, ratio
from bimcheck.assess.concrete.working import Line
from bimcheck.building.element import Role
from bimcheck.building.section import Form
from bimcheck.ntc.concrete.anchorage import moment_shift
from bimcheck.ntc.concrete.shear import (
    COT_RANGE,
    best_truss,
    compression_factor,
    resistance_without_stirrups,
    tie_resistance,
)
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
    if design.stirrups.cross_legs and (
        not has_inner_legs or (role is not Role.BEAM and max(extent) < 1.001 * min(extent))
    ):
        legs = min(design.stirrups.legs, design.stirrups.cross_legs) if has_inner_legs else design.stirrups.cross_legs
    if design.stirrups.drawn_legs:
        legs = max(design.stirrups.drawn_legs[axis], 1e-6)
    reinforced = [side for side in sides if side.diameter > 1e-3] or sides
    return Web(width, min(side.depth for side in reinforced), legs * design.stirrup_leg, steel)


def shear(points: Points, design: Design, hinge: bool = False) -> tuple[Floats, Floats]:
    """The resultant shear, against the ellipse through the resistances along the two axes."""
    stress = points.axial / design.section.area
    if not stress.any():
        stress = stress[:, :1]
    webs = (web_of(design, axis, points.demand.role) for axis in (0, 1))
    along_y, along_z = (_resistance(web, stress, design, hinge) for web in webs)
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


def _resistance(web: Web, stress: Floats, design: Design, hinge: bool) -> Floats:
    """In a hinge of class A the struts lie at 45°, and the concrete alone carries nothing."""
    truss = best_truss(web.width, web.depth, web.stirrups, stress, design.strengths, 1.0 if hinge else COT_RANGE[1])
    if hinge:
        return truss.resistance
    concrete = resistance_without_stirrups(web.width, web.depth, web.tension_steel, stress, design.strengths)
    return np.maximum(truss.resistance, concrete)


def _shear_lines(governing: Governing, hinge: bool) -> Iterator[Line]:
    at, bounds, demand, capacity = governing
    design = bounds.most
    stress = at.axial / design.section.area
    yield from working.design_strengths(bounds)
    yield Line("σcp", stress, "MPa", source="analysis")
    yield Line("αc", compression_factor(stress, design.strengths.fcd))
    along_y = np.abs(at.shear(0)) > 1e-6 * demand
    along_z = ~along_y | (np.abs(at.shear(1)) > 1e-6 * demand)
    both = along_y & along_z
    for axis, a, acts in ((1, "z", along_z), (0, "y", along_y)):
        if acts.any():
            yield from (line.only(acts) for line in _web_lines(governing, axis, a, hinge))
            yield Line("VEd", demand, "kN", f"abs({{V{a},Ed}})").only(acts & ~both)
            yield Line("VRd", capacity, "kN", f"{{VRd,{a}}}").only(acts & ~both)
    yield Line("VEd", demand, "kN", "√({Vy,Ed}² + {Vz,Ed}²)").only(both)
    ellipse = "{VEd} / √(({Vy,Ed} / {VRd,y})² + ({Vz,Ed} / {VRd,z})²)"
    yield Line("VRd", capacity, "kN", ellipse).only(both)


def _web_lines(governing: Governing, axis: int, a: str, hinge: bool) -> Iterator[Line]:
    at, design = governing.at, governing.bounds.most
    web, stress = web_of(design, axis, at.demand.role), at.axial / design.section.area
    truss = best_truss(web.width, web.depth, web.stirrups, stress, design.strengths, 1.0 if hinge else COT_RANGE[1])
    d, cot = f"{{d,{a}}}", f"{{cotθ,{a}}}"
    yield Line(f"V{a},Ed", at.shear(axis), "kN", source="analysis")
    yield Line(f"bw,{a}", web.width, "mm", source="model")
    yield Line(f"d,{a}", web.depth, "mm")
    yield Line(f"Asw/s,{a}", web.stirrups, "mm²/m", source=working.origin(governing.bounds, Unknown.STIRRUPS))
    yield Line(f"cotθ,{a}", truss.cot_theta)
    yield Line(f"VRsd,{a}", truss.ties, "kN", f"0.9 · {d} · {{Asw/s,{a}}} · {{fyd}} · {cot}")
    struts = f"0.9 · {d} · {{bw,{a}}} · {{αc}} · 0.5 · {{fcd}} · {cot} / (1 + {cot}²)"
    yield Line(f"VRcd,{a}", truss.struts, "kN", struts)
    formula = f"min({{VRsd,{a}}}; {{VRcd,{a}}})"
    if not hinge:
        plain = resistance_without_stirrups(web.width, web.depth, web.tension_steel, stress, design.strengths)
        yield Line(f"VRd,c,{a}", plain, "kN")
        formula = f"max({formula}; {{VRd,c,{a}}})"
    yield Line(f"VRd,{a}", _resistance(web, stress, design, hinge), "kN", formula)


def shear_rule(id: str, clause: str, suggestion: Text, hinge: bool = False) -> Rule:
    measure, lines = partial(shear, hinge=hinge), partial(_shear_lines, hinge=hinge)
    return Rule(id, clause, "kN", measure, (Unknown.STIRRUPS,), suggestion, 1.25, lines)


SHEAR = shear_rule("concrete.shear", "4.1.2.3.5", Text("concrete.fix.shear"))
