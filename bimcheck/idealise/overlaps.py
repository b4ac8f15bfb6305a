"""The volume of each wall and floor that other elements already weigh."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely

from bimcheck.idealise.geometry import near_pairs, polygons_of, stack_bounds
from bimcheck.idealise.layout import Layout
from bimcheck.idealise.pieces import Floor, Wall
from bimcheck.idealise.touches import Prism

SOLID = 0.95  # of its prism: what fills less, such as a steel section, is not merged with others


def share_volumes(layout: Layout) -> None:
    """What several elements share weighs once: with the stick, else with the floor."""
    prisms: dict[Wall | Floor, list[Prism]] = defaultdict(list)
    for touches, flats in ((layout.wall_touches, layout.walls), (layout.floor_touches, layout.floors)):
        for touch in touches:
            if touch.shared:
                prisms[flats[touch.flat]].append(touch.shared)
    for rest in layout.rests:
        prisms[layout.walls[rest.wall]] += _floor_in_wall(layout.floors[rest.floor], layout.walls[rest.wall])
    for flat, own in prisms.items():
        flat.shared += _union_volume(own)
    _share_wall_corners(layout.walls)


def _union_volume(prisms: list[Prism]) -> float:
    solid = [prism for prism in prisms if prism.fill > SOLID]
    volume = sum(prism.face.area * (prism.high - prism.low) * prism.fill for prism in prisms if prism.fill <= SOLID)
    for low, high in pairwise(sorted({round(level, 3) for prism in solid for level in (prism.low, prism.high)})):
        faces = [prism.face for prism in solid if prism.low < (low + high) / 2 < prism.high]
        volume += shapely.union_all(faces).area * (high - low)
    return float(volume)


def _floor_in_wall(floor: Floor, wall: Wall) -> Iterator[Prism]:
    if min(wall.top, floor.bounds[1, 2]) - max(wall.bottom, floor.bounds[0, 2]) < 1e-3:
        return
    for patch in polygons_of(floor.plan.intersection(wall.plan)):
        if patch.area < 1e-6:
            continue
        corners = wall.local(floor.lift(shapely.get_coordinates(patch)))
        (start, _, low), (end, _, high) = corners.min(axis=0), corners.max(axis=0)
        middle = wall.sheet.origin + np.outer([start, end], wall.axes[0]) + wall.axes[2] * (low + high) / 2
        line = np.column_stack([[start, end], floor.height_at(middle) - wall.sheet.origin[2]])
        half = np.array([0.0, floor.half_depth])
        face = shapely.Polygon([*(line - half), *(line + half)[::-1]]).intersection(wall.sheet.outline)
        yield Prism(face, low, high, patch.area / ((end - start) * (high - low)))


def _share_wall_corners(walls: Sequence[Wall]) -> None:
    """Walls that run into each other each give up half of what they share."""
    bounds = stack_bounds(wall.bounds for wall in walls)
    for i, j in near_pairs(bounds, bounds, -0.01).tolist():
        first, second = walls[i], walls[j]
        if i < j and first.element != second.element and _squarely_ended(first) and _squarely_ended(second):
            height = min(first.top, second.top) - max(first.bottom, second.bottom)
            volume = first.plan.intersection(second.plan).area * height
            first.shared += volume / 2
            second.shared += volume / 2


def _squarely_ended(wall: Wall) -> bool:
    """A mitred wall's volume is already net of its neighbour."""
    return bool(wall.sheet.volume > 0.998 * wall.sheet.outline.area * wall.sheet.thickness)
