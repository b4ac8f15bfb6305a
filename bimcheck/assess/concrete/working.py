"""The lines of a calculation, and those that many checks start with."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.concrete.bounds import LONGITUDINAL, Bounds, Unknown
from bimcheck.assess.concrete.points import Points
from bimcheck.assess.demand import Steps
from bimcheck.results import Origin, Unit


class Line(NamedTuple):
    symbol: str
    value: Floats | float  # for each of the members that were checked, or for them all
    unit: Unit = ""
    formula: str = ""
    source: Origin = ""

    def only(self, members: Bools) -> "Line":
        return self._replace(value=np.where(members, self.value, np.nan))


def steps_of(lines: Iterable[Line], members: Ints, count: int) -> tuple[Steps, ...]:
    steps = []
    for symbol, value, unit, formula, source in lines:
        values = np.full(count, np.nan)
        values[members] = np.ravel(value)
        if not np.isnan(values).all():
            steps.append(Steps(symbol, values, unit, formula, source))
    return tuple(steps)


def origin(bounds: Bounds, *unknowns: Unknown) -> Origin:
    return "bounded" if bounds.ranges.keys() & set(unknowns) else ""


def grade(bounds: Bounds) -> Line:
    return Line("fck", bounds.most.strengths.fck, "MPa", source=origin(bounds, Unknown.GRADE) or "grade")


def design_strengths(bounds: Bounds, unfactored: Bools | None = None) -> Iterator[Line]:
    strengths = bounds.most.strengths
    yield grade(bounds)
    yield Line("fyk", strengths.fyk, "MPa")
    doubted = " / {FC}" * (strengths.confidence != 1)
    if doubted:
        yield Line("FC", strengths.confidence, source="code")
    unfactored, whole = np.array(False) if unfactored is None else unfactored, replace(strengths, factored=False)
    yield Line("fcd", strengths.fcd, "MPa", "0.85 · {fck} / 1.5" + doubted).only(~unfactored)
    yield Line("fyd", strengths.fyd, "MPa", "{fyk} / 1.15" + doubted).only(~unfactored)
    yield Line("fcd", whole.fcd, "MPa", "{fck}" + doubted).only(unfactored)
    yield Line("fyd", whole.fyd, "MPa", "{fyk}" + doubted).only(unfactored)


def reinforced_section(bounds: Bounds) -> Iterator[Line]:
    design = bounds.most
    yield Line("b", design.section.width, "mm", source="model")
    yield Line("h", design.section.height, "mm", source="model")
    yield Line("As,tot", float(design.cage.areas.sum()), "mm²", source=origin(bounds, *LONGITUDINAL))


def section_forces(at: Points) -> Iterator[Line]:
    yield Line("NEd", at.axial, "kN", source="analysis")
    yield Line("My,Ed", at.my, "kNm", source="analysis")
    yield Line("Mz,Ed", at.mz, "kNm", source="analysis")
