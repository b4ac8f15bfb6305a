"""Bending with axial force."""

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.assess.concrete.bounds import LONGITUDINAL
from bimcheck.assess.concrete.design import Design
from bimcheck.assess.concrete.points import Points
from bimcheck.assess.concrete.rule import Rule, ratio
from bimcheck.building.element import Role
from bimcheck.building.section import Section
from bimcheck.ntc.concrete import slenderness
from bimcheck.ntc.concrete.bending import bending_check, minimum_eccentricity
from bimcheck.texts import Text


def bending(points: Points, design: Design) -> tuple[Floats, Floats]:
    """The ultimate resistance, or that at first yield in seismic combinations."""
    lengths = points.demand.buckling_length[points.members]
    my, mz = (
        _with_second_order(moment, points.axial, lengths[:, about, None], design, about)
        for about, moment in enumerate((points.my, points.mz))
    )
    demand, capacity = np.empty(my.shape), np.empty(my.shape)
    for seismic in (False, True):
        chosen = points.seismic == seismic
        if chosen.any():
            forces = points.axial[chosen], my[chosen], mz[chosen]
            demand[chosen], capacity[chosen] = bending_check(design.domain(seismic), *forces)
            if points.demand.role is not Role.BEAM:
                axial = np.where(chosen, points.axial, 0)
                _raise_to_minimum_eccentricity(demand, capacity, axial, lengths, design, seismic)
    return demand, capacity


def axial_force(points: Points, design: Design) -> tuple[Floats, Floats]:
    return np.abs(points.axial), design.domain(seismic=False).axial_resistance(points.axial)


def may_buckle_sideways(points: Points, design: Design) -> bool:
    """Whether second-order effects bend any of these members about z."""
    lengths = points.demand.buckling_length[points.members, 1, None]
    return bool(_second_order(points.axial.max(axis=1, keepdims=True), lengths, design, 1).any())


def _raise_to_minimum_eccentricity(
    demand: Floats, capacity: Floats, axial: Floats, lengths: Floats, design: Design, seismic: bool
) -> None:
    """In place, at each member's most compressed point: about each axis in turn, either way."""
    rows = np.flatnonzero(axial.max(axis=1) > 0)
    columns = axial.argmax(axis=1)[rows]
    n, lengths = axial[rows, columns, None], lengths[rows]
    my, mz = (
        n * (minimum_eccentricity(lengths[:, about, None]) + _second_order(n, lengths[:, about, None], design, about))
        for about in (0, 1)
    )
    found = bending_check(design.domain(seismic), n.repeat(4, axis=1), my * [1, -1, 0, 0], mz * [0, 0, 1, -1])
    demands = np.column_stack([demand[rows, columns], found[0]])
    capacities = np.column_stack([capacity[rows, columns], found[1]])
    worst = np.arange(len(rows)), ratio(demands, capacities).argmax(axis=1)
    demand[rows, columns], capacity[rows, columns] = demands[worst], capacities[worst]


def _with_second_order(moment: Floats, axial: Floats, length: Floats, design: Design, about: int) -> Floats:
    rows = np.flatnonzero(_second_order(axial.max(axis=1, keepdims=True), length, design, about))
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
    relative, slender = axial / squash, length / _gyration(section, about)
    beyond = slender > slenderness.limit_slenderness(relative)
    if not beyond.any():
        return np.zeros(beyond.shape)
    cage = design.cage
    steel = float(cage.areas.sum())
    spread = float(np.sqrt(cage.areas @ cage.positions[:, 1 - about] ** 2 / steel))
    depth = (section.height, section.width)[about] / 2 + spread
    curvature = slenderness.nominal_curvature(relative, steel * strengths.fyd / squash, slender, depth, strengths)
    return np.maximum(slenderness.second_order_eccentricity(curvature, length), 1e-9) * beyond


def _gyration(section: Section, about: int) -> float:
    """A section with skew principal axes buckles about the weaker, whichever way it is bent."""
    inertia = (section.iy, section.iz)[about]
    if abs(section.iyz) > 0.01 * min(section.iy, section.iz):
        inertia = (section.iy + section.iz) / 2 - float(np.hypot((section.iy - section.iz) / 2, section.iyz))
    return (inertia / section.area) ** 0.5


BENDING = Rule("concrete.bending", "4.1.2.3.4.2", "kNm", bending, LONGITUDINAL, Text("concrete.fix.bending"), 2.0)
AXIAL = Rule("concrete.axial", "4.1.2.3.4.2", "kN", axial_force, LONGITUDINAL, Text("concrete.fix.axial"))
