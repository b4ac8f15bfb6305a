"""Supports and releases, however an exporter spells `fixed`."""

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.building.stated import Condition
from bimcheck_ifc.read.entities import Entity, attribute
from bimcheck_ifc.read.geometry.axes import axes
from bimcheck_ifc.read.units import Units

MEANS_RIGID = 1e10  # in whatever unit: programs with no word for rigid write this, or more

# The quantity and its power of length, for a shift and for a turn.
UNITS = {
    "IfcBoundaryNodeCondition": (("LINEARSTIFFNESS", -1), ("ROTATIONALSTIFFNESS", 1)),
    "IfcBoundaryEdgeCondition": (("MODULUSOFLINEARSUBGRADEREACTION", -2), ("MODULUSOFROTATIONALSUBGRADEREACTION", 0)),
    "IfcBoundaryFaceCondition": (("MODULUSOFSUBGRADEREACTION", -3), ("MODULUSOFSUBGRADEREACTION", -3)),
}


def condition_of(
    owner: Entity, local_axes: Floats, units: Units, unset: float, rigid: float = MEANS_RIGID
) -> Condition | None:
    """Of a connection, or of its relation to a member. `unset` is the stiffness of a freedom that it leaves blank."""
    applied = owner.AppliedCondition
    if applied is None:
        return None
    shift, turn = (units.of_force(*unit) for unit in UNITS[applied.is_a().removesuffix("Warping")])
    values = [applied[place] if place < len(applied) else 0.0 for place in range(1, 7)]
    stiffness = [_stiffness(v, unit, unset, rigid) for v, unit in zip(values, [shift] * 3 + [turn] * 3, strict=True)]
    return Condition(np.array(stiffness), axes(attribute(owner, "ConditionCoordinateSystem"))[:3, :3].T @ local_axes)


def _stiffness(value: Entity, unit: float, unset: float, rigid: float) -> float:
    value = getattr(value, "wrappedValue", value)
    if value is None:
        return unset
    if isinstance(value, bool):
        return np.inf if value else 0.0
    return np.inf if value < 0 or value >= rigid else value * unit
