"""Loads on a model, one row each, in global axes. Rows on the same node or member add up."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace

import numpy as np

from bimcheck.arrays import Floats, Ints


def _no_rows() -> Ints:
    return np.zeros(0, np.int64)


@dataclass(frozen=True, eq=False)
class NodalLoads:
    case: Ints = field(default_factory=_no_rows)
    node: Ints = field(default_factory=_no_rows)
    force: Floats = field(default_factory=lambda: np.zeros((0, 6)))  # forces, then moments


@dataclass(frozen=True, eq=False)
class LineLoads:
    """Per metre of member, varying linearly over a stretch of it."""

    case: Ints = field(default_factory=_no_rows)
    member: Ints = field(default_factory=_no_rows)
    stretch: Floats = field(default_factory=lambda: np.zeros((0, 2)))  # fractions of the length, rising
    intensity: Floats = field(default_factory=lambda: np.zeros((0, 2, 3)))  # at each end of the stretch


@dataclass(frozen=True, eq=False)
class Loads:
    cases: int
    nodal: NodalLoads = field(default_factory=NodalLoads)
    line: LineLoads = field(default_factory=LineLoads)

    def mixed(self, factors: Floats) -> "Loads":
        """New cases from these: `factors` is (cases, new cases)."""
        nodal, line = self.nodal, self.line
        row, case = np.nonzero(factors[nodal.case])
        nodal = NodalLoads(case, nodal.node[row], nodal.force[row] * factors[nodal.case[row], case, None])
        row, case = np.nonzero(factors[line.case])
        intensity = line.intensity[row] * factors[line.case[row], case, None, None]
        return Loads(factors.shape[1], nodal, LineLoads(case, line.member[row], line.stretch[row], intensity))


def superposed(parts: Sequence[Loads], cases: int) -> Loads:
    """Loads that number their cases alike, acting together."""
    nodal, line = [NodalLoads(), *(part.nodal for part in parts)], [LineLoads(), *(part.line for part in parts)]
    return Loads(
        cases,
        NodalLoads(*(np.concatenate([getattr(rows, one.name) for rows in nodal]) for one in fields(NodalLoads))),
        LineLoads(*(np.concatenate([getattr(rows, one.name) for rows in line]) for one in fields(LineLoads))),
    )


def side_by_side(parts: Sequence[Loads]) -> Loads:
    """The cases of each part, one part after another."""
    firsts = np.cumsum([0, *(part.cases for part in parts)]).tolist()
    shifted = [
        Loads(0, replace(part.nodal, case=part.nodal.case + first), replace(part.line, case=part.line.case + first))
        for part, first in zip(parts, firsts[:-1], strict=True)
    ]
    return superposed(shifted, firsts[-1])
