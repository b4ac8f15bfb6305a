"""Bending with axial force, in and out of the wall's plane at once, with the effects of slenderness."""

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.assess.governing import Line
from bimcheck.assess.walls import sections
from bimcheck.assess.walls.design import Design, Unknown
from bimcheck.assess.walls.loaded import Loaded
from bimcheck.assess.walls.rule import Measured, Rule
from bimcheck.ntc.concrete import slenderness
from bimcheck.ntc.concrete.bending import minimum_eccentricity
from bimcheck.texts import Text


def bending(loaded: Loaded, design: Design) -> Measured:
    forces, length, thickness = loaded.ultimate, loaded.length, design.thickness
    lines = [*section_lines(loaded, design), Line("NEd", forces.axial, "kN", source="analysis")]
    moment, cross = forces.moment, forces.cross_moment
    if design.pier:
        pressed = np.maximum(forces.axial, 0)
        relative = pressed / (length * thickness * design.strengths.fcd)
        buckling = loaded.held_length if design.lenient else loaded.buckling_length
        cross = cross if design.lenient else cross + loaded.face_moment
        added = _added_eccentricity(design, length, relative, buckling, thickness, thickness - design.inset)
        cross = np.maximum(cross, pressed * minimum_eccentricity(buckling)) + pressed * added
        moment = moment + pressed * _added_eccentricity(design, length, relative, buckling, length, 0.79 * length)
        lines += [
            Line("l0", buckling, "m", source="model"),
            Line("λ", buckling * 12**0.5 / thickness, "", "{l0} · √(12) / {bw}"),
            Line("λlim", np.minimum(slenderness.limit_slenderness(relative), 999.0)),
            Line("e2 + ei", added, "mm"),
        ]
    demand, capacity = sections.bending(
        design, length, forces.axial, moment, cross, forces.seismic & design.regime.elastic
    )
    lines += [
        Line("My,Ed", moment, "kNm", source="analysis"),
        Line("Mz,Ed", cross, "kNm", source="analysis"),
        Line("MEd", demand, "kNm"),
        Line("MRd(NEd)", capacity, "kNm"),
    ]
    return Measured(demand, capacity, forces.names, lines)


def axial_force(loaded: Loaded, design: Design) -> Measured:
    forces, strengths, steel = loaded.ultimate, design.strengths, design.steel(loaded.length)
    pressed = loaded.length * design.thickness * strengths.fcd + steel * strengths.fyd
    capacity = np.where(forces.axial < 0, steel * strengths.fyd, pressed)
    lines = [
        *section_lines(loaded, design),
        Line("NEd", forces.axial, "kN", source="analysis"),
        Line("NRd", capacity, "kN", "{lw} · {bw} · {fcd} + {As} · {fyd}", where=forces.axial >= 0),
        Line("NRd", capacity, "kN", "{As} · {fyd}", where=forces.axial < 0),
    ]
    return Measured(np.abs(forces.axial), capacity, forces.names, lines)


def section_lines(loaded: Loaded, design: Design) -> list[Line]:
    given = design.given.vertical if design.pier else design.ends
    return [
        Line("lw", loaded.length, "mm", source="model"),
        Line("bw", design.thickness, "mm", source="model"),
        Line("fcd", design.strengths.fcd, "MPa", source="grade"),
        Line("fyd", design.strengths.fyd, "MPa"),
        Line("As", design.steel(loaded.length), "mm²", source="project" if given else "bounded"),
    ]


def _added_eccentricity(
    design: Design, length: Floats, relative: Floats, buckling: Floats, size: Floats | float, depth: Floats | float
) -> Floats:
    """Second-order deflection and lack of straightness across `size`, where the pier is slender that way."""
    strengths, slender = design.strengths, buckling * 12**0.5 / size
    beyond = slender > slenderness.limit_slenderness(relative)
    if not beyond.any():
        return np.zeros(beyond.shape)
    steel = design.steel(length) * strengths.fyd / (length * design.thickness * strengths.fcd)
    curvature = slenderness.nominal_curvature(relative, steel, slender, 1.0, strengths) / depth  # type: ignore[arg-type]
    return (slenderness.second_order_eccentricity(curvature, buckling) + slenderness.imperfection(buckling)) * beyond


_BARS = (Unknown.ALONG, Unknown.GRADE)
BENDING = Rule("concrete.bending", "4.1.2.3.4.2", "kNm", bending, Text("wall.fix.bending"), _BARS)
AXIAL = Rule("concrete.axial", "4.1.2.3.4.2", "kN", axial_force, Text("wall.fix.axial"), _BARS)
SPANDREL_BENDING = Rule(
    "wall.spandrel_bending", "4.1.2.3.4.2", "kNm", bending, Text("wall.fix.spandrel_bending"), _BARS
)
