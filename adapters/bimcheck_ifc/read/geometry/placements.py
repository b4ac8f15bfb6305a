"""Where products stand in the file's world."""

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck_ifc.read.entities import Entity, attribute, entities
from bimcheck_ifc.read.geometry.axes import IDENTITY, Z, axes, frame, vector
from bimcheck_ifc.read.geometry.curves import Tracer
from bimcheck_ifc.read.geometry.kernel import Kernel
from bimcheck_ifc.read.units import Units

GRID_REACH = 1000.0  # m; grid axes are often drawn short of where they cross


class Placements:
    def __init__(self, units: Units, kernel: Kernel) -> None:
        self._units = units
        self._kernel = kernel
        self._matrices: dict[int, Floats] = {}

    def to_world(self, product: Entity) -> Floats:
        """From the product's coordinates to the world's, in metres."""
        return np.diag([self._units.length] * 3 + [1.0]) @ self.matrix(product.ObjectPlacement)

    def matrix(self, placement: Entity | None) -> Floats:
        if placement is None:
            return IDENTITY
        if placement.id() not in self._matrices:
            self._matrices[placement.id()] = self._composed(placement)
        return self._matrices[placement.id()]

    def _composed(self, placement: Entity) -> Floats:
        if placement.is_a("IfcLocalPlacement"):
            return self.matrix(placement[0]) @ axes(placement[1])
        if placement.is_a("IfcGridPlacement"):
            return self._on_grid(placement)
        if (position := attribute(placement, "CartesianPosition")) is not None:
            return self.matrix(placement.PlacementRelTo) @ axes(position)
        return self._kernel.placement(placement)

    def _on_grid(self, placement: Entity) -> Floats:
        point, x = self._crossing(placement.PlacementLocation)
        if (towards := placement.PlacementRefDirection) is not None:
            x = np.array(vector(towards)) if towards.is_a("IfcDirection") else self._crossing(towards)[0] - point
        axis = placement.PlacementLocation.IntersectingAxes[0]
        grids = [grid for way in ("PartOfU", "PartOfV", "PartOfW") for grid in entities(axis, way)]
        base = attribute(placement, "PlacementRelTo") or grids[0].ObjectPlacement
        return self.matrix(base) @ frame(point.tolist(), Z, (x[0], x[1], 0.0))

    def _crossing(self, intersection: Entity) -> tuple[Floats, Floats]:
        """Where two offset axes meet, and the direction of the first one there."""
        offsets = [*(intersection.OffsetDistances or ()), 0.0, 0.0, 0.0]
        drawn = [self._axis(axis) for axis in intersection.IntersectingAxes]
        first, second = (
            self._prolonged(line).offset_curve(by, join_style="mitre") for line, by in zip(drawn, offsets, strict=False)
        )
        point = min(shapely.get_parts(first & second), key=shapely.LineString(drawn[1]).distance)
        station, step = first.project(point), 0.001 / self._units.length
        behind, ahead = shapely.get_coordinates(first.interpolate([station - step, station + step]))
        return np.append(shapely.get_coordinates(point)[0], offsets[2]), ahead - behind

    def _axis(self, axis: Entity) -> Floats:
        curve = axis.AxisCurve
        if curve.is_a("IfcLine"):
            points = np.cumsum([vector(curve.Pnt), vector(curve.Dir.Orientation)], axis=0)
        else:
            points = Tracer(self._units).points(curve)
        return points[:: -1 if axis.SameSense is False else 1, :2]

    def _prolonged(self, points: Floats) -> shapely.LineString:
        if len(points) == 2:
            reach = (points[1] - points[0]) / np.linalg.norm(points[1] - points[0]) * GRID_REACH / self._units.length
            points = np.array([points[0] - reach, points[1] + reach])
        return shapely.LineString(points)
