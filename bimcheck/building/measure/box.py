"""Most elements are plain boxes, and need no slicing."""

from typing import NamedTuple

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.building.measure.mesh import Mesh
from bimcheck.building.measure.vectors import cross, unit


class Box(NamedTuple):
    centre: Floats
    axes: Floats  # a row for each side
    sides: Floats  # smallest first


def box_of(mesh: Mesh) -> Box | None:
    if len(mesh.vertices) != 8:
        return None
    first = mesh.normals[mesh.areas.argmax()]
    square = np.abs(mesh.normals @ first) < 1e-5
    if not (mesh.areas * square).any():
        return None
    third = unit(cross(first, mesh.normals[(mesh.areas * square).argmax()]))
    axes = np.array([first, cross(third, first), third])
    along = mesh.vertices @ axes.T
    sides = along.max(axis=0) - along.min(axis=0)
    if abs(mesh.volume / sides.prod() - 1) > 1e-4:
        return None
    order = sides.round(6).argsort(kind="stable")
    return Box(mesh.vertices.sum(axis=0) / 8, axes[order], sides[order])
