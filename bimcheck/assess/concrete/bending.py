"""Bending with axial force."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.assess.concrete import working
from bimcheck.assess.concrete.bounds import LONGITUDINAL
from bimcheck.assess.concrete.design import Design
from bimcheck.assess.concrete.points import Points
from bimcheck.assess.concrete.rule import Governing, Rule, ratio
from bimcheck.assess.concrete.working import Line
from bimcheck.building.element import Role
from bimcheck.building.section import Section
from bimcheck.ntc.concrete import slenderness
from bimcheck.ntc.concrete.bending import Domain, bending_check, minimum_eccentricity
from bimcheck.results import Interaction
from bimcheck.texts import Text


def bending(points: Points, design: Design) -> tuple[Floats, Floats]:
    """The ultimate resistance, or that at first yield in a new non-dissipative structure under the earthquake."""
    my, mz = _design_moments(points, design)
    demand, capacity = np.empty(my.shape), np.empty(my.shape)
    for chosen, domain in _by_domain(points, design):
        demand[chosen], capacity[chosen] = bending_check(domain, points.axial[chosen], my[chosen], mz[chosen])
    return demand, capacity


def axial_force(points: Points, design: Design) -> tuple[Floats, Floats]:
    return np.abs(points.axial), design.domain(seismic=False).axial_resistance(points.axial)


def may_buckle_sideways(points: Points, design: Design) -> bool:
    """Whether second-order effects bend any of these members about z."""
    lengths = points.demand.buckling_length[points.members, 1, None]
    return bool(_second_order(points.axial.max(axis=1, keepdims=True), lengths, design, 1).any())


def _stays_elastic(points: Points) -> bool:
    """In the earthquake."""
    return points.demand.ductility is None and not points.demand.existing


def _by_domain(points: Points, design: Design) -> Iterator[tuple[Bools, Domain]]:
    if not points.seismic.all():
        yield ~points.seismic, design.domain(seismic=False)
    if points.seismic.any():
        strengths = replace(design.strengths, factored=not points.demand.existing)
        yield points.seismic, replace(design, strengths=strengths).domain(_stays_elastic(points))


def _buckling_lengths(points: Points, about: int) -> Floats:
    """(m, p). The seismic forces hold the effect of their own sway already (§7.3.1)."""
    demand = points.demand
    braced = demand.buckling_length if demand.braced_length is None else demand.braced_length
    return np.where(
        points.seismic, braced[points.members, about, None], demand.buckling_length[points.members, about, None]
    )


def _design_moments(points: Points, design: Design) -> tuple[Floats, Floats]:
    lengths = [_buckling_lengths(points, about) for about in (0, 1)]
    my, mz = (
        _with_second_order(moment, points.axial, lengths[about], design, about)
        for about, moment in enumerate((points.my, points.mz))
    )
    if points.demand.role is not Role.BEAM:
        my, mz = my.copy(), mz.copy()
        for chosen, domain in _by_domain(points, design):
            _raise_to_minimum_eccentricity(my, mz, np.where(chosen, points.axial, 0), lengths, design, domain)
    return my, mz


def _raise_to_minimum_eccentricity(
    my: Floats, mz: Floats, axial: Floats, lengths: list[Floats], design: Design, domain: Domain
) -> None:
    """In place, at each member's most compressed point, where it is worse: about each axis in turn, either way."""
    rows = np.flatnonzero(axial.max(axis=1) > 0)
    columns = axial.argmax(axis=1)[rows]
    n = axial[rows, columns, None]
    about_y, about_z = (
        n * (minimum_eccentricity(length) + _second_order(n, length, design, about))
        for about, length in enumerate(one[rows, columns, None] for one in lengths)
    )
    trial_y = np.column_stack([my[rows, columns], about_y * [1, -1, 0, 0]])
    trial_z = np.column_stack([mz[rows, columns], about_z * [0, 0, 1, -1]])
    worst = np.arange(len(rows)), ratio(*bending_check(domain, n.repeat(5, axis=1), trial_y, trial_z)).argmax(axis=1)
    my[rows, columns], mz[rows, columns] = trial_y[worst], trial_z[worst]


def _with_second_order(moment: Floats, axial: Floats, length: Floats, design: Design, about: int) -> Floats:
    rows = np.flatnonzero(_second_order(axial.max(axis=1), length.max(axis=1), design, about))
    if not len(rows):
        return moment
    deflection = _second_order(axial[rows], length[rows], design, about)
    eccentricity = deflection + slenderness.imperfection(length[rows]) * (deflection > 0)
    raised = moment.copy()
    raised[rows] += np.where(moment[rows] > 0, 1, -1) * axial[rows] * eccentricity
    return raised


def _second_order(axial: Floats, length: Floats, design: Design, about: int) -> Floats:
    """e2 for bending about y (0) or z (1); above 0 exactly where the member is slender."""
    section, strengths = design.section, design.strengths
    squash = section.area * strengths.fcd
    relative, slender = axial / squash, length / gyration(section, about)
    beyond = slender > slenderness.limit_slenderness(relative)
    if not beyond.any():
        return np.zeros(beyond.shape)
    cage = design.cage
    steel = float(cage.areas.sum())
    spread = float(np.sqrt(cage.areas @ cage.positions[:, 1 - about] ** 2 / steel))
    depth = (section.height, section.width)[about] / 2 + spread
    curvature = slenderness.nominal_curvature(relative, steel * strengths.fyd / squash, slender, depth, strengths)
    return np.maximum(slenderness.second_order_eccentricity(curvature, length), 1e-9) * beyond


def gyration(section: Section, about: int) -> float:
    """A section with skew principal axes buckles about the weaker, whichever way it is bent."""
    inertia = (section.iy, section.iz)[about]
    if abs(section.iyz) > 0.01 * min(section.iy, section.iz):
        inertia = (section.iy + section.iz) / 2 - float(np.hypot((section.iy - section.iz) / 2, section.iyz))
    return (inertia / section.area) ** 0.5


def _bending_lines(governing: Governing) -> Iterator[Line]:
    at, bounds, demand, capacity = governing
    design, elastic = bounds.most, at.seismic & _stays_elastic(at)
    yield from working.design_strengths(bounds, at.seismic & at.demand.existing)
    yield from working.reinforced_section(bounds)
    if at.demand.role is Role.BEAM:
        sides, hogging = design.cage.sides, at.my > 0
        yield Line("As", np.where(hogging, sides[1, 1].area, sides[1, -1].area), "mm²")
        yield Line("d", np.where(hogging, sides[1, 1].depth, sides[1, -1].depth), "mm")
    yield from working.section_forces(at)
    moments = _design_moments(at, design)
    for about, moment in enumerate(moments):
        yield from _moment_lines(at, design, about, np.abs(moment))
    moment = np.hypot(*moments)
    yield Line("MEd", moment, "kNm", "√({My,d}² + {Mz,d}²)")
    capped = ~np.isclose(demand, moment)
    yield Line("MRd", capacity, "kNm").only(~capped & ~elastic)
    yield Line("M'yd", capacity, "kNm").only(~capped & elastic)
    if capped.any():
        yield Line("MRd(0)", capacity, "kNm").only(capped)
        yield Line("NRd", capacity * np.abs(at.axial) / np.where(capped, demand - moment, 1), "kN").only(capped)
        yield Line("MEd,eq", demand, "kNm", "{MEd} + {MRd(0)} · abs({NEd}) / {NRd}").only(capped)


def _interactions(at: Points, design: Design) -> dict[int, Interaction]:
    """Of columns and braces; a beam has next to no axial force."""
    if at.demand.role is Role.BEAM:
        return {}
    my, mz = _design_moments(at, design)
    found = {}
    for chosen, domain in _by_domain(at, design):
        rows = chosen[:, 0]
        levels = np.r_[np.linspace(-domain.tension, 0, 4, endpoint=False), np.linspace(0, domain.compression, 21)]
        moments = domain.moment_resistance(*np.broadcast_arrays(levels, my[rows], mz[rows]))
        acting = zip(at.axial[chosen].tolist(), np.hypot(my, mz)[chosen].tolist(), strict=True)
        for member, moment, point in zip(at.members[rows].tolist(), moments, acting, strict=True):
            found[member] = Interaction(levels, moment, point)
    return found


def _moment_lines(at: Points, design: Design, about: int, moment: Floats) -> Iterator[Line]:
    """How the design moment about one axis comes from that of the analysis."""
    a, acting = "yz"[about], np.abs((at.my, at.mz)[about])
    length = _buckling_lengths(at, about)
    deflection = _second_order(at.axial, length, design, about)
    slender, plain = deflection > 0, np.isclose(moment, acting)
    bowed = slender & np.isclose(moment, acting + at.axial * (deflection + slenderness.imperfection(length)))
    least = ~plain & ~bowed & (moment > 0)
    yield Line(f"l0,{a}", length, "m", source="analysis").only(slender | least)
    yield Line(f"λ{a}", length / gyration(design.section, about)).only(slender)
    yield Line(f"e2,{a}", deflection, "mm").only(slender | least)
    result = Line(f"M{a},d", moment, "kNm")
    yield result._replace(formula=f"abs({{M{a},Ed}})").only(plain & ~bowed)
    yield result._replace(formula=f"abs({{M{a},Ed}}) + {{NEd}} · ({{l0,{a}}} / 300 + {{e2,{a}}})").only(bowed)
    yield result._replace(formula=f"{{NEd}} · (max({{l0,{a}}} / 200; 0.02) + {{e2,{a}}})").only(least)
    yield result.only(~plain & ~bowed & ~least)


def _axial_lines(governing: Governing) -> Iterator[Line]:
    yield from working.design_strengths(governing.bounds)
    yield from working.reinforced_section(governing.bounds)
    yield Line("Ac", governing.bounds.most.section.area, "mm²", source="model")
    yield Line("NEd", governing.at.axial, "kN", source="analysis")
    yield Line("NRd", governing.capacity, "kN")


BENDING = Rule(
    "concrete.bending",
    "4.1.2.3.4.2",
    "kNm",
    bending,
    LONGITUDINAL,
    Text("concrete.fix.bending"),
    2.0,
    _bending_lines,
    _interactions,
)
AXIAL = Rule(
    "concrete.axial", "4.1.2.3.4.2", "kN", axial_force, LONGITUDINAL, Text("concrete.fix.axial"), 1.0, _axial_lines
)
