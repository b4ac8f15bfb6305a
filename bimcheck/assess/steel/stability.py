"""Buckling of the whole member: in compression, in bending, and in both."""

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.assess.steel.bending import classified, moduli
from bimcheck.assess.steel.governing import BEAM_COLUMN, BUCKLING, LATERAL, NEGLIGIBLE, Governing, Kind, governing
from bimcheck.assess.steel.grades import Steel
from bimcheck.assess.steel.lateral import Lateral, twisting_stiffness
from bimcheck.assess.steel.members import Members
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
    lateral_ratio = lateral.moment / sideways.resistance
    bending[lateral.axis] = np.maximum(bending[lateral.axis], lateral_ratio)
    y, z = (
        Plane(compression / strut.resistance, ratio, strut.slenderness, compression / strut.critical, factor)
        for strut, ratio, factor in zip(struts, bending, _moment_factors(members), strict=True)
    )
    combined = _interaction(members, lateral, y, z, plastic=classes <= 2)
    compressed_and_bent = (np.maximum(y.axial, z.axial) > NEGLIGIBLE) & (y.bending + z.bending > NEGLIGIBLE)
    bent_both_ways = (lateral_ratio > NEGLIGIBLE) & (bending[1 - lateral.axis] > NEGLIGIBLE)
    weaker = np.minimum(struts[0].resistance, struts[1].resistance)
    return {
        BUCKLING: governing(compression, weaker, always=members.demand.role is Role.COLUMN),
        LATERAL: governing(lateral.moment, sideways.resistance),
        BEAM_COLUMN: governing(np.where(compressed_and_bent | bent_both_ways, combined, 0.0), 1.0),
    }


def _interaction(members: Members, lateral: Lateral, y: Plane, z: Plane, plastic: Bools) -> Floats:
    """Method B where it is valid: a doubly symmetric section whose lateral buckling, if any, is in bending about y."""
    form, general = members.profile.form, beam_column.method_a(y, z)
    if form not in (Form.I_SECTION, *HOLLOW):
        return general
    lateral_factor = np.where(members.spans(members.unrestrained_length), members.diagrams[0].moment_factor, 1.0)
    k = beam_column.coefficients(y, z, plastic, form in HOLLOW, lateral.twists, lateral_factor)
    return np.where(lateral.twists & (lateral.axis == 1), general, beam_column.method_b(y, z, k))


def _struts(members: Members, steel: Steel, hot_finished: bool) -> list[Buckling]:
    """About y and z. Where twisting couples with bending, that mode stands for the one about z."""
    profile, modulus = members.profile, members.demand.material.elastic_modulus
    critical = [
        buckling.euler_load(modulus * inertia, length)
        for inertia, length in zip(profile.inertia, members.buckling_lengths, strict=True)
    ]
    if profile.form in ASYMMETRIC:
        twisting = twisting_stiffness(members, members.unrestrained_length)
        gyration = sum(profile.inertia) / profile.section.area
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


def _moment_factors(members: Members) -> list[Floats]:
    """αm about y and z: the diagram counts only where it is that of the whole length that buckles."""
    whole = members.spans(members.demand.span[:, None])
    factors = []
    for diagram, length in zip(members.diagrams, members.buckling_lengths, strict=True):
        braced = members.spans(length) | (whole & (length < members.length))
        sway = np.where(whole, np.maximum(diagram.moment_factor, beam_column.SWAY_MOMENT_FACTOR), 1.0)
        factors.append(np.where(braced, diagram.moment_factor, sway))
    return factors
