"""Buckling of the whole member: in compression, in bending, and in both."""

import numpy as np

from bimcheck.arrays import Floats, Ints
from bimcheck.assess.governing import Governing, Kind, Line, governing
from bimcheck.assess.steel.beam_column import check_beam_column
from bimcheck.assess.steel.bending import classified, moduli, modulus_lines
from bimcheck.assess.steel.grades import Steel
from bimcheck.assess.steel.kinds import BEAM_COLUMN, BUCKLING, LATERAL
from bimcheck.assess.steel.lateral import Lateral
from bimcheck.assess.steel.members import Members
from bimcheck.assess.steel.profile import Profile
from bimcheck.assess.steel.struts import struts_of
from bimcheck.building.element import Role
from bimcheck.building.section import Form
from bimcheck.ntc.steel import lateral_torsional
from bimcheck.ntc.steel.buckling import Buckling


def check_stability(members: Members, lateral: Lateral, steel: Steel, hot_finished: bool) -> dict[Kind, Governing]:
    """Each member takes the class that its largest forces give, combination by combination."""
    profile, compression, strong = members.profile, members.compression, lateral.axis
    classes, moments = classified(profile, steel, compression, [diagram.largest for diagram in members.diagrams])
    resisting = moduli(profile, steel, classes)
    struts, strut_lines = struts_of(members, steel, hot_finished)
    weaker = np.minimum(struts[0].resistance, struts[1].resistance)
    pushed = [Line("NEd", compression, "kN", source="analysis"), *steel.stability_lines, *strut_lines]
    pushed.append(Line("Nb,Rd", weaker, "kN", "min({Nb,y,Rd}; {Nb,z,Rd})"))

    sideways = _lateral_buckling(profile, steel, resisting[strong], lateral.critical)
    tipped = [Line("MEd", lateral.moment, "kNm", source="analysis"), *steel.stability_lines, *lateral.lines]
    tipped += _lateral_lines(profile, steel, classes, strong, sideways)

    resistances = [modulus * steel.fy / steel.factors.stability for modulus in resisting]
    tips = lateral.moment / sideways.resistance > moments[strong] / resistances[strong]
    moments[strong] = np.where(tips, lateral.moment, moments[strong])
    resistances[strong] = np.where(tips, sideways.resistance, resistances[strong])
    return {
        BUCKLING: governing(compression, weaker, pushed, always=members.demand.role is Role.COLUMN),
        LATERAL: governing(lateral.moment, sideways.resistance, tipped),
        BEAM_COLUMN: check_beam_column(members, lateral, struts, resistances, moments, plastic=classes <= 2),
    }


def _lateral_buckling(profile: Profile, steel: Steel, modulus: Floats, critical: Floats) -> Buckling:
    section, i_section = profile.section, profile.form is Form.I_SECTION
    curve = lateral_torsional.i_curve(section.height, section.width, profile.rolled) if i_section else "d"
    gamma = steel.factors.stability
    return lateral_torsional.lateral_buckling(modulus, steel.fy, critical, curve, gamma, i_section=i_section)


def _lateral_lines(profile: Profile, steel: Steel, classes: Ints, axis: int, state: Buckling) -> list[Line]:
    plateau, square = ("0.4", "0.75 · {λLT}²") if profile.form is Form.I_SECTION else ("0.2", "{λLT}²")

    def using(modulus: str) -> list[Line]:
        return [
            Line("λLT", state.slenderness, "", f"√({modulus} · {{fyk}} / {{Mcr}})"),
            Line("αLT", state.imperfection, source="code"),
            Line("ΦLT", state.phi, "", f"0.5 · (1 + {{αLT}} · max(0; {{λLT}} - {plateau}) + {square})"),
            Line("χLT", state.reduction, "", f"min(1; 1 / {{λLT}}²; 1 / ({{ΦLT}} + √({{ΦLT}}² - {square})))"),
            Line("Mb,Rd", state.resistance, "kNm", f"{{χLT}} · {modulus} · {{fyk}} / {{γM1}}"),
        ]

    return modulus_lines(profile, steel, classes, axis, using)
