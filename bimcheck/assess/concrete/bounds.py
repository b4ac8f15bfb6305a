"""The least and the most that is plausible, for whatever the model does not say."""

from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np

from bimcheck.assess.concrete.cage import Schedule, layers, ring_count
from bimcheck.assess.concrete.design import Design
from bimcheck.assess.concrete.outline import stretched_width, web_width
from bimcheck.assess.demand import Demand
from bimcheck.building.element import Role
from bimcheck.building.reinforcement import Bars, Reinforcement, Stirrups
from bimcheck.ntc.concrete import detailing
from bimcheck.ntc.concrete.deflection import effective_modulus
from bimcheck.ntc.concrete.durability import Environment, environment
from bimcheck.ntc.concrete.materials import MPA, STEEL_MODULUS, Strengths

GRADES = {12: "C12/15", 16: "C16/20", 20: "C20/25", 25: "C25/30", 28: "C28/35", 32: "C32/40", 35: "C35/45"} | {
    40: "C40/50",
    45: "C45/55",
    50: "C50/60",
}
WEAKEST_NEW, WEAKEST_EXISTING, STRONGEST_CAST, STRONGEST_PRECAST = 20, 12, 40, 50
B450C, FEB22K = 450 * MPA, 215 * MPA
THINNEST_COVER, THICKEST_COVER = 0.025, 0.040
STIRRUP_DIAMETER = 0.008
THICKEST_BAR = 0.026
PEAK_OVER_MEAN = 2  # the most that one face or ring can have, over the mean of all of an element's steel
EXISTING_SHARE = 0.25  # of today's minimum: where the search for an existing member's need starts


class Unknown(StrEnum):
    BOTTOM = "bottom"
    TOP = "top"
    BARS = "bars"
    STIRRUPS = "stirrups"
    GRADE = "grade"


LONGITUDINAL = (Unknown.BOTTOM, Unknown.TOP, Unknown.BARS)


@dataclass(frozen=True, eq=False)
class Bounds:
    least: Design
    most: Design
    ranges: dict[Unknown, tuple[float, float]]  # an area, an area per length, or fck

    def steps(self, unknown: Unknown) -> list[float]:
        """Amounts to try, from the least to the most."""
        low, high = self.ranges[unknown]
        if unknown is Unknown.GRADE:
            return [fck * MPA for fck in GRADES if low <= fck * MPA <= high]
        return np.geomspace(low, high, int(np.ceil(np.log(high / low) / np.log(1.8))) + 1).tolist()


def bounds_of(demand: Demand, plane: bool) -> Bounds:
    given = demand.reinforcement or Reinforcement()
    if lies_askew(demand):
        given = replace(given, top=None, bottom=None)
    weakest, strongest = strengths_of(demand)
    widest, closest = _spacings_that_hold_bars(demand, given)
    least = Design(
        demand.section,
        plane,
        weakest,
        given.top or (),
        given.bottom or (),
        given.bars or (),
        given.stirrups or Stirrups(STIRRUP_DIAMETER, 1.0),
        THICKEST_COVER if given.cover is None else given.cover,
        given.placed.least if given.placed else (),
        widest / detailing.HELD_WITHIN,
        guided=plane and bool(demand.in_diaphragm.all()),
    )
    most = replace(
        least,
        strengths=strongest,
        placed=given.placed.most if given.placed else (),
        thinnest_held=closest / detailing.HELD_WITHIN,
        cover=THINNEST_COVER if given.cover is None else given.cover,
    )
    ranges = {}
    for unknown in _unknown_steel(given, demand.role):
        low = _least_steel(least, unknown, demand.role) * (EXISTING_SHARE if demand.existing else 1)
        high = _most_steel(most, unknown)
        if unknown is Unknown.STIRRUPS and given.stirrup_spacing:
            low = max(low, 2 * _area(detailing.TIE_DIAMETER) / given.stirrup_spacing)
        if unknown in LONGITUDINAL and given.steel_ratio:
            high = min(high, PEAK_OVER_MEAN * given.steel_ratio * demand.section.area)
        ranges[unknown] = low, max(high, low)
    for unknown, (low, high) in ranges.items():
        least, most = supposing(least, unknown, low), supposing(most, unknown, high)
    if ranges.keys() & LONGITUDINAL:  # creep moves stress from the concrete to the bars, §C4.1.2.2.5
        most = replace(most, lasting_ratio=max(STEEL_MODULUS / effective_modulus(strongest), most.lasting_ratio))
    if demand.material.strength is None:
        ranges[Unknown.GRADE] = weakest.fck, strongest.fck
    return Bounds(least, most, ranges)


def strengths_of(demand: Demand) -> tuple[Strengths, Strengths]:
    """The weakest and the strongest."""
    fck, fyk = demand.material.strength, (demand.reinforcement or Reinforcement()).yield_strength
    weakest = fck or MPA * (WEAKEST_EXISTING if demand.existing else WEAKEST_NEW)
    strongest = fck or MPA * (STRONGEST_PRECAST if demand.material.precast else STRONGEST_CAST)
    return (
        Strengths(weakest, fyk or (FEB22K if demand.existing else B450C), demand.confidence),
        Strengths(strongest, fyk or B450C, demand.confidence),
    )


def environment_of(demand: Demand) -> Environment:
    return environment((demand.reinforcement or Reinforcement()).exposure or ())


def supposing(design: Design, unknown: Unknown, amount: float) -> Design:
    match unknown:
        case Unknown.GRADE:
            return replace(design, strengths=replace(design.strengths, fck=amount))
        case Unknown.STIRRUPS:
            return replace(design, stirrups=Stirrups(STIRRUP_DIAMETER, 2 * _area(STIRRUP_DIAMETER) / amount))
        case Unknown.BARS:
            return replace(design, bars=_schedule(amount, max(8, _ring_count(design, per_side=2))))
        case Unknown.TOP:
            return replace(design, top=_row(design, unknown, amount))
        case Unknown.BOTTOM:
            return replace(design, bottom=_row(design, unknown, amount))


def lies_askew(demand: Demand) -> bool:
    """A beam whose +z is not its top: nothing tells where its top and bottom bars are."""
    return demand.role is Role.BEAM and not demand.upright


def face_sign(face: Unknown) -> int:
    return 1 if face is Unknown.TOP else -1


def _spacings_that_hold_bars(demand: Demand, given: Reinforcement) -> tuple[float, float]:
    """The widest and the closest. A column's ties have a rule of their own."""
    if demand.role is not Role.BEAM:
        return 0.0, 0.0
    known = given.stirrups.spacing if given.stirrups else given.stirrup_spacing
    return (known, known) if known else (detailing.beam_stirrup_spacing(demand.section.height), 0.0)


def _unknown_steel(given: Reinforcement, role: Role) -> list[Unknown]:
    drawn = [Unknown(face.value) for face in given.placed.faces] if given.placed else []
    if given.bars is not None or Unknown.BARS in drawn:
        unknown = []
    elif role is not Role.BEAM and given.top is None and given.bottom is None:
        unknown = [Unknown.BARS]
    else:
        unknown = [face for face, bars in ((Unknown.BOTTOM, given.bottom), (Unknown.TOP, given.top)) if bars is None]
    return [face for face in unknown if face not in drawn] + [Unknown.STIRRUPS] * (given.stirrups is None)


def _least_steel(design: Design, unknown: Unknown, role: Role) -> float:
    section = design.section
    if unknown is Unknown.STIRRUPS:
        ties = 2 * _area(detailing.TIE_DIAMETER) / detailing.TIE_SPACING
        return detailing.beam_minimum_stirrups(web_width(section, 1)) if role is Role.BEAM else ties
    if unknown is Unknown.BARS:
        thinnest = max(4, _ring_count(design, per_side=1)) * _area(detailing.COLUMN_BAR_DIAMETER)
        return max(detailing.COLUMN_RATIO * section.area, thinnest)
    width = min(stretched_width(section, 1, face_sign(unknown)), web_width(section, 1))
    depth = max(section.height - design.bar_cover - 0.006, section.height / 2)
    return detailing.beam_minimum_steel(width, depth, design.strengths)


def _most_steel(design: Design, unknown: Unknown) -> float:
    section, strengths = design.section, design.strengths
    if unknown is Unknown.STIRRUPS:  # more than these add nothing: the struts crush first, in either direction
        return 0.5 * 1.25 * max(web_width(section, 0), web_width(section, 1)) * strengths.fcd / strengths.fyd
    allowed = detailing.MAXIMUM_RATIO * section.area
    if unknown is Unknown.BARS:
        return allowed
    rows = layers(section, THICKEST_BAR, design.bar_cover, face_sign(unknown), 0.25)
    return min(allowed, sum(room for _, _, room in rows) * _area(THICKEST_BAR))


def _ring_count(design: Design, per_side: int) -> int:
    return ring_count(design.section, design.bar_cover + 0.006, detailing.COLUMN_BAR_PITCH, per_side)


def _row(design: Design, face: Unknown, area: float) -> Schedule:
    width = stretched_width(design.section, 1, face_sign(face))
    return _schedule(area, max(2, round(width / 0.15), int(np.ceil(area / _area(THICKEST_BAR) - 1e-9))))


def _schedule(area: float, count: int) -> Schedule:
    return (Bars(count, float(np.sqrt(area / count * 4 / np.pi))),)


def _area(diameter: float) -> float:
    return np.pi / 4 * diameter**2
