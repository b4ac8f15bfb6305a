"""Measuring a repeated shape once."""

import hashlib
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

import numpy as np
from shapely.errors import GEOSException

from bimcheck.arrays import Floats
from bimcheck.building.element import Solid
from bimcheck.building.measure.mesh import Mesh, mesh_of

T = TypeVar("T")

_KEPT = 4096
_LARGEST = 1e6  # m; nothing this size is a building element
_MESHES_KEPT = 32  # enough for the several questions asked about one solid in a row


class Remembered(Generic[T]):
    """Measures a solid moved to its first corner, so that its translated copies give the very same numbers."""

    _meshes: dict[Hashable, Mesh | None] = {}  # noqa: RUF012 - shared by every measurement

    def __init__(self, measure: Callable[..., T], nothing: T) -> None:
        self._measure = measure
        self._nothing = nothing
        self._results: dict[Hashable, T] = {}

    def __call__(self, solid: Solid, *options: Hashable) -> tuple[T, Floats]:
        """The result, and the shift that takes it back to the solid."""
        vertices, faces = np.asarray(solid.vertices, dtype=np.float64), np.asarray(solid.faces, dtype=np.int64)
        if not faces.size or faces.min() < 0 or faces.max() >= len(vertices) or not np.isfinite(vertices).all():
            return self._nothing, np.zeros(3)
        shift = vertices[faces[0, 0]]
        vertices = (vertices - shift).round(8) + 0.0
        shape = hashlib.sha256(vertices.tobytes() + faces.tobytes()).digest()
        key = (shape, *options)
        if key not in self._results:
            if shape not in self._meshes:
                mesh = mesh_of(vertices, faces) if np.abs(vertices).max() < _LARGEST else None
                _keep(self._meshes, shape, mesh, _MESHES_KEPT)
            _keep(self._results, key, self._measured(self._meshes[shape], options), _KEPT)
        return self._results[key], shift

    def _measured(self, mesh: Mesh | None, options: tuple[Hashable, ...]) -> T:
        try:
            return self._nothing if mesh is None else self._measure(mesh, *options)
        except (GEOSException, ValueError):  # a surface that crosses itself, or a section too thin to have an area
            return self._nothing


def _keep(store: dict[Hashable, T], key: Hashable, value: T, most: int) -> None:
    if len(store) >= most:
        del store[next(iter(store))]
    store[key] = value
