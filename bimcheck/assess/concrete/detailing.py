"""The rules of §4.1.6.1 on the reinforcement that is given.

They do not grow with the load, so one that is surely met is not reported: it would hide the member's utilisation.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.assess.concrete.bounds import LONGITUDINAL, Bounds, Unknown, face_sign
from bimcheck.assess.concrete.cage import area_of, outer_pitch, ring_pitch
from bimcheck.assess.concrete.design import Design
from bimcheck.assess.concrete.points import Points
from bimcheck.assess.concrete.rule import ratio
from bimcheck.assess.concrete.shear import web_of
from bimcheck.assess.demand import Outcome
from bimcheck.building.element import Role
from bimcheck.ntc.concrete import detailing
from bimcheck.results import Unit
from bimcheck.texts import Text

STRETCHED = 0.1  # of the cracking moment: below it a face is not a tension zone
_UNITS: dict[str, Unit] = {
    "minimum_steel": "mm²",
    "maximum_steel": "mm²",
    "minimum_stirrups": "mm²/m",
    "minimum_grade": "MPa",
}


class Limit(NamedTuple):
    what: str
    demand: Floats | float
    capacity: float


def detailing_outcomes(points: Points, bounds: Bounds) -> list[Outcome]:
    demand = points.demand
    limits, clause = (_beam_limits, "4.1.6.1.1") if demand.role is Role.BEAM else (_column_limits, "4.1.6.1.2")
    count, members = len(demand.faces), points.members
    # Either bound may be the kinder: a stronger concrete asks for more steel.
    by_bound = [
        _worst_of_each([*limits(points, design, bounds), _grade_limit(design)], len(members))
        for design in (bounds.least.fully_anchored, bounds.most.fully_anchored)
    ]
    outcomes = []
    for what in by_bound[0]:
        first, second = (found[what] for found in by_bound)
        kinder = np.where(ratio(*first) <= ratio(*second), first, second)
        applies, values = np.zeros(count, dtype=bool), np.ones((2, count))
        applies[members], values[:, members] = np.maximum(ratio(*first), ratio(*second)) > 1 + 1e-9, kinder
        if not applies.any():
            continue
        condition = Text("concrete.need.details", check=Text(f"check.concrete.{what}"))
        outcomes.append(
            Outcome(
                f"concrete.{what}",
                demand.edition.clause("4.1" if what == "minimum_grade" else clause),
                _UNITS.get(what, "mm"),
                applies,
                values[0],
                values[1],
                ("",) * count,
                ~applies,
                conditions=dict.fromkeys(np.flatnonzero(applies & (values[0] <= values[1])).tolist(), condition),
                suggestion=Text(f"concrete.fix.{what}"),
            )
        )
    return outcomes


def _worst_of_each(limits: list[Limit], count: int) -> dict[str, Floats]:
    """(2, m): demand and capacity."""
    worst: dict[str, Floats] = {}
    for what, demand, capacity in limits:
        found = np.stack([np.broadcast_to(demand, count), np.full(count, capacity)])
        before = worst.get(what, found)
        worst[what] = np.where(ratio(*found) > ratio(*before), found, before)
    return worst


def _grade_limit(design: Design) -> Limit:
    return Limit("minimum_grade", detailing.WEAKEST_CONCRETE, design.strengths.fck)


def _stated_spacing(points: Points) -> float | None:
    """Of stirrups that are otherwise unknown."""
    return points.demand.reinforcement.stirrup_spacing if points.demand.reinforcement else None


def _beam_limits(points: Points, design: Design, bounds: Bounds) -> Iterator[Limit]:
    section, cage = design.section, design.cage
    web = web_of(design, 1, Role.BEAM)
    for face in (Unknown.BOTTOM, Unknown.TOP):
        if face not in bounds.ranges:
            sign = face_sign(face)
            side, steel = cage.sides[1, sign], float(cage.areas[sign * cage.positions[:, 1] > 1e-6].sum())
            stretched = (sign * points.my).max(axis=1) > STRETCHED * design.strengths.fctm * section.elastic_modulus_y
            yield Limit(
                "minimum_steel",
                stretched * detailing.beam_minimum_steel(side.width, side.depth, design.strengths),
                steel,
            )
            yield Limit("maximum_steel", steel, detailing.MAXIMUM_RATIO * section.area)
    if Unknown.STIRRUPS not in bounds.ranges:
        yield Limit("minimum_stirrups", detailing.beam_minimum_stirrups(web.width), web.stirrups)
        yield Limit("stirrup_spacing", design.stirrups.spacing, detailing.beam_stirrup_spacing(web.depth))
    elif stated := _stated_spacing(points):
        yield Limit("stirrup_spacing", stated, detailing.beam_stirrup_spacing(web.depth))


def _column_limits(points: Points, design: Design, bounds: Bounds) -> Iterator[Limit]:
    section, diameters = design.section, design.cage.diameters
    bars_given = not any(unknown in bounds.ranges for unknown in LONGITUDINAL)
    if bars_given:
        steel = float(design.cage.areas.sum())
        least = detailing.column_minimum_steel(section.area, points.axial.max(axis=1), design.strengths.fyd)
        yield Limit("minimum_steel", least, steel)
        yield Limit("maximum_steel", steel, detailing.MAXIMUM_RATIO * section.area)
        yield Limit("bar_diameter", detailing.COLUMN_BAR_DIAMETER, float(diameters.min()))
        yield Limit("bar_spacing", _bar_pitch(design), detailing.COLUMN_BAR_PITCH)
    # Unknown bars are taken to suit the ties, which leaves the limits that hold for any bars.
    spacing = detailing.tie_spacing(float(diameters.min())) if bars_given else detailing.TIE_SPACING
    diameter = detailing.tie_diameter(float(diameters.max())) if bars_given else detailing.TIE_DIAMETER
    if Unknown.STIRRUPS not in bounds.ranges:
        yield Limit("stirrup_spacing", design.stirrups.spacing, spacing)
        yield Limit("stirrup_diameter", diameter, design.stirrups.diameter)
    elif stated := _stated_spacing(points):
        yield Limit("stirrup_spacing", stated, spacing)


def _bar_pitch(design: Design) -> float:
    if design.placed:
        return outer_pitch(design.cage)
    if area_of(design.bars):
        return ring_pitch(design.section, design.bars, design.bar_cover)
    return max(side.pitch for side in design.cage.sides.values())
