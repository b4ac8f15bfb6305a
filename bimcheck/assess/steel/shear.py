"""Shear, shear buckling and torsion of the section."""

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.assess.steel.governing import Governing, governing, ratio_of, worst_of
from bimcheck.assess.steel.grades import Steel
from bimcheck.assess.steel.members import Members
from bimcheck.assess.steel.profile import HOLLOW, ROUND, SOLID, Pair, Profile
from bimcheck.building.element import Role
from bimcheck.building.section import Form
from bimcheck.ntc.steel import Values, plates, shear

CLOSED = (*HOLLOW, *SOLID)  # they carry a torque without warping


def check_shear(members: Members, steel: Steel) -> Governing:
    along_y, along_z = zip(_shears(members), _resistances(members, steel), strict=True)
    return worst_of(governing(*along_z, always=members.demand.role is Role.BEAM), governing(*along_y))


def check_shear_buckling(members: Members, steel: Steel) -> Governing:
    slender = _slender_webs(members.profile, steel)
    results = [governing(members.shears[axis], resistance) for axis, resistance in slender.items()]
    return worst_of(*results) if results else governing(np.zeros_like(members.length), 0.0)


def check_torsion(members: Members, steel: Steel) -> Governing:
    return governing(members.torque, _torsion_capacity(members, steel))


def shear_ratios(members: Members, steel: Steel) -> list[Floats]:
    """VEd over the lesser of the plastic and the buckling resistance, along y and z."""
    slender = _slender_webs(members.profile, steel)
    pairs = zip(_shears(members), _resistances(members, steel), strict=True)
    return [
        ratio_of(force, np.minimum(plastic, slender.get(axis, np.inf))) for axis, (force, plastic) in enumerate(pairs)
    ]


def torsion_ratio(members: Members, steel: Steel) -> Values:
    return ratio_of(members.torque, _torsion_capacity(members, steel)) if members.demand.torsion_needed.any() else 0.0


def uniform_torsion_resistance(profile: Profile, steel: Steel) -> float:
    """Elastic, with no help from restrained warping."""
    section = profile.section
    short, long = sorted((section.height, section.width))
    if profile.form in ROUND:
        modulus = section.torsion / (long / 2)
    elif profile.form is Form.BOX:
        enclosed = (section.height - profile.flange) * (section.width - profile.web)
        modulus = 2 * enclosed * min(profile.web, profile.flange)
    elif profile.form is Form.RECTANGLE:
        modulus = long * short**2 / (3 + 1.8 * short / long)
    else:
        modulus = section.torsion / profile.thickness
    return shear.torsion_resistance(modulus, steel.fyd)


def shear_areas(profile: Profile) -> Pair:
    """Along y and z. A section of no known form is given its whole area, as an upper bound."""
    section, web, flange = profile.section, profile.web, profile.flange
    area, h, b = section.area, section.height, section.width
    match profile.form:
        case Form.I_SECTION | Form.CHANNEL:
            rolled = shear.i_shear_area if profile.form is Form.I_SECTION else shear.channel_shear_area
            along_web = rolled(area, b, web, flange, section.root_radius) if profile.rolled else 0.0
            return shear.flanges_shear_area(area, profile.web_height, web), max(along_web, profile.web_height * web)
        case Form.TEE:
            return b * flange, shear.tee_shear_area(area, b, flange)
        case Form.ANGLE:
            return (b - web / 2) * flange, (h - flange / 2) * web
        case Form.BOX if np.isclose(web, flange, rtol=0.02):
            return shear.box_shear_area(area, b, h), shear.box_shear_area(area, h, b)
        case Form.BOX:
            return 2 * (b - 2 * web) * flange, 2 * profile.web_height * web
        case Form.TUBE:
            return shear.tube_shear_area(area), shear.tube_shear_area(area)
    return area, area


def _shears(members: Members) -> list[Floats]:
    """Where the same steel carries both shears, each direction takes their resultant."""
    return [np.hypot(*members.shears)] * 2 if members.profile.form in (*ROUND, *SOLID) else members.shears


def _resistances(members: Members, steel: Steel) -> list[Floats]:
    left = shear.shear_left_by_torsion(torsion_ratio(members, steel), closed=members.profile.form in CLOSED)
    return [left * shear.shear_resistance(area, steel.fyd) for area in shear_areas(members.profile)]


def _slender_webs(profile: Profile, steel: Steel) -> dict[int, float]:
    """Vb,Rd by direction, for the webs that buckle before they yield."""
    webs = {}
    if profile.form in (Form.I_SECTION, Form.CHANNEL, Form.BOX):
        webs[1] = profile.web_height, profile.web
    if profile.form is Form.BOX:
        webs[0] = profile.section.width - 2 * profile.web, profile.flange
    strength = (2 if profile.form is Form.BOX else 1) * steel.fy / steel.factors.stability
    return {
        axis: plates.shear_buckling_reduction(h / t, steel.fy) * shear.shear_resistance(h * t, strength)
        for axis, (h, t) in webs.items()
        if plates.buckles_in_shear(h / t, steel.epsilon)
    }


def _torsion_capacity(members: Members, steel: Steel) -> Values:
    """For an open section, an upper bound: plastic uniform torsion, and flanges bent sideways with both ends fixed."""
    profile = members.profile
    uniform = uniform_torsion_resistance(profile, steel)
    if profile.form in CLOSED:
        return uniform
    if profile.form in (Form.ANGLE, Form.TEE):  # their plates meet at one point, so they do not warp
        return 1.5 * uniform
    return 1.5 * uniform + 4 * profile.plastic[1] * steel.fyd * profile.section.height / members.length[:, :, None]
