"""Finds the bars near a member, whatever the file says that they belong to."""

from collections.abc import Sequence

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.building.cages.cage import Host, LocalBar
from bimcheck.building.cages.hosts import HostedBar, bars_within
from bimcheck.building.cages.stated import bar_yield
from bimcheck.building.element import Element, Solid

REACH = 0.35  # beyond the section: far enough to see the next bar of a slab's or a wall's mesh


class BarIndex:
    def __init__(self, elements: Sequence[Element]) -> None:
        self._bars = _distinct_bars(elements)
        boxes = [(bar.points.min(axis=0), bar.points.max(axis=0)) for bar in self._bars]
        self._low, self._high = np.array(boxes).reshape(-1, 2, 3).swapaxes(0, 1)
        self._plan = shapely.STRtree(shapely.box(*self._low[:, :2].T, *self._high[:, :2].T))

    def __len__(self) -> int:
        return len(self._bars)

    def near(self, host: Host) -> list[LocalBar]:
        """In the host's axes."""
        y0, z0, y1, z1 = np.add(host.section.outline.bounds, [-REACH, -REACH, REACH, REACH])
        corners = np.array([(x, y, z) for x in host.clear for y in (y0, y1) for z in (z0, z1)])
        corners = host.origin + corners @ host.axes
        return [bar._replace(points=(bar.points - host.origin) @ host.axes.T) for bar in self._among(corners)]

    def within(self, solid: Solid) -> tuple[HostedBar, ...]:
        return bars_within(solid, self._among(solid.vertices))

    def _among(self, corners: Floats) -> list[LocalBar]:
        low, high = corners.min(axis=0), corners.max(axis=0)
        found = np.sort(self._plan.query(shapely.box(*low[:2], *high[:2])))
        found = found[(self._low[found, 2] <= high[2]) & (self._high[found, 2] >= low[2])]
        return [self._bars[index] for index in found]


def _distinct_bars(elements: Sequence[Element]) -> list[LocalBar]:
    """A bar that is drawn twice, in one file or in two, counts once."""
    bars: dict[bytes, LocalBar] = {}
    for element in elements:
        if element.demolished or not element.bars:
            continue
        steel = bar_yield(element)
        for bar in element.bars:
            if len(bar.points) < 2 or not np.isfinite(bar.points).all():
                continue
            points = bar.points[np.r_[True, np.linalg.norm(np.diff(bar.points, axis=0), axis=1) > 1e-5]]
            if len(points) > 1:
                # Off the half millimetre, on which drawn coordinates often lie.
                box = np.floor(np.r_[points.min(axis=0), points.max(axis=0), points[0] + points[-1]] * 1e3 + 0.37)
                bars.setdefault(box.astype(np.int64).tobytes(), LocalBar(points, bar.diameter, steel))
    return list(bars.values())
