"""A solid's volume and overall size."""

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.building.element import Solid
from bimcheck.building.measure.axis import prism_directions
from bimcheck.building.measure.box import box_of
from bimcheck.building.measure.memory import Remembered
from bimcheck.building.measure.mesh import Mesh
from bimcheck.building.measure.vectors import frame_about


def volume_of(solid: Solid) -> float:
    """Of the solid once it is closed and wound outwards; 0 for a bare surface."""
    return _volume(solid)[0]


def extents_of(solid: Solid) -> Floats:
    """The sides of a tight box round the solid, smallest first."""
    sides = _extents(solid)[0]
    return _spread(solid) if sides is None else sides.copy()


def _tight_sides(mesh: Mesh) -> Floats:
    if box := box_of(mesh):
        return box.sides
    normals = np.vstack([mesh.facings[0][:4], prism_directions(mesh)[0][:2]])
    return min((_sides_about(mesh.vertices, normal) for normal in normals), key=np.prod)


def _sides_about(points: Floats, normal: Floats) -> Floats:
    local = points @ frame_about(normal).T
    hull = shapely.get_coordinates(shapely.convex_hull(shapely.multipoints(local[:, :2]))) @ [1, 1j]
    sides = np.diff(hull)
    turned = hull * np.exp(-1j * np.angle(sides if len(sides) else np.ones(1)))[:, None]
    lengths, widths = np.ptp(turned.real, axis=1), np.ptp(turned.imag, axis=1)
    best = (lengths * widths * (1 + 1e-6 * (lengths + widths))).argmin()  # a right triangle has two of equal area
    return np.sort([lengths[best], widths[best], np.ptp(local[:, 2])])


def _spread(solid: Solid) -> Floats:
    """For a bare surface, which encloses nothing but has a size."""
    points = solid.vertices[solid.faces[solid.faces < len(solid.vertices)]].reshape(-1, 3)
    points = points[np.isfinite(points).all(axis=1)]
    if len(points) < 2:
        return np.zeros(3)
    points = points - points.mean(axis=0)
    return _sides_about(points, np.linalg.eigh(points.T @ points)[1][:, 0])


_volume = Remembered(lambda mesh: mesh.volume, 0.0)
_extents: Remembered[Floats | None] = Remembered(_tight_sides, None)
