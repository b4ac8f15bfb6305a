"""What walls and floors share: flat faces, and sheets that add up to the solid."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.building.measure.mesh import PARALLEL, Mesh
from bimcheck.building.measure.slicing import shadow
from bimcheck.building.measure.vectors import frame_about
from bimcheck.building.shape import Sheet

_COPLANAR = 5e-4
_MOST = 0.7


class Face(NamedTuple):
    """All the triangles in one plane that face one way."""

    offset: float  # along the direction that it was looked for in
    area: float
    triangles: Bools


def faces_towards(mesh: Mesh, normal: Floats, sense: int) -> list[Face]:
    """The planes square to `normal` that face along it (+1) or against it (-1), by ascending offset."""
    facing = np.flatnonzero(mesh.normals @ normal * sense > 1 - 2 * PARALLEL**2)
    offsets = (mesh.vertices @ normal)[mesh.faces[facing]].sum(axis=1) / 3
    order = offsets.argsort(kind="stable")
    found = []
    for group in np.split(order, np.flatnonzero(np.diff(offsets[order]) > _COPLANAR) + 1):
        areas = mesh.areas[facing[group]]
        if areas.sum() > 1e-8:
            triangles = np.zeros(len(mesh.faces), dtype=bool)
            triangles[facing[group]] = True
            found.append(Face(float(offsets[group] @ areas / areas.sum()), float(areas.sum()), triangles))
    return found


def outer_offsets(mesh: Mesh, normal: Floats) -> tuple[float, float] | None:
    """The back and the front of most of the solid: past layers and recesses, short of ledges and thicker parts."""
    backs, fronts = faces_towards(mesh, normal, -1), faces_towards(mesh, normal, 1)
    if not backs or not fronts:
        return None
    whole = shadow(mesh, frame_about(normal)).area if len(backs) + len(fronts) > 2 else np.inf
    back, front = _covering(backs, whole), _covering(fronts[::-1], whole)
    return (back, front) if front > back else None


def _covering(inwards: list[Face], whole: float) -> float:
    """The offset of the first face by which most of that side has been met."""
    met = np.cumsum([face.area for face in inwards])
    return inwards[int(met.searchsorted(_MOST * min(whole, met[-1])))].offset


def sharing(volume: float, sheets: Sequence[Sheet]) -> list[Sheet]:
    """The sheets with their volumes scaled to add up to the solid's."""
    total = sum(sheet.volume for sheet in sheets)
    return [replace(sheet, volume=float(sheet.volume * volume / total)) for sheet in sheets] if total > 0 else []


def moved(sheets: Sequence[Sheet], shift: Floats) -> tuple[Sheet, ...]:
    return tuple(
        Sheet(sheet.origin + shift, sheet.u, sheet.v, sheet.thickness, sheet.outline, sheet.volume, sheet.ribs)
        for sheet in sheets
    )
