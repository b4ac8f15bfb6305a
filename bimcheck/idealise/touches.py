"""Where walls and floors touch sticks and each other."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from bimcheck.arrays import Bools, Floats
from bimcheck.idealise.geometry import TOUCH, near_pairs, stack_bounds
from bimcheck.idealise.pieces import Floor, Stick, Wall

BEDDING = 0.08  # the widest gap under a floor that is taken as mortar, sheeting or a pad not drawn
SCREED = 0.2  # the highest that a wall may start above the floor that it stands on


@dataclass(frozen=True)
class Prism:
    """Part of a wall or floor that something else takes up, in the sheet's axes."""

    face: shapely.Geometry
    low: float
    high: float
    fill: float


@dataclass(frozen=True)
class Touch:
    """A stretch of a stick that is against, or in, a wall or floor."""

    stick: int
    flat: int
    start: float
    end: float
    crossing: bool  # it runs across the sheet's plane, not along it
    offset: float  # of the stretch's middle from the mid-plane
    shared: Prism | None

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


@dataclass(frozen=True, eq=False)
class Rest:
    """Which of a wall's sample points meet a floor."""

    wall: int
    floor: int
    under: Bools  # the wall comes up to the floor from below
    on: Bools  # the wall stands on the floor
    heights: Floats  # of the floor's mid-plane


def find_touches(sticks: Sequence[Stick], flats: Sequence[Wall] | Sequence[Floor], margin: float) -> list[Touch]:
    """`margin` is the widest gap, across the sheet, that still counts."""
    pairs = near_pairs(stack_bounds(s.bounds for s in sticks), stack_bounds(f.bounds for f in flats), margin)
    grown = {j: flats[j].sheet.outline.buffer(TOUCH, join_style="mitre") for j in np.unique(pairs[:, 1]).tolist()}
    return [touch for i, j in pairs.tolist() for touch in _touches(i, sticks[i], j, flats[j], grown[j], margin)]


def _touches(i: int, stick: Stick, j: int, flat: Wall | Floor, grown: shapely.Polygon, margin: float) -> list[Touch]:
    origin, direction, rim = flat.local(stick.run.start), flat.axes @ stick.axis, stick.rim @ flat.axes.T
    half = flat.sheet.thickness / 2
    low, high = -half - margin - rim[:, 2].max() - origin[2], half + margin - rim[:, 2].min() - origin[2]
    if abs(direction[2]) < 1e-6:
        start, end = (0.0, stick.length) if low <= 0 <= high else (1.0, 0.0)
    else:
        first, last = sorted((low / direction[2], high / direction[2]))
        start, end = max(first, 0.0), min(last, stick.length)
    if start > end:
        return []
    corners = np.concatenate([origin + start * direction + rim, origin + end * direction + rim])
    footprint = shapely.convex_hull(shapely.linestrings(corners[:, :2]))
    patch = footprint.intersection(grown)
    if patch.area < 1e-6:
        return []
    near, far = max(corners[:, 2].min(), -half), min(corners[:, 2].max(), half)
    crossing = abs(direction[2]) > 0.35
    shared = None
    if far - near > 1e-3 and (face := footprint.intersection(flat.sheet.outline)).area > 1e-6:
        fill = min(stick.fill, stick.run.section.area * (end - start) / (face.area * (far - near)))
        shared = Prism(face, float(near), float(far), fill)
    if not crossing:  # one stretch, even where an opening interrupts it
        along = (shapely.get_coordinates(patch) - origin[:2]) @ direction[:2] / (direction[:2] @ direction[:2])
        start, end = max(start, float(along.min())), min(end, float(along.max()))
    offset = float(origin[2] + direction[2] * (start + end) / 2)
    return [Touch(i, j, start, end, crossing, offset, shared)] if start <= end else []


def find_rests(walls: Sequence[Wall], floors: Sequence[Floor]) -> list[Rest]:
    pairs = near_pairs(stack_bounds(w.bounds for w in walls), stack_bounds(f.bounds for f in floors), SCREED)
    rests = (_rest(i, walls[i], j, floors[j]) for i, j in pairs.tolist())
    return [rest for rest in rests if rest is not None]


def _rest(i: int, wall: Wall, j: int, floor: Floor) -> Rest | None:
    plan = wall.tops[:, :2]
    side = wall.axes[2, :2] * (wall.sheet.thickness / 2 + TOUCH)
    covered, left, right = (shapely.intersects_xy(floor.plan, *(plan + k * side).T) for k in (0, 1, -1))
    near = covered | left | right
    if not near.any():
        return None
    heights = floor.height_at(plan)
    slope = float(np.linalg.norm(floor.axes[2, :2]) / floor.axes[2, 2]) * wall.sheet.thickness / 2
    underside, top = heights - floor.half_depth, heights + floor.half_depth
    under = near & (wall.tops[:, 2] >= underside - BEDDING - slope) & (wall.bottom < underside - 0.1)
    on = near & (wall.bottom >= underside - 0.1) & (wall.bottom <= top + SCREED) & (wall.tops[:, 2] > top + 0.1)
    return Rest(i, j, under, on, heights) if (under | on).any() else None
