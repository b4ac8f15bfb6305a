"""A structure as a stack of storeys, found from where its mass gathers."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Bools, Floats

FLOOR_DEPTH = 0.75  # masses this near a floor are on it
_STOREY = 2.0  # no two floors are nearer
_LEAST_SHARE = 0.2  # of the heaviest floor; a lighter level is a landing or a turret
_LIGHT_ROOF, _WIDE_ROOF = 0.02, 0.5  # of the heaviest floor's weight, and of the area under it: no turret
_LIMP = 3.0  # times the usual sway


@dataclass(frozen=True, eq=False)
class Storeys:
    """From the lowest up, under lateral forces in one direction."""

    height: Floats
    weight: Floats  # of the floor on top of it
    carried: Floats  # all the weight above
    shear: Floats
    drift: Floats  # between the mean sways of its floors

    def __len__(self) -> int:
        return len(self.height)

    @property
    def level(self) -> Floats:
        """Of each floor, above the base."""
        return np.cumsum(self.height)

    @property
    def stiffness(self) -> Floats:
        return self.shear / np.maximum(np.abs(self.drift), 1e-20)

    @property
    def theta(self) -> Floats:
        """[7.3.3], from the displacements of the linear analysis."""
        return self.carried / (self.stiffness * self.height)


def storeys(levels: Floats, heights: Floats, weights: Floats, forces: Floats, sways: Floats) -> Storeys:
    """From each mass's height above the base, weight, lateral force and sway under those forces."""
    on_floor, above = weights * on_floors(levels, heights), above_middles(levels, heights)
    firm = [shares * (np.abs(sways) <= _LIMP * quantile(np.abs(sways), shares)) for shares in on_floor]
    drift = np.diff([np.average(sways, weights=shares) for shares in firm], prepend=0.0)
    carried = above @ weights
    return Storeys(np.diff(levels, prepend=0.0), -np.diff(carried, append=0.0), carried, above @ forces, drift)


def on_floors(levels: Floats, heights: Floats) -> Bools:
    """(floors, masses)."""
    return np.abs(heights - levels[:, None]) <= FLOOR_DEPTH


def middles(levels: Floats) -> Floats:
    """The level halfway up each storey."""
    return levels - np.diff(levels, prepend=0.0) / 2


def above_middles(levels: Floats, heights: Floats) -> Bools:
    """(storeys, masses): those that each storey carries."""
    return heights > middles(levels)[:, None]


def limp(heights: Floats, forces: Floats, sways: Floats) -> Bools:
    """The masses that sway far more than the rest does, as a slender parapet or a wall out of its plane."""
    size = np.abs(sways)
    return size > _LIMP * np.maximum(quantile(size, forces), quantile(size / heights, forces) * heights)


def quantile(values: Floats, weights: Floats, share: float = 0.5) -> float:
    order = np.argsort(values)
    # Symmetry often splits the weight in exact halves, and rounding must not pick the side.
    return float(values[order[np.searchsorted(np.cumsum(weights[order]), weights.sum() * (share + 1e-6))]])


def floor_levels(heights: Floats, weights: Floats, points: Floats) -> Floats:
    """The heaviest level first, then the heaviest a storey away from it, and so on; then a light roof over them."""
    order = np.argsort(heights)
    rising, total = heights[order], np.append(0.0, np.cumsum(weights[order]))
    near = total[np.searchsorted(rising, heights + FLOOR_DEPTH)] - total[np.searchsorted(rising, heights - FLOOR_DEPTH)]

    def heaviest(among: Bools) -> tuple[float, float]:
        """Its level, and a measure of its area."""
        on = np.abs(heights - heights[np.argmax(np.where(among, near, -1.0))]) <= FLOOR_DEPTH
        spread = np.cov(points[on].T, aweights=weights[on], bias=True)
        return float(np.average(heights[on], weights=weights[on])), abs(np.linalg.det(spread)) ** 0.5

    candidates = heights >= min(2 * FLOOR_DEPTH, heights.max() / 2)
    most = near[candidates].max()
    candidates &= near >= _LEAST_SHARE * most
    floors = []
    while candidates.any():
        floors.append(heaviest(candidates))
        candidates &= np.abs(heights - floors[-1][0]) >= _STOREY
    top, area = max(floors)
    over = (heights >= top + _STOREY) & (near >= _LIGHT_ROOF * most)
    level, spread = heaviest(over) if over.any() else (top, 0.0)
    if level >= top + _STOREY and spread > max(_WIDE_ROOF * area, 1e-2):
        floors.append((level, spread))
    return np.sort([level for level, _ in floors])
