"""IFC's systems of axes, as 4 × 4 matrices."""

import math
from collections.abc import Sequence

import numpy as np

from bimcheck.arrays import Floats
from bimcheck_ifc.read.entities import Entity, attribute

Vector = tuple[float, float, float]
IDENTITY = np.eye(4)
X, Y, Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)


def vector(entity: Entity | None, default: Vector = (0.0, 0.0, 0.0)) -> Vector:
    """A point's or direction's numbers, in three dimensions."""
    if entity is None:
        return default
    numbers = entity[0]
    return numbers[0], numbers[1], numbers[2] if len(numbers) > 2 else 0.0


def frame(origin: Sequence[float], z: Vector, towards_x: Vector) -> Floats:
    z = _unit(z)
    y = _cross(z, towards_x)
    if math.hypot(*y) < 1e-9:
        y = _cross(z, Y if abs(z[0]) > 0.5 else X)
    y = _unit(y)
    return np.array([*zip(_cross(y, z), y, z, origin, strict=True), (0.0, 0.0, 0.0, 1.0)])


def axes(placement: Entity | None) -> Floats:
    """Of an IfcAxis2Placement2D or 3D."""
    if placement is None:
        return IDENTITY
    if placement.is_a() == "IfcAxis2Placement2D":
        return frame(vector(placement[0]), Z, vector(placement[1], X))
    return frame(vector(placement[0]), vector(placement[1], Z), vector(placement[2], X))


def transformation(operator: Entity) -> Floats:
    """Of an IfcCartesianTransformationOperator, which may scale and mirror."""
    first, second = operator.Axis1, operator.Axis2
    z = vector(attribute(operator, "Axis3"), Z)
    towards_x = _cross(vector(second), z) if first is None and second is not None and len(second[0]) == 2 else X
    matrix = frame(vector(operator.LocalOrigin), z, vector(first, towards_x))
    scale = operator.Scale or 1.0
    mirror = -1 if second is not None and matrix[:3, 1] @ vector(second) < 0 else 1
    matrix[:3, :3] *= scale, mirror * (attribute(operator, "Scale2") or scale), attribute(operator, "Scale3") or scale
    return matrix


def mapping(item: Entity) -> Floats:
    """Where an IfcMappedItem puts its source's items."""
    return transformation(item.MappingTarget) @ axes(item.MappingSource.MappingOrigin)


def _cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def _unit(a: Vector) -> Vector:
    length = math.hypot(*a)
    return a[0] / length, a[1] / length, a[2] / length
