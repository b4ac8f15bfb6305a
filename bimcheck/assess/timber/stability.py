"""Buckling of the whole member: in compression, in bending, and in both."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.assess.bays import bays_of
from bimcheck.assess.diagram import Diagram
from bimcheck.assess.governing import NEGLIGIBLE, SHORTEST, Governing, Kind, Line, governing, only
from bimcheck.assess.timber.grades import Timber
from bimcheck.assess.timber.kinds import BEAM_COLUMN, BUCKLING, LATERAL
from bimcheck.assess.timber.members import Members
from bimcheck.assess.timber.section import ROUND, bending_strengths, bending_stress, moment_sizes
from bimcheck.building.element import Role
from bimcheck.building.section import Form
from bimcheck.ntc.timber import stability, strength


@dataclass(frozen=True, eq=False)
class Restraint:
    """What stability depends on, the grade aside: the lengths, and the largest forces on them. Values are (m, c)."""

    axis: int  # the strong one
    lengths: list[Floats]  # (m, 1), about y and z
    compression: Floats
    moments: list[Floats]
    held: Bools  # (m, 1): along its top
    tipping_length: Floats
    tipping_moment: Floats  # the largest that compresses a free edge


def restraint_of(members: Members, decks_hold: bool) -> Restraint:
    demand, section = members.demand, members.demand.section
    axis = int(section.iz > 1.001 * section.iy)
    topped = (demand.top_restrained | (members.decked & decks_hold)) & demand.upright
    lengths = np.maximum(demand.buckling_length, SHORTEST)
    free = np.maximum(demand.unrestrained_length, SHORTEST)
    bays = [bays_of(demand, lengths[:, 0], members.moments[0]), bays_of(demand, free, members.moments[1])]
    bays.append(bays_of(demand, lengths[:, 1], members.moments[1]))

    def largest(values: Floats) -> Floats:
        return np.max([one.largest(values.max(axis=1)) for one in bays], axis=0)

    lengths[topped, 1] = SHORTEST
    lengths[demand.restrained, 1 - axis] = SHORTEST
    moments = [largest(moment) for moment in moment_sizes(members)]
    held = (topped & (axis == 0))[:, None]
    tipping = np.where(held, largest(np.maximum(members.moments[0], 0.0)), moments[axis])
    prone = ~demand.restrained[:, None] & (section.form not in ROUND)
    whole = (np.isclose(free, members.length, rtol=0.02) & ~demand.cantilever)[:, None] & ~held
    shape = np.where(whole, Diagram.of(members.moments[axis]).shape, 1.0)
    on_top = 2 * (section.height, section.width)[axis] * (demand.role is Role.BEAM) * ~held
    compression = largest(np.maximum(-members.axial, 0.0))
    return Restraint(
        axis, list(lengths.T[:, :, None]), compression, moments, held, free[:, None] / shape + on_top, tipping * prone
    )


def check_stability(members: Members, state: Restraint, timber: Timber) -> dict[Kind, Governing]:
    section, kmod, strong, weak = members.demand.section, members.kmod, state.axis, 1 - state.axis
    common = [*timber.factors(kmod), Line("E0,05", timber.values.elastic_modulus, "MPa", source="grade")]
    stress, crushing = state.compression / section.area, timber.design("fc,0,d", "compression", kmod)
    struts = [_strut(members, state, timber, axis) for axis in (0, 1)]
    buckling = np.minimum(struts[0][0], struts[1][0]) * crushing.value
    compressed = [
        Line("NEd", state.compression, "kN", source="analysis"),
        Line("A", section.area, "mm²", source="model"),
        Line("σc,0,d", stress, "MPa", "{NEd} / {A}"),
        *crushing.lines,
    ]
    strut = [*compressed, Line("βc", stability.imperfection_factor(timber.values.glued), source="code")]
    strut += [*struts[0][1], *struts[1][1]]

    strengths, a, b = bending_strengths(section, timber, kmod), "yz"[strong], "yz"[weak]
    kcrit, tipping_lines = _tipping(members, state, timber)
    tipping, stress_lines = bending_stress(section, strong, state.tipping_moment)
    lateral = [*stress_lines, *strengths[strong].lines, *tipping_lines]
    lateral.append(Line("σm,Rd", kcrit * strengths[strong].value, "MPa", f"{{kcrit,m}} · {{fm,{a},d}}"))

    stresses = [bending_stress(section, *pair) for pair in enumerate(state.moments)]
    axial = [stress / (struts[axis][0] * crushing.value) for axis in (0, 1)]
    bent = [stresses[axis][0] / strengths[axis].value for axis in (0, 1)]
    tips = tipping / (kcrit * strengths[strong].value)
    governs, bent[strong] = tips > bent[strong], np.maximum(tips, bent[strong])
    km = strength.redistribution_factor(section.form is Form.RECTANGLE)
    total = stability.beam_column((axial[strong], bent[strong]), (axial[weak], bent[weak]), km)
    slender = (buckling < crushing.value) | (kcrit < 1)
    needed = slender & (np.maximum(*axial) > NEGLIGIBLE) & (bent[0] + bent[1] > NEGLIGIBLE)
    needed |= (kcrit < 1) & (np.minimum(tips, bent[weak]) > NEGLIGIBLE)
    ma, mb = f"{{ηm,{a}}}", f"{{ηm,{b}}}"
    share = f"min(max({{km}}; {ma}); 1)"
    both = [
        *(line for axis in (0, 1) for line in stresses[axis][1]),
        *strengths[0].lines,
        *strengths[1].derivation,
        *(Line(f"ηc,{n}", axial[i], "", f"{{σc,0,d}} / ({{kcrit,c,{n}}} · {{fc,0,d}})") for i, n in enumerate("yz")),
        *only(governs, Line("Mlt,Ed", state.tipping_moment, "kNm", source="analysis"), Line("kcrit,m", kcrit)),
        Line(f"ηm,{a}", tips, "", f"{{Mlt,Ed}} / ({{W{a}}} · {{kcrit,m}} · {{fm,{a},d}})", where=governs),
        Line(f"ηm,{a}", bent[strong], "", f"{{σm,{a},d}} / {{fm,{a},d}}", where=~governs),
        Line(f"ηm,{b}", bent[weak], "", f"{{σm,{b},d}} / {{fm,{b},d}}"),
        Line("km", km, source="code"),
        Line("η", total, "", f"max({{ηc,{a}}} + {ma} + {{km}} · {mb}; {{ηc,{b}}} + {share} · {ma} + {mb})"),
    ]
    resistance = Line("σc,Rd", buckling, "MPa", "min({kcrit,c,y}; {kcrit,c,z}) · {fc,0,d}")
    return {
        BUCKLING: governing(stress, buckling, [*common, *strut, resistance], members.demand.role is Role.COLUMN),
        LATERAL: governing(tipping * (kcrit < 1), kcrit * strengths[strong].value, [*common, *lateral]),
        BEAM_COLUMN: governing(np.where(needed, total, 0.0), 1.0, [*common, *strut, *both]),
    }


def _strut(members: Members, state: Restraint, timber: Timber, axis: int) -> tuple[Floats, list[Line]]:
    """kcrit,c about an axis."""
    section, values, name, length = members.demand.section, timber.values, "yz"[axis], state.lengths[axis]
    gyration = np.sqrt((section.iy, section.iz)[axis] / section.area)
    relative = stability.column_slenderness(length / gyration, values.compression, values.elastic_modulus)
    k = stability.column_coefficient(relative, stability.imperfection_factor(values.glued))
    factor, rel, free = stability.column_factor(relative, k), f"{{λrel,{name}}}", length > SHORTEST
    lines = only(
        free,
        Line(f"l0,{name}", length, "m", source="analysis"),
        Line(f"i{name}", gyration, "mm", source="model"),
        Line(f"λrel,{name}", relative, "", f"{{l0,{name}}} / (π · {{i{name}}}) · √({{fc,0,k}} / {{E0,05}})"),
        Line(f"k{name}", k, "", f"0.5 · (1 + {{βc}} · ({rel} - 0.3) + {rel}²)"),
        Line(f"kcrit,c,{name}", factor, "", f"min(1; 1 / ({{k{name}}} + √({{k{name}}}² - {rel}²)))"),
    )
    return factor, [*lines, Line(f"kcrit,c,{name}", factor, source="code", where=~free)]


def _tipping(members: Members, state: Restraint, timber: Timber) -> tuple[Floats, list[Line]]:
    """kcrit,m."""
    section, values, a, b = members.demand.section, timber.values, "yz"[state.axis], "yz"[1 - state.axis]
    inertia, length = (section.iz, section.iy)[state.axis], state.tipping_length
    stiffnesses = values.elastic_modulus * inertia, values.shear_modulus * section.torsion
    free = stability.free_critical_moment(length, *stiffnesses)
    moment = np.where(state.held, stability.held_critical_moment(length, *stiffnesses, section.height), free)
    critical = moment / (section.elastic_modulus_y, section.elastic_modulus_z)[state.axis]
    relative = stability.beam_slenderness(values.bending, critical)
    factor = stability.beam_factor(relative)
    return factor, [
        Line("G0,05", values.shear_modulus, "MPa", source="grade"),
        Line(f"I{b}", inertia, "cm⁴", source="model"),
        Line("It", section.torsion, "cm⁴", source="model"),
        Line("lef", length, "m", source="analysis"),
        Line("Mcr", moment, "kNm", f"π / {{lef}} · √({{E0,05}} · {{I{b}}} · {{G0,05}} · {{It}})", where=~state.held),
        *only(
            state.held,
            Line("h", section.height, "mm", source="model"),
            Line("Mcr", moment, "kNm", "{G0,05} · {It} / {h} + π² · {E0,05} · {Iz} · {h} / (4 · {lef}²)"),
        ),
        Line("λrel,m", relative, "", f"√({{fm,k}} · {{W{a}}} / {{Mcr}})"),
        Line("kcrit,m", factor, source="code", where=relative <= 0.75),
        Line("kcrit,m", factor, "", "1.56 - 0.75 · {λrel,m}", where=(relative > 0.75) & (relative <= 1.4)),
        Line("kcrit,m", factor, "", "1 / {λrel,m}²", where=relative > 1.4),
    ]
