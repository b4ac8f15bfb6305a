"""What a check is: a way to find demand and capacity at points, given a design."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.assess.concrete.bounds import Bounds, Unknown
from bimcheck.assess.concrete.design import Design
from bimcheck.assess.concrete.points import Points
from bimcheck.assess.concrete.working import Line
from bimcheck.results import Interaction, Unit
from bimcheck.texts import Text


class Governing(NamedTuple):
    """Each member's worst point with the most, and what was measured there; all are (m, 1)."""

    at: Points
    bounds: Bounds
    demand: Floats
    capacity: Floats


Measure = Callable[[Points, Design], tuple[Floats, Floats]]
Working = Callable[[Governing], Iterable[Line]]


@dataclass(frozen=True)
class Rule:
    id: str
    clause: str
    unit: Unit
    measure: Measure
    steel: tuple[Unknown, ...]  # the reinforcement that decides it
    suggestion: Text
    prestress_gain: float = 1.0  # the most by which prestress could raise its capacity
    working: Working | None = None
    interactions: Callable[[Points, Design], dict[int, Interaction]] | None = None  # at the governing points

    def utilisation(self, points: Points, design: Design) -> Floats:
        return ratio(*self.measure(points, design))


def ratio(demand: Floats, capacity: Floats) -> Floats:
    return demand / np.maximum(capacity, 1e-12)
