"""The analytical model as line segments in Blender's coordinates."""

import itertools
import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]


@dataclass(frozen=True)
class FalseOrigin:
    """Where Blender's origin is in the file's world, in metres, and the direction of Blender's x there."""

    point: tuple[float, ...] = (0.0, 0.0, 0.0)
    angle: float = 0.0


def _edges(corners: list[tuple[float, ...]], longest: float) -> Points:
    return np.array([pair for pair in itertools.combinations(corners, 2) if math.dist(*pair) <= longest])


_BASE = [(x, y, -0.3) for x in (-0.15, 0.15) for y in (-0.15, 0.15)]
_BOX = _edges([*_BASE, *((x, y, 0.0) for x, y, _ in _BASE)], 0.31)
_PYRAMID = _edges([*_BASE, (0.0, 0.0, 0.0)], 0.4)
_DIAMOND = _edges([tuple(corner) for corner in 0.06 * np.vstack([np.eye(3), -np.eye(3)])], 0.1)


def segments(lines: dict[str, list[float]], origin: FalseOrigin) -> dict[str, NDArray[np.float32]]:
    """Two points to a segment, by the keys of `palette.LINES`. Survey coordinates cancel before precision is lost."""
    cos, sin = math.cos(origin.angle), math.sin(origin.angle)
    turn = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
    shift = np.subtract(lines["origin"], origin.point)

    def placed(kind: str) -> Points:
        return (np.reshape(lines[kind], (-1, 3)) + shift) @ turn

    def marked(kind: str, mark: Points) -> Points:
        return (placed(kind)[:, None] + mark.reshape(-1, 3)).reshape(-1, 3)

    drawn = {f"line_{kind}": placed(kind) for kind in ("plate", "link", "arm", "member")}
    drawn["line_support"] = np.vstack([marked("fixed", _BOX), marked("support", _PYRAMID)])
    drawn["line_pin"] = marked("pin", _DIAMOND)
    return {key: points.astype(np.float32) for key, points in drawn.items() if len(points)}
