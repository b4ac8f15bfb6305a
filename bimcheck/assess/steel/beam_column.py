"""Buckling in compression and bending."""

from dataclasses import replace

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.assess.bays import Bays, bays_of
from bimcheck.assess.governing import NEGLIGIBLE, NOISE, Governing, Line, governing, only, worst_of
from bimcheck.assess.steel.lateral import Lateral
from bimcheck.assess.steel.members import Members
from bimcheck.assess.steel.profile import HOLLOW
from bimcheck.building.section import Form
from bimcheck.ntc.steel import beam_column
from bimcheck.ntc.steel.beam_column import Coefficients, Plane
from bimcheck.ntc.steel.buckling import Buckling


def check_beam_column(
    members: Members,
    lateral: Lateral,
    struts: list[Buckling],
    resistances: list[Floats],
    moments: list[Floats],
    plastic: Bools,
) -> Governing:
    """`resistances` are W fyk / γM1 about y and z, with χLT where it governs; `moments` are what they resist."""
    planes = [_plane(members, axis, struts[axis], moments[axis] / resistances[axis]) for axis in (0, 1)]
    inputs = [Line("NEd", members.compression, "kN", source="analysis")]
    for axis, name in enumerate("yz"):
        inputs += [
            Line(f"Nb,{name},Rd", struts[axis].resistance, "kN"),
            Line(f"λ{name}", struts[axis].slenderness),
            Line(f"M{name},Ed", moments[axis], "kNm", source="analysis"),
            Line(f"Mb,{name},Rd", resistances[axis], "kNm"),
        ]
    return worst_of(*(_interaction(members, lateral, axis, planes, plastic, inputs) for axis in (0, 1)))


def _interaction(
    members: Members, lateral: Lateral, axis: int, own: list[Plane], plastic: Bools, inputs: list[Line]
) -> Governing:
    """For buckling about one axis, with the largest forces anywhere on the length that buckles; zero with no need."""
    bays, form = _bays(members, axis), members.profile.form
    y, z = (_over(bays, plane) for plane in own)
    ratio = beam_column.method_a(y, z)
    lines, by_a = [*inputs, *_ratio_lines("y", own[0], y), *_ratio_lines("z", own[1], z)], np.array([[True]])
    if form in (Form.I_SECTION, *HOLLOW):  # method B holds where lateral buckling, if any, is in bending about y
        lateral_factor = np.where(members.spans(members.unrestrained_length), members.diagrams[0].moment_factor, 1.0)
        k = beam_column.coefficients(y, z, plastic, form in HOLLOW, lateral.twists, lateral_factor)
        by_a = lateral.twists & (lateral.axis == 1)
        ratio = np.where(by_a, ratio, beam_column.method_b(y, z, k)[axis])
        factors = _coefficient_lines(axis, y, z, k, plastic, form in HOLLOW, lateral.twists, lateral_factor)
        name = "yz"[axis]
        formula = f"{{n{name}}} + {{k{name}y}} · {{my}} + {{k{name}z}} · {{mz}}"
        lines += only(~by_a, *factors, Line("η", ratio, "", formula))
    lines += only(by_a, *_method_a_lines(y, z, ratio))
    compressed_and_bent = (np.maximum(y.axial, z.axial) > NEGLIGIBLE) & (y.bending + z.bending > NEGLIGIBLE)
    bent_both_ways = (bays.largest(lateral.moment) > NOISE) & (np.minimum(y.bending, z.bending) > NEGLIGIBLE)
    return governing(np.where(compressed_and_bent | bent_both_ways, ratio, 0.0), 1.0, lines)


def _bays(members: Members, axis: int) -> Bays:
    """About z, twisting included."""
    length = members.buckling_lengths[axis][:, 0]
    if axis == 1:
        length = np.maximum(length, members.unrestrained_length[:, 0])
    return bays_of(members.demand, length, members.moments[axis])


def _over(bays: Bays, plane: Plane) -> Plane:
    axial, bending, critical = map(bays.largest, (plane.axial, plane.bending, plane.critical))
    return replace(plane, axial=axial, bending=bending, critical=critical)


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


def _ratio_lines(name: str, own: Plane, bay: Plane) -> list[Line]:
    """A ratio that is larger in another part of the length that buckles is taken from there."""
    ratios = (
        (f"n{name}", own.axial, bay.axial, f"{{NEd}} / {{Nb,{name},Rd}}"),
        (f"m{name}", own.bending, bay.bending, f"{{M{name},Ed}} / {{Mb,{name},Rd}}"),
    )
    return [
        line
        for symbol, here, largest, formula in ratios
        for line in (
            Line(symbol, largest, "", formula, where=largest == here),
            Line(symbol, largest, source="analysis", where=largest != here),
        )
    ]


def _method_a_lines(y: Plane, z: Plane, ratio: Floats) -> list[Line]:
    lines = []
    for name, plane in (("y", y), ("z", z)):
        lines.append(Line(f"βeq,{name}", plane.equivalent, source="analysis"))
        lines.append(Line(f"ν{name}", beam_column.nearness_to_buckling(plane), source="analysis"))
    formula = "max({ny}; {nz}) + {βeq,y} · {my} / (1 - {νy}) + {βeq,z} · {mz} / (1 - {νz})"
    return [*lines, Line("η", ratio, "", formula)]


def _coefficient_lines(
    axis: int, y: Plane, z: Plane, k: Coefficients, plastic: Bools, hollow: bool, twists: Bools, lateral_factor: Floats
) -> list[Line]:
    def either(symbol: str, values: Floats, if_plastic: str, if_elastic: str) -> list[Line]:
        return [
            Line(symbol, values, "", if_plastic, where=plastic),
            Line(symbol, values, "", if_elastic, where=~plastic),
        ]

    yy, zz = "{{αmy}} · (1 + {} · min({{ny}}; 1))", "{{αmz}} · (1 + {} · min({{nz}}; 1))"
    weak = "min({λz}; 1)"
    lines = [
        Line("αmy", y.moment_factor, source="analysis"),
        Line("αmz", z.moment_factor, source="analysis"),
        *either("kyy", k.yy, yy.format("min({λy} - 0.2; 0.8)"), yy.format("0.6 · min({λy}; 1)")),
        *either(
            "kzz", k.zz, zz.format(f"({weak} - 0.2)" if hollow else f"(2 · {weak} - 0.6)"), zz.format(f"0.6 · {weak}")
        ),
    ]
    if axis == 0:
        return [*lines, *either("kyz", k.yz, "0.6 · {kzz}", "{kzz}")]
    free = "1 - {} · min({{λz}}; 1) · min({{nz}}; 1) / ({{αmLT}} - 0.25)"
    stocky = plastic & (z.slenderness < 0.4)
    return [
        *lines,
        *only(~twists, *either("kzy", k.zy, "0.6 · {kyy}", "0.8 · {kyy}")),
        Line("αmLT", lateral_factor, source="analysis", where=twists),
        *only(twists & ~stocky, *either("kzy", k.zy, free.format(0.1), free.format(0.05))),
        Line("kzy", k.zy, "", f"min(0.6 + {{λz}}; {free.format(0.1)})", where=twists & stocky),
    ]
