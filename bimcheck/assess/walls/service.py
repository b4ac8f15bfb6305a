"""Stresses and cracks in service."""

from functools import partial

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.assess.governing import Line
from bimcheck.assess.walls import sections
from bimcheck.assess.walls.design import Design, Unknown
from bimcheck.assess.walls.loaded import Efforts, Loaded
from bimcheck.assess.walls.rule import Measured, Rule
from bimcheck.ntc.concrete import cracking, stresses
from bimcheck.ntc.concrete.durability import environment
from bimcheck.texts import Text


def concrete_stress(lasting: bool, loaded: Loaded, design: Design) -> Measured:
    forces, fck = loaded.lasting if lasting else loaded.rare, design.strengths.fck
    share = stresses.CONCRETE_QUASI_PERMANENT if lasting else stresses.CONCRETE_RARE
    stress = _stresses(loaded, forces, design)[0]
    limits = [Line("fck", fck, "MPa", source="grade"), Line("σc,lim", share * fck, "MPa", f"{share} · {{fck}}")]
    return Measured(stress, share * fck, forces.names, [*_lines(forces), Line("σc", stress, "MPa"), *limits])


def bar_stress(loaded: Loaded, design: Design) -> Measured:
    forces, limit = loaded.rare, stresses.STEEL_RARE * design.strengths.fyk
    stress = _stresses(loaded, forces, design)[1]
    return Measured(
        stress, limit, forces.names, [*_lines(forces), Line("σs", stress, "MPa"), Line("σs,lim", limit, "MPa")]
    )


def crack_width(lasting: bool, loaded: Loaded, design: Design) -> Measured:
    """A face that bending across the wall stretches is a slab's; an end that bending along it stretches is a tie."""
    forces, length, thickness = loaded.lasting if lasting else loaded.frequent, loaded.length, design.thickness
    surroundings = environment(design.given.exposure or ())
    limit = surroundings.lasting_width if lasting else surroundings.frequent_width
    cracked = _cracked(loaded, design)
    if not cracked.any():
        return Measured(np.zeros(forces.axial.shape), limit, forces.names, _lines(forces))
    concrete, steel = _stresses(loaded, forces, design)
    depth, compression = np.array(thickness - design.inset), stresses.MODULAR_RATIO * concrete
    across = forces.cross_moment / thickness > forces.moment / length
    neutral_axis = across * depth * compression / (compression + steel + 1e-9)
    per_face = np.where(across, design.along, design.end_steel(length) / design.end_length(length)) / 2
    ratio = per_face / cracking.effective_height(np.array(thickness), depth, neutral_axis)
    ends = (design.given.boundary if design.pier else (design.given.top or ()) + (design.given.bottom or ())) or ()
    diameter = np.where(across, design.bar_diameter, max([design.bar_diameter, *(one.diameter for one in ends)]))
    mesh = design.given.vertical if design.pier else design.given.horizontal
    cover, pitch = design.inset - diameter / 2, np.array(mesh.spacing if mesh else 0.2)
    spacing = cracking.mean_spacing(cover, diameter, pitch, ratio, np.array(thickness), neutral_axis)
    strain = cracking.mean_strain(steel, ratio, design.strengths) * cracked
    width = cracking.crack_width(strain, spacing)
    found = [Line("σs", steel, "MPa"), Line("εsm", strain, "%"), Line("Δsm", spacing, "mm")]
    return Measured(
        width, limit, forces.names, [*_lines(forces), *found, Line("wk", width, "mm", "1.7 · {εsm} · {Δsm}")]
    )


def _cracked(loaded: Loaded, design: Design) -> Bools:
    """(m, 1, 1): under any load in service."""
    length, thickness = loaded.length, design.thickness
    tensions = [
        (6 * (one.moment / length + one.cross_moment / thickness) - one.axial).max(axis=(1, 2), keepdims=True)
        for one in (loaded.rare, loaded.frequent, loaded.lasting)
    ]
    return np.asarray(np.max(tensions, axis=0) / (length * thickness) > cracking.cracking_stress(design.strengths))


def _stresses(loaded: Loaded, forces: Efforts, design: Design) -> Floats:
    return sections.stresses(design, loaded.length, forces.axial, forces.moment, forces.cross_moment)


def _lines(forces: Efforts) -> list[Line]:
    return [
        Line("N", forces.axial, "kN", source="analysis"),
        Line("My", forces.moment, "kNm", source="analysis"),
        Line("Mz", forces.cross_moment, "kNm", source="analysis"),
    ]


_BARS, _CONCRETE = (Unknown.ALONG, Unknown.GRADE), (Unknown.GRADE, Unknown.ALONG)
_THICKEN, _ADD_BARS = Text("wall.fix.web"), Text("wall.fix.cracks")
IN_SERVICE = (
    Rule("concrete.stress", "4.1.2.2.5.1", "MPa", partial(concrete_stress, False), _THICKEN, _CONCRETE),
    Rule("concrete.lasting_stress", "4.1.2.2.5.1", "MPa", partial(concrete_stress, True), _THICKEN, _CONCRETE),
    Rule("concrete.bar_stress", "4.1.2.2.5.2", "MPa", bar_stress, _ADD_BARS, _BARS),
    Rule("concrete.cracks", "4.1.2.2.4", "mm", partial(crack_width, False), _ADD_BARS, _BARS),
    Rule("concrete.lasting_cracks", "4.1.2.2.4", "mm", partial(crack_width, True), _ADD_BARS, _BARS),
)
