"""Loads on a model, one row each, in global axes. Rows on the same node or member add up."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from typing import TypeVar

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
class Settlements:
    """Translations given to the supports."""

    case: Ints = field(default_factory=_no_rows)
    node: Ints = field(default_factory=_no_rows)
    shift: Floats = field(default_factory=lambda: np.zeros((0, 3)))


@dataclass(frozen=True, eq=False)
class Elongations:
    """What members would gain in length if nothing held them."""

    case: Ints = field(default_factory=_no_rows)
    member: Ints = field(default_factory=_no_rows)
    length: Floats = field(default_factory=lambda: np.zeros(0))


# The first field of each is the case, and the last is what grows with the load.
Rows = TypeVar("Rows", NodalLoads, LineLoads, Settlements, Elongations)


@dataclass(frozen=True, eq=False)
class Loads:
    cases: int
    nodal: NodalLoads = field(default_factory=NodalLoads)
    line: LineLoads = field(default_factory=LineLoads)
    settlements: Settlements = field(default_factory=Settlements)
    elongations: Elongations = field(default_factory=Elongations)

    def mixed(self, factors: Floats) -> "Loads":
        """New cases from these: `factors` is (cases, new cases)."""
        return Loads(factors.shape[1], *(_mixed(getattr(self, name), factors) for name in _KINDS))


_KINDS = tuple(one.name for one in fields(Loads)[1:])


def superposed(parts: Sequence[Loads], cases: int) -> Loads:
    """Loads that number their cases alike, acting together."""
    return Loads(cases, *(_joined([getattr(part, name) for part in (Loads(0), *parts)]) for name in _KINDS))


def side_by_side(parts: Sequence[Loads]) -> Loads:
    """The cases of each part, one part after another."""
    firsts = np.cumsum([0, *(part.cases for part in parts)]).tolist()
    shifted = [
        Loads(0, *(replace(rows, case=rows.case + first) for rows in (getattr(part, name) for name in _KINDS)))
        for part, first in zip(parts, firsts[:-1], strict=True)
    ]
    return superposed(shifted, firsts[-1])


def _mixed(rows: Rows, factors: Floats) -> Rows:
    row, case = np.nonzero(factors[rows.case])
    columns = [getattr(rows, one.name)[row] for one in fields(rows)]
    columns[0], columns[-1] = case, (columns[-1].T * factors[columns[0], case]).T
    return type(rows)(*columns)


def _joined(parts: list[Rows]) -> Rows:
    return type(parts[0])(*(np.concatenate([getattr(rows, one.name) for rows in parts]) for one in fields(parts[0])))
