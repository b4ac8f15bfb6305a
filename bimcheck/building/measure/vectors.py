"""Small vector helpers; numpy's own spend most of their time on checks at these sizes."""

import math

import numpy as np

from bimcheck.arrays import Bools, Floats

UP = np.array([0.0, 0.0, 1.0])
_NEXT, _PREVIOUS = np.array([1, 2, 0]), np.array([2, 0, 1])


def cross(a: Floats, b: Floats) -> Floats:
    return a.take(_NEXT, -1) * b.take(_PREVIOUS, -1) - a.take(_PREVIOUS, -1) * b.take(_NEXT, -1)


def norm(vector: Floats) -> float:
    return math.sqrt(vector @ vector)


def unit(vector: Floats) -> Floats:
    return vector / norm(vector)


def forwards(direction: Floats) -> Floats:
    """The direction or its opposite: upwards when steep, else towards +x, else towards +y."""
    x, y, z = direction.tolist()
    leading = z if abs(z) > 0.5 else x if abs(x) > 1e-4 else y
    return direction if leading > 0 else -direction


def frame_about(normal: Floats) -> Floats:
    """Right-handed rows u, v, normal, with u level and v as much up as it can be."""
    x, y, _ = normal.tolist()
    u = np.array([-y, x, 0.0] if math.hypot(x, y) > 1e-6 else [1.0, 0.0, -x * normal[2]])
    u = unit(u)
    return np.array([u, cross(normal, u), normal])


def stretches(flags: Bools) -> list[tuple[int, int]]:
    """Start and stop of each unbroken row of true flags."""
    edges = np.flatnonzero(np.diff(np.concatenate([[False], flags, [False]]))).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))
