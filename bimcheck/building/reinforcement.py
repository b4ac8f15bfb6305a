"""Reinforcement as an engineer schedules it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Bars:
    count: int
    diameter: float


@dataclass(frozen=True)
class Stirrups:
    diameter: float
    spacing: float
    legs: int = 2


@dataclass(frozen=True)
class Reinforcement:
    """The same along the whole element. What is None is not known."""

    top: tuple[Bars, ...] | None = None
    bottom: tuple[Bars, ...] | None = None
    bars: tuple[Bars, ...] | None = None  # spread round the perimeter
    stirrups: Stirrups | None = None
    cover: float | None = None  # clear, to the stirrup
    yield_strength: float | None = None
