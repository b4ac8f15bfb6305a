"""Loads on a model, one row each, in global axes. Rows on the same node or member add up."""

from dataclasses import dataclass, field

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
