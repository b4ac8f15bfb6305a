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
from bimcheck.ntc.concrete.stresses import MODULAR_RATIO, StressTable, stress_table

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
    guided: bool = False  # a floor keeps it from moving sideways, so uneven bars do not tilt its neutral axis
    lasting_ratio: float = MODULAR_RATIO  # n under quasi-permanent loads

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
        """The ultimate one, or that at first yield."""
        loose = tuple((self.cage.diameters < self.thinnest_held - 1e-9).tolist())
        return _domain(self.cage, self.plane, self.guided, self.strengths, seismic, loose)

    @property
    def stress_table(self) -> StressTable:
        return _stress_table(self.cage, self.plane, self.guided, MODULAR_RATIO)

    @property
    def lasting_stress_table(self) -> StressTable:
        return _stress_table(self.cage, self.plane, self.guided, self.lasting_ratio)


def fibres_of(cage: Cage, directions: int) -> Fibres:
    return Fibres(strips_of(cage.section, directions), cage.positions, cage.areas)


@lru_cache(maxsize=256)
def _domain(
    cage: Cage, plane: bool, guided: bool, strengths: Strengths, elastic: bool, loose: tuple[bool, ...]
) -> Domain:
    fibres = _fibres(cage, plane, guided)
    if any(loose):
        fibres = replace(fibres, loose=np.resize(loose, len(fibres.areas)))
    return (first_yield_domain if elastic else ultimate_domain)(fibres, strengths)


@lru_cache(maxsize=128)
def _stress_table(cage: Cage, plane: bool, guided: bool, modular_ratio: float) -> StressTable:
    return stress_table(_fibres(cage, plane, guided), modular_ratio)


def _fibres(cage: Cage, plane: bool, guided: bool) -> Fibres:
    if not (plane and mirrors_in_y(cage.section)):
        return fibres_of(cage, DIRECTIONS)
    y, z = cage.positions.T
    if max(abs(cage.areas @ y), abs(cage.areas @ (y * z)) / cage.section.height) < 1e-9:
        return fibres_of(cage, 4)
    if not guided:
        return fibres_of(cage, DIRECTIONS)
    mirrored = np.vstack([cage.positions, cage.positions * [-1, 1]])
    return Fibres(strips_of(cage.section, 4), mirrored, np.tile(cage.areas / 2, 2))
