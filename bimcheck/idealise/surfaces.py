"""What lies under a point."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from bimcheck.arrays import Floats, Ints
from bimcheck.idealise.pieces import Floor, Footing, Stick, Wall

Body = Stick | Wall | Floor | Footing


@dataclass(frozen=True, eq=False)
class Hits:
    """Pairs of a point and a body under it, sorted by point and then from the highest body down."""

    point: Ints
    body: Ints
    gap: Floats  # from the body's top up to the point; negative where the point is sunk into it

    def first(self, count: int, wanted: np.ndarray) -> Ints:
        """For each of `count` points, the body of its first wanted hit, or -1."""
        bodies = np.full(count, -1, dtype=np.int64)
        points, rows = np.unique(self.point[wanted], return_index=True)
        bodies[points] = self.body[wanted][rows]
        return bodies


class Surfaces:
    """Bodies as a plan with a flat, perhaps sloping, top and a depth below it."""

    def __init__(self, bodies: Sequence[Body]) -> None:
        self.bodies = bodies
        self._tree = shapely.STRtree([body.plan for body in bodies])
        self._tops = np.array([_top(body) for body in bodies]).reshape(-1, 4)

    def of_type(self, kind: type) -> np.ndarray:
        return np.array([isinstance(body, kind) for body in self.bodies], dtype=bool)

    def under(self, points: Floats, aside: float, drop: float = np.inf) -> Hits:
        """Bodies within `aside` in plan that start below the point, and whose top is at most `drop` under it."""
        point, body = self._tree.query(shapely.box(*(points[:, :2] - aside).T, *(points[:, :2] + aside).T))
        slope_x, slope_y, level, depth = self._tops[body].T
        gap = points[point, 2] - (level + slope_x * points[point, 0] + slope_y * points[point, 1])
        keep = (gap <= drop) & (gap > 0.01 - depth)
        point, body, gap = point[keep], body[keep], gap[keep]
        keep = shapely.dwithin(self._tree.geometries[body], shapely.points(points[point, :2]), aside)
        point, body, gap = point[keep], body[keep], gap[keep]
        distance = shapely.distance(self._tree.geometries[body], shapely.points(points[point, :2]))
        order = np.lexsort((body, gap.round(3), distance.round(3), point))
        return Hits(point[order], body[order], gap[order])


def _top(body: Body) -> tuple[float, float, float, float]:
    """The two slopes of the top, its level at the origin, and the depth."""
    if isinstance(body, Floor):
        slope = -body.axes[2, :2] / body.axes[2, 2]
        return slope[0], slope[1], float(body.height_at(np.zeros(2))) + body.half_depth, 2 * body.half_depth + 0.02
    if isinstance(body, Stick) and (flat := float(body.axis[:2] @ body.axis[:2])) > 0.3:
        slope = body.axis[:2] * body.axis[2] / flat
        heights = (body.run.start + body.rim) @ np.append(-slope, 1.0)
        return slope[0], slope[1], heights.max(), float(np.ptp(heights)) + 0.02
    bottom, top = body.bounds[:, 2]
    return 0.0, 0.0, top, top - bottom + (0.02 if isinstance(body, Footing) else 0.0)
