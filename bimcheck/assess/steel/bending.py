"""The section under axial force, and under bending with axial force, shear and torsion."""

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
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
    """Against what shear and torsion leave of the area, which matters where there is no moment to check."""
    whole = np.where(members.axial < 0, steel.effective.area, members.profile.section.area) * steel.fyd
    force = np.abs(members.axial)
    left = _left_by_shear(members, steel)[0] * shear.strength_left_by_torsion(torsion_ratio(members, steel))
    by_sum = np.where(force > NEGLIGIBLE * whole, force / (force / whole + _shearing(members, steel) + 1e-12), whole)
    capacity = np.minimum(whole, np.maximum(whole * left, by_sum))
    return governing(force, capacity, always=members.demand.role is not Role.BEAM)


def check_bending(members: Members, steel: Steel) -> Governing:
    """The resultant moment against the largest one in the same direction that the section can carry.

    That moment vanishes as the other forces exhaust the section. The plain sum of all the forces' ratios is on the safe
    side of every rule, and the smaller only once the section has failed: from there on it is the utilisation.
    """
    profile = members.profile
    classes, moments = classified(profile, steel, -members.axial, [np.abs(moment) for moment in members.moments])
    moments = [np.where(m > NEGLIGIBLE * w * steel.fyd, m, 0.0) for m, w in zip(moments, profile.elastic, strict=True)]
    area = np.where((classes == 4) & (members.axial < 0), steel.effective.area, profile.section.area)
    axial = np.abs(members.axial) / (area * steel.fyd)
    alone = [modulus * steel.fyd for modulus in moduli(profile, steel, classes)]
    n, shares = _left_for_bending(members, steel, axial, plastic=classes <= 2)
    resistances = [resistance * share for resistance, share in zip(alone, shares, strict=True)]
    about_y, about_z = map(ratio_of, moments, resistances)
    ratio = _together(members, classes, about_y, about_z)
    if profile.form is Form.I_SECTION:
        curved = (classes <= 2) & (n >= 0.2) & (about_y > 0) & (about_z > 0)
        ratio[curved] = bending.biaxial_ratio(about_y[curved], about_z[curved], n[curved])
    if ratio.max() > 1:
        summed = _together(members, classes, *map(ratio_of, moments, alone)) + axial + _shearing(members, steel)
        ratio = np.minimum(ratio, summed)
    moment = np.hypot(*moments)
    capacity = np.divide(moment, ratio, out=resistances[0], where=ratio > 0)
    return governing(moment, capacity, always=members.demand.role is Role.BEAM)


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


def _together(members: Members, classes: Ints, about_y: Floats, about_z: Floats) -> Floats:
    """The two moments' ratios as one, [4.2.39]."""
    profile = members.profile
    if profile.form in (Form.ANGLE, Form.TEE):
        return (about_y + about_z) * np.where(classes == 3, _coincidence(profile, *members.moments), 1.0)
    return np.hypot(about_y, about_z) if profile.form in ROUND else about_y + about_z


def _shearing(members: Members, steel: Steel) -> Floats:
    """The shares of the section's strength that shear and torsion take, summed."""
    return np.maximum(*shear_ratios(members, steel)) + torsion_ratio(members, steel)


def _left_for_bending(members: Members, steel: Steel, axial: Floats, plastic: Bools) -> tuple[Floats, list[Floats]]:
    """n on what shear and torsion leave, and the shares of Mc,Rd about y and z that all three leave."""
    area_left, *moduli_left = _left_by_shear(members, steel)
    strength_left = shear.strength_left_by_torsion(torsion_ratio(members, steel))
    n = np.minimum(ratio_of(axial, area_left * strength_left), 1.0)
    return n, [
        by_shear * strength_left * np.where(plastic, by_axial, bending.left_when_elastic(n))
        for by_shear, by_axial in zip(moduli_left, _left_by_axial_force(members.profile, n, area_left), strict=True)
    ]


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
