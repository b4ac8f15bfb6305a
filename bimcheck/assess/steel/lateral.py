"""Which moment makes a member buckle sideways, and at what elastic value."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.assess.steel.diagram import Diagram
from bimcheck.assess.steel.members import Members
from bimcheck.assess.steel.profile import ROUND, Profile
from bimcheck.building.element import Role
from bimcheck.building.section import Form
from bimcheck.ntc.steel import lateral_torsional as rules
from bimcheck.ntc.steel.buckling import euler_load


@dataclass(frozen=True, eq=False)
class Lateral:
    """What lateral-torsional buckling depends on, the grade aside. Values are (m, c)."""

    axis: int  # the strong one
    moment: Floats  # the largest that compresses a free flange
    critical: Floats
    twists: Bools  # (m, 1): nothing keeps the section from twisting


def lateral_state(members: Members) -> Lateral:
    demand, profile = members.demand, members.profile
    axis = int(profile.inertia[1] > 1.001 * profile.inertia[0])
    diagram = members.diagrams[axis]
    twists = (~demand.restrained & _prone(profile))[:, None]
    held = (demand.top_restrained & demand.upright & (axis == 0))[:, None]
    cantilever = demand.cantilever[:, None]
    length = members.unrestrained_length * np.where(cantilever & ~held, 2, 1)
    bay = members.spans(members.unrestrained_length) & ~cantilever
    lateral_load = euler_load(demand.material.elastic_modulus * profile.inertia[1 - axis], length)
    twisting = twisting_stiffness(members, length)

    wagner = _wagner_length(profile)
    shape = np.where(bay & (wagner == 0), diagram.shape, 1.0)
    lever = wagner + np.where(held | cantilever, 0.0, _load_lever(members, axis, shape, bay))
    critical = rules.critical_moment(lateral_load, twisting, shape, lever)
    hogging = diagram.largest if profile.form is Form.ANGLE else np.maximum(diagram.highest, 0.0)
    if profile.form is Form.ANGLE:  # its major axis is skew, so the sign of that moment says nothing of its top
        hogging = np.where((demand.ultimate.values[4] > 1.0).any(axis=1), hogging, 0.0)
    if profile.form in (Form.I_SECTION, Form.CHANNEL):
        uniform = rules.held_critical_moment(lateral_load, twisting, profile.section.height)
        shaped = rules.critical_moment(lateral_load, twisting, np.where(bay, _held_shape(diagram), 1.0))
        critical = np.where(held, np.maximum(uniform, shaped), critical)
    elif held.any():
        critical = np.where(held, rules.critical_moment(lateral_load, twisting, 1.0, wagner), critical)
    return Lateral(axis, np.where(twists, np.where(held, hogging, diagram.largest), 0.0), critical, twists)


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


def _held_shape(diagram: Diagram) -> Floats:
    """The factor on the largest hogging moment of a bay with its top held."""
    larger, other = np.maximum(diagram.start, diagram.end), np.minimum(diagram.start, diagram.end)
    tolerance = 1e-3 * diagram.largest
    loaded_down = (diagram.highest <= larger + tolerance) & (diagram.middle <= (larger + other) / 2 + tolerance)
    as_if_free = diagram.shape * np.maximum(diagram.highest, 0.0) / np.maximum(diagram.largest, 1e-9)
    return np.maximum(np.where(loaded_down, rules.held_shape_factor(larger, diagram.middle, other), as_if_free), 1.0)
