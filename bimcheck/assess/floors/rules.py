"""The checks of a concrete slab: each finds demand and capacity at every place, and can show its calculation."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.assess.floors.effects import Bending, Effects
from bimcheck.assess.floors.section import FACES, Face, Slab
from bimcheck.ntc.concrete.deflection import SPAN_OVER_SAG, cracked_share, effective_modulus, mean_flexibility
from bimcheck.ntc.concrete.materials import STEEL_MODULUS
from bimcheck.ntc.concrete.shear import resistance_without_stirrups, strut_resistance
from bimcheck.ntc.slabs import LASTING_STRESS, MODULAR_RATIO, RARE_STRESS, gross_section
from bimcheck.results import Origin, Step, Unit

HOGGING_CRACKS = 0.3  # the share of a continuous span's flexibility that its supports give
SLIGHT_HOGGING = 0.1  # of the sagging: it ends within the support
Line = tuple[str, Floats | float, Unit, str, Origin]  # a `Step`, at every place


@dataclass(frozen=True, eq=False)
class Measured:
    demand: Floats
    capacity: Floats | float
    combination: Callable[[Bending, int], str]
    lines: tuple[Line, ...]

    @property
    def ratio(self) -> Floats:
        return self.demand / np.maximum(self.capacity, 1e-12)

    def steps(self, row: int) -> tuple[Step, ...]:
        return tuple(Step(line[0], at(line[1], row), *line[2:]) for line in self.lines)


def at(values: Floats | float, row: int) -> float:
    return float(values[row] if isinstance(values, np.ndarray) else values)


@dataclass(frozen=True)
class Rule:
    id: str
    clause: str
    unit: Unit
    face: Face  # whose bars decide it
    measure: Callable[[Effects, Slab], Measured]
    service: bool = False


def bending(face: Face, effects: Effects, slab: Slab) -> Measured:
    """Where `relief` allows it, the span's free moment is shared as the top and bottom bars can take it (§4.1.1.2)."""
    couples = {one: slab.tee(one).plastic_couple(slab.strengths) for one in FACES}
    below, above = (force * arm for force, arm in couples.values())
    shared = effects.sagging.value / np.maximum(below + effects.relief * above, 1e-9)
    relieved = effects.relief > 0
    if face == "bottom":
        demand, numbers = np.where(relieved, shared * below, effects.sagging.value), effects.sagging.combination
    else:
        demand = np.where(relieved, shared * above * np.minimum(2 * effects.relief, 1), effects.hogging.value)
        numbers = np.where(relieved, effects.sagging.combination, effects.hogging.combination)
    force, arm = couples[face]
    lines: tuple[Line, ...] = (
        ("MEd", demand, "kNm/m", "", "analysis"),
        ("d", slab.depth, "mm", "", ""),
        ("fcd", slab.strengths.fcd, "MPa", "", "grade"),
        ("fyd", slab.strengths.fyd, "MPa", "", ""),
        ("As", force / slab.strengths.fyd, "mm²/m", "", ""),
        ("z", arm, "mm", "", ""),
        ("MRd", force * arm, "kNm/m", "{As} · {fyd} · {z}", ""),
    )
    return Measured(demand, force * arm, lambda bent, row: bent.ultimate.names[numbers[row]], lines)


def shear(effects: Effects, slab: Slab) -> Measured:
    """With the bars of the face that is stretched at the support; where either may be, the fewer, or to fail
    it the more."""
    sagging, hogging = effects.sagging.value, effects.hogging.value
    pinned = (hogging <= SLIGHT_HOGGING * sagging) & (effects.relief == 0)
    face = np.select([pinned, sagging <= hogging / 2, effects.sure | (effects.relief > 0)], [0, 1, 3], 2)
    steels = np.array([slab.bottom, slab.top, min(slab.bottom, slab.top), max(slab.bottom, slab.top)])
    resist = partial(resistance_without_stirrups, slab.web, slab.depth, stress=np.zeros(()), strengths=slab.strengths)
    capacity = np.array([float(resist(steel)) for steel in steels])[face]
    lines: tuple[Line, ...] = (
        ("VEd", effects.shear.value, "kN/m", "", "analysis"),
        ("bw/b", slab.web, "", "", ""),
        ("d", slab.depth, "mm", "", ""),
        ("fck", slab.strengths.fck, "MPa", "", "grade"),
        ("ρl", np.minimum(steels[face] / (slab.web * slab.depth), 0.02), "%", "", ""),
        ("vRd", capacity / (slab.web * slab.depth), "MPa", "", ""),
        ("VRd", capacity, "kN/m", "{vRd} · {bw/b} · {d}", ""),
    )
    numbers = effects.shear.combination
    return Measured(effects.shear.value, capacity, lambda bent, row: bent.ultimate.names[numbers[row]], lines)


def struts(effects: Effects, slab: Slab) -> Measured:
    """The most that a slab resists if it is given shear reinforcement."""
    capacity = float(strut_resistance(1.0, slab.depth, slab.strengths.fcd, np.ones(()), 1.0))
    lines: tuple[Line, ...] = (
        ("VEd", effects.shear.value, "kN/m", "", "analysis"),
        ("d", slab.depth, "mm", "", ""),
        ("fcd", slab.strengths.fcd, "MPa", "", "grade"),
        ("VRcd", capacity, "kN/m", "0.9 · {d} · 0.5 · {fcd} / 2", ""),
    )
    numbers = effects.shear.combination
    return Measured(effects.shear.value, capacity, lambda bent, row: bent.ultimate.names[numbers[row]], lines)


def deflection(face: Face, effects: Effects, slab: Slab) -> Measured:
    """Of the spans, which the bottom bars stiffen, or of the cantilevers."""
    below, above = (
        _flexibility(effects.lasting_sagging, slab, "bottom"),
        _flexibility(effects.lasting_hogging, slab, "top"),
    )
    in_span = np.maximum(below, below + HOGGING_CRACKS * (above - below))
    flexibility, own = (above, effects.overhang) if face == "top" else (in_span, ~effects.overhang)
    modulus, inertia = effective_modulus(slab.strengths), gross_section(slab.height, slab.web, slab.flange)[1]
    sag = effects.sag * own * flexibility / modulus
    lines: tuple[Line, ...] = (
        ("M", effects.lasting_hogging if face == "top" else effects.lasting_sagging, "kNm/m", "", "analysis"),
        ("As", slab.steel(face), "mm²/m", "", ""),
        ("Ec,eff", modulus, "MPa", "", "grade"),
        ("I", inertia, "cm⁴", "", ""),
        ("δ0", effects.sag / (modulus * inertia), "mm", "", "analysis"),
        ("I*", 1 / flexibility, "cm⁴", "", ""),
        ("δ", sag, "mm", "{δ0} · {I} / {I*}", ""),
        ("L", effects.span, "m", "", "model"),
        ("δmax", effects.span / SPAN_OVER_SAG, "mm", f"{{L}} / {SPAN_OVER_SAG}", ""),
    )
    return Measured(sag, effects.span / SPAN_OVER_SAG, lambda bent, _: bent.lasting.names[0], lines)


def _flexibility(moment: Floats, slab: Slab, face: Face) -> Floats:
    centroid, whole = gross_section(slab.height, slab.web, slab.flange)
    cracking = slab.strengths.fctm * whole / (slab.height - centroid if face == "bottom" else centroid)
    cracked = slab.tee(face).cracked(STEEL_MODULUS / effective_modulus(slab.strengths))[1]
    # Heavy bars make even the cracked section stiffer than the plain concrete.
    return mean_flexibility(cracked_share(moment, cracking), max(whole, cracked), max(cracked, 1e-12))


def stress(face: Face, lasting: bool, effects: Effects, slab: Slab) -> Measured:
    rare = effects.rare_sagging if face == "bottom" else effects.rare_hogging
    moment = (effects.lasting_sagging if face == "bottom" else effects.lasting_hogging) if lasting else rare.value
    axis, inertia = slab.tee(face).cracked(MODULAR_RATIO)
    share = (LASTING_STRESS if lasting else RARE_STRESS) * slab.tee(face).share
    demand = moment * axis / max(inertia, 1e-15)
    lines: tuple[Line, ...] = (
        ("M", moment, "kNm/m", "", "analysis"),
        ("As", slab.steel(face), "mm²/m", "", ""),
        ("x", axis, "mm", "", ""),
        ("I", inertia, "cm⁴", "", ""),
        ("σc", demand, "MPa", "{M} · {x} / {I}", ""),
        ("fck", slab.strengths.fck, "MPa", "", "grade"),
        ("σc,max", share * slab.strengths.fck, "MPa", f"{share} · {{fck}}", ""),
    )

    def named(bent: Bending, row: int) -> str:
        return bent.lasting.names[0] if lasting else bent.rare.names[rare.combination[row]]

    return Measured(demand, share * slab.strengths.fck, named, lines)


SHEAR = Rule("slab.shear", "4.1.2.3.5.1", "kN/m", "bottom", shear)
STRUTS = Rule("slab.shear", "4.1.2.3.5.2", "kN/m", "bottom", struts)
FLEXURE = (
    Rule("slab.bending", "4.1.2.3.4.2", "kNm/m", "bottom", partial(bending, "bottom")),
    Rule("slab.support_bending", "4.1.2.3.4.2", "kNm/m", "top", partial(bending, "top")),
    *(Rule("slab.deflection", "4.1.2.2.2", "mm", face, partial(deflection, face), True) for face in FACES),
    *(
        Rule(name, "4.1.2.2.5.1", "MPa", face, partial(stress, face, lasting), True)
        for name, lasting in (("slab.stress", False), ("slab.lasting_stress", True))
        for face in FACES
    ),
)
