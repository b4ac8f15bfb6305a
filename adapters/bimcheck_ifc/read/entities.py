"""Reading records that may be malformed: any attribute can be missing or of the wrong type."""

from typing import Any

import ifcopenshell

from bimcheck_ifc.read.encoding import repaired

Entity = Any  # an ifcopenshell.entity_instance, whose attributes depend on the schema

MALFORMED = (RuntimeError, AttributeError, TypeError, ValueError, LookupError, ArithmeticError, ifcopenshell.Error)
"""What following a malformed record raises."""


def attribute(entity: Entity, name: str) -> Any:
    """None where the schema or the record lacks it."""
    try:
        return getattr(entity, name, None)
    except RuntimeError:
        return None


def words(entity: Entity, name: str) -> str:
    value = attribute(entity, name)
    return repaired(value).strip() if isinstance(value, str) else ""


def entities(entity: Entity, name: str) -> list[Entity]:
    """What an attribute refers to, be it one record, several or none."""
    value = attribute(entity, name)
    return [v for v in (value if isinstance(value, tuple) else (value,)) if isinstance(v, ifcopenshell.entity_instance)]


def in_order(file: ifcopenshell.file, ifc_class: str) -> list[Entity]:
    """By record number; none if the schema has no such class."""
    try:
        return sorted(file.by_type(ifc_class), key=lambda entity: entity.id())
    except RuntimeError:
        return []
