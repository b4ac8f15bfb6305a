"""How a foundation presses on the soil: as a rigid body, and near each of its loads."""

import numpy as np
import shapely
from scipy import sparse
from scipy.spatial import KDTree

from bimcheck.arrays import Floats
from bimcheck.assess.foundations.groups import Foundation
from bimcheck.assess.foundations.loads import Burden
from bimcheck.idealise.geometry import grid_in, turned
from bimcheck.ntc.foundations import Footprint

TOPPLED = 1e-3  # the share of a side that is left of it when the resultant falls outside
_MOST_CELLS = 4000


def footprint(foundation: Foundation, resultant: Floats) -> Footprint:
    """Meyerhof's effective area, from the (6, c) resultant about the centre of the underside."""
    vertical, plan, (low, high) = -resultant[2], foundation.plan, foundation.reach
    shift = turned(
        np.column_stack([resultant[4], -resultant[3]]) / np.maximum(vertical, 1.0)[:, None], foundation.angle
    )
    kept = (1 - np.maximum(shift / high, shift / low)).clip(TOPPLED, 1)
    kept[vertical <= 0] = TOPPLED
    forces, sides = np.abs(turned(resultant[:2].T, foundation.angle)), (high - low) * kept
    if plan.area < 0.7 * np.prod(high - low):  # strips that run both ways
        width, across = np.full(len(vertical), foundation.breadth), np.hypot(*forces.T)
        area = plan.area * kept.prod(axis=1)
        return Footprint(width, np.maximum(area / width, width), area, vertical, across, 0 * across)
    order = sides.argsort(axis=1)
    (width, length), (across, along) = (np.take_along_axis(one, order, axis=1).T for one in (sides, forces))
    return Footprint(width, length, plan.area * kept.prod(axis=1), vertical, across, along)


def spread_radius(foundation: Foundation) -> float:
    """Somewhat less than a slab of its thickness spreads a load over, on a soil of 30 MN/m³."""
    return float(5.0 * max(foundation.height, 0.1) ** 0.75)


def local_peak(foundation: Foundation, burden: Burden) -> Floats | float:
    """(c,): the largest pressure from what stands on a foundation too large to be rigid."""
    radius = spread_radius(foundation)
    if not burden.points or np.abs(foundation.reach).max() < 0.6 * radius:
        return 0.0
    cells = cells_of(foundation)
    each = foundation.plan.area / len(cells)
    if burden.footprints and len(foundation.footings) > 1:
        # A tie beam is not made to bear on the soil. It is told by nothing standing on it.
        plans = np.array([base.plan for base in foundation.footings])
        stood_on = plans[shapely.STRtree(plans).query(shapely.centroid(burden.footprints), "dwithin", 0.01)[1]]
        bearing = np.unique(shapely.STRtree(stood_on).query(shapely.points(cells), "dwithin", 0.05)[0])
        cells = cells[bearing] if len(bearing) else cells
    return np.asarray(spread(burden, cells, radius).max(axis=0) / each)


def cells_of(foundation: Foundation) -> Floats:
    size = max(min(0.5, foundation.breadth / 2), np.sqrt(foundation.plan.area / _MOST_CELLS), 0.1)
    shapely.prepare(foundation.plan)
    return grid_in(foundation.plan, size)


def spread(burden: Burden, cells: Floats, radius: float) -> Floats:
    """(cells, c): each load is shared by the cells within the radius, evenly by those within half of it."""
    points, weights = np.concatenate(burden.points)[:, :2], -np.concatenate([one[:, 2] for one in burden.forces])
    tree = KDTree(cells)
    radii = np.maximum(radius, 1.5 * tree.query(points)[0] + 0.01)
    near = tree.query_ball_point(points, radii)
    point, cell = np.repeat(np.arange(len(points)), [len(one) for one in near]), np.concatenate(near).astype(np.int64)
    shares = (2 - 2 * np.linalg.norm(cells[cell] - points[point], axis=1) / radii[point]).clip(0, 1)
    shares /= np.bincount(point, shares)[point]
    return sparse.csr_array((shares, (cell, point)), shape=(len(cells), len(points))) @ weights
