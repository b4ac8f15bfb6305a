"""Point, line and area loads, in global axes and by true length or area."""

from itertools import pairwise

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.building.stated import (
    Action,
    AreaAction,
    Curve,
    LineAction,
    LoadCase,
    Member,
    Node,
    OtherAction,
    PointAction,
    Surface,
)
from bimcheck_ifc.read.analysis.topology import Topology, items
from bimcheck_ifc.read.entities import MALFORMED, Entity, attribute, entities, words
from bimcheck_ifc.read.units import Units

ON_AXIS = 0.005  # m


class ActionReader:
    def __init__(self, units: Units, topology: Topology) -> None:
        self._units, self._topology = units, topology

    def actions(
        self, action: Entity, item: Entity | None, on: Node | Member | None, case: LoadCase, factor: float
    ) -> list[Action]:
        """`item` is the record that it acts on, and `on` what was read from that."""
        try:
            load = action.AppliedLoad
            if load.is_a() == "IfcStructuralLoad":  # no values: AxisVM's mark for a member's own weight
                return []
            if any(each.is_a("IfcStructuralLoadTemperature") for each in (load, *entities(load, "Values"))):
                return [OtherAction(case, thermal=True)]
            if action.is_a("IfcStructuralPointAction"):
                force = self._force(load, self._axes(action, on)) * factor
                return [PointAction(case, on, self._point(action, on), force)]
            if load.is_a("IfcStructuralLoadPlanarForce") and isinstance(on, Surface):
                return [self._on_area(action, on, case, factor)]
            return self._on_line(action, item, on if isinstance(on, Member) else None, case, factor)
        except MALFORMED:
            return [OtherAction(case)]

    def _axes(self, action: Entity, on: Node | Member | None) -> Floats:
        if action.GlobalOrLocal != "LOCAL_COORDS":
            return np.eye(3)
        if isinstance(on, Curve | Surface):
            return on.axes if isinstance(on, Curve) else on.face.axes
        if isinstance(on, Node):
            return on.support.axes if on.support else np.eye(3)
        raise ValueError("local to nothing")

    def _force(self, load: Entity, axes: Floats) -> Floats:
        force, moment = _values(load, "IfcStructuralLoadSingleForce", 6).reshape(2, 3) @ axes
        return np.concatenate([force * self._units.of_force("FORCE", 0), moment * self._units.of_force("TORQUE", 1)])

    def _point(self, action: Entity, on: Node | Member | None) -> Floats:
        if isinstance(on, Node):
            return on.point
        point = self._topology.location(action)
        if not isinstance(on, Curve) or items(action, "IfcVertexPoint") or _is_on(on, point):
            return point
        # A placement that is off its member is in the member's own axes.
        along = np.array(action.ObjectPlacement.RelativePlacement.Location.Coordinates) * self._units.length
        if not _is_on(on, point := on.ends[0] + along @ on.axes):
            raise ValueError("not on its member")
        return point

    def _on_area(self, action: Entity, on: Surface, case: LoadCase, factor: float) -> AreaAction:
        if entities(action, "SubsequentAppliedLoads"):
            raise ValueError("not uniform")
        pressure = _values(action.AppliedLoad, "IfcStructuralLoadPlanarForce", 3) @ self._axes(action, on)
        pressure *= factor * self._units.of_force("PLANARFORCE", -2)
        if _is_projected(action):
            pressure *= np.abs(on.face.axes[2])
        return AreaAction(case, on, pressure, self._topology.face(action) if action.Representation else None)

    def _on_line(
        self, action: Entity, item: Entity | None, on: Member | None, case: LoadCase, factor: float
    ) -> list[Action]:
        own = action.Representation is not None or not isinstance(on, Curve)
        ends = self._topology.edge(action if action.Representation else item) if own else on.ends  # type: ignore[union-attr]
        length = float(np.linalg.norm(ends[1] - ends[0]))
        along, axes = (ends[1] - ends[0]) / length, self._axes(action, on)
        loads, distances = self._stations(action, length)
        points = ends[0] + np.outer(distances, along)
        if loads[0].is_a("IfcStructuralLoadSingleForce"):
            forces = (self._force(load, axes) * factor for load in loads)
            return [PointAction(case, on, point, force) for point, force in zip(points, forces, strict=True)]
        values = np.array([_values(load, "IfcStructuralLoadLinearForce", 6) for load in loads])
        intensity = values[:, :3] @ axes * (factor * self._units.of_force("LINEARFORCE", -1))
        if _is_projected(action):
            intensity *= np.sqrt(np.maximum(1 - along**2, 0.0))
        stretches = [[i, j] for i, j in pairwise(range(len(loads))) if distances[i] != distances[j]]
        lines = [LineAction(case, on, points[rows], intensity[rows]) for rows in stretches]
        return [*lines, *([OtherAction(case)] if values[:, 3:].any() or not lines else [])]

    def _stations(self, action: Entity, length: float) -> tuple[list[Entity], Floats]:
        """Its values, and the distance along the line of each."""
        load = action.AppliedLoad
        if words(action, "PredefinedType") in ("SINUS", "PARABOLA"):
            raise ValueError("not straight between its values")
        if load.is_a() == "IfcStructuralLoadConfiguration":
            loads = list(load.Values)
            distances = np.array([at for (at,) in load.Locations or ()], float) * self._units.length
            if words(action, "PredefinedType") == "EQUIDISTANT":
                raise ValueError("repeated loads")
        elif later := entities(action, "SubsequentAppliedLoads"):
            loads = [load, *later]
            shapes = entities(attribute(action, "VaryingAppliedLoadLocation"), "ShapeRepresentations")
            distances = np.array([item.PointParameter for shape in shapes for item in shape.Items], float)
            distances *= length if distances.max(initial=0.0) <= 1 else self._units.length
        else:
            loads, distances = [load, load], np.zeros(0)
        if not len(distances) and loads[0].is_a("IfcStructuralLoadLinearForce"):
            distances = np.linspace(0.0, length, len(loads))
        if len(distances) != len(loads):
            raise ValueError("values without places")
        return loads, distances


def _values(load: Entity, ifc_class: str, count: int) -> Floats:
    if not load.is_a(ifc_class):
        raise ValueError("another kind of load")
    return np.array([load[place] or 0.0 for place in range(1, count + 1)], float)


def _is_projected(action: Entity) -> bool:
    return words(action, "ProjectedOrTrue") == "PROJECTED_LENGTH" and action.GlobalOrLocal != "LOCAL_COORDS"


def _is_on(curve: Curve, point: Floats) -> bool:
    x, y, z = curve.axes @ (point - curve.ends[0])
    return bool(np.hypot(y, z) < ON_AXIS and -ON_AXIS < x < np.linalg.norm(curve.ends[1] - curve.ends[0]) + ON_AXIS)
