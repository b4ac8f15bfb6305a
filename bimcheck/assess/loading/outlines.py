"""Points along the edges of what is built, for the snow to drift against and the wind to meet."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.building.element import Building, Kind, Role, Solid
from bimcheck.idealise.structure import Structure

_WALL_STEP = 0.2
_MOST_FACES = 5000  # a finer mesh has vertices enough as it is


@dataclass(frozen=True, eq=False)
class WallPoints:
    points: Floats  # (k, 3), on the tops, sills and bottoms of walls and panels
    bottom: Floats  # (k,): the level of that wall's foot
    panel: Bools  # (k,): the wall is not in the analytical model


def along(segments: Floats, step: float) -> tuple[Floats, Ints]:
    """Points on segments (k, 2, d), ends included and no further apart than `step`; and the segment of each."""
    run = segments[:, 1] - segments[:, 0]
    counts = np.ceil(np.linalg.norm(run, axis=1) / step - 1e-6).astype(np.int64).clip(1) + 1
    owner = np.repeat(np.arange(len(segments)), counts)
    share = (np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]) / (counts[owner] - 1)
    return segments[owner, 0] + share[:, None] * run[owner], owner


def sides(triangles: Floats) -> Floats:
    """(3 k, 2, 3), of triangles (k, 3, 3)."""
    return np.stack([triangles, np.roll(triangles, 1, axis=1)], axis=2).reshape(-1, 2, 3)


def member_edges(structure: Structure) -> Floats:
    """(m, 6, 2, 3): the long edges of the box round each member, and a diagonal of each end."""
    model = structure.model
    half = np.array([(section.width, section.height) for section in structure.facts.section]).reshape(-1, 2) / 2
    rim = (np.array([[-1, -1], [1, 1], [-1, 1], [1, -1]]) * half[:, None]) @ model.member_axes[:, 1:]
    long = model.member_ends[:, None] + rim[:, :, None]
    return np.concatenate([long, long[:, :2].swapaxes(1, 2)], axis=1)


def wall_points(building: Building, structure: Structure) -> WallPoints:
    rows = [np.zeros((0, 5))]
    for element, part in zip(building.elements, structure.parts, strict=True):
        is_wall = part.role is Role.PANEL or (part.role is Role.WALL and element.kind is Kind.WALL)
        if is_wall and element.solid is not None and len(element.solid.faces):
            points = _ledges(element.solid)
            facts = np.tile([element.solid.vertices[:, 2].min(), part.role is Role.PANEL], (len(points), 1))
            rows.append(np.column_stack([points, facts]))
    table = np.concatenate(rows)
    return WallPoints(table[:, :3], table[:, 3], table[:, 4] > 0)


def _ledges(solid: Solid) -> Floats:
    if len(solid.faces) > _MOST_FACES:
        return solid.vertices
    corners = solid.vertices[solid.faces]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    return along(sides(corners[np.abs(normals[:, 2]) > 0.2 * np.linalg.norm(normals, axis=1)]), _WALL_STEP)[0]
