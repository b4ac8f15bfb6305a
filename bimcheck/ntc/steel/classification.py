"""The class of a section's compressed parts, §4.2.3.1. `ratio` is the part's width over its thickness."""

import numpy as np

from bimcheck.arrays import Ints
from bimcheck.ntc.steel import Values


def internal_class(ratio: float, epsilon: float, alpha: Values = 1.0, psi: Values = 1.0) -> Ints:
    """Tab. 4.2.III: a part held along both edges, by default in uniform compression.

    `alpha` is its compressed share when plastic, `psi` the ratio of its edge stresses when elastic.
    """
    alpha = np.clip(alpha, 1e-3, 1.0)
    mostly = alpha > 0.5
    divisor = np.where(mostly, 13 * alpha - 1, alpha)
    first = np.where(mostly, 396, 36) / divisor
    second = np.where(mostly, 456, 41.5) / divisor
    third = np.where(psi > -1, 42 / (0.67 + 0.33 * np.maximum(psi, -1)), 62 * (1 - psi) * np.sqrt(np.abs(psi)))
    return _class_within(ratio / epsilon, first, second, third)


def outstand_class(ratio: float, epsilon: float) -> int:
    """Tab. 4.2.IV: a part with one free edge, in uniform compression."""
    return int(_class_within(ratio / epsilon, 9, 10, 14))


def angle_class(height: float, width: float, thickness: float, epsilon: float) -> int:
    """Tab. 4.2.V, which gives an angle no class better than 3."""
    stocky = max(height, width) / thickness <= 15 * epsilon and (height + width) / (2 * thickness) <= 11.5 * epsilon
    return 3 if stocky else 4


def tube_class(ratio: float, epsilon: float) -> int:
    """Tab. 4.2.V: a round tube, whose `ratio` is d/t."""
    return int(_class_within(ratio / epsilon**2, 50, 70, 90))


def _class_within(value: float, first: Values, second: Values, third: Values) -> Ints:
    return np.where(value <= first, 1, np.where(value <= second, 2, np.where(value <= third, 3, 4)))
