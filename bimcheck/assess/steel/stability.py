"""Buckling of the whole member: in compression, in bending, and in both."""

from dataclasses import replace

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.assess.steel.bays import Bays, bays_of
from bimcheck.assess.steel.bending import classified, moduli
from bimcheck.assess.steel.governing import BEAM_COLUMN, BUCKLING, LATERAL, NEGLIGIBLE, Governing, Kind, governing
from bimcheck.assess.steel.grades import Steel
from bimcheck.assess.steel.lateral import Lateral, twisting_stiffness
from bimcheck.assess.steel.members import NOISE, Members
from bimcheck.assess.steel.profile import ASYMMETRIC, HOLLOW, Profile
from bimcheck.building.element import Role
from bimcheck.building.section import Form
from bimcheck.ntc.steel import beam_column, buckling, lateral_torsional
from bimcheck.ntc.steel.beam_column import Plane
from bimcheck.ntc.steel.buckling import Buckling


def check_stability(members: Members, lateral: Lateral, steel: Steel, hot_finished: bool) -> dict[Kind, Governing]:
    """Each member takes the class that its largest forces give, combination by combination."""
    profile, compression = members.profile, members.compression
    classes, moments = classified(profile, steel, compression, [diagram.largest for diagram in members.diagrams])
    resisting = moduli(profile, steel, classes)
    struts = _struts(members, steel, hot_finished)
    sideways = _lateral_buckling(profile, steel, resisting[lateral.axis], lateral.critical)

    bending = [m * steel.factors.stability / (w * steel.fy) for m, w in zip(moments, resisting, strict=True)]
    bending[lateral.axis] = np.maximum(bending[lateral.axis], lateral.moment / sideways.resistance)
    y, z = (_plane(members, axis, struts[axis], bending[axis]) for axis in (0, 1))
    about_y, about_z = (_interaction(members, lateral, axis, y, z, plastic=classes <= 2) for axis in (0, 1))
    weaker = np.minimum(struts[0].resistance, struts[1].resistance)
    return {
        BUCKLING: governing(compression, weaker, always=members.demand.role is Role.COLUMN),
        LATERAL: governing(lateral.moment, sideways.resistance),
        BEAM_COLUMN: governing(np.maximum(about_y, about_z), 1.0),
    }


def _interaction(members: Members, lateral: Lateral, axis: int, y: Plane, z: Plane, plastic: Bools) -> Floats:
    """For buckling about one axis, with the largest forces anywhere on the length that buckles; zero with no need."""
    bays, form = bays_of(members, axis), members.profile.form
    y, z = _over(bays, y), _over(bays, z)
    ratio = beam_column.method_a(y, z)
    if form in (Form.I_SECTION, *HOLLOW):  # method B holds where lateral buckling, if any, is in bending about y
        lateral_factor = np.where(members.spans(members.unrestrained_length), members.diagrams[0].moment_factor, 1.0)
        k = beam_column.coefficients(y, z, plastic, form in HOLLOW, lateral.twists, lateral_factor)
        ratio = np.where(lateral.twists & (lateral.axis == 1), ratio, beam_column.method_b(y, z, k)[axis])
    compressed_and_bent = (np.maximum(y.axial, z.axial) > NEGLIGIBLE) & (y.bending + z.bending > NEGLIGIBLE)
    bent_both_ways = (bays.largest(lateral.moment) > NOISE) & (np.minimum(y.bending, z.bending) > NEGLIGIBLE)
    return np.where(compressed_and_bent | bent_both_ways, ratio, 0.0)


def _over(bays: Bays, plane: Plane) -> Plane:
    axial, bending, critical = map(bays.largest, (plane.axial, plane.bending, plane.critical))
    return replace(plane, axial=axial, bending=bending, critical=critical)


def _struts(members: Members, steel: Steel, hot_finished: bool) -> list[Buckling]:
    """About y and z. A mode in which the section twists stands for the one about z, if it is lower."""
    profile, modulus = members.profile, members.demand.material.elastic_modulus
    critical = [
        buckling.euler_load(modulus * inertia, length)
        for inertia, length in zip(profile.inertia, members.buckling_lengths, strict=True)
    ]
    twisting = twisting_stiffness(members, members.unrestrained_length)
    gyration = sum(profile.inertia) / profile.section.area
    if profile.form is Form.I_SECTION:
        twisted = np.minimum(critical[1], buckling.torsional_load(twisting, gyration))
        critical[1] = np.where(members.demand.restrained[:, None], critical[1], twisted)
    elif profile.form in ASYMMETRIC:
        critical[1] = buckling.flexural_torsional_load(
            critical[0], critical[1], twisting, gyration, profile.shear_centre
        )
    return [
        buckling.compression_buckling(steel.effective.area, steel.fy, load, curve, steel.factors.stability)
        for load, curve in zip(critical, _curves(profile, hot_finished), strict=True)
    ]


def _curves(profile: Profile, hot_finished: bool) -> tuple[str, str]:
    """Tab. 4.2.VIII."""
    if profile.form is Form.I_SECTION:
        return buckling.i_curves(profile.section.height, profile.section.width, profile.flange, profile.rolled)
    if profile.form in HOLLOW and hot_finished:
        return "a", "a"
    return ("b", "b") if profile.form in (Form.ANGLE, Form.OTHER) else ("c", "c")


def _lateral_buckling(profile: Profile, steel: Steel, modulus: Floats, critical: Floats) -> Buckling:
    section, i_section = profile.section, profile.form is Form.I_SECTION
    curve = lateral_torsional.i_curve(section.height, section.width, profile.rolled) if i_section else "d"
    gamma = steel.factors.stability
    return lateral_torsional.lateral_buckling(modulus, steel.fy, critical, curve, gamma, i_section=i_section)


def _plane(members: Members, axis: int, strut: Buckling, bending: Floats) -> Plane:
    """The moment diagram counts only where it is that of the whole length that buckles."""
    diagram, length = members.diagrams[axis], members.buckling_lengths[axis]
    whole = members.spans(members.demand.span[:, None])
    braced = members.spans(length) | (whole & (length < members.length))
    sway = np.where(whole, np.maximum(diagram.moment_factor, beam_column.SWAY_MOMENT_FACTOR), 1.0)
    factor = np.where(braced, diagram.moment_factor, sway)
    by_mean = beam_column.equivalent_moment_share(diagram.mean, diagram.largest)
    equivalent = np.maximum(factor, np.where(braced & diagram.straight, beam_column.LEAST_EQUIVALENT_SHARE, by_mean))
    force = members.compression
    return Plane(force / strut.resistance, bending, strut.slenderness, force / strut.critical, factor, equivalent)
