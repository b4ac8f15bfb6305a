"""Copies our property sets from checked.ifc into the open model, with whichever IfcOpenShell Bonsai carries."""

from typing import Any

NAMES = ("BimCheck_Result", "BimCheck_Checks", "BimCheck_Building")
File = Any
Entity = Any


def copy_sets(checked: File, model: File) -> int:
    """`checked` is a copy of `model` with sets appended, so their records have the same numbers. Returns how many."""
    wanted = {_contents(relation): relation for relation in _relations(checked)}
    count = len(wanted)
    # A second check changes few sets, and removing entities is slow.
    for relation in [each for each in _relations(model) if wanted.pop(_contents(each), None) is None]:
        _remove(model, relation)
    history = None
    for relation in wanted.values():
        if relation.OwnerHistory and not history:  # IFC2X3 requires one
            history = next(iter(model.by_type("IfcOwnerHistory")), None) or model.add(relation.OwnerHistory)
        _add(model, relation, history)
    return count


def _relations(file: File) -> list[Entity]:
    relations = file.by_type("IfcRelDefinesByProperties")
    return [each for each in relations if getattr(each.RelatingPropertyDefinition, "Name", None) in NAMES]


def _values(pset: Entity) -> tuple[tuple[str, str, object], ...]:
    named = ((each.Name, getattr(each, "NominalValue", None)) for each in getattr(pset, "HasProperties", None) or ())
    return tuple((name, value.is_a(), value.wrappedValue) for name, value in named if value is not None)


def _contents(relation: Entity) -> tuple[object, ...]:
    pset = relation.RelatingPropertyDefinition
    return pset.Name, tuple(owner.id() for owner in relation.RelatedObjects), _values(pset)


def _remove(model: File, relation: Entity) -> None:
    """Whatever something else has come to share stays."""
    pset = relation.RelatingPropertyDefinition
    members = getattr(pset, "HasProperties", None) or ()
    model.remove(relation)
    for entity in (pset, *members):
        if not model.get_total_inverses(entity):
            model.remove(entity)


def _add(model: File, relation: Entity, history: Entity | None) -> None:
    new, source = model.create_entity, relation.RelatingPropertyDefinition
    members = [new("IfcPropertySingleValue", name, None, new(kind, value)) for name, kind, value in _values(source)]
    pset = new("IfcPropertySet", source.GlobalId, history, source.Name, None, members)
    owners = [model.by_id(owner.id()) for owner in relation.RelatedObjects]
    new("IfcRelDefinesByProperties", relation.GlobalId, history, None, None, owners, pset)
