"""The local pressure coefficients of roofs (C3.3.8.1.2 to 4), for members that carry a small part of one.

Each table gives (4, 2): the zones F, G, H and I, each with cpe,10 and cpe,1. Pitches are in degrees.
"""

import numpy as np

from bimcheck.arrays import Floats

EDGE, CORNER, INNER = 1 / 10, 1 / 4, 1 / 2  # of e: the depth of F and G, the width of F, and where H ends

_PITCHES = (5, 15, 30, 45, 60, 75)
_WINDWARD_LIFTING = (  # Tab. C3.3.VII and C3.3.XI, Θ = 0°
    (-1.7, -2.5, -1.2, -2.0, -0.6, -1.2),
    (-0.9, -2.0, -0.8, -1.5, -0.3, -0.3),
    (-0.5, -1.5, -0.5, -1.5, -0.2, -0.2),
    (0.0,) * 6,
    (0.7,) * 6,
    (0.8,) * 6,
)
_WINDWARD_PRESSING = ((0.0,) * 6, (0.2,) * 6, (0.7,) * 4 + (0.4,) * 2, (0.7,) * 4 + (0.6,) * 2, (0.7,) * 6, (0.8,) * 6)
_LEEWARD_ALONE = (  # Tab. C3.3.VII, Θ = 180°
    (-2.3, -2.5, -1.3, -2.0, -0.8, -1.2),
    (-2.5, -2.8, -1.3, -2.0, -0.9, -1.2),
    (-1.1, -2.3, -0.8, -1.5, -0.8, -0.8),
    (-0.6, -1.3, -0.5, -0.5, -0.7, -0.7),
    *((-0.5, -1.0, -0.5, -0.5, -0.5, -0.5),) * 2,
)
_LEEWARD = (  # Tab. C3.3.XI: J, along the ridge, stands for F and G, and I for H
    (-0.6,) * 6,
    (-1.0, -1.5, -1.0, -1.5, -0.4, -0.4),
    (-0.5,) * 4 + (-0.4,) * 2,
    *((-0.3,) * 4 + (-0.2,) * 2,) * 3,
)
_ALONG_ALONE = (  # Tab. C3.3.VIII, with the upper corner's F at both
    (-2.1, -2.6, -1.8, -2.0, -0.6, -1.2, -0.5, -0.5),
    (-2.4, -2.9, -1.9, -2.5, -0.8, -1.2, -0.7, -1.2),
    (-2.1, -2.9, -1.5, -2.0, -1.0, -1.3, -0.8, -1.2),
    (-1.5, -2.4, -1.4, -2.0, -1.0, -1.3, -0.9, -1.2),
    (-1.2, -2.0, -1.2, -2.0, -1.0, -1.3, -0.7, -1.2),
    (-1.2, -2.0, -1.2, -2.0, -1.0, -1.3, -0.5, -0.5),
)
_ALONG = (  # Tab. C3.3.XII
    (-1.6, -2.2, -1.3, -2.0, -0.7, -1.2, -0.6, -0.6),
    (-1.3, -2.0, -1.3, -2.0, -0.6, -1.2, -0.5, -0.5),
    (-1.1, -1.5, -1.4, -2.0, -0.8, -1.2, -0.5, -0.5),
    (-1.1, -1.5, -1.4, -2.0, -0.9, -1.2, -0.5, -0.5),
    *((-1.1, -1.5, -1.2, -2.0, -0.8, -1.0, -0.5, -0.5),) * 2,
)


def size(breadth: float, height: float) -> float:
    """e."""
    return min(breadth, 2 * height)


def flat(pressing: bool) -> Floats:
    """Tab. C3.3.IV, with sharp eaves."""
    return np.array([(-1.8, -2.5), (-1.2, -2.0), (-0.7, -1.2), (0.2, 0.2) if pressing else (-0.2, -0.2)])


def windward(pitch: float, pressing: bool) -> Floats:
    return _at(pitch, _WINDWARD_PRESSING if pressing else _WINDWARD_LIFTING)


def leeward(pitch: float, alone: bool) -> Floats:
    return _at(pitch, _LEEWARD_ALONE if alone else _LEEWARD)


def along_ridge(pitch: float, alone: bool) -> Floats:
    return _at(pitch, _ALONG_ALONE if alone else _ALONG)


def smallness(area: Floats) -> Floats:
    """[C3.3.3]: how far the coefficient for so many square metres lies from cpe,10 towards cpe,1."""
    return 1 - np.log10(np.clip(area, 1.0, 10.0))


def _at(pitch: float, table: tuple[tuple[float, ...], ...]) -> Floats:
    """Where a table has no zone I, H runs on."""
    zones = np.array([np.interp(pitch, _PITCHES, column) for column in zip(*table, strict=True)]).reshape(-1, 2)
    return zones[np.minimum(np.arange(4), len(zones) - 1)]
