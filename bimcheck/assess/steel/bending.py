"""The section under axial force, and under bending with axial force, shear and torsion."""

import numpy as np

from bimcheck.arrays import Floats, Ints
from bimcheck.assess.steel.governing import NEGLIGIBLE, Governing, governing, ratio_of
from bimcheck.assess.steel.grades import Steel
from bimcheck.assess.steel.local_buckling import section_class
from bimcheck.assess.steel.members import Members
from bimcheck.assess.steel.profile import ROUND, Profile
from bimcheck.assess.steel.shear import shear_areas, shear_ratios, torsion_ratio
from bimcheck.building.element import Role
from bimcheck.building.section import Form
from bimcheck.ntc.steel import Values, bending, shear


def check_axial(members: Members, steel: Steel) -> Governing:
    area = np.where(members.axial < 0, steel.effective.area, members.profile.section.area)
    return governing(np.abs(members.axial), area * steel.fyd, always=members.demand.role is not Role.BEAM)


def check_bending(members: Members, steel: Steel) -> Governing:
    """The resultant moment against the largest one in the same direction that the section can carry."""
    profile = members.profile
    classes, moments = classified(profile, steel, -members.axial, [np.abs(moment) for moment in members.moments])
    moments = [np.where(m > NEGLIGIBLE * w * steel.fyd, m, 0.0) for m, w in zip(moments, profile.elastic, strict=True)]
    area_left, *moduli_left = _left_by_shear(members, steel)
    fyd = steel.fyd * shear.strength_left_by_torsion(torsion_ratio(members, steel))
    area = np.where((classes == 4) & (members.axial < 0), steel.effective.area, profile.section.area)
    n = np.minimum(ratio_of(np.abs(members.axial), area * (area_left * fyd)), 1.0)
    plastic = classes <= 2
    resistances = [
        modulus * (by_shear * fyd) * np.where(plastic, by_axial, bending.left_when_elastic(n))
        for modulus, by_shear, by_axial in zip(
            moduli(profile, steel, classes), moduli_left, _left_by_axial_force(profile, n, area_left), strict=True
        )
    ]
    about_y, about_z = map(ratio_of, moments, resistances)
    ratio = np.hypot(about_y, about_z) if profile.form in ROUND else about_y + about_z
    if profile.form is Form.I_SECTION:
        curved = plastic & (n >= 0.2) & (about_y > 0) & (about_z > 0)
        ratio[curved] = bending.biaxial_ratio(about_y[curved], about_z[curved], n[curved])
    if profile.form in (Form.ANGLE, Form.TEE):
        ratio *= np.where(classes == 3, _coincidence(profile, *members.moments), 1.0)
    moment = np.hypot(*moments)
    capacity = np.divide(moment, ratio, out=resistances[0], where=ratio > 0)
    return governing(moment, np.where(capacity > 1e-6, capacity, 0.0), always=members.demand.role is Role.BEAM)


def classified(profile: Profile, steel: Steel, compression: Floats, moments: list[Floats]) -> tuple[Ints, list[Floats]]:
    """The class, and the sizes of the moments with the N eN that class 4 adds, [C4.2.39]."""
    classes = section_class(profile, steel.epsilon, steel.fyd, compression, moments)
    if max(steel.effective.eccentricity) > 1e-9:
        eccentric = np.where(classes == 4, np.maximum(compression, 0.0), 0.0)
        moments = [moment + eccentric * arm for moment, arm in zip(moments, steel.effective.eccentricity, strict=True)]
    return classes, moments


def moduli(profile: Profile, steel: Steel, classes: Ints) -> list[Floats]:
    by_axis = zip(profile.plastic, profile.elastic, steel.effective.moduli, strict=True)
    return [bending.resisting_modulus(classes, *choices) for choices in by_axis]


def _coincidence(profile: Profile, about_y: Floats, about_z: Floats) -> Floats:
    """The largest elastic stress over the sum of the two moments' own, which fall on different corners."""
    peak = np.zeros_like(about_y)
    for y, z in profile.corners:
        peak = np.maximum(peak, np.abs(about_y * (z / profile.inertia[0]) - about_z * (y / profile.inertia[1])))
    return ratio_of(peak, np.abs(about_y) / profile.elastic[0] + np.abs(about_z) / profile.elastic[1])


def _left_by_shear(members: Members, steel: Steel) -> list[Values]:
    """The shares of A, Wy and Wz that remain when each shear area works at (1 - ρ) fyk."""
    ratios = shear_ratios(members, steel)
    if max(ratio.max() for ratio in ratios) <= 0.5:
        return [1.0, 1.0, 1.0]
    rho_y, rho_z = map(shear.strength_lost_to_shear, ratios)
    if members.profile.form not in (Form.I_SECTION, Form.CHANNEL, Form.BOX):
        return [1 - np.maximum(rho_y, rho_z)] * 3
    return [1 - share * rho_z - (1 - share) * rho_y for share in _web_shares(members.profile)]


def _web_shares(profile: Profile) -> tuple[float, float, float]:
    """The webs' shares of A, Wpl,y and Wpl,z."""
    webs = [plate for plate in profile.plates if not plate.outstand and plate.ends[0, 0] == plate.ends[1, 0]]
    about_y = len(webs) * shear.web_plastic_modulus(profile.web_height, profile.web)
    about_z = len(webs) * profile.web_height * profile.web * max(abs(webs[0].ends[0, 0]), profile.web / 4)
    area = shear_areas(profile)[1] / profile.section.area
    return area, min(1.0, about_y / profile.plastic[0]), min(1.0, about_z / profile.plastic[1])


def _left_by_axial_force(profile: Profile, n: Floats, area_left: Values) -> tuple[Floats, Floats]:
    """MN,Rd over Mpl,Rd about y and z."""
    section = profile.section

    def web_share(flanges_area: float) -> Floats:
        return np.maximum(bending.web_share(section.area, flanges_area) - (1 - area_left), 0.0)

    if profile.form in (Form.I_SECTION, Form.BOX):
        a = web_share(2 * section.width * profile.flange)
        if profile.form is Form.I_SECTION:
            return bending.left_along_web(n, a), bending.left_along_flanges(n, a)
        return bending.left_along_web(n, a), bending.left_along_web(n, web_share(2 * section.height * profile.web))
    if profile.form in ROUND:
        left = bending.left_in_tube(n)
    elif profile.form in (Form.RECTANGLE, Form.OTHER):
        left = bending.left_in_rectangle(n)
    else:
        left = bending.left_when_elastic(n)
    return left, left
