"""Fields over a level mesh of triangles, as sparse operators."""

import numpy as np
import shapely
from scipy import sparse

from bimcheck.arrays import Bools, Floats, Ints

_OFFSETS = np.array([-0.4, -0.2, 0.2, 0.4])  # of a band's width; with its middle, five even samples


class Mesh:
    def __init__(self, corners: Floats) -> None:
        """`corners` is (t, 3, 2)."""
        flat = corners.reshape(-1, 2)
        _, self.first, vertex = np.unique((flat + 1.3e-5).round(4), axis=0, return_index=True, return_inverse=True)
        self.vertices, self.triangles = flat[self.first], vertex.reshape(-1, 3)
        self.centres = corners.mean(axis=1)
        sides = np.roll(corners, -2, axis=1) - np.roll(corners, -1, axis=1)
        twice = sides[:, 0, 0] * sides[:, 1, 1] - sides[:, 0, 1] * sides[:, 1, 0]
        self.areas = np.abs(twice) / 2
        self.gradients = sides[:, :, ::-1] * (-1.0, 1.0) / twice[:, None, None]  # of the area coordinates
        self._tree = shapely.STRtree(shapely.polygons(corners))

    def at_vertices(self, values: Floats) -> Floats:
        """(v, c) from (t, 3, c): the mean of the triangles that meet at each."""
        columns = np.arange(self.triangles.size)
        shape = (len(self.vertices), len(columns))
        return _mean(self.triangles.ravel(), columns, np.repeat(self.areas, 3), shape) @ values.reshape(shape[1], -1)

    def most_at_vertices(self, values: Floats) -> Floats:
        """(v, c) from (t, c): the largest of the triangles that meet at each."""
        most = np.full((len(self.vertices), values.shape[1]), -np.inf)
        order = np.argsort(self.triangles.ravel(), kind="stable")
        starts = np.searchsorted(self.triangles.ravel()[order], np.arange(len(most)))
        return np.maximum.reduceat(values[order // 3], starts, out=most)

    def slopes(self, values: Floats) -> Floats:
        """(2, t, c) from (v, c)."""
        return (self.gradients.swapaxes(1, 2) @ values[self.triangles]).swapaxes(0, 1)

    def band_at_vertices(self, band: Floats) -> sparse.csr_array:
        """(v, v): the mean along a line through each vertex, where `band` is the line from end to end."""
        owner, triangle, points = self._samples(self.vertices, band)
        weights = 1 / 3 + np.einsum("kci,ki->kc", self.gradients[triangle], points - self.centres[triangle])
        own = np.arange(len(self.vertices))
        rows, columns = np.r_[own, np.repeat(owner, 3)], np.r_[own, self.triangles[triangle].ravel()]
        return _mean(rows, columns, np.r_[np.ones(len(own)), weights.ravel()], (len(own), len(own)))

    def band_at_centres(self, band: Floats, counted: Bools) -> sparse.csr_array:
        """(t, t): the same for a field that is uniform in each triangle."""
        owner, triangle, _ = self._samples(self.centres, band)
        owner, triangle, own = owner[counted[triangle]], triangle[counted[triangle]], np.arange(len(self.centres))
        return _mean(np.r_[own, owner], np.r_[own, triangle], np.ones(len(own) + len(owner)), (len(own), len(own)))

    def _samples(self, middles: Floats, band: Floats) -> tuple[Ints, Ints, Floats]:
        points = (middles[:, None] + _OFFSETS[:, None] * band).reshape(-1, 2)
        sample, triangle = self._tree.query(shapely.box(*(points - 1e-3).T, *(points + 1e-3).T))
        inside = np.einsum("kci,ki->kc", self.gradients[triangle], points[sample] - self.centres[triangle]).min(axis=1)
        order = np.lexsort((-inside, sample))
        order = order[inside[order] > -1 / 3 - 1e-3]
        best = order[np.unique(sample[order], return_index=True)[1]]
        return sample[best] // len(_OFFSETS), triangle[best], points[sample[best]]


def _mean(rows: Ints, columns: Ints, weights: Floats, shape: tuple[int, int]) -> sparse.csr_array:
    return sparse.csr_array((weights / np.bincount(rows, weights)[rows], (rows, columns)), shape=shape)
