"""The direction of a member: the one that its sides are parallel to, whatever its ends are cut like."""

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.building.measure.mesh import PARALLEL, Mesh
from bimcheck.building.measure.vectors import cross, forwards, frame_about, unit

STUBBY = 4.0  # a block shorter than this many of its widths could lie either way
_TAPER = 0.25  # sine of the steepest side that still counts as a side
_PAIRS = np.triu_indices(12, 1)


def prism_directions(mesh: Mesh) -> tuple[Floats, Floats]:
    """Directions along which the solid may have been swept, and the area that runs along each; best first."""
    normals = mesh.facings[0]
    one, other = (index[_PAIRS[1] < len(normals)] for index in _PAIRS)
    directions = cross(normals[one], normals[other])
    sines = np.sqrt((directions**2).sum(axis=1))
    directions = directions[sines > 0.05] / sines[sines > 0.05, None]
    slopes = np.abs(directions @ mesh.normals.T)
    scores = (0.8 * (slopes < _TAPER) + 0.2 * (slopes < PARALLEL)) @ mesh.areas
    order = np.lexsort((-np.abs(directions[:, 2]).round(6), -(scores / mesh.areas.sum()).round(6)))
    return directions[order], scores[order]


def contradicts(direction: Floats, upright: bool | None) -> bool:
    """Whether a drawn column would lie down, or a drawn beam stand up."""
    return upright is not None and bool(abs(direction[2]) < 0.35 if upright else abs(direction[2]) > 0.94)


def axis_of(mesh: Mesh, upright: bool | None) -> Floats | None:
    directions = prism_directions(mesh)[0]
    if not len(directions):
        return None
    best = directions[0]
    slenderness, fullness = _proportions(mesh, best)
    if slenderness < STUBBY and fullness > 0.6:
        # How much surface runs along a block says little, but its ends are square to it.
        slopes = np.abs(directions @ mesh.normals.T)
        prisms = directions[((slopes < PARALLEL) | (slopes > 1 - PARALLEL)) @ mesh.areas > 0.9 * mesh.areas.sum()]
        if contradicts(best, upright):
            choices = prisms if len(prisms) and not upright else directions
            best = next((direction for direction in choices if not contradicts(direction, upright)), best)
        elif slenderness < 1.2 and len(prisms):
            best = next((direction for direction in prisms if not contradicts(direction, upright)), prisms[0])
    return forwards(_refined(mesh, best))


def _proportions(mesh: Mesh, direction: Floats) -> tuple[float, float]:
    """The length over the width, and the share of its box that the solid fills."""
    normals = mesh.facings[0]
    side = normals[(np.abs(normals @ direction) < PARALLEL).argmax()]
    frame = np.array([side, cross(direction, side), direction])
    sides = np.ptp(mesh.vertices @ frame.T, axis=0)
    return sides[2] / sides[:2].max(), mesh.volume / sides.prod()


def _refined(mesh: Mesh, direction: Floats) -> Floats:
    """The least-squares fit to all its sides evens out rounded coordinates."""
    along = np.abs(mesh.normals @ direction) < PARALLEL
    across = frame_about(direction)[:2]
    normals = mesh.normals[along]
    weighted = across @ (normals.T * mesh.areas[along])
    tilt = np.linalg.lstsq(weighted @ normals @ across.T, -weighted @ normals @ direction, rcond=1e-6)[0]
    return unit(direction + tilt @ across)
