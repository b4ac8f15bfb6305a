"""Who is related to whom, gathered in one pass over a file's relationships."""

from collections import defaultdict

import ifcopenshell

from bimcheck_ifc.read.entities import Entity, entities, in_order, words


class Relations:
    """Each table is keyed by record number."""

    def __init__(self, file: ifcopenshell.file) -> None:
        def table(relation: str, key: str, value: str) -> dict[int, list[Entity]]:
            found: dict[int, list[Entity]] = defaultdict(list)
            for link in in_order(file, relation):
                values = entities(link, value)
                for entity in entities(link, key):
                    found[entity.id()] += values
            return dict(found)

        self._types = table("IfcRelDefinesByType", "RelatedObjects", "RelatingType")
        self._sets = table("IfcRelDefinesByProperties", "RelatedObjects", "RelatingPropertyDefinition")
        self._materials = table("IfcRelAssociatesMaterial", "RelatedObjects", "RelatingMaterial")
        self._profiles = table("IfcRelAssociatesProfileProperties", "RelatedObjects", "RelatingProfileProperties")
        self._wholes = table("IfcRelAggregates", "RelatedObjects", "RelatingObject")
        self._parts = table("IfcRelAggregates", "RelatingObject", "RelatedObjects")
        self._containers = table("IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure")
        self._openings = table("IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement")
        self._voided = table("IfcRelVoidsElement", "RelatedOpeningElement", "RelatingBuildingElement")
        self._filled = table("IfcRelFillsElement", "RelatedBuildingElement", "RelatingOpeningElement")

    def type(self, entity: Entity) -> Entity | None:
        return _first(self._types, entity)

    def property_sets(self, entity: Entity) -> list[Entity]:
        """The type's, then its own."""
        own = [s for d in self._sets.get(entity.id(), ()) for s in ([d] if d.id() else entities(d, "wrappedValue"))]
        return entities(self.type(entity), "HasPropertySets") + own

    def materials(self, entity: Entity) -> list[Entity]:
        """Its own, then the type's."""
        owners = (owner for owner in (entity, self.type(entity)) if owner is not None)
        return [material for owner in owners for material in self._materials.get(owner.id(), ())]

    def profile_name(self, entity: Entity) -> str:
        """As IFC2X3 gives it to an analytical member."""
        return words(_first(self._profiles, entity), "ProfileName")

    def opening_filled(self, entity: Entity) -> Entity | None:
        return _first(self._filled, entity)

    def parts(self, entity: Entity) -> list[Entity]:
        return self._parts.get(entity.id(), [])

    def openings(self, entity: Entity) -> list[Entity]:
        """An opening in a whole also cuts its parts."""
        return self._openings.get(entity.id(), []) + self._openings.get(_number(_first(self._wholes, entity)), [])

    def whole(self, entity: Entity) -> Entity | None:
        """What it is a part of, or whose opening it fills."""
        return _first(self._wholes, entity) or _first(self._voided, _first(self._filled, entity))

    def storey(self, entity: Entity) -> str:
        seen = set()
        while entity is not None and entity.id() not in seen:
            if entity.is_a("IfcBuildingStorey"):
                return words(entity, "Name") or words(entity, "LongName")
            seen.add(entity.id())
            entity = _first(self._containers, entity) or self.whole(entity)
        return ""


def _first(table: dict[int, list[Entity]], entity: Entity | None) -> Entity | None:
    return next(iter(table.get(_number(entity), ())), None)


def _number(entity: Entity | None) -> int:
    return 0 if entity is None else entity.id()
