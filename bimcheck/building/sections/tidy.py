"""Outlines without needless points."""

import numpy as np
import shapely
from shapely import LinearRing, MultiPolygon, Polygon

from bimcheck.arrays import Floats


def simplified(outline: Polygon | MultiPolygon, tolerance: float) -> Polygon | MultiPolygon:
    """Shapely's own simplification can keep a point in the middle of a straight side."""
    outline = shapely.simplify(shapely.normalize(outline), tolerance)
    parts = [
        Polygon(_corners(part.exterior, tolerance), [_corners(ring, tolerance) for ring in part.interiors])
        for part in shapely.get_parts(outline)
        if not part.is_empty
    ]
    plain = parts[0] if len(parts) == 1 else MultiPolygon(parts)
    return plain if plain.is_valid else outline


def _corners(ring: LinearRing, tolerance: float) -> Floats:
    points = shapely.get_coordinates(ring)[:-1] @ np.array([1, 1j])
    while len(points) > 3:
        ring_of = np.concatenate([points[-1:], points, points[:1]])
        chords = ring_of[2:] - ring_of[:-2]
        strays = np.abs(((points - ring_of[:-2]) * chords.conj()).imag) / np.maximum(np.abs(chords), 1e-12)
        if strays.min() > tolerance / 2:
            break
        points = np.delete(points, strays.argmin())
    return np.column_stack([points.real, points.imag])
