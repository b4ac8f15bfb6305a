"""The shape coefficient of the snow at each point of a roof, once the wind has moved it (C3.4.3.3)."""

from collections.abc import Sequence

import numpy as np
import shapely
from scipy.spatial import KDTree

from bimcheck.arrays import Bools, Floats
from bimcheck.assess.loading.outlines import WallPoints
from bimcheck.assess.loading.roofs import Surface
from bimcheck.ntc import snow

_BESIDE = 0.5  # m in plan: what is nearer stands on the roof or against it
_LOWEST = 0.3  # m: the snow covers anything lower
_NEARLY_LEVEL = 15.0  # degrees: the rule for parapets is for such roofs
_GUTTER = 1.0
_NARROWEST_VALLEY = 3.5
_STOREY = 2.0  # the wall of a part that is this much taller is no parapet


def drift(
    surface: Surface, others: Sequence[Surface], opposite: Sequence[Surface], walls: Floats, ground: float
) -> Floats:
    """(points,): what is added to μ1. `walls` are the points of those that rise beside it."""
    steps = [(other, other.rim[_rising(surface, other.rim)]) for other in _near(surface, others)]
    steps = [(other, points) for other, points in steps if len(points)]
    edge = np.concatenate([np.zeros((0, 3)), *(points for _, points in steps)])
    tall = edge[edge[:, 2] > surface.level_at(edge) + _STOREY]
    if len(tall) and len(walls):
        walls = walls[KDTree(tall[:, :2]).query(walls[:, :2])[0] > 3 * _BESIDE]
    added = [_in_valley(surface, opposite)]
    if len(walls) and surface.pitch <= _NEARLY_LEVEL:
        added.append(_at_parapets(surface, walls, ground))
    if steps:
        added.append(_at_steps(surface, others, steps, ground) * snow.shape(surface.pitch) / snow.FLAT_ROOF)
    return np.max(added, axis=0)


def walls_beside(surface: Surface, walls: WallPoints) -> Floats:
    rising = _rising(surface, walls.points)
    points = walls.points[rising]
    return points[walls.bottom[rising] < surface.level_at(points) + _LOWEST + _BESIDE]


def holds_snow(surface: Surface, walls: Floats) -> bool:
    """§3.4.3.1: a wall along its lower edge keeps the snow from sliding off."""
    eaves = _eaves(surface)
    return bool(len(walls) and np.median(KDTree(walls[:, :2]).query(eaves[:, :2])[0]) < _BESIDE)


def _near(surface: Surface, others: Sequence[Surface]) -> list[Surface]:
    higher = [other for other in others if other is not surface and other.levels[1] > surface.levels[0] + _LOWEST]
    close = shapely.dwithin([other.roof.plan for other in higher], surface.roof.plan, _BESIDE) if higher else []
    return [other for other, near in zip(higher, close, strict=True) if near]


def _rising(surface: Surface, points: Floats) -> Bools:
    low, high = np.reshape(surface.roof.plan.bounds, (2, 2))
    rising = np.asarray(points[:, 2] > surface.levels[0] + _LOWEST)
    rising[rising] = ((points[rising, :2] > low - _BESIDE) & (points[rising, :2] < high + _BESIDE)).all(axis=1)
    rising[rising] = points[rising, 2] > surface.level_at(points[rising]) + _LOWEST
    if rising.any():
        rising[rising] = shapely.contains_xy(surface.roof.plan.buffer(_BESIDE), *points[rising, :2].T)
    return rising


def _eaves(surface: Surface) -> Floats:
    low, high = surface.levels
    return surface.rim[surface.rim[:, 2] <= low + 0.05 * (high - low)]


def _in_valley(surface: Surface, opposite: Sequence[Surface]) -> Floats:
    """Fig. C3.4.3: from μ1 at the ridge to μ2 at the bottom."""
    added = np.zeros(len(surface.points))
    eaves, (low, high) = shapely.multipoints(_eaves(surface)[:, :2]), surface.levels
    for other in opposite:
        downhill = (other.centre - surface.centre) @ surface.downhill > 0
        width = _run(surface) + _run(other)
        if downhill and width > _NARROWEST_VALLEY and eaves.dwithin(shapely.multipoints(_eaves(other)[:, :2]), _GUTTER):
            deepest = snow.valley_shape((surface.pitch + other.pitch) / 2) - snow.shape(surface.pitch)
            added = np.maximum(added, deepest * (high - surface.points[:, 2]) / (high - low))
    return added


def _run(surface: Surface) -> float:
    return float(np.ptp(surface.rim[:, :2] @ surface.downhill))


def _at_parapets(surface: Surface, walls: Floats, ground: float) -> Floats:
    distance, nearest = KDTree(walls[:, :2]).query(surface.points[:, :2], k=np.arange(min(len(walls), 16)) + 1)
    height = (walls[:, 2] - surface.level_at(walls))[nearest]
    return _tapered(snow.parapet_shape(height, ground), distance, height).max(axis=1)


def _at_steps(
    surface: Surface, others: Sequence[Surface], steps: list[tuple[Surface, Floats]], ground: float
) -> Floats:
    edge = np.concatenate([points for _, points in steps])
    owner = np.repeat(np.arange(len(steps)), [len(points) for _, points in steps])
    distance, nearest = KDTree(edge[:, :2]).query(surface.points[:, :2])
    foot, height = edge[nearest, :2], (edge[:, 2] - surface.level_at(edge))[nearest]
    away = (surface.points[:, :2] - foot) / np.maximum(distance, 1e-6)[:, None]

    level = surface.levels[1] + _LOWEST
    own = [other for other in others if other.body == surface.body]
    upper = [*(other for other, _ in steps), *(other for other in own if other.levels[0] > level)]
    lower = [other for other in own if other.levels[0] <= level and other.levels[1] > surface.levels[0] - _LOWEST]
    widths = _reach(upper, foot, -away) + _reach(lower, foot, away)
    peak = snow.step_shape(height, widths, ground)
    for number, (other, _) in enumerate(steps):
        sheds = (owner[nearest] == number) & (away @ other.downhill > 0.5)
        peak += sheds * snow.sliding_shape(other.pitch, np.asarray(_run(other)), snow.drift_length(height))
    return _tapered(peak, distance, height)


def _reach(roofs: Sequence[Surface], starts: Floats, directions: Floats) -> Floats:
    """How far these roofs extend from each point, in its direction."""
    hull = shapely.get_coordinates(shapely.GeometryCollection([one.roof.plan for one in roofs]).convex_hull)
    return ((hull @ directions.T).max(axis=0) - (starts * directions).sum(axis=1)).clip(0)


def _tapered(peak: Floats, distance: Floats, height: Floats) -> Floats:
    return (peak - snow.FLAT_ROOF) * (1 - distance / snow.drift_length(height)).clip(0)
