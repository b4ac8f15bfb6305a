"""The strength of the section."""

from functools import lru_cache

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.assess.governing import NEGLIGIBLE, Governing, Kind, Line, governing, only
from bimcheck.assess.timber.grades import Strength, Timber
from bimcheck.assess.timber.kinds import AXIAL, BENDING, SHEAR, TORSION
from bimcheck.assess.timber.members import Members
from bimcheck.building.element import Role
from bimcheck.building.section import Form, Section
from bimcheck.ntc.steel.shear import rectangle_torsion_modulus
from bimcheck.ntc.timber import strength

ROUND = (Form.CIRCLE, Form.TUBE)


def check_section(members: Members, timber: Timber) -> dict[Kind, Governing]:
    kmod = members.kmod[:, None]
    return _normal_stresses(members, timber, kmod) | _shear_stresses(members, timber, kmod)


def bending_strengths(section: Section, timber: Timber, kmod: Floats) -> list[Strength]:
    """About y and z."""
    return [
        timber.design("fm,y,d", "bending", kmod, section.height, "kh,y"),
        timber.design("fm,z,d", "bending", kmod, section.width, "kh,z"),
    ]


def moment_sizes(members: Members) -> list[Floats]:
    """A round section bends about the axis of the resultant."""
    if members.demand.section.form in ROUND:
        return [np.hypot(*members.moments), np.zeros_like(members.axial)]
    return [np.abs(moment) for moment in members.moments]


def bending_stress(section: Section, axis: int, moment: Floats) -> tuple[Floats, list[Line]]:
    name, modulus = "yz"[axis], (section.elastic_modulus_y, section.elastic_modulus_z)[axis]
    stress = moment / modulus
    return stress, [
        Line(f"M{name},Ed", moment, "kNm", source="analysis"),
        Line(f"W{name}", modulus, "cm³", source="model"),
        Line(f"σm,{name},d", stress, "MPa", f"{{M{name},Ed}} / {{W{name}}}"),
    ]


def _normal_stresses(members: Members, timber: Timber, kmod: Floats) -> dict[Kind, Governing]:
    section, beam = members.demand.section, members.demand.role is Role.BEAM
    force, compressed = np.abs(members.axial), members.axial < 0
    pushed = timber.design("fc,0,d", "compression", kmod)
    pulled = timber.design("ft,0,d", "tension", kmod, max(section.height, section.width))
    stress, limit = force / section.area, np.where(compressed, pushed.value, pulled.value)
    axial = [
        Line("NEd", force, "kN", source="analysis"),
        Line("A", section.area, "mm²", source="model"),
        *only(compressed, Line("σc,0,d", stress, "MPa", "{NEd} / {A}"), *pushed.lines),
        *only(~compressed, Line("σt,0,d", stress, "MPa", "{NEd} / {A}"), *pulled.lines),
    ]

    fy, fz = bending_strengths(section, timber, kmod)
    (sy, y_lines), (sz, z_lines) = (bending_stress(section, *pair) for pair in enumerate(moment_sizes(members)))
    km = strength.redistribution_factor(section.form is Form.RECTANGLE)
    biaxial = sz > NEGLIGIBLE * fz.value
    bent = strength.bending_ratio(sy / fy.value, biaxial * sz / fz.value, km)
    loaded = (stress > NEGLIGIBLE * limit) & (bent > NEGLIGIBLE)
    total = bent + loaded * strength.axial_term(stress / limit, compressed)
    equivalent = total * fy.value
    y, z = "{σm,y,d} / {fm,y,d}", "{σm,z,d} / {fm,z,d}"
    bending = [
        *y_lines,
        *fy.lines,
        *only(biaxial, *z_lines, *fz.derivation, Line("km", km, source="code")),
        *only(biaxial, Line("ηm", bent, "", f"max({y} + {{km}} · {z}; {{km}} · {y} + {z})")),
        *only(~biaxial, Line("ηm", bent, "", y)),
        *only(loaded, *axial),
        *only(loaded & compressed, Line("η", total, "", "({σc,0,d} / {fc,0,d})² + {ηm}")),
        *only(loaded & ~compressed, Line("η", total, "", "{σt,0,d} / {ft,0,d} + {ηm}")),
        Line("σm,eq", equivalent, "MPa", "{η} · {fm,y,d}", where=loaded),
        Line("σm,eq", equivalent, "MPa", "{ηm} · {fm,y,d}", where=biaxial & ~loaded),
    ]
    return {
        AXIAL: governing(stress, limit, [*timber.factors(kmod), *axial], always=not beam),
        BENDING: governing(equivalent, fy.value, [*timber.factors(kmod), *bending], always=beam),
    }


def _shear_stresses(members: Members, timber: Timber, kmod: Floats) -> dict[Kind, Governing]:
    section, values = members.demand.section, timber.values
    kcr, limit = strength.crack_factor(values.shear, values.glued), timber.design("fv,d", "shear", kmod)
    force, peak = np.hypot(*members.shears), _peak_over_mean(section)
    stress = peak * force / (kcr * section.area)
    shear = [
        Line("VEd", force, "kN", source="analysis"),
        Line("A", section.area, "mm²", source="model"),
        Line("kτ", peak, source="model"),
        Line("kcr", kcr, source="code"),
        Line("τd", stress, "MPa", "{kτ} · {VEd} / ({kcr} · {A})"),
        *timber.factors(kmod),
        *limit.lines,
    ]
    modulus, ksh = _torsion_properties(section)
    strength_check = governing(stress, limit.value, shear, always=members.demand.role is Role.BEAM)
    if not members.torque.any():
        return {SHEAR: strength_check}
    twisting = members.torque / modulus
    alone = twisting / (ksh * limit.value)
    together = np.where(alone > NEGLIGIBLE, strength.shear_and_torsion(alone, stress / limit.value), 0.0)
    torsion = [
        Line("TEd", members.torque, "kNm", source="analysis"),
        Line("Wt", modulus, "cm³", source="model"),
        Line("τtor,d", twisting, "MPa", "{TEd} / {Wt}"),
        Line("ksh", ksh, source="code"),
        Line("η", together, "", "{τtor,d} / ({ksh} · {fv,d}) + ({τd} / {fv,d})²"),
    ]
    return {
        SHEAR: strength_check,
        TORSION: governing(together, 1.0, [*shear, *torsion]),
    }


@lru_cache(4096)
def _peak_over_mean(section: Section) -> float:
    """Jourawski's largest shear stress over V / A; for an outline of no known form, on cuts near its centroid."""
    if section.form in (Form.RECTANGLE, Form.CIRCLE):
        return 1.5 if section.form is Form.RECTANGLE else 4 / 3
    peak, reach = 1.5, 2 * (section.height + section.width)
    for axis, inertia, depth in ((1, section.iy, section.height), (0, section.iz, section.width)):
        for level in depth * np.array([-0.2, 0.0, 0.2]):
            low = (-reach, level) if axis else (level, -reach)
            beyond = section.outline.intersection(shapely.box(*low, reach, reach))
            cut = section.outline.intersection(shapely.LineString([low, (reach, level) if axis else (level, reach)]))
            if cut.length > 0 and beyond.area > 0:
                peak = max(peak, beyond.area * beyond.centroid.coords[0][axis] * section.area / (inertia * cut.length))
    return peak


def _torsion_properties(section: Section) -> tuple[float, float]:
    """The torque per unit of shear stress, and ksh."""
    short, long = sorted((section.height, section.width))
    if section.form is Form.RECTANGLE:
        return rectangle_torsion_modulus(long, short), strength.torsion_shape_factor(long, short)
    if section.form is Form.CIRCLE:
        return section.torsion / (long / 2), strength.ROUND_TORSION_FACTOR
    return section.torsion / min(short, 4 * section.area / section.outline.length), 1.0
