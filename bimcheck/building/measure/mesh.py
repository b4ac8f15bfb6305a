"""A solid's triangles, welded, closed and wound outwards."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bimcheck.arrays import Floats, Ints
from bimcheck.building.measure.vectors import cross
from bimcheck.building.measure.winding import wound_outwards

PARALLEL = 3e-3  # radians; exporters round their coordinates
_WELD = 1e-6
_FACINGS = 40


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: Floats
    faces: Ints
    normals: Floats  # of each face; zero for one with no area
    areas: Floats
    volume: float

    @cached_property
    def facings(self) -> tuple[Floats, Floats]:
        """The directions that most of the surface faces, either way, and the area of each; largest first."""
        signs = np.where(self.normals @ [0.3183, 0.5772, 0.7519] < 0, -1.0, 1.0)  # skew to any drawn direction
        normals = self.normals * signs[:, None]
        _, group = np.unique(np.rint(normals * 500) @ [1.0, 2048.0, 2048.0**2], return_inverse=True)
        sums = np.column_stack([np.bincount(group, self.areas * column) for column in normals.T])
        areas = np.sqrt((sums**2).sum(axis=1))
        largest = np.argsort(-areas, kind="stable")[: min(_FACINGS, np.count_nonzero(areas))]
        sums, directions = sums[largest], sums[largest] / areas[largest, None]
        cosines = directions @ directions.T
        leader = (np.abs(cosines) > 1 - PARALLEL**2 / 2).argmax(axis=1)
        sums = ((leader == np.unique(leader)[:, None]) * np.sign(cosines[np.unique(leader)])) @ sums
        areas = np.sqrt((sums**2).sum(axis=1))
        order = np.argsort(-areas, kind="stable")
        return (sums / areas[:, None])[order], areas[order]

    def extent(self, direction: Floats) -> tuple[float, float]:
        along = self.vertices @ direction
        return float(along.min()), float(along.max())


def mesh_of(vertices: Floats, faces: Ints) -> Mesh | None:
    """None when the triangles enclose nothing."""
    vertices, faces = _welded(vertices, faces)
    if len(faces) < 4:
        return None
    faces = wound_outwards(vertices, faces)
    a, b, c = vertices[faces.T]
    normals = cross(b - a, c - a)
    twice = np.sqrt((normals**2).sum(axis=1))
    volume = float((a * normals).sum()) / 6
    if volume <= _WELD * twice.sum():
        return None
    return Mesh(vertices, faces, normals / np.maximum(twice, 1e-30)[:, None], twice / 2, volume)


def _welded(vertices: Floats, faces: Ints) -> tuple[Floats, Ints]:
    """Sorted by position, without the vertices that no face uses or the faces that collapse."""
    used = np.flatnonzero(np.bincount(faces.ravel()))
    cells = np.floor(vertices[used] / _WELD + 0.3819)  # off the round numbers, where drawn points lie
    order = np.lexsort(cells.T)
    cells, used = cells[order], used[order]
    new = np.concatenate([[True], (cells[1:] != cells[:-1]).any(axis=1)])
    index = np.zeros(len(vertices), dtype=np.int64)
    index[used] = np.cumsum(new) - 1
    faces = index[faces]
    return vertices[used[new]], faces[(faces != faces[:, [1, 2, 0]]).all(axis=1)]
