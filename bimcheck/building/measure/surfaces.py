"""The flat top faces and undersides of a floor, by their outlines in plan."""

from typing import NamedTuple

import numpy as np
import shapely
from shapely import STRtree

from bimcheck.arrays import Floats
from bimcheck.building.measure.mesh import Mesh
from bimcheck.building.measure.sheets import faces_towards
from bimcheck.building.measure.slicing import Figure, pieces, shadow
from bimcheck.building.measure.vectors import UP

STEEPEST = 0.26  # cosine of the steepest roof, 75°
_HEADROOM = 1.5  # with less above it, a face is inside the floor: a layer or a core


class Surface(NamedTuple):
    normal: Floats  # upwards, for an underside too
    offset: float
    plan: Figure

    @property
    def is_narrow(self) -> bool:
        """Too narrow to be a floor of its own."""
        return self.plan.buffer(-0.15).is_empty

    def heights(self, plan: Floats) -> Floats:
        return (self.offset - plan @ self.normal[:2]) / self.normal[2]

    def height_over(self, other: "Surface", where: Figure | None = None) -> float:
        """The mean over a region in plan, by default its own."""
        centroid = shapely.get_coordinates((self.plan if where is None else where).centroid)
        return float((self.heights(centroid) - other.heights(centroid))[0])


def upwards(normal: Floats) -> Floats:
    """Exactly so, if it is off by no more than rounded coordinates make it."""
    return UP if np.hypot(*normal[:2]) < 1e-5 else normal * np.sign(normal[2])


def surfaces_of(mesh: Mesh, sense: int) -> list[Surface]:
    """Each connected flat face that looks up (+1) or down (-1)."""
    normals = mesh.facings[0]
    found = []
    left = np.ones(len(mesh.faces), dtype=bool)
    for normal in map(upwards, normals[np.abs(normals[:, 2]) > STEEPEST]):
        for face in faces_towards(mesh, normal, sense):
            plan = shadow(mesh, np.eye(3), face.triangles & left)
            left &= ~face.triangles
            found += [Surface(normal, face.offset, piece) for piece in pieces(plan) if piece.area > 1e-5]
    return found


def exposed(tops: list[Surface]) -> list[Surface]:
    """What can be seen of each from above."""
    tree = STRtree([top.plan for top in tops])
    found = []
    for top in tops:
        seen = top.plan
        for other in (tops[k] for k in sorted(tree.query(top.plan))):
            shared = other.plan.intersection(top.plan)
            if shared.area > 1e-6 and 1e-4 < other.height_over(top, shared) < _HEADROOM:
                seen = seen.difference(other.plan)
        found += [top._replace(plan=piece) for piece in pieces(seen) if piece.area > max(1e-5, 1e-4 * piece.length)]
    return found


def depth_below(top: Surface, undersides: list[Surface]) -> tuple[float, float]:
    """The usual and the mean thickness, square to the surface, down to the lowest underside short of another storey."""
    below = []
    for underside in undersides:
        shared = underside.plan.intersection(top.plan)
        if shared.area > 1e-6 and (depth := top.height_over(underside, shared)) > 1e-4:
            below.append((depth, shared))
    if not below:
        return 0.0, 0.0
    nearest = min(depth for depth, _ in below)
    below.sort(key=lambda found: (found[0] > nearest + _HEADROOM, -found[0]))
    depths, areas, left = [], [], top.plan
    for depth, shared in below:
        depths.append(depth * top.normal[2])
        areas.append(left.intersection(shared).area)
        left = left.difference(shared)
    order = np.argsort(depths)
    median = order[np.searchsorted(np.cumsum(np.array(areas)[order]), 0.499 * sum(areas))]
    return float(depths[median]), float(np.average(depths, weights=areas))
