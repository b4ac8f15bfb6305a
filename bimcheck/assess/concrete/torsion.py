"""Torsion that equilibrium needs, with the shear and bending that act with it."""

from collections.abc import Iterator

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.assess.concrete import working
from bimcheck.assess.concrete.bending import BENDING
from bimcheck.assess.concrete.bounds import LONGITUDINAL, Unknown
from bimcheck.assess.concrete.design import Design
from bimcheck.assess.concrete.points import Points
from bimcheck.assess.concrete.rule import Governing, Rule, ratio
from bimcheck.assess.concrete.shear import web_of
from bimcheck.assess.concrete.working import Line
from bimcheck.building.section import Section
from bimcheck.ntc.concrete import shear
from bimcheck.ntc.concrete.torsion import (
    Interaction,
    bar_torque,
    interaction,
    stirrup_torque,
    strut_torque,
    wall_thickness,
)
from bimcheck.results import NO_CAPACITY
from bimcheck.texts import Text


def acts_as_tube(section: Section) -> bool:
    """Whether the truss round the perimeter of §4.1.2.3.6 applies: not to open sections."""
    outline = section.outline
    return outline.geom_type == "Polygon" and shapely.Polygon(outline.exterior).area > 0.8 * outline.convex_hull.area


def torsion(points: Points, design: Design) -> tuple[Floats, Floats]:
    """The largest share used of the struts, the stirrups or the bars."""
    enclosed, _, thickness = _tube(design)
    # With next to no torque, shear and bending speak for themselves.
    twisted = np.abs(points.torque) > 0.005 * strut_torque(enclosed, thickness, design.strengths.fcd, 1)
    return np.minimum(_shares(points, design).utilisation, NO_CAPACITY) * twisted, np.ones(twisted.shape)


def _shares(points: Points, design: Design) -> Interaction:
    fcd, fyd = design.strengths.fcd, design.strengths.fyd
    enclosed, perimeter, thickness = _tube(design)
    torque = np.abs(points.torque)
    struts = torque / strut_torque(enclosed, thickness, fcd, 1)
    stirrups = torque / stirrup_torque(enclosed, design.stirrup_leg, fyd, 1)

    alpha_c = shear.compression_factor(points.axial / design.section.area, fcd)
    on_struts, on_stirrups = [], []
    for axis in (0, 1):
        web, force = web_of(design, axis, points.demand.role), np.abs(points.shear(axis))
        on_struts.append(ratio(force, shear.strut_resistance(web.width, web.depth, fcd, alpha_c, 1)))
        on_stirrups.append(force / shear.tie_resistance(web.depth, web.stirrups, fyd, 1))

    below, above = (torque / bar_torque(enclosed, perimeter, 2 * _half_steel(design, s), fyd, 1) for s in (-1, 1))
    hogging = points.my > 0
    return interaction(
        struts + np.hypot(*on_struts),
        stirrups + np.hypot(*on_stirrups),
        np.where(hogging, above, below),
        np.where(hogging, below, above),
        BENDING.utilisation(points, design),
    )


def _tube(design: Design) -> tuple[float, float, float]:
    """The area that its centre line encloses, the length of that line, and its thickness."""
    outline = design.section.outline
    solid = shapely.Polygon(outline.exterior)
    thickness = wall_thickness(solid.area, solid.length, design.bar_cover + float(design.cage.diameters.max()) / 2)
    walls = [outline.exterior.distance(hole) for hole in outline.interiors]
    thickness = min(thickness, 2 * solid.area / solid.length, *walls)
    inner = solid.buffer(-thickness / 2, join_style="mitre")
    return inner.area, inner.length, thickness


def _half_steel(design: Design, sign: int) -> float:
    cage = design.cage
    share = (1 + np.sign(np.round(sign * cage.positions[:, 1], 6))) / 2
    return max(float(cage.areas @ share), 1e-9)


def _torsion_lines(governing: Governing) -> Iterator[Line]:
    at, bounds = governing.at, governing.bounds
    design, shares = bounds.most, _shares(at, bounds.most)
    enclosed, perimeter, thickness = _tube(design)
    fcd, fyd, cot, steel = design.strengths.fcd, design.strengths.fyd, shares.cot_theta, float(design.cage.areas.sum())
    yield from working.design_strengths(bounds)
    yield Line("TEd", np.abs(at.torque), "kNm", source="analysis")
    yield Line("VEd", np.hypot(at.shear(0), at.shear(1)), "kN", source="analysis")
    yield Line("MEd", np.hypot(at.my, at.mz), "kNm", source="analysis")
    yield from (Line("t", thickness, "mm"), Line("A", enclosed, "mm²"), Line("um", perimeter, "mm"))
    yield Line("As/s", design.stirrup_leg, "mm²/m", source=working.origin(bounds, Unknown.STIRRUPS))
    yield Line("ΣAl", steel, "mm²", source=working.origin(bounds, *LONGITUDINAL))
    yield Line("cotθ", cot)
    struts = strut_torque(enclosed, thickness, fcd, 1) * 2 * cot / (1 + cot**2)
    yield Line("TRcd", struts, "kNm", "2 · {A} · {t} · 0.5 · {fcd} · {cotθ} / (1 + {cotθ}²)")
    stirrups = stirrup_torque(enclosed, design.stirrup_leg, fyd, 1) * cot
    yield Line("TRsd", stirrups, "kNm", "2 · {A} · {As/s} · {fyd} · {cotθ}")
    bars = bar_torque(enclosed, perimeter, steel, fyd, 1) / cot
    yield Line("TRld", bars, "kNm", "2 · {A} · {ΣAl} / {um} · {fyd} / {cotθ}")
    yield Line("VEd/VRcd", shares.struts - np.abs(at.torque) / struts)
    yield Line("VEd/VRsd", shares.stirrups - np.abs(at.torque) / stirrups)
    yield Line("ηc", shares.struts, "", "{TEd} / {TRcd} + {VEd/VRcd}")
    yield Line("ηs", shares.stirrups, "", "{TEd} / {TRsd} + {VEd/VRsd}")
    yield Line("ηl", shares.bars)
    yield Line("η", np.minimum(shares.utilisation, NO_CAPACITY), "", "min(max({ηc}; max({ηs}; {ηl})); 99)")


_STEEL = (Unknown.STIRRUPS, *LONGITUDINAL)
TORSION = Rule("concrete.torsion", "4.1.2.3.6", "", torsion, _STEEL, Text("concrete.fix.torsion"), 2.0, _torsion_lines)
