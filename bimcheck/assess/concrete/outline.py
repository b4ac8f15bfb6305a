"""What the checks measure on a section's outline. An axis is 0 for y and 1 for z."""

from functools import lru_cache

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.building.section import Section
from bimcheck.ntc.concrete.fibres import Strips, cut_into_strips


def edges_of(shape: shapely.Geometry) -> Floats:
    """(e, 2 ends, 2), with holes running against their outlines."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape)))
    corners = [shapely.get_coordinates(ring) for ring in rings]
    return np.concatenate([np.stack([points[:-1], points[1:]], axis=1) for points in corners])


def chords(edges: Floats, axis: int, level: float) -> Floats:
    """(n, 2): the stretches inside the shape of the line on which this coordinate has this level."""
    start, end = edges[:, 0], edges[:, 1]
    crossing = (start[:, axis] <= level) != (end[:, axis] <= level)
    start, end = start[crossing], end[crossing]
    share = (level - start[:, axis]) / (end[:, axis] - start[:, axis])
    return np.sort(start[:, 1 - axis] + share * (end - start)[:, 1 - axis]).reshape(-1, 2)


@lru_cache(maxsize=64)
def strips_of(section: Section, directions: int) -> Strips:
    return cut_into_strips(edges_of(section.outline), directions)


@lru_cache(maxsize=64)
def widths(section: Section, axis: int) -> Floats:
    """The width of concrete at twenty even levels along an axis, from its negative end."""
    edges = edges_of(section.outline)
    low, high = section.outline.bounds[axis::2]
    levels = low + (high - low) * (np.arange(20) + 0.5) / 20
    return np.array([np.diff(chords(edges, axis, level)).sum() for level in levels])


def web_width(section: Section, axis: int) -> float:
    """bw for shear along an axis: the least width between the chords."""
    return max(float(widths(section, axis)[2:-2].min()), 1e-4)


def stretched_width(section: Section, axis: int, sign: int) -> float:
    """bt: the mean width of the outer part of one side."""
    return max(float(widths(section, axis)[::sign][-6:].mean()), 1e-4)


@lru_cache(maxsize=64)
def mirrors_in_y(section: Section) -> bool:
    mirrored = shapely.transform(section.outline, lambda points: points * [-1, 1])
    return bool(shapely.hausdorff_distance(section.outline, mirrored) < 1e-3 * section.width)


@lru_cache(maxsize=256)
def core(section: Section, inset: float) -> shapely.Geometry:
    """Where the centres of bars may lie. A section too thin for its cover gets less, so that it is still judged."""
    while (inner := section.outline.buffer(-inset, join_style="mitre")).is_empty and inset > 1e-4:
        inset *= 0.8
    return section.outline if inner.is_empty else inner
