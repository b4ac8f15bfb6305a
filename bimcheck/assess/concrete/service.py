"""Stresses, cracks and deflection in service."""

from functools import partial

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.assess.concrete.bounds import LONGITUDINAL
from bimcheck.assess.concrete.design import Design, fibres_of
from bimcheck.assess.concrete.points import Points
from bimcheck.assess.concrete.rule import Measure, Rule
from bimcheck.building.section import Section
from bimcheck.ntc.concrete import cracking, deflection, stresses
from bimcheck.ntc.concrete.materials import STEEL_MODULUS
from bimcheck.results import Unit
from bimcheck.texts import Text


def concrete_stress(share: float, points: Points, design: Design) -> tuple[Floats, Floats]:
    stress, _ = design.stress_table.stresses(points.axial, points.my, points.mz)
    return stress, np.full(stress.shape, share * design.strengths.fck)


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
        width[rows] = _width_once_cracked(points.of(rows), design)
    return width, np.full(width.shape, limit)


def _width_once_cracked(points: Points, design: Design) -> Floats:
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
    return cracking.crack_width(cracking.mean_strain(steel, steel_ratio, design.strengths), spacing)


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


def _rule(id: str, clause: str, unit: Unit, measure: Measure, suggestion: Text) -> Rule:
    return Rule(id, clause, unit, measure, LONGITUDINAL, suggestion, prestress_gain=np.inf)


def crack_rules(peak_tension: Floats) -> tuple[Rule, Rule]:
    """For the frequent and the quasi-permanent combinations."""
    frequent = partial(crack_width, cracking.FREQUENT_WIDTH, peak_tension)
    lasting = partial(crack_width, cracking.QUASI_PERMANENT_WIDTH, peak_tension)
    fix = Text("concrete.fix.cracks")
    return (
        _rule("concrete.cracks", "4.1.2.2.4", "mm", frequent, fix),
        _rule("concrete.lasting_cracks", "4.1.2.2.4", "mm", lasting, fix),
    )


_RARE, _LASTING = (partial(concrete_stress, k) for k in (stresses.CONCRETE_RARE, stresses.CONCRETE_QUASI_PERMANENT))
STRESS = _rule("concrete.stress", "4.1.2.2.5.1", "MPa", _RARE, Text("concrete.fix.stress"))
LASTING_STRESS = _rule("concrete.lasting_stress", "4.1.2.2.5.1", "MPa", _LASTING, Text("concrete.fix.stress"))
BAR_STRESS = _rule("concrete.bar_stress", "4.1.2.2.5.2", "MPa", steel_stress, Text("concrete.fix.bar_stress"))
DEFLECTION = _rule("concrete.deflection", "4.1.2.2.2", "mm", sag, Text("concrete.fix.deflection"))
