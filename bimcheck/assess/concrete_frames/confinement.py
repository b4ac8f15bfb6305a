"""The hoops at the ends of a rectangular or round column (§7.4.6.2.2)."""

from collections.abc import Iterator

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.assess.concrete.design import Design
from bimcheck.assess.concrete.limits import Limit
from bimcheck.assess.concrete.shear import web_of
from bimcheck.assess.concrete.working import Line
from bimcheck.building.element import Role
from bimcheck.building.section import Form
from bimcheck.ntc.concrete import dissipative
from bimcheck.ntc.concrete.dissipative import DuctilityClass

FORMS = (Form.RECTANGLE, Form.CIRCLE)
_CLAUSE = "7.4.6.2.2"
_ALONG_SIDE = 0.03  # from the outermost bar


def held_pitch(design: Design, has_bars: bool) -> float:
    """The largest distance between the bars that legs hold, if the legs are evenly spread."""
    if design.section.form is Form.CIRCLE:
        return 0.0
    return float((np.ptp(design.cage.positions, axis=0) / _gaps(design, has_bars)).max())


def uneven_pitch(design: Design) -> float:
    """The same, where the bars are evenly spread and each leg must be at one: three legs on four bars skip one."""
    if design.section.form is not Form.RECTANGLE:
        return 0.0
    between = _gaps_between_bars(design)
    return float((np.ptp(design.cage.positions, axis=0) * np.ceil(between / _gaps(design, True)) / between).max())


def confinement_limits(
    design: Design, has_bars: bool, axial: Floats, rules: DuctilityClass, ductility: float | None
) -> Iterator[Limit]:
    """`ductility` is μφ at a column's base, and None at any other end."""
    strengths, core = design.strengths, _core(design)
    if design.section.form is Form.CIRCLE:
        volume = 4 * design.stirrup_leg / float(core[0])
    else:
        volume = float((_legs(design) * design.stirrup_leg / core[::-1]).sum())
    inputs = Line("Vst/Vc", volume, "%"), Line("fyd", strengths.fyd, "MPa"), Line("fcd", strengths.fcd, "MPa")
    placed = Line("ωwd", volume * strengths.fyd / strengths.fcd, "", "{Vst/Vc} · {fyd} / {fcd}")
    alpha = _efficiency(design, _gaps(design, has_bars), design.stirrups.spacing)
    needed = _needed(design, axial, rules, ductility, alpha)
    yield Limit("confinement", _CLAUSE, needed[-1], placed, (*inputs, *needed[:-1]))


def hoops_needed(
    design: Design, axial: Floats, rules: DuctilityClass, ductility: float | None, spacing: float
) -> Floats:
    """Asw / s each way, with hoops and cross-ties as far apart as is allowed."""
    core, strengths = _core(design), design.strengths
    efficiency = _efficiency(design, np.ceil(core / rules.held_pitch), spacing)
    ratio = np.asarray(_needed(design, axial, rules, ductility, efficiency)[-1].value)
    return ratio * strengths.fcd / strengths.fyd / (1 / core).sum() * np.ones(len(axial))


def _needed(
    design: Design, axial: Floats, rules: DuctilityClass, ductility: float | None, alpha: float
) -> tuple[Line, ...]:
    if ductility is None:
        return (Line("ωwd,min", dissipative.END_CONFINEMENT, source="code"),)
    section, strengths = design.section, design.strengths
    relative, sides = axial / (section.area * strengths.fcd), min(section.width, section.height) / _core(design).min()
    needed = dissipative.confinement_needed(ductility, relative, sides, strengths) / alpha
    formula = f"max((30 · {{μφ}} · {{νd}} · {{εsy,d}} · {{bc/b0}} - 0.035) / {{α}}; {rules.base_confinement})"
    return (
        Line("μφ", ductility),
        Line("νd", relative, source="analysis"),
        Line("εsy,d", strengths.yield_strain, "%"),
        Line("bc/b0", sides),
        Line("α", alpha),
        Line("ωwd,min", np.maximum(needed, rules.base_confinement), "", formula),
    )


def _core(design: Design) -> Floats:
    """(2,): along y and z, to the centre line of the hoops."""
    sides = np.array([design.section.width, design.section.height])
    return np.maximum(sides - 2 * design.cover - design.stirrups.diameter, sides / 4)


def _legs(design: Design) -> Floats:
    return np.array([web_of(design, axis, Role.COLUMN).stirrups for axis in (0, 1)]) / design.stirrup_leg


def _gaps(design: Design, has_bars: bool) -> Floats:
    """(2,): on a side along y and on one along z. The legs that cross a side part it, if they have a bar to hold."""
    gaps = np.maximum(np.floor(_legs(design)[::-1] + 0.1) - 1, 1)
    # A schedule does not say which sides its bars are on, so they go to the legs if there are enough.
    if has_bars and (design.placed or 2 * gaps.sum() > len(design.cage.diameters)):
        return np.minimum(gaps, _gaps_between_bars(design))
    return gaps


def _gaps_between_bars(design: Design) -> Floats:
    """(2,): as `_gaps`, on the side with fewer."""
    across = design.cage.positions[:, ::-1]
    sides = across > across.max(axis=0) - _ALONG_SIDE, across < across.min(axis=0) + _ALONG_SIDE
    return np.maximum(np.sum(sides, axis=1).min(axis=0) - 1.0, 1)


def _efficiency(design: Design, gaps: Floats, spacing: float) -> float:
    core = _core(design)
    if design.section.form is Form.CIRCLE:
        return max(dissipative.circle_efficiency(float(core[0]), spacing), 1e-3)
    return max(dissipative.rectangle_efficiency(core, gaps, spacing), 1e-3)
