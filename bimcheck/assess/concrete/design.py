"""A section with everything about it known or supposed, and its tables."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from bimcheck.assess.concrete.cage import Cage, Schedule, place
from bimcheck.assess.concrete.outline import mirrors_in_y, strips_of
from bimcheck.building.reinforcement import PlacedBar, Stirrups
from bimcheck.building.section import Section
from bimcheck.ntc.concrete.anchorage import anchorage_length
from bimcheck.ntc.concrete.bending import Domain, first_yield_domain, ultimate_domain
from bimcheck.ntc.concrete.fibres import Fibres
from bimcheck.ntc.concrete.materials import Strengths
from bimcheck.ntc.concrete.stresses import StressTable, stress_table

DIRECTIONS = 72  # of the neutral axis; the four along the axes are enough for plane bending of a symmetric section


@dataclass(frozen=True)
class Design:
    section: Section
    plane: bool  # nothing bends it about z
    strengths: Strengths
    top: Schedule
    bottom: Schedule
    bars: Schedule
    stirrups: Stirrups
    cover: float
    placed: tuple[PlacedBar, ...] = ()
    thinnest_held: float = 0.0  # a thinner bar carries no compression at the ultimate limit state

    @property
    def bar_cover(self) -> float:
        return self.cover + self.stirrups.diameter

    @property
    def stirrup_leg(self) -> float:
        """The area of one leg, per length of the member."""
        return np.pi / 4 * self.stirrups.diameter**2 / self.stirrups.spacing

    @cached_property
    def cage(self) -> Cage:
        """A bar that is anchored for a share of its strength counts for that share of its area."""
        shares = (min(bar.anchored / anchorage_length(bar.diameter, self.strengths), 1) for bar in self.placed)
        bars = zip(self.placed, shares, strict=True)
        drawn = tuple((bar.y, bar.z, bar.diameter * share**0.5) for bar, share in bars if share > 0)
        return place(self.section, self.top, self.bottom, self.bars, self.bar_cover, drawn)

    @property
    def fully_anchored(self) -> "Design":
        return replace(self, placed=tuple(bar._replace(anchored=np.inf) for bar in self.placed))

    def domain(self, seismic: bool) -> Domain:
        loose = tuple((self.cage.diameters < self.thinnest_held - 1e-9).tolist())
        return _domain(self.cage, self.plane, self.strengths, seismic, loose)

    @property
    def stress_table(self) -> StressTable:
        return _stress_table(self.cage, self.plane)


def fibres_of(cage: Cage, directions: int) -> Fibres:
    return Fibres(strips_of(cage.section, directions), cage.positions, cage.areas)


@lru_cache(maxsize=128)
def _domain(cage: Cage, plane: bool, strengths: Strengths, seismic: bool, loose: tuple[bool, ...]) -> Domain:
    fibres = replace(fibres_of(cage, _directions(cage, plane)), loose=np.array(loose) if any(loose) else None)
    return (first_yield_domain if seismic else ultimate_domain)(fibres, strengths)


@lru_cache(maxsize=64)
def _stress_table(cage: Cage, plane: bool) -> StressTable:
    return stress_table(fibres_of(cage, _directions(cage, plane)))


def _directions(cage: Cage, plane: bool) -> int:
    y, z = cage.positions.T
    lopsided = max(abs(cage.areas @ y), abs(cage.areas @ (y * z)) / cage.section.height)
    return 4 if plane and lopsided < 1e-9 and mirrors_in_y(cage.section) else DIRECTIONS
