"""Allowable stresses (the n method), in place of the ultimate limit states."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.assess.concrete import working
from bimcheck.assess.concrete.bending import gyration
from bimcheck.assess.concrete.bounds import LONGITUDINAL, Unknown
from bimcheck.assess.concrete.design import Design
from bimcheck.assess.concrete.points import Points
from bimcheck.assess.concrete.rule import Governing, Rule, ratio
from bimcheck.assess.concrete.shear import web_of
from bimcheck.assess.concrete.working import Line
from bimcheck.assess.demand import Demand, Forces, Gap
from bimcheck.building.element import Role
from bimcheck.ntc.concrete import allowable
from bimcheck.ntc.concrete.stresses import MODULAR_RATIO
from bimcheck.texts import Text

SOURCE = "D.M. 14.02.1992 §3.1"


def unfactored(demand: Demand) -> Forces:
    """The rare combinations, and the earthquake on top of both the lasting and each member's heaviest rare loads."""
    rare, ultimate, section = demand.rare, demand.ultimate, demand.section
    light = ultimate.values[..., ultimate.seismic]
    moduli = np.array([section.area, section.elastic_modulus_y, section.elastic_modulus_z])
    stress = np.einsum("i,imsc->msc", 1 / moduli, np.abs(rare.values[[0, 4, 5]])).max(axis=1)
    heaviest = np.take_along_axis(rare.values, stress.argmax(axis=1)[None, :, None, None], axis=3)
    heavy = light + heaviest - demand.quasi_permanent.values[..., :1]
    names = (
        rare.names + tuple(name for name, seismic in zip(ultimate.names, ultimate.seismic, strict=True) if seismic) * 2
    )
    return Forces(names, np.concatenate([rare.values, light, heavy], axis=3), np.zeros(len(names), bool))


def rules(role: Role) -> tuple[Rule, ...]:
    return (_CONCRETE, _STEEL, _SHEAR) + (_AXIAL,) * (role is not Role.BEAM)


def beyond_the_method(demand: Demand, clear: Bools) -> Iterator[Gap]:
    yield Gap(clear & demand.torsion_needed, Text("check.concrete.torsion"))
    if demand.role is not Role.BEAM:
        slenderness = demand.buckling_length / [gyration(demand.section, about) for about in (0, 1)]
        yield Gap(clear & (slenderness.max(axis=1) > allowable.STOCKY), Text("concrete.gap.slender"))


def _stress(in_bars: bool, points: Points, design: Design) -> tuple[Floats, Floats]:
    stress = design.stress_table.stresses(points.axial, points.my, points.mz)[in_bars]
    rck = allowable.cube_strength(design.strengths)
    return stress, np.full(
        stress.shape, allowable.steel_stress(design.strengths) if in_bars else allowable.concrete_stress(rck)
    )


def _mean_stress(points: Points, design: Design) -> tuple[Floats, Floats]:
    section = design.section
    stress = np.maximum(points.axial, 0) / (section.area + MODULAR_RATIO * design.cage.areas.sum())
    limit = allowable.mean_stress(allowable.cube_strength(design.strengths), min(section.width, section.height))
    return stress, np.full(stress.shape, limit)


def _shear_resistance(design: Design, axis: int, role: Role) -> float:
    """Beyond τc0 the stirrups carry it all, with struts at 45°."""
    web, (plain, most) = web_of(design, axis, role), allowable.shear_stresses(allowable.cube_strength(design.strengths))
    stirrups = web.stirrups * allowable.steel_stress(design.strengths) / web.width
    return 0.9 * web.depth * web.width * min(max(plain, stirrups), most)


def _shear(points: Points, design: Design) -> tuple[Floats, Floats]:
    along_y, along_z = (_shear_resistance(design, axis, points.demand.role) for axis in (0, 1))
    demand, used = (
        np.hypot(points.shear(0), points.shear(1)),
        np.hypot(points.shear(0) / along_y, points.shear(1) / along_z),
    )
    return demand, np.where(used > 0, ratio(demand, used), along_z)


def _rck(governing: Governing) -> Line:
    source = working.origin(governing.bounds, Unknown.GRADE) or "grade"
    return Line("Rck", allowable.cube_strength(governing.bounds.most.strengths), "MPa", source=source)


def _stress_lines(in_bars: bool, governing: Governing) -> Iterator[Line]:
    yield from working.reinforced_section(governing.bounds)
    yield Line("n", MODULAR_RATIO, source="code")
    yield from working.section_forces(governing.at)
    if in_bars:
        yield from (Line("σs", governing.demand, "MPa"), Line("σs,adm", governing.capacity, "MPa", source="code"))
    else:
        yield from (_rck(governing), Line("σc", governing.demand, "MPa"))
        yield Line("σc,adm", governing.capacity, "MPa", "6000000 + ({Rck} - 15000000) / 4")


def _mean_lines(governing: Governing) -> Iterator[Line]:
    yield from working.reinforced_section(governing.bounds)
    yield Line("Ac", governing.bounds.most.section.area, "mm²", source="model")
    yield from (_rck(governing), Line("NEd", governing.at.axial, "kN", source="analysis"))
    yield Line("σm", governing.demand, "MPa", "max({NEd}; 0) / ({Ac} + 15 · {As,tot})")
    formula = "0.7 · (1 - 3 · max(0.25 - min({b}; {h}); 0)) · (6000000 + ({Rck} - 15000000) / 4)"
    yield Line("σm,adm", governing.capacity, "MPa", formula)


def _shear_lines(governing: Governing) -> Iterator[Line]:
    at, design, rck = governing.at, governing.bounds.most, _rck(governing)
    plain, most = allowable.shear_stresses(allowable.cube_strength(design.strengths))
    yield from (rck, Line("τc0", plain, "MPa", source="code"), Line("τc1", most, "MPa", source="code"))
    yield Line("σs,adm", allowable.steel_stress(design.strengths), "MPa", source="code")
    for axis, a in enumerate("yz"):
        web = web_of(design, axis, at.demand.role)
        yield from (
            Line(f"bw,{a}", web.width, "mm"),
            Line(f"d,{a}", web.depth, "mm"),
            Line(f"Asw/s,{a}", web.stirrups, "mm²/m"),
        )
        formula = f"0.9 · {{d,{a}}} · {{bw,{a}}} · min(max({{τc0}}; {{Asw/s,{a}}} · {{σs,adm}} / {{bw,{a}}}); {{τc1}})"
        yield Line(f"Vadm,{a}", _shear_resistance(design, axis, at.demand.role), "kN", formula)
        yield Line(f"V{a}", at.shear(axis), "kN", source="analysis")
    yield Line("V", governing.demand, "kN", "√({Vy}² + {Vz}²)")
    yield Line("Vadm", governing.capacity, "kN")


_CONCRETE, _STEEL = (
    Rule(id, SOURCE, "MPa", partial(_stress, in_bars), LONGITUDINAL, Text(fix), 2.0, partial(_stress_lines, in_bars))
    for id, in_bars, fix in (
        ("concrete.allowable_stress", False, "concrete.fix.stress"),
        ("concrete.allowable_bar_stress", True, "concrete.fix.bar_stress"),
    )
)
_AXIAL = Rule(
    "concrete.allowable_axial", SOURCE, "MPa", _mean_stress, LONGITUDINAL, Text("concrete.fix.axial"), 1.0, _mean_lines
)
_SHEAR = Rule(
    "concrete.allowable_shear",
    SOURCE,
    "kN",
    _shear,
    (Unknown.STIRRUPS,),
    Text("concrete.fix.shear"),
    1.25,
    _shear_lines,
)
