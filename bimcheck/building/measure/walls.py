"""A solid as vertical sheets."""

from dataclasses import replace

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.building.element import Solid
from bimcheck.building.measure.box import Box, box_of
from bimcheck.building.measure.footprint import Stretch, stretches_of
from bimcheck.building.measure.memory import Remembered
from bimcheck.building.measure.mesh import Mesh
from bimcheck.building.measure.sheets import moved, outer_offsets, sharing
from bimcheck.building.measure.slicing import Figure, shadow, slice_areas, slice_at, tidy_pieces
from bimcheck.building.measure.vectors import UP, cross, forwards, norm, unit
from bimcheck.building.shape import Sheet

_SLIVER = 0.005
_WIDEST_CAVITY = 0.25  # any wider, and the two leaves are two walls
_DEPTHS = np.array([0.1, 0.3, 0.4999, 0.5001, 0.7, 0.9])  # a rebate or a layer may end on the very middle


def wall_sheets(solid: Solid) -> tuple[Sheet, ...]:
    """One for each straight piece of the wall. Their volumes add up to the solid's."""
    return moved(*_sheets(solid))


def _measure(mesh: Mesh) -> list[Sheet]:
    box = box_of(mesh)
    if box and np.abs(box.axes[:, 2]).max() > 1 - 1e-9:
        return [_of_box(box)]
    return sharing(mesh.volume, _straight(mesh) or _winding(mesh) or _leaning(mesh))


def _frame(along: Floats) -> Floats:
    return np.array([along, UP, cross(along, UP)])


def _of_box(box: Box) -> Sheet:
    rises = np.abs(box.axes[:, 2])
    thin, long = (k for k in range(3) if rises[k] < 0.5)
    length, height = box.sides[long], box.sides[rises.argmax()]
    along = forwards(unit(box.axes[long] * [1, 1, 0]))
    origin = box.centre - along * length / 2 - UP * height / 2
    thickness = round(float(box.sides[thin]), 6)
    return Sheet(origin, along, UP, thickness, shapely.box(0, 0, length, height), float(box.sides.prod()))


def _main_frame(mesh: Mesh) -> Floats | None:
    normals = mesh.facings[0]
    upright = normals[np.abs(normals[:, 2]) < 0.7]
    return _frame(forwards(unit(cross(UP, upright[0])))) if len(upright) else None


def _straight(mesh: Mesh) -> list[Sheet]:
    frame = _main_frame(mesh)
    offsets = None if frame is None else outer_offsets(mesh, frame[2])
    if frame is None or offsets is None:
        return []
    (back, front), (low, high) = offsets, mesh.extent(frame[2])
    thickness = front - back
    if high - low > 2 * thickness + 0.01 and high - low > thickness + 0.2:
        return []
    outline = _elevation(mesh, frame, back, front)
    if (
        not max(0.25 * thickness, thickness - _WIDEST_CAVITY) * outline.area
        < mesh.volume
        < 1.5 * thickness * outline.area
    ):
        return []
    return _cut_out(outline, frame, (back + front) / 2, thickness)


def _elevation(mesh: Mesh, frame: Floats, back: float, front: float) -> Figure:
    """On the mid-plane, so that a mitre counts by half; beside it where that is a cavity."""
    levels = back + (front - back) * _DEPTHS
    areas = slice_areas(mesh, frame, levels)
    middle = next((k for k in 2 + areas[2:4].argsort() if areas[k] > 0.5 * areas.max()), areas.argmax())
    return slice_at(mesh, frame, levels[middle])


def _winding(mesh: Mesh) -> list[Sheet]:
    stretches = stretches_of(shadow(mesh, np.eye(3)))
    sheets = [sheet for stretch in stretches for sheet in _along(mesh, stretch)] if len(stretches) > 1 else []
    drawn = sum(sheet.volume for sheet in sheets)
    if drawn > 1.15 * mesh.volume:  # the footprint is that of a batter or a plinth
        return [replace(sheet, thickness=sheet.thickness * mesh.volume / drawn) for sheet in sheets]
    return sheets if drawn > 0.5 * mesh.volume else []


def _along(mesh: Mesh, stretch: Stretch) -> list[Sheet]:
    start, end = np.append(stretch.start, 0.0), np.append(stretch.end, 0.0)
    if norm(end - start) < _SLIVER:
        return []
    frame = _frame(forwards(unit(end - start)))
    middle, half = float(start @ frame[2]), stretch.thickness / 2
    first, last = sorted([start @ frame[0], end @ frame[0]])
    bottom, top = mesh.extent(UP)
    window = shapely.box(first, bottom - 1, last, top + 1)
    views = [shapely.intersection(slice_at(mesh, frame, middle + side * half), window) for side in (2e-4, -0.7, 0.7)]
    fullest = max(views, key=lambda view: view.area)
    return _cut_out(views[0] if views[0].area > 0.5 * fullest.area else fullest, frame, middle, stretch.thickness)


def _leaning(mesh: Mesh) -> list[Sheet]:
    """With no pair of upright faces, the wall is its outline at its mean thickness."""
    frame = _main_frame(mesh)
    outline = None if frame is None else shadow(mesh, frame)
    if frame is None or outline is None or outline.is_empty:
        return []
    return _cut_out(outline, frame, sum(mesh.extent(frame[2])) / 2, mesh.volume / outline.area)


def _cut_out(outline: Figure, frame: Floats, middle: float, thickness: float) -> list[Sheet]:
    sheets = []
    for piece in tidy_pieces(outline, _SLIVER):
        corner = piece.bounds[:2]
        outline = shapely.affinity.translate(piece, -corner[0], -corner[1])
        origin = np.array([*corner, middle]) @ frame
        sheets.append(Sheet(origin, frame[0], UP, round(thickness, 6), outline, piece.area * thickness))
    return sheets


_sheets: Remembered[list[Sheet]] = Remembered(_measure, [])
