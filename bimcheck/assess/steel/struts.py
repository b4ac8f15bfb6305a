"""Buckling in compression, about each axis."""

import numpy as np

from bimcheck.assess.governing import Line
from bimcheck.assess.steel.grades import Steel
from bimcheck.assess.steel.lateral import twisting_stiffness
from bimcheck.assess.steel.members import Members
from bimcheck.assess.steel.profile import ASYMMETRIC, HOLLOW, Profile
from bimcheck.building.section import Form
from bimcheck.ntc.steel import buckling
from bimcheck.ntc.steel.buckling import Buckling


def struts_of(members: Members, steel: Steel, hot_finished: bool) -> tuple[list[Buckling], list[Line]]:
    """About y and z. A mode in which the section twists stands for the one about z, if it is lower."""
    profile, modulus = members.profile, members.demand.material.elastic_modulus
    flexural = [
        buckling.euler_load(modulus * inertia, length)
        for inertia, length in zip(profile.inertia, members.buckling_lengths, strict=True)
    ]
    critical = flexural.copy()
    twisting = twisting_stiffness(members, members.unrestrained_length)
    gyration = sum(profile.inertia) / profile.section.area
    if profile.form is Form.I_SECTION:
        twisted = np.minimum(flexural[1], buckling.torsional_load(twisting, gyration))
        critical[1] = np.where(members.demand.restrained[:, None], flexural[1], twisted)
    elif profile.form in ASYMMETRIC:
        critical[1] = buckling.flexural_torsional_load(
            flexural[0], flexural[1], twisting, gyration, profile.shear_centre
        )
    struts = [
        buckling.compression_buckling(steel.effective.area, steel.fy, load, curve, steel.factors.stability)
        for load, curve in zip(critical, _curves(profile, hot_finished), strict=True)
    ]
    area = "A" if steel.effective.area == profile.section.area else "Aeff"
    lines = [Line(area, steel.effective.area, "mm²", source="model"), Line("E", modulus, "MPa", source="code")]
    for axis, (name, strut) in enumerate(zip("yz", struts, strict=True)):
        twists, slenderness, phi = critical[axis] < flexural[axis], f"{{λ{name}}}", f"{{Φ{name}}}"
        lines += [
            Line(f"I{name}", profile.inertia[axis], "cm⁴", source="model"),
            Line(f"l0,{name}", members.buckling_lengths[axis], "m", source="analysis"),
            Line(f"Ncr,{name}", flexural[axis], "kN", f"π² · {{E}} · {{I{name}}} / {{l0,{name}}}²"),
            Line("Ncr,T", critical[axis], "kN", source="analysis", where=twists),
            Line(f"λ{name}", strut.slenderness, "", f"√({{{area}}} · {{fyk}} / {{Ncr,T}})", where=twists),
            Line(f"λ{name}", strut.slenderness, "", f"√({{{area}}} · {{fyk}} / {{Ncr,{name}}})", where=~twists),
            Line(f"α{name}", strut.imperfection, source="code"),
            Line(f"Φ{name}", strut.phi, "", f"0.5 · (1 + {{α{name}}} · max(0; {slenderness} - 0.2) + {slenderness}²)"),
            Line(f"χ{name}", strut.reduction, "", f"min(1; 1 / ({phi} + √({phi}² - {slenderness}²)))"),
            Line(f"Nb,{name},Rd", strut.resistance, "kN", f"{{χ{name}}} · {{{area}}} · {{fyk}} / {{γM1}}"),
        ]
    return struts, lines


def _curves(profile: Profile, hot_finished: bool) -> tuple[str, str]:
    """Tab. 4.2.VIII."""
    if profile.form is Form.I_SECTION:
        return buckling.i_curves(profile.section.height, profile.section.width, profile.flange, profile.rolled)
    if profile.form in HOLLOW and hot_finished:
        return "a", "a"
    return ("b", "b") if profile.form in (Form.ANGLE, Form.OTHER) else ("c", "c")
