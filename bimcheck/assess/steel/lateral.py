"""Which moment makes a member buckle sideways, and at what elastic value."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.assess.governing import NOISE, Line, only
from bimcheck.assess.steel.members import Members
from bimcheck.assess.steel.profile import ROUND, Profile
from bimcheck.building.element import Role
from bimcheck.building.section import Form
from bimcheck.ntc.steel import lateral_torsional as rules
from bimcheck.ntc.steel.buckling import euler_load

_TIPPING = 1.25  # on a cantilever's length, for loads on its top and a root that is free to warp, as an overhang's is
_CRITICAL_MOMENT = "{ψ} · {Ncr} · (√(({G} · {It} + π² · {E} · {Iw} / {L}²) / {Ncr} + {C2zg}²) - {C2zg})"


@dataclass(frozen=True, eq=False)
class Lateral:
    """What lateral-torsional buckling depends on, the grade aside. Values are (m, c)."""

    axis: int  # the strong one
    moment: Floats  # the largest that compresses a free flange
    critical: Floats
    twists: Bools  # (m, 1): nothing keeps the section from twisting
    lines: list[Line]  # the calculation of the critical moment


def lateral_state(members: Members) -> Lateral:
    demand, profile = members.demand, members.profile
    axis = int(profile.inertia[1] > 1.001 * profile.inertia[0])
    twists = (~demand.restrained & _prone(profile))[:, None]
    held = twists & (demand.top_restrained & demand.upright & (axis == 0))[:, None]
    moment = np.where(twists, members.diagrams[axis].largest, 0.0)
    critical, lines = _free_critical_moment(members, axis, held)
    if held.any():
        moment = np.where(held, _hogging(members), moment)
    if held.any() and profile.form in (Form.I_SECTION, Form.CHANNEL):
        where = held & (moment > NOISE)
        critical[where] = _held_critical_moment(members, where)
        by_energy = Line("L", _length(members), "m", source="analysis"), Line("Mcr", critical, "kNm", source="analysis")
        lines = [*only(~where, *lines), *only(where, *by_energy)]
    return Lateral(axis, moment, critical, twists, lines)


def twisting_stiffness(members: Members, length: Floats) -> Floats:
    """G It + π² E Iw / L²."""
    section, material = members.demand.section, members.demand.material
    stiffness = material.shear_modulus * section.torsion + euler_load(
        material.elastic_modulus * section.warping, length
    )
    return np.maximum(stiffness, 1e-9)


def _prone(profile: Profile) -> bool:
    if profile.form in (Form.BOX, Form.RECTANGLE):
        short, long = sorted((profile.section.height, profile.section.width))
        return long > 2.001 * short
    return profile.form not in (*ROUND, Form.OTHER)


def _wagner_length(profile: Profile) -> float:
    """An upper bound on the monosymmetry length zj, which is taken with its harmful sign."""
    section = profile.section
    if profile.form is Form.TEE:
        return section.height / 2
    return abs(section.height - section.width) if profile.form is Form.ANGLE else 0.0


def _load_lever(members: Members, axis: int, shape: Floats, bay: Bools) -> Floats:
    """A beam's loads are taken to stand on its top. With only part of the bay in view, they make all of its moment."""
    diagram, section = members.diagrams[axis], members.profile.section
    height = (section.height, section.width)[axis] / 2 if members.demand.role is Role.BEAM else 0.0
    share = diagram.from_span_loads / np.maximum(diagram.largest, 1e-9)
    return rules.load_lever(height, shape, np.where(bay, share, 1.0))


def _is_bay(members: Members) -> Bools:
    """(m, 1): the member runs from one restraint to the next. Any other is taken under uniform moment."""
    return members.spans(members.unrestrained_length) & ~members.demand.cantilever[:, None]


def _length(members: Members) -> Floats:
    """(m, 1): a cantilever buckles over twice its length, which its unrestrained length may already allow for."""
    return np.maximum(members.unrestrained_length, 2 * members.length * members.demand.cantilever[:, None])


def _free_critical_moment(members: Members, axis: int, held: Bools) -> tuple[Floats, list[Line]]:
    """A held top counts here only in that loads cannot tip it."""
    demand, profile = members.demand, members.profile
    cantilever, bay = demand.cantilever[:, None], _is_bay(members)
    length = _length(members) * np.where(cantilever & ~held & (demand.role is Role.BEAM), _TIPPING, 1.0)
    lateral_load = euler_load(demand.material.elastic_modulus * profile.inertia[1 - axis], length)
    wagner = _wagner_length(profile)
    shape = np.where(bay & ~held & (wagner == 0), members.diagrams[axis].shape, 1.0)
    lever = wagner + np.where(held | cantilever, 0.0, _load_lever(members, axis, shape, bay))
    twisting, weak = twisting_stiffness(members, length), "yz"[1 - axis]
    critical = rules.critical_moment(lateral_load, twisting, shape, lever)
    return critical, [
        Line("L", length, "m", source="analysis"),
        Line("E", demand.material.elastic_modulus, "MPa", source="code"),
        Line("G", demand.material.shear_modulus, "MPa", source="code"),
        Line(f"I{weak}", profile.inertia[1 - axis], "cm⁴", source="model"),
        Line("It", profile.section.torsion, "cm⁴", source="model"),
        Line("Iw", profile.section.warping, "cm⁶", source="model"),
        Line("ψ", shape, source="analysis"),
        Line("C2zg", lever, "mm", source="default"),
        Line("Ncr", lateral_load, "kN", f"π² · {{E}} · {{I{weak}}} / {{L}}²"),
        Line("Mcr", critical, "kNm", _CRITICAL_MOMENT),
    ]


def _held_critical_moment(members: Members, where: Bools) -> Floats:
    """For the members and combinations marked, which must have some hogging."""
    section, material = members.demand.section, members.demand.material
    member, combination = np.nonzero(where)
    diagram = members.moments[0][member, :, combination]
    hogging = np.where(_is_bay(members)[member], diagram / diagram.max(axis=1, keepdims=True), 1.0)
    warping = material.elastic_modulus * (section.warping + section.iz * section.height**2 / 4)
    length = _length(members)[member, 0]
    torsion = material.shear_modulus * section.torsion
    return rules.held_critical_moment(hogging, torsion, euler_load(warping, length), section.height)


def _hogging(members: Members) -> Floats:
    """(m, c): the largest moment that compresses the underside."""
    if members.profile.form is Form.ANGLE:  # the sign of the moment about its skew axis says nothing of its top
        return members.diagrams[0].largest * (members.demand.ultimate.values[4] > NOISE).any(axis=1)
    return np.maximum(members.diagrams[0].highest, 0.0)
