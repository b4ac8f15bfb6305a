"""A structure as a stack of storeys, found from where its mass gathers."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Bools, Floats

_DEPTH = 0.75  # masses this near a floor are on it
_STOREY = 2.0  # no two floors are nearer
_LEAST_SHARE = 0.2  # of the heaviest floor; a lighter level is a landing or a turret
_LIMP = 3.0  # times the usual sway
_MASS_STEP = 0.25  # §7.2.1 e
_LIGHTEST_ROOF = 0.5
_STIFFNESS_STEPS = (0.25, 1.3)  # wider than §7.2.1 e, whose limits most fixed-base frames and all walls exceed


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
    def theta(self) -> float:
        """[7.3.3] at the worst storey, from the displacements of the linear analysis."""
        return float(np.max(self.carried * np.abs(self.drift) / (self.shear * self.height)))

    @property
    def plainly_irregular(self) -> bool:
        steps = self.weight[1:] / self.weight[:-1]
        least = np.full(len(steps), 1 - _MASS_STEP)
        least[-1:] = _LIGHTEST_ROOF
        flexibility = self.drift / self.shear
        below, above = flexibility[:-1], flexibility[1:]
        return bool(
            np.any((steps < least) | (steps > 1 + _MASS_STEP))
            or np.any((below < _STIFFNESS_STEPS[0] * above) | (below > _STIFFNESS_STEPS[1] * above))
        )


def storeys(heights: Floats, weights: Floats, forces: Floats, sways: Floats) -> Storeys:
    """From each mass's height above the base, weight, lateral force and sway under those forces."""
    levels = _floor_levels(heights, weights)
    height = np.diff(levels, prepend=0.0)
    on_floor = weights * (np.abs(heights - levels[:, None]) <= _DEPTH)
    above = heights > (levels - height / 2)[:, None]
    firm = [shares * (np.abs(sways) <= _LIMP * _median(np.abs(sways), shares)) for shares in on_floor]
    drift = np.diff([np.average(sways, weights=shares) for shares in firm], prepend=0.0)
    return Storeys(height, on_floor.sum(axis=1), above @ weights, above @ forces, drift)


def limp(heights: Floats, forces: Floats, sways: Floats) -> Bools:
    """The masses that sway far more than the rest does, as a slender parapet or a wall out of its plane."""
    size = np.abs(sways)
    return size > _LIMP * np.maximum(_median(size, forces), _median(size / heights, forces) * heights)


def _median(values: Floats, weights: Floats) -> float:
    order = np.argsort(values)
    return float(values[order[np.searchsorted(np.cumsum(weights[order]), weights.sum() / 2)]])


def _floor_levels(heights: Floats, weights: Floats) -> Floats:
    """The heaviest level first, then the heaviest a storey away from it, and so on."""
    order = np.argsort(heights)
    rising, total = heights[order], np.append(0.0, np.cumsum(weights[order]))
    near = total[np.searchsorted(rising, heights + _DEPTH)] - total[np.searchsorted(rising, heights - _DEPTH)]
    candidates = heights >= min(2 * _DEPTH, heights.max() / 2)
    candidates &= near >= _LEAST_SHARE * near[candidates].max()
    levels = []
    while candidates.any():
        on_level = np.abs(heights - heights[np.argmax(np.where(candidates, near, -1.0))]) <= _DEPTH
        levels.append(np.average(heights[on_level], weights=weights[on_level]))
        candidates &= np.abs(heights - levels[-1]) >= _STOREY
    return np.sort(levels)
