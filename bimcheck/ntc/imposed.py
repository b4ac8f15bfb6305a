"""Imposed loads on floors, and the allowance for partitions (§3.1)."""

from dataclasses import dataclass
from typing import NamedTuple


class Psi(NamedTuple):
    """The combination factors of Tab. 2.5.I."""

    psi0: float
    psi1: float
    psi2: float


PSI: dict[str, Psi] = {
    "A": Psi(0.7, 0.5, 0.3),
    "B": Psi(0.7, 0.5, 0.3),
    "C": Psi(0.7, 0.7, 0.6),
    "D": Psi(0.7, 0.7, 0.6),
    "E": Psi(1.0, 0.9, 0.8),
    "F": Psi(0.7, 0.7, 0.6),
    "G": Psi(0.7, 0.5, 0.3),
    "H": Psi(0.0, 0.0, 0.0),
}


@dataclass(frozen=True)
class Category:
    load: float  # qk of Tab. 3.1.II, N/m²
    group: str  # its letter in Tab. 2.5.I

    @property
    def psi(self) -> Psi:
        return PSI[self.group]


# Stairs and balconies of category C take the load of the use that they serve, where that is larger.
CATEGORIES: dict[str, Category] = {
    "A": Category(2000.0, "A"),
    "A-stairs": Category(4000.0, "A"),
    "B1": Category(2000.0, "B"),
    "B2": Category(3000.0, "B"),
    "B-stairs": Category(4000.0, "B"),
    "C1": Category(3000.0, "C"),
    "C2": Category(4000.0, "C"),
    "C3": Category(5000.0, "C"),
    "C4": Category(5000.0, "C"),
    "C5": Category(5000.0, "C"),
    "C-stairs": Category(4000.0, "C"),
    "D1": Category(4000.0, "D"),
    "D2": Category(5000.0, "D"),
    "E1": Category(6000.0, "E"),
    "F": Category(2500.0, "F"),
    "G": Category(5000.0, "G"),
    "H": Category(500.0, "H"),
}

_PARTITIONS = ((1000.0, 400.0), (2000.0, 800.0), (3000.0, 1200.0), (4000.0, 1600.0), (5000.0, 2000.0))


def partition_allowance(line_weight: float) -> float | None:
    """§3.1.3: the floor load (N/m²) that stands for partitions of this weight (N/m).

    None for those so heavy that they must be put where they stand.
    """
    return next((load for heaviest, load in _PARTITIONS if line_weight <= heaviest), None)
