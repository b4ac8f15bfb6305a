"""The walls that bear nothing, storey by storey, and what holds their edges."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from bimcheck.arrays import Bools, Floats
from bimcheck.building.element import Role
from bimcheck.building.material import Buildup
from bimcheck.idealise.layout import Layout
from bimcheck.idealise.pieces import Stick, Wall

_HELD = 0.6  # of its top
_CAVITY = 0.3
_AGAINST = 0.1  # an edge this near to a beam, column or wall is built against it


@dataclass(frozen=True, eq=False)
class Infill:
    """One storey of one flat piece of a panel."""

    element: int
    middle: Floats  # (3,)
    normal: Floats  # (2,)
    length: float
    height: float
    area: float  # net of openings
    unbroken: float  # the share of its length with no opening
    buildup: Buildup
    head_held: bool  # it comes up to a floor or a beam
    sides_held: bool  # both ends meet a column or a wall that crosses it
    backed: bool  # another wall runs just behind it or on top of it, as with a facing leaf


def find_infills(layout: Layout, levels: dict[int, list[float]]) -> tuple[Infill, ...]:
    """`levels` are those at which floors and beams meet each wall."""
    panels = [i for i, wall in enumerate(layout.walls) if layout.pieces.roles[wall.element] is Role.PANEL]
    if not panels:
        return ()
    heads, sides, backed = _held_heads(layout, panels), _held_sides(layout, panels), _backed(layout, panels)
    return tuple(one for i in panels for one in _storeys(layout.walls[i], levels[i], heads[i], sides[i], i in backed))


def _storeys(wall: Wall, levels: list[float], head_held: bool, sides_held: bool, backed: bool) -> Iterator[Infill]:
    for low, high in pairwise([wall.bottom, *levels, wall.top]):
        heights = np.clip(wall.solid_heights, low, high)
        solid = np.nansum(heights[:, :, 1] - heights[:, :, 0], axis=1)
        # Under a gable the wall is lower, and still unbroken.
        whole = solid > np.minimum(wall.tops[:, 2], high) - low - 0.15
        whole &= solid > 0.45 * (high - low)
        middle = wall.point(float(wall.along.mean()), (low + high) / 2)
        sizes = wall.step * len(solid), high - low, float(solid.sum()) * wall.step, float(whole.mean())
        yield Infill(
            wall.element,
            middle,
            wall.axes[2, :2],
            *sizes,
            wall.buildup,
            head_held or high < wall.top,
            sides_held,
            backed,
        )


def _held_heads(layout: Layout, panels: list[int]) -> dict[int, bool]:
    held: dict[int, Bools] = {index: np.zeros(len(layout.walls[index].along), bool) for index in panels}
    for rest in layout.rests:
        if rest.wall in held:
            held[rest.wall] |= rest.under & (rest.heights > layout.walls[rest.wall].tops[:, 2] - 0.9)
    beams = [stick for stick in layout.sticks if stick.role is Role.BEAM]
    walls = [layout.walls[index] for index in panels]
    for own, other in _near([wall.plan for wall in walls], [beam.plan for beam in beams]):
        wall, beam = walls[own], beams[other]
        if beam.bounds[0, 2] < wall.top + _AGAINST and beam.bounds[1, 2] > wall.tops[:, 2].min() - 0.5:
            over = shapely.dwithin(beam.plan, shapely.points(wall.tops[:, :2]), wall.sheet.thickness / 2 + _AGAINST)
            rise = beam.at(beam.distance_under(wall.tops))[:, 2] - wall.tops[:, 2]
            held[panels[own]] |= over & (rise > -0.5) & (rise < beam.depth / 2 + _AGAINST)
    return {index: bool(flags.mean() > _HELD) for index, flags in held.items()}


def _held_sides(layout: Layout, panels: list[int]) -> dict[int, bool]:
    walls = [layout.walls[index] for index in panels]
    ends = [
        shapely.Point(wall.point(along, 0.0)[:2]).buffer(wall.sheet.thickness / 2, quad_segs=1)
        for wall in walls
        for along in wall.sheet.outline.bounds[::2]
    ]
    posts: list[Stick | Wall] = [*(stick for stick in layout.sticks if stick.role is Role.COLUMN), *layout.walls]
    held: dict[int, bool] = defaultdict(bool)
    for end, other in _near(ends, [post.plan for post in posts]):
        wall, post = walls[end // 2], posts[other]
        crosses = not isinstance(post, Wall) or abs(post.sheet.u @ wall.sheet.u) < 0.7
        held[end] |= bool(crosses and post.bounds[0, 2] < (wall.bottom + wall.top) / 2 < post.bounds[1, 2])
    return {index: held[2 * own] and held[2 * own + 1] for own, index in enumerate(panels)}


def _backed(layout: Layout, panels: list[int]) -> set[int]:
    walls, found = layout.walls, set()
    for own, other in _near([walls[index].plan for index in panels], [wall.plan for wall in walls], _CAVITY):
        wall, behind = walls[panels[own]], walls[other]
        reaches_its_top = behind.bottom < wall.top + _CAVITY and behind.top > wall.top - _CAVITY
        if behind is not wall and reaches_its_top and abs(wall.sheet.u @ behind.sheet.u) > 0.95:
            along = wall.local(behind.tops)[:, 0]
            if min(along.max(), wall.along[-1]) - max(along.min(), wall.along[0]) > np.ptp(wall.along) / 4:
                found.add(panels[own])
    return found


def _near(first: list[shapely.Polygon], second: list[shapely.Polygon], gap: float = _AGAINST) -> list[list[int]]:
    """Pairs, in plan."""
    return list(shapely.STRtree(second).query(first, "dwithin", gap).T.tolist())
