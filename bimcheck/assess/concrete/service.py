"""Stresses, cracks and deflection in service."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.assess.concrete import working
from bimcheck.assess.concrete.bounds import LONGITUDINAL
from bimcheck.assess.concrete.design import Design, fibres_of
from bimcheck.assess.concrete.points import Points
from bimcheck.assess.concrete.rule import Governing, Measure, Rule, Working
from bimcheck.assess.concrete.working import Line
from bimcheck.building.section import Section
from bimcheck.ntc.concrete import cracking, deflection, stresses
from bimcheck.ntc.concrete.durability import Environment
from bimcheck.ntc.concrete.materials import CREEP, STEEL_MODULUS
from bimcheck.results import Unit
from bimcheck.texts import Text


class _Cracks(NamedTuple):
    steel_stress: Floats
    neutral_axis: Floats
    steel_ratio: Floats
    diameter: Floats
    cover: Floats
    strain: Floats
    spacing: Floats


def concrete_stress(lasting: bool, points: Points, design: Design) -> tuple[Floats, Floats]:
    table = design.lasting_stress_table if lasting else design.stress_table
    stress, _ = table.stresses(points.axial, points.my, points.mz)
    return stress, np.full(stress.shape, _stress_share(lasting) * design.strengths.fck)


def _stress_share(lasting: bool) -> float:
    return stresses.CONCRETE_QUASI_PERMANENT if lasting else stresses.CONCRETE_RARE


def steel_stress(points: Points, design: Design) -> tuple[Floats, Floats]:
    _, stress = design.stress_table.stresses(points.axial, points.my, points.mz)
    return stress, np.full(stress.shape, stresses.STEEL_RARE * design.strengths.fyk)


def gross_tension(points: Points, section: Section) -> Floats:
    """The largest tension on the uncracked concrete alone."""
    corners = np.array(section.outline.convex_hull.exterior.coords[:-1])
    determinant = section.iy * section.iz - section.iyz**2
    per_y = -(points.mz * section.iy + points.my * section.iyz) / determinant
    per_z = (points.my * section.iz + points.mz * section.iyz) / determinant
    bending = np.zeros(per_y.shape)
    for y, z in corners:
        np.maximum(bending, per_y * y + per_z * z, out=bending)
    return bending - points.axial / section.area


def crack_width(limit: float, peak_tension: Floats, points: Points, design: Design) -> tuple[Floats, Floats]:
    """Only in members whose largest tension under any service load, `peak_tension`, has cracked them."""
    width = np.zeros(points.my.shape)
    rows = np.flatnonzero(peak_tension[points.members] > cracking.cracking_stress(design.strengths))
    if len(rows):
        cracks = _cracks(points.of(rows), design)
        width[rows] = cracking.crack_width(cracks.strain, cracks.spacing)
    return width, np.full(width.shape, limit)


def _cracks(points: Points, design: Design) -> _Cracks:
    section = design.section
    concrete, steel = design.stress_table.stresses(points.axial, points.my, points.mz)
    about_y = np.abs(points.my) / section.elastic_modulus_y >= np.abs(points.mz) / section.elastic_modulus_z
    stretched = np.where(about_y, 2 + (points.my > 0), points.mz < 0)
    sides = [(s.height, s.width, s.depth, s.area, s.diameter, s.cover, s.pitch) for s in design.cage.sides.values()]
    height, width, depth, area, diameter, cover, pitch = np.array(sides).T.take(stretched, axis=1)
    compression = stresses.MODULAR_RATIO * concrete
    neutral_axis = depth * compression / (compression + steel + 1e-9)
    steel_ratio = area / (width * cracking.effective_height(height, depth, neutral_axis))
    spacing = cracking.mean_spacing(cover, diameter, pitch, steel_ratio, height, neutral_axis)
    # A side with next to no bars has no cracks between bars, only those that its stretched depth allows.
    spacing = np.where(diameter > 1e-3, spacing, 0.75 * (height - neutral_axis))
    strain = cracking.mean_strain(steel, steel_ratio, design.strengths)
    return _Cracks(steel, neutral_axis, steel_ratio, diameter, cover, strain, spacing)


def sag(points: Points, design: Design) -> tuple[Floats, Floats]:
    """The elastic sag, scaled by the stiffness that creep and cracks leave.

    It is given at the point of the largest moment on each side, so that each face answers for its own cracks.
    """
    demand, members = points.demand, points.members
    hogging = points.my > 0
    flexibility = _flexibility(points.my, design)
    in_span = np.where(hogging, flexibility.min(axis=1, keepdims=True), flexibility).max(axis=1, keepdims=True)
    cantilever = demand.cantilever[members, None]
    # The cracks over a continuous beam's supports count for three tenths.
    mean = np.where(hogging & ~cantilever, 0.7 * in_span + 0.3 * flexibility, flexibility)
    stiffness = demand.material.elastic_modulus * design.section.iy
    elastic = np.abs(demand.deflections.lasting[members, None])
    limit = demand.span[members, None] * np.where(cantilever, 2, 1) / deflection.SPAN_OVER_SAG
    found = elastic * stiffness / deflection.effective_modulus(design.strengths) * mean
    return found, np.broadcast_to(limit, found.shape)


def _flexibility(moment: Floats, design: Design) -> Floats:
    section, fibres = design.section, fibres_of(design.cage, 4)
    modular_ratio = STEEL_MODULUS / deflection.effective_modulus(design.strengths)
    _, lowest, _, highest = section.outline.bounds
    by_side = []
    for compressed, fibre in ((3, highest), (1, -lowest)):
        share = deflection.cracked_share(np.abs(moment), design.strengths.fctm * section.iy / fibre)
        by_side.append(deflection.mean_flexibility(share, *deflection.inertias(fibres, compressed, modular_ratio)))
    return np.where(moment > 0, *by_side)


def _cracked_section(governing: Governing, modular_ratio: float = stresses.MODULAR_RATIO) -> Iterator[Line]:
    yield from working.reinforced_section(governing.bounds)
    yield Line("n", modular_ratio, source="code")
    yield from working.section_forces(governing.at)


def _concrete_lines(lasting: bool, governing: Governing) -> Iterator[Line]:
    yield working.grade(governing.bounds)
    yield from _cracked_section(governing, governing.bounds.most.lasting_ratio if lasting else stresses.MODULAR_RATIO)
    yield Line("σc", governing.demand, "MPa")
    yield Line("σc,lim", governing.capacity, "MPa", f"{_stress_share(lasting)} · {{fck}}")


def _steel_lines(governing: Governing) -> Iterator[Line]:
    yield Line("fyk", governing.bounds.most.strengths.fyk, "MPa")
    yield from _cracked_section(governing)
    yield Line("σs", governing.demand, "MPa")
    yield Line("σs,lim", governing.capacity, "MPa", f"{stresses.STEEL_RARE} · {{fyk}}")


def _crack_lines(peak_tension: Floats, governing: Governing) -> Iterator[Line]:
    at, design = governing.at, governing.bounds.most
    strengths, cracked = design.strengths, governing.demand > 0
    yield working.grade(governing.bounds)
    yield Line("fctm", strengths.fctm, "MPa", source="code")
    yield Line("σt,max", peak_tension[at.members], "MPa", source="analysis")
    yield Line("σt,cr", cracking.cracking_stress(strengths), "MPa", "{fctm} / 1.2")
    if cracked.any():
        cracks = _cracks(at, design)
        stiffened = "{σs} - 0.4 · {fctm} / {ρeff} · (1 + {Es} / {Ecm} · {ρeff})"
        lines = (
            *_cracked_section(governing),
            Line("Es", STEEL_MODULUS, "MPa", source="default"),
            Line("Ecm", strengths.ecm, "MPa", source="code"),
            Line("σs", cracks.steel_stress, "MPa"),
            Line("x", cracks.neutral_axis, "mm"),
            Line("ρeff", cracks.steel_ratio, "%"),
            Line("Ø", cracks.diameter, "mm"),
            Line("c", cracks.cover, "mm"),
            Line("εsm", cracks.strain, "%", f"max({stiffened}; 0.6 · {{σs}}) / {{Es}}"),
            Line("Δsm", cracks.spacing, "mm"),
            Line("wk", governing.demand, "mm", "1.7 · {εsm} · {Δsm}"),
        )
        yield from (line.only(cracked) for line in lines)
    yield Line("wk", governing.demand, "mm").only(~cracked)
    yield Line("wlim", governing.capacity, "mm", source="code")


def _sag_lines(governing: Governing) -> Iterator[Line]:
    at, bounds, found, limit = governing
    demand, design = at.demand, bounds.most
    modulus, elastic = (
        deflection.effective_modulus(design.strengths),
        np.abs(demand.deflections.lasting[at.members, None]),
    )
    stiffness, sags, cantilever = (
        demand.material.elastic_modulus * design.section.iy,
        found > 0,
        demand.cantilever[at.members, None],
    )
    yield working.grade(bounds)
    yield from working.reinforced_section(bounds)
    yield Line("My,Ed", at.my, "kNm", source="analysis")
    yield Line("δel", elastic, "mm", source="analysis")
    yield Line("E", demand.material.elastic_modulus, "MPa", source="analysis")
    yield Line("Ic", design.section.iy, "cm⁴", source="model")
    yield Line("Ecm", design.strengths.ecm, "MPa", source="code")
    yield Line("φ", CREEP, source="default")
    yield Line("Ec,eff", modulus, "MPa", "{Ecm} / (1 + {φ})")
    yield Line("Ieff", elastic * stiffness / modulus / np.where(sags, found, 1), "cm⁴").only(sags)
    yield Line("δ", found, "mm", "{δel} · {E} · {Ic} / ({Ec,eff} · {Ieff})").only(sags)
    yield Line("L", demand.span[at.members], "m", source="model")
    yield Line("δlim", limit, "mm", "{L} / 250").only(~cantilever)
    yield Line("δlim", limit, "mm", "2 · {L} / 250").only(cantilever)


def _rule(id: str, clause: str, unit: Unit, measure: Measure, lines: Working, suggestion: Text) -> Rule:
    return Rule(id, clause, unit, measure, LONGITUDINAL, suggestion, np.inf, lines)


def crack_rules(peak_tension: Floats, surroundings: Environment) -> tuple[Rule, Rule]:
    """For the frequent and the quasi-permanent combinations."""
    frequent = partial(crack_width, surroundings.frequent_width, peak_tension)
    lasting = partial(crack_width, surroundings.lasting_width, peak_tension)
    lines, fix = partial(_crack_lines, peak_tension), Text("concrete.fix.cracks")
    return (
        _rule("concrete.cracks", "4.1.2.2.4", "mm", frequent, lines, fix),
        _rule("concrete.lasting_cracks", "4.1.2.2.4", "mm", lasting, lines, fix),
    )


STRESS, LASTING_STRESS = (
    _rule(
        id,
        "4.1.2.2.5.1",
        "MPa",
        partial(concrete_stress, lasting),
        partial(_concrete_lines, lasting),
        Text("concrete.fix.stress"),
    )
    for id, lasting in (("concrete.stress", False), ("concrete.lasting_stress", True))
)
BAR_STRESS = _rule(
    "concrete.bar_stress", "4.1.2.2.5.2", "MPa", steel_stress, _steel_lines, Text("concrete.fix.bar_stress")
)
DEFLECTION = _rule("concrete.deflection", "4.1.2.2.2", "mm", sag, _sag_lines, Text("concrete.fix.deflection"))
