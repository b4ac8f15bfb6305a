"""A solid as level or pitched sheets."""

from collections.abc import Iterator

import numpy as np
import shapely
from shapely import Polygon

from bimcheck.arrays import Floats
from bimcheck.building.element import Solid
from bimcheck.building.measure.box import Box, box_of
from bimcheck.building.measure.memory import Remembered
from bimcheck.building.measure.mesh import Mesh
from bimcheck.building.measure.ribs import ribs_of
from bimcheck.building.measure.sheets import moved, outer_offsets, sharing
from bimcheck.building.measure.slicing import Figure, shadow, slice_areas, slice_at, tidy_pieces
from bimcheck.building.measure.stairs import flights_among
from bimcheck.building.measure.surfaces import STEEPEST, Surface, depth_below, exposed, surfaces_of, upwards
from bimcheck.building.measure.vectors import UP, frame_about
from bimcheck.building.shape import Sheet

_SLIVER = 0.005


def floor_sheets(solid: Solid) -> tuple[Sheet, ...]:
    """One for each plane of a floor, roof or stair. Their volumes add up to the solid's."""
    return moved(*_sheets(solid))


def _measure(mesh: Mesh) -> list[Sheet]:
    if box := box_of(mesh):
        return [_of_box(box)]
    return sharing(mesh.volume, _one_plane(mesh) or _many_planes(mesh) or _in_plan(mesh))


def _of_box(box: Box) -> Sheet:
    thin = int((np.abs(box.axes[:, 2]) > STEEPEST).argmax())
    frame = frame_about(upwards(box.axes[thin]))
    a, b = (box.axes[k] @ frame[:2].T * box.sides[k] / 2 for k in range(3) if k != thin)
    outline = shapely.orient_polygons(Polygon([a + b, b - a, -a - b, a - b]))
    return Sheet(box.centre, frame[0], frame[1], round(float(box.sides[thin]), 6), outline, float(box.sides.prod()))


def _one_plane(mesh: Mesh) -> list[Sheet]:
    """A plate, plain or ribbed."""
    normals = mesh.facings[0]
    lying = np.abs(normals[:, 2]) > STEEPEST
    if not lying.any():
        return []
    frame = frame_about(upwards(normals[lying][0]))
    if outer := outer_offsets(mesh, frame[2]):
        outline = slice_at(mesh, frame, outer[0] + 0.4999 * (outer[1] - outer[0]))
        filled = outline.area * (outer[1] - outer[0])
        areas = slice_areas(mesh, frame, np.linspace(*outer, 9)[1::2])
        uniform = np.ptp(areas) < 0.1 * outline.area or np.ptp(np.diff(areas)) < 0.02 * outline.area  # or bevelled
        if uniform and abs(filled / mesh.volume - 1) < 0.02:
            return list(_cut_out(outline, frame, *outer))
    # The sloping webs of sheeting can outweigh its flats.
    frame = frame_about(upwards(min(normals[lying][:4], key=lambda normal: round(np.ptp(mesh.extent(normal)), 5))))
    ribs = ribs_of(mesh, frame)
    if ribs is not None:
        return list(_cut_out(shadow(mesh, frame), frame, *mesh.extent(frame[2]), ribs))
    return []


def _many_planes(mesh: Mesh) -> list[Sheet]:
    undersides = surfaces_of(mesh, -1)
    flights, tops = flights_among(exposed(surfaces_of(mesh, 1)), undersides)
    sheets = []
    for flight in flights:
        sheets += _under(flight.surface, flight.waist, flight.waist + flight.steps)
    for top in _merged(tops):
        depth, mean = depth_below(top, undersides)
        if depth > 0:
            sheets += _under(top, depth, mean)
    covered = sum(sheet.volume for sheet in sheets)
    sheets.sort(key=lambda sheet: round(sheet.origin[2] + sheet.outline.centroid.y * sheet.v[2], 4))
    return sheets if flights or 0.6 < covered / mesh.volume < 1.6 else []


def _merged(tops: list[Surface]) -> list[Surface]:
    """Rebates, chamfers, kerbs and small recesses belong to the plane beside them."""
    kept: list[Surface] = []
    for top in sorted(tops, key=lambda top: -round(top.plan.area, 6)):
        hosts = [
            k
            for k, host in enumerate(kept)
            if ((top.is_narrow and not host.is_narrow) or top.plan.area < 0.02 * host.plan.area)
            and host.plan.distance(top.plan) < 2e-3
            and abs(top.height_over(host)) < 1.2
        ]
        if hosts:
            kept[hosts[0]] = kept[hosts[0]]._replace(plan=kept[hosts[0]].plan.union(top.plan))
        else:
            kept.append(top)
    return kept


def _under(top: Surface, thickness: float, mean_thickness: float) -> list[Sheet]:
    """The sheet whose mid-plane is half the thickness below the surface, over the same plan."""
    frame = frame_about(top.normal)
    middle = top._replace(offset=top.offset - thickness / 2)
    outline = shapely.transform(top.plan, lambda plan: np.column_stack([plan, middle.heights(plan)]) @ frame[:2].T)
    return [
        Sheet(frame[2] * middle.offset, frame[0], frame[1], round(thickness, 6), piece, piece.area * mean_thickness)
        for piece in tidy_pieces(outline, _SLIVER)
    ]


def _in_plan(mesh: Mesh) -> list[Sheet]:
    """A vault or a warped surface is only given its plan and its mean thickness."""
    outline = shadow(mesh, np.eye(3))
    if outline.is_empty:
        return []
    middle, half = sum(mesh.extent(UP)) / 2, mesh.volume / outline.area / 2
    return list(_cut_out(outline, np.eye(3), middle - half, middle + half))


def _cut_out(outline: Figure, frame: Floats, low: float, high: float, ribs: Floats | None = None) -> Iterator[Sheet]:
    for piece in tidy_pieces(outline, _SLIVER):
        origin = frame[2] * (low + high) / 2
        yield Sheet(origin, frame[0], frame[1], round(high - low, 6), piece, piece.area * (high - low), ribs)


_sheets: Remembered[list[Sheet]] = Remembered(_measure, [])
