"""The properties of an outline that are plain integrals over it."""

from typing import TypeAlias

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from bimcheck.arrays import Floats
from bimcheck.building.section import Form, Section
from bimcheck.building.sections.warping import Stiffness, solve_stiffness

Outline: TypeAlias = Polygon | MultiPolygon


def sides_of(outline: Outline) -> tuple[Floats, Floats]:
    """The start and end of every side, with the material on its left."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(outline)))
    points, ring = shapely.get_coordinates(rings, return_index=True)
    same = ring[:-1] == ring[1:]
    return points[:-1][same], points[1:][same]


def centred(outline: Outline) -> Outline:
    centroid = shapely.get_coordinates(outline.centroid)
    return shapely.transform(outline, lambda points: points - centroid)


def integrated(outline: Outline, form: Form, name: str, stiffness: Stiffness | None = None) -> Section:
    """The section with this outline. Torsion and shear are solved for, unless a closed form gives them."""
    outline = centred(outline)
    start, end = sides_of(outline)
    (y0, z0), (y1, z1) = start.T, end.T
    twice = y0 * z1 - y1 * z0
    iy = float(twice @ (z0 * z0 + z0 * z1 + z1 * z1)) / 12
    iz = float(twice @ (y0 * y0 + y0 * y1 + y1 * y1)) / 12
    iyz = float(twice @ (2 * y0 * z0 + y0 * z1 + y1 * z0 + 2 * y1 * z1)) / 24
    left, bottom, right, top = outline.bounds
    stiffness = stiffness or solve_stiffness(outline)
    return Section(
        outline=outline,
        form=form,
        name=name,
        height=round(top - bottom, 9),
        width=round(right - left, 9),
        area=outline.area,
        iy=iy,
        iz=iz,
        iyz=iyz if iyz * iyz > 1e-10 * iy * iz else 0.0,
        torsion=stiffness.torsion,
        warping=stiffness.warping,
        shear_area_y=stiffness.shear_area_y,
        shear_area_z=stiffness.shear_area_z,
        elastic_modulus_y=iy / max(top, -bottom),
        elastic_modulus_z=iz / max(right, -left),
        plastic_modulus_y=_plastic_modulus(y0, z0, y1, z1),
        plastic_modulus_z=_plastic_modulus(-z0, y0, -z1, y1),
    )


def _plastic_modulus(y0: Floats, z0: Floats, y1: Floats, z1: Floats) -> float:
    """The integral of |z - level| is least at the level that halves the area, which is found by narrowing in."""
    crossing = np.abs(z1 - z0) > 1e-12
    y0, z0, y1, z1 = y0[crossing], z0[crossing], y1[crossing], z1[crossing]
    slope = (y1 - y0) / (z1 - z0)
    low, high = min(z0.min(), z1.min()), max(z0.max(), z1.max())
    for _ in range(4):
        levels = np.linspace(low, high, 33)[:, None]
        a, b = z0 - levels, z1 - levels
        y = y0 - slope * a
        moments = (y * (b * np.abs(b) - a * np.abs(a)) / 2 + slope * (np.abs(b) ** 3 - np.abs(a) ** 3) / 3).sum(axis=1)
        best = int(moments.argmin())
        low, high = levels[max(best - 1, 0), 0], levels[min(best + 1, 32), 0]
    return float(moments[best])
