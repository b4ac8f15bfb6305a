"""A file's units, as factors to SI."""

import ifcopenshell
from ifcopenshell.util.unit import get_prefix_multiplier

from bimcheck_ifc.read.entities import MALFORMED, Entity, attribute, entities, in_order

_POWERS = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}


class Units:
    def __init__(self, file: ifcopenshell.file) -> None:
        assignments = [a for project in in_order(file, "IfcProject") for a in entities(project, "UnitsInContext")]
        assignments = assignments or in_order(file, "IfcUnitAssignment")
        units = entities(assignments[0], "Units") if assignments else []
        self._factors = {attribute(unit, "UnitType"): factor(unit) for unit in reversed(units)}
        self.length = self._factors.get("LENGTHUNIT", 1.0)
        self.angle = self._factors.get("PLANEANGLEUNIT", 1.0)

    def of_measure(self, measure: str) -> float:
        """The factor for a type such as `IfcPositiveLengthMeasure`. What has no declared unit is in SI."""
        quantity = measure.upper().removeprefix("IFC").removesuffix("MEASURE")
        return self._factors.get(quantity.removeprefix("POSITIVE").removeprefix("NONNEGATIVE") + "UNIT", 1.0)

    def of_force(self, quantity: str, lengths: int) -> float:
        """The factor for a force times a power of length. Left undeclared, it follows the unit of force, if any."""
        implied = self._factors["FORCEUNIT"] * self.length**lengths if "FORCEUNIT" in self._factors else 1.0
        return self._factors.get(quantity + "UNIT", implied)


def factor(unit: Entity) -> float:
    try:
        return float(_factor(unit)) or 1.0
    except MALFORMED:
        return 1.0


def _factor(unit: Entity) -> float:
    if unit.is_a("IfcSIUnit"):
        prefix = get_prefix_multiplier(unit.Prefix) ** _POWERS.get(unit.Name, 1)
        return prefix / 1000 if unit.Name == "GRAM" else prefix
    if unit.is_a("IfcConversionBasedUnit"):
        conversion = unit.ConversionFactor
        return conversion.ValueComponent.wrappedValue * _factor(conversion.UnitComponent)
    product = 1.0
    for element in entities(unit, "Elements"):
        product *= _factor(element.Unit) ** element.Exponent
    return product
