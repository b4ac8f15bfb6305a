"""How the section changes along a direction."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.building.measure.mesh import Mesh
from bimcheck.building.measure.slicing import Figure, segments, slice_at
from bimcheck.building.measure.vectors import frame_about

_THINNEST = 3e-4
_MOST_CELLS = 600
_FILM = 0.02  # share of the usual area


@dataclass(frozen=True, eq=False)
class Stations:
    """The solid in cells between the levels of its vertices, each sampled at its start, middle and end."""

    mesh: Mesh
    frame: Floats
    bounds: Floats  # (cells + 1,)
    levels: Floats  # (cells, 3)
    marks: Floats  # (cells, 3, 4): see marks_at

    @property
    def lengths(self) -> Floats:
        return np.diff(self.bounds)

    @property
    def areas(self) -> Floats:
        return self.marks[..., 0]

    @cached_property
    def void(self) -> Bools:
        """The cells with no material, or only the film that an exporter's cut has left."""
        areas = self.areas.max(axis=1)
        order = areas.argsort(kind="stable")
        volumes = (areas * self.lengths)[order].cumsum()
        return areas < _FILM * areas[order[volumes.searchsorted(volumes[-1] / 2)]]

    def like(self, cell: int, tolerance: float) -> Bools:
        """The cells that have, all along, the section at the middle of this one."""
        mark = self.marks[cell, 1]
        reach = 2 * np.sqrt(abs(mark[3] / mark[0]))
        return (np.abs(self.marks - mark) <= tolerance * np.array([mark[0], reach, reach, 2 * mark[3]])).all(
            axis=(1, 2)
        )

    def outline(self, level: float) -> Figure:
        return slice_at(self.mesh, self.frame, level)


def stations_along(mesh: Mesh, axis: Floats) -> Stations | None:
    frame = frame_about(axis)
    heights = np.sort(mesh.vertices @ axis)
    gaps = np.diff(heights)
    wide = np.sort(np.argsort(-gaps, kind="stable")[: min(_MOST_CELLS, int((gaps > _THINNEST).sum()))])
    if not len(wide):
        return None
    low, high = heights[wide], heights[wide + 1]
    levels = np.column_stack([low + _THINNEST / 3, (low + high) / 2, high - _THINNEST / 3])
    bounds = np.concatenate([heights[:1], low[1:], heights[-1:]])
    return Stations(mesh, frame, bounds, levels, marks_at(mesh, frame, levels.ravel()).reshape(-1, 3, 4))


def marks_at(mesh: Mesh, frame: Floats, levels: Floats) -> Floats:
    """For each level: the area, the centroid's two coordinates, and the polar moment about it."""
    start, end, level, _ = segments(mesh, frame, levels)
    twice = start[:, 0] * end[:, 1] - start[:, 1] * end[:, 0]
    terms = (0.5, *((start + end).T / 6), (start * start + start * end + end * end).sum(axis=1) / 12)
    area, first_u, first_v, polar = (np.bincount(level, twice * term, len(levels)) for term in terms)
    u, v = first_u / np.maximum(area, 1e-12), first_v / np.maximum(area, 1e-12)
    return np.column_stack([area, u, v, polar - area * (u * u + v * v)])
