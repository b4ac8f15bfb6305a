"""Outlines of the usual forms, about the middle of their bounding boxes."""

import math
from collections.abc import Sequence

import numpy as np
from shapely import Polygon

Corner = tuple[float, float, float]  # y, z and the radius that rounds it

_ARC_FACETS = 8


def rounded(corners: Sequence[Corner]) -> Polygon:
    points = [complex(y, z) for y, z, _ in corners]
    ring: list[complex] = []
    for k, (_, _, radius) in enumerate(corners):
        ring += _arc(points[k - 1], points[k], points[(k + 1) % len(points)], radius) if radius > 0 else [points[k]]
    return Polygon([(point.real, point.imag) for point in ring])


def _arc(before: complex, corner: complex, after: complex, radius: float) -> list[complex]:
    """Facets that enclose the same area as the arc."""
    arriving, leaving = (corner - before) / abs(corner - before), (after - corner) / abs(after - corner)
    turn = float(np.angle(leaving / arriving))
    start = corner - arriving * radius * math.tan(abs(turn) / 2)
    centre = start + arriving * 1j * math.copysign(radius, turn)
    step = turn / _ARC_FACETS
    swell = np.ones(_ARC_FACETS + 1)
    swell[1:-1] += (step / math.sin(step) - 1) * _ARC_FACETS / (2 * _ARC_FACETS - 2)
    return list(centre + (start - centre) * swell * np.exp(1j * step * np.arange(_ARC_FACETS + 1)))


def i_outline(h: float, b: float, tw: float, tf: float, r: float) -> Polygon:
    upper = [(tw / 2, h / 2 - tf, r), (b / 2, h / 2 - tf, 0.0), (b / 2, h / 2, 0.0)]
    right = [(y, -z, radius) for y, z, radius in reversed(upper)] + upper
    return rounded(right + [(-y, -z, radius) for y, z, radius in right])


def channel_outline(
    h: float, b: float, tw: float, tf: float, r: float, slope: float = 0.0, toe: float = 0.0
) -> Polygon:
    """Open towards +y. `tf` is the thickness at the middle of the outstand."""
    taper = slope * (b - tw) / 2
    upper = [(tw - b / 2, h / 2 - tf - taper, r), (b / 2, h / 2 - tf + taper, toe), (b / 2, h / 2, 0.0)]
    upper.append((-b / 2, h / 2, 0.0))
    return rounded([(y, -z, radius) for y, z, radius in reversed(upper)] + upper)


def tee_outline(h: float, b: float, tw: float, tf: float, r: float) -> Polygon:
    """Flange on top."""
    right = [(tw / 2, -h / 2, 0.0), (tw / 2, h / 2 - tf, r), (b / 2, h / 2 - tf, 0.0), (b / 2, h / 2, 0.0)]
    return rounded(right + [(-y, z, radius) for y, z, radius in reversed(right)])


def angle_outline(h: float, b: float, tw: float, tf: float, r: float) -> Polygon:
    """Heel at the bottom left."""
    corners = [(0.0, 0.0, 0.0), (b, 0.0, 0.0), (b, tf, 0.0), (tw, tf, r), (tw, h, 0.0), (0.0, h, 0.0)]
    return rounded([(y - b / 2, z - h / 2, radius) for y, z, radius in corners])


def box_outline(h: float, b: float, tw: float, tf: float, r: float) -> Polygon:
    """`r` is the outer radius of the corners."""
    signs = [(1, 1), (-1, 1), (-1, -1), (1, -1)]
    outer = rounded([(y * b / 2, z * h / 2, r) for y, z in signs])
    inner = rounded([(y * (b / 2 - tw), z * (h / 2 - tf), r - max(tw, tf)) for y, z in signs])
    return Polygon(outer.exterior, [inner.exterior])
