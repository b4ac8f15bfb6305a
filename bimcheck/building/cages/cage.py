"""A straight member and the bars drawn in it, in its own axes: x from its start, y and z as in its section."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.building.reinforcement import Face, Stirrups
from bimcheck.building.section import Section


class End(Enum):
    HELD = auto()
    FREE = auto()
    WITHIN_SPAN = auto()


@dataclass(frozen=True, eq=False)
class Host:
    origin: Floats
    axes: Floats  # (3, 3): x, y and z as rows
    section: Section
    clear: tuple[float, float]  # between its supports
    ends: tuple[End, End]
    faces: tuple[Face, ...]  # top and bottom in an upright beam, else all round


class LocalBar(NamedTuple):
    points: Floats  # (n, 3), none repeated
    diameter: float | None
    yield_strength: float | None


@dataclass(frozen=True, eq=False)
class Strand:
    """A stretch of a bar that runs along the member."""

    points: Floats  # (n, 3), with x ascending
    diameter: float
    tails: tuple[float, float]  # the length of bar beyond each end: a hook, or a bend and all that follows it
    yield_strength: float | None = None
    open_ends: tuple[bool, bool] = (False, False)  # a starter bar or a coupler that is not drawn may continue it

    @property
    def start(self) -> float:
        return float(self.points[0, 0])

    @property
    def end(self) -> float:
        return float(self.points[-1, 0])

    def at(self, x: float) -> tuple[float, float]:
        along, y, z = self.points.T
        return float(np.interp(x, along, y)), float(np.interp(x, along, z))


class StirrupZone(NamedTuple):
    start: float
    end: float
    stirrups: Stirrups


@dataclass(frozen=True, eq=False)
class DrawnCage:
    """Only the parts that are drawn in full, and that the user has not replaced."""

    host: Host
    faces: tuple[Face, ...]
    strands: tuple[Strand, ...]
    laps: tuple[tuple[int, int], ...]  # the strand that ends, and the one that takes over
    stirrups: tuple[StirrupZone, ...]  # all along the clear length, or none
    cover: float | None
    yield_strength: float | None
    partial: bool  # some part is neither drawn in full nor given
