"""Things that only weigh, each as weights at the points where it would come to rest."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.idealise.geometry import bounds_of, grid_in, midpoints, steps
from bimcheck.idealise.pieces import DeadWeight, Floor, Stick, Wall

SPACING = 0.5


def body_weight(element: int, vertices: Floats, weight: float, case: Literal["G1", "G2"]) -> DeadWeight:
    bounds = bounds_of(vertices)
    if np.ptp(bounds[:, :2], axis=0).max() < 2 * SPACING:
        plan = bounds[:, :2].mean(axis=0, keepdims=True)
    else:
        plan = grid_in(shapely.convex_hull(shapely.linestrings(vertices[:, :2])).buffer(0.01, quad_segs=1), SPACING)
    points = np.column_stack([plan, np.full(len(plan), bounds[0, 2])])
    return DeadWeight(element, points, np.full(len(points), weight / len(points)), bounds, case)


def finish_weight(floor: Floor) -> DeadWeight:
    points = floor.lift(grid_in(floor.plan, SPACING)) - [0, 0, floor.half_depth]
    weight = floor.net_area * (floor.buildup.core_weight + (floor.buildup.finish_weight or 0.0))
    weights = np.full(len(points), weight / len(points))
    return DeadWeight(floor.element, points, weights, floor.bounds, covers=floor.plan)


def stick_weight(stick: Stick) -> DeadWeight:
    points = stick.at(midpoints(0.0, stick.length, steps(stick.length, SPACING)))
    points[:, 2] = np.maximum(points[:, 2] + stick.rim[:, 2].min(), stick.bounds[0, 2])
    weights = np.full(len(points), stick.line_weight * stick.length / len(points))
    return DeadWeight(stick.element, points, weights, stick.bounds, "G1")


def wall_weight(wall: Wall, levels: Sequence[float]) -> DeadWeight:
    """A wall that passes several floors hangs each storey's weight on the floor at its foot."""
    cuts = [wall.bottom, *levels, wall.top]
    points, areas = [], []
    for low, high in pairwise(cuts):
        heights = np.clip(wall.solid_heights, low, high)
        areas.append(np.nansum(heights[:, :, 1] - heights[:, :, 0], axis=1))
        points.append(wall.point(wall.along, low))
    area = np.concatenate(areas)
    solid = area > 0
    return DeadWeight(wall.element, np.concatenate(points)[solid], wall.weight * area[solid] / area.sum(), wall.bounds)
