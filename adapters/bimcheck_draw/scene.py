"""A building's triangles in one array, ready to be drawn many times."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from bimcheck.arrays import Floats, Ints
from bimcheck.building.element import Building, Element
from bimcheck_draw.raster import ramps

_NO_TRIANGLES = np.zeros((0, 3, 3))


class Scene:
    """Arrays with one row for each triangle, in the order of their elements, or one for each element."""

    def __init__(self, building: Building) -> None:
        triangles = [_triangles(element) for element in building.elements]
        self.corners: Floats = np.concatenate([_NO_TRIANGLES, *triangles])
        self.count: Ints = np.array([len(own) for own in triangles], np.int64)
        self.first: Ints = np.cumsum(self.count) - self.count
        self.owner: Ints = np.repeat(np.arange(len(triangles)), self.count)
        normals = np.cross(self.corners[:, 1] - self.corners[:, 0], self.corners[:, 2] - self.corners[:, 0])
        self.normals: Floats = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
        self.low: Floats = np.zeros((len(triangles), 3))
        self.high: Floats = np.zeros((len(triangles), 3))
        solid = self.count > 0
        self.low[solid] = np.minimum.reduceat(self.corners.reshape(-1, 3), 3 * self.first[solid])
        self.high[solid] = np.maximum.reduceat(self.corners.reshape(-1, 3), 3 * self.first[solid])
        self._whole = np.array([-1 if e.whole is None else e.whole for e in building.elements], np.int64)

    def bodies(self, elements: Sequence[int] | Ints) -> Ints:
        """Those of `elements` that have a solid, then the parts of those that have none."""
        elements = np.asarray(elements, np.int64)
        solid = self.count > 0
        parts = np.isin(self._whole, elements[~solid[elements]]) & solid
        return np.r_[elements[solid[elements]], np.setdiff1d(np.flatnonzero(parts), elements)]

    def triangles(self, bodies: Ints) -> Ints:
        return ramps(self.first[bodies], self.count[bodies], 1)

    def box_corners(self, bodies: Ints) -> Floats:
        picks = np.array(list(product((False, True), repeat=3)))
        return np.where(picks[:, None], self.high[bodies], self.low[bodies]).reshape(-1, 3)

    def centres(self, bodies: Ints) -> Floats:
        return (self.low[bodies] + self.high[bodies]) / 2


def _triangles(element: Element) -> Floats:
    if element.solid is None or not np.isfinite(element.solid.vertices).all():
        return _NO_TRIANGLES
    return element.solid.vertices[element.solid.faces]
