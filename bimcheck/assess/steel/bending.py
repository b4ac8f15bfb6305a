"""The section under axial force, and under bending with axial force, shear and torsion."""

from collections.abc import Callable

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.governing import NEGLIGIBLE, Governing, Line, governing, only, ratio_of
from bimcheck.assess.steel.grades import Steel
from bimcheck.assess.steel.local_buckling import section_class
from bimcheck.assess.steel.members import Members
from bimcheck.assess.steel.profile import ROUND, Profile
from bimcheck.assess.steel.reductions import Left, left_by_shear, left_for_bending, shearing
from bimcheck.building.element import Role
from bimcheck.building.section import Form
from bimcheck.ntc.steel import Values, bending


def check_axial(members: Members, steel: Steel) -> Governing:
    """Against what shear and torsion leave of the area, which matters where there is no moment to check."""
    area = np.where(members.axial < 0, steel.effective.area, members.profile.section.area)
    force, whole, left = np.abs(members.axial), area * steel.fyd, left_by_shear(members, steel)[0]
    capacity = whole
    if np.any(left < 1):
        by_sum = np.where(force > NEGLIGIBLE * whole, force / (force / whole + shearing(members, steel) + 1e-12), whole)
        capacity = np.minimum(whole, np.maximum(whole * left, by_sum))
    lines = [
        Line("NEd", force, "kN", source="analysis"),
        *steel.section_lines,
        *area_lines(members.profile, area, lambda a: [Line("NRd", whole, "kN", f"{a} · {{fyd}}")]),
        *only(
            capacity < whole,
            Line("kV", capacity / whole, source="code"),
            Line("NV,Rd", capacity, "kN", "{kV} · {NRd}"),
        ),
    ]
    return governing(force, capacity, lines, always=members.demand.role is not Role.BEAM)


def check_bending(members: Members, steel: Steel) -> Governing:
    """The resultant moment against the largest one in the same direction that the section can carry.

    That moment vanishes as the other forces exhaust the section. The plain sum of all the forces' ratios is on the safe
    side of every rule, and the smaller only once the section has failed: from there on it is the utilisation.
    """
    profile = members.profile
    classes, moments = classified(profile, steel, -members.axial, [np.abs(moment) for moment in members.moments])
    moments = [np.where(m > NEGLIGIBLE * w * steel.fyd, m, 0.0) for m, w in zip(moments, profile.elastic, strict=True)]
    area = np.where((classes == 4) & (members.axial < 0), steel.effective.area, profile.section.area)
    force = np.abs(members.axial)
    axial = force / (area * steel.fyd)
    alone = [modulus * steel.fyd for modulus in moduli(profile, steel, classes)]
    left = left_for_bending(members, steel, axial, plastic=classes <= 2)
    resistances = [resistance * share for resistance, share in zip(alone, left.shares, strict=True)]
    about_y, about_z = map(ratio_of, moments, resistances)
    coincidence = _coincidence(members, classes)
    ratio = _together(profile, about_y, about_z) * coincidence
    both = (moments[0] > 0) & (moments[1] > 0)
    curved = both & (classes <= 2) & (left.n >= 0.2) & (profile.form is Form.I_SECTION)
    ratio[curved] = bending.biaxial_ratio(about_y[curved], about_z[curved], left.n[curved])
    spent, sheared = ratio > 1, np.zeros((1, 1, 1))
    if spent.any():
        sheared = shearing(members, steel)
        summed = _together(profile, *map(ratio_of, moments, alone)) * coincidence + axial + sheared
        spent &= summed < ratio
        ratio = np.where(spent, summed, ratio)
    moment = np.hypot(*moments)
    capacity = np.divide(moment, ratio, out=alone[0].copy(), where=ratio > 0)

    shown, pushed = (
        [both | (moments[1] == 0) | spent, (moments[1] > 0) | spent],
        ((axial > NEGLIGIBLE) & (moment > 0)) | spent,
    )
    lines = [*steel.section_lines, *only(pushed, Line("NEd", force, "kN", source="analysis"))]
    lines += only(pushed, *area_lines(profile, area, lambda a: [Line("n", axial, "", f"{{NEd}} / ({a} · {{fyd}})")]))
    lines += only(pushed & ~spent, *left.common)
    for axis, name in enumerate("yz"):
        own = [Line(f"M{name},Ed", moments[axis], "kNm", source="analysis")]
        own += _resistance_lines(profile, steel, classes, axis, alone[axis])
        lines += only(
            shown[axis], *own, *only(~spent & (moment > 0), *_reduced_lines(left, axis, resistances[axis], pushed))
        )
    reduced = [pushed | (left.by_shear[axis] < 1) for axis in (0, 1)]
    lines += only(both & ~spent, *_biaxial_lines(profile, resistances, reduced, ratio, curved, coincidence))
    lines += only(
        spent,
        Line("v", sheared, source="analysis"),
        *_coincidence_lines(coincidence),
        Line("η", ratio, "", _sum_formula(profile, "Mc,y,Rd", "Mc,z,Rd", coincidence) + " + {n} + {v}"),
    )
    lines += only(
        both | spent,
        Line("MEd", moment, "kNm", "√({My,Ed}² + {Mz,Ed}²)"),
        Line("MRd", capacity, "kNm", "{MEd} / {η}"),
    )
    return governing(moment, capacity, lines, always=members.demand.role is Role.BEAM)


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


def area_lines(profile: Profile, area: Values, using: Callable[[str], list[Line]]) -> list[Line]:
    """The gross or the effective area, each by its own symbol, and the lines that use it."""
    gross = np.asarray(area == profile.section.area)
    return [
        line
        for symbol, where in (("A", gross), ("Aeff", ~gross))
        for line in only(where, Line(symbol, area, "mm²", source="model"), *using(f"{{{symbol}}}"))
    ]


def modulus_lines(
    profile: Profile, steel: Steel, classes: Ints, axis: int, using: Callable[[str], list[Line]]
) -> list[Line]:
    """The modulus that the class allows, by its own symbol, and the lines that use it."""
    choices = (
        ("Wpl", profile.plastic, classes <= 2),
        ("Wel", profile.elastic, classes == 3),
        ("Weff", steel.effective.moduli, classes == 4),
    )
    lines = []
    for stem, values, where in choices:
        if where.any():
            symbol = f"{stem},{'yz'[axis]}"
            lines += only(where, Line(symbol, values[axis], "cm³", source="model"), *using(f"{{{symbol}}}"))
    return lines


def _resistance_lines(profile: Profile, steel: Steel, classes: Ints, axis: int, alone: Floats) -> list[Line]:
    symbol = f"Mc,{'yz'[axis]},Rd"
    return modulus_lines(profile, steel, classes, axis, lambda w: [Line(symbol, alone, "kNm", f"{w} · {{fyd}}")])


def _reduced_lines(left: Left, axis: int, resistance: Floats, pushed: Bools) -> list[Line]:
    name, sheared = "yz"[axis], np.asarray(left.by_shear[axis] < 1)
    symbol, whole, by_shear, by_axial = f"M{name},Rd", f"{{Mc,{name},Rd}}", f"{{kV,{name}}}", f"{{kN,{name}}}"
    return [
        Line(f"kV,{name}", left.by_shear[axis], source="code", where=sheared),
        *only(pushed, *left.lines[axis]),
        Line(symbol, resistance, "kNm", f"{by_shear} · {by_axial} · {whole}", where=sheared & pushed),
        Line(symbol, resistance, "kNm", f"{by_axial} · {whole}", where=~sheared & pushed),
        Line(symbol, resistance, "kNm", f"{by_shear} · {whole}", where=sheared & ~pushed),
    ]


def _biaxial_lines(
    profile: Profile, resistances: list[Floats], reduced: list[Bools], ratio: Floats, curved: Bools, coincidence: Values
) -> list[Line]:
    whole = [Line(f"M{n},Rd", resistances[i], "kNm", f"{{Mc,{n},Rd}}", where=~reduced[i]) for i, n in enumerate("yz")]
    return [
        *whole,
        *only(~curved, *_coincidence_lines(coincidence)),
        Line("η", ratio, "", _sum_formula(profile, "My,Rd", "Mz,Rd", coincidence), where=~curved),
        Line("η", ratio, source="code", where=curved),  # the root of [4.2.38], which has no closed form
    ]


def _sum_formula(profile: Profile, about_y: str, about_z: str, coincidence: Values) -> str:
    y, z = f"{{My,Ed}} / {{{about_y}}}", f"{{Mz,Ed}} / {{{about_z}}}"
    if profile.form in ROUND:
        return f"√(({y})² + ({z})²)"
    return f"{{kσ}} · ({y} + {z})" if np.ndim(coincidence) else f"{y} + {z}"


def _coincidence_lines(coincidence: Values) -> list[Line]:
    return [Line("kσ", coincidence, source="model")] if np.ndim(coincidence) else []


def _together(profile: Profile, about_y: Floats, about_z: Floats) -> Floats:
    """The two moments' ratios as one, [4.2.39]."""
    return np.hypot(about_y, about_z) if profile.form in ROUND else about_y + about_z


def _coincidence(members: Members, classes: Ints) -> Values:
    """In an elastic angle or tee, the largest stress over the sum of the two moments' own, which fall apart."""
    profile, (about_y, about_z) = members.profile, members.moments
    if profile.form not in (Form.ANGLE, Form.TEE):
        return 1.0
    peak = np.zeros_like(about_y)
    for y, z in profile.corners:
        peak = np.maximum(peak, np.abs(about_y * (z / profile.inertia[0]) - about_z * (y / profile.inertia[1])))
    apart = ratio_of(peak, np.abs(about_y) / profile.elastic[0] + np.abs(about_z) / profile.elastic[1])
    return np.where(classes == 3, apart, 1.0)
