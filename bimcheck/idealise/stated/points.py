"""The places where things may be joined, found by position."""

from itertools import pairwise

import numpy as np
import shapely
from scipy.spatial import KDTree

from bimcheck.arrays import Floats, Ints
from bimcheck.building.stated import Face
from bimcheck.idealise.geometry import spaced_out, steps

SAME = 0.005  # m: points that are nearer are one, and a point this near a line or a face is on it


class Points:
    """Of those that coincide, the first is kept."""

    def __init__(self, *groups: Floats) -> None:
        listed = np.concatenate([np.reshape(group, (-1, 3)) for group in groups])
        self.all = listed[spaced_out(listed, SAME)]
        self._tree = KDTree(self.all)

    def at(self, point: Floats) -> int:
        return int(self._tree.query(point)[1])

    def along(self, ends: Floats) -> tuple[Ints, Floats]:
        """Those on a line, in order, and their distances from its start."""
        length = float(np.linalg.norm(ends[1] - ends[0]))
        axis, near = (ends[1] - ends[0]) / length, self._within(ends.mean(axis=0), length / 2)
        relative = self.all[near] - ends[0]
        distances = relative @ axis
        on = np.flatnonzero(np.linalg.norm(relative - np.outer(distances, axis), axis=1) < SAME)
        on = on[np.argsort(distances[on], kind="stable")]
        return near[on], distances[on]

    def on(self, face: Face) -> Ints:
        low, high = np.reshape(face.outline.bounds, (2, 2))
        near = self._within(face.placed((low + high) / 2), float(np.linalg.norm(high - low)) / 2)
        local = face.local(self.all[near])
        flat = np.abs(local[:, 2]) < 2 * SAME
        return near[flat][shapely.dwithin(face.outline, shapely.points(local[flat, :2]), SAME)]

    def dividing(self, ends: Floats, size: float) -> Floats:
        """New points between those that a line has. Lines that overlap get the same ones."""
        held = self.all[self.along(ends)[0]]
        parts = [
            np.linspace(first, second, steps(length, size, least=1 + (length > 0.7 * size)) + 1)[1:-1]
            for first, second in pairwise(held)
            for length in [float(np.linalg.norm(second - first))]
        ]
        return np.concatenate([np.zeros((0, 3)), *parts])

    def _within(self, centre: Floats, radius: float) -> Ints:
        return np.array(self._tree.query_ball_point(centre, radius + 2 * SAME, return_sorted=True), np.int64)
