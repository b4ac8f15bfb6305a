"""One file's elements and spaces, in its world coordinates."""

from dataclasses import replace

import ifcopenshell
import ifcopenshell.geom
import numpy as np

from bimcheck.building.element import Element, Kind, Solid, Space
from bimcheck.texts import Text
from bimcheck_ifc.read import properties
from bimcheck_ifc.read.entities import MALFORMED, Entity, in_order, words
from bimcheck_ifc.read.kinds import kind_of_class
from bimcheck_ifc.read.layers import LayerReader, material_profile_name
from bimcheck_ifc.read.relations import Relations
from bimcheck_ifc.read.units import Units


def listed_elements(file: ifcopenshell.file) -> list[Entity]:
    physical = [entity for entity in in_order(file, "IfcElement") if not entity.is_a("IfcFeatureElement")]
    return physical or in_order(file, "IfcStructuralMember")


class ElementReader:
    def __init__(self, file: ifcopenshell.file, source: int, indices: dict[int, int]) -> None:
        units = Units(file)
        self._source = source
        self._indices = indices
        self._relations = Relations(file)
        self._properties = properties.PropertyReader(units)
        self._layers = LayerReader(file, units, self._properties)
        self._settings = ifcopenshell.geom.settings()
        self._settings.set("use-world-coords", True)

    def element(self, entity: Entity) -> Element:
        relations = self._relations
        sets = self._properties.sets(relations.property_sets(entity))
        whole, kind = relations.whole(entity), kind_of_class(entity)
        if relations.parts(entity) and not entity.Representation:
            kind = Kind.ASSEMBLY
        element = Element(
            global_id=words(entity, "GlobalId"),
            ifc_class=entity.is_a(),
            kind=kind,
            name=words(entity, "Name"),
            type_name=words(relations.type(entity), "Name") or words(entity, "ObjectType"),
            predefined_type=words(entity, "PredefinedType"),
            profile_name=material_profile_name(relations.materials(entity)),
            storey=relations.storey(entity),
            source=self._source,
            record=entity.id(),
            layers=self._layers.layers(relations.materials(entity)),
            load_bearing=properties.load_bearing(sets),
            demolished=properties.demolished(sets),
            whole=None if whole is None else self._indices.get(whole.id()),
            properties=sets,
        )
        if kind in (Kind.OTHER, Kind.ACCESSORY, Kind.ASSEMBLY, Kind.REINFORCEMENT, Kind.FILLING, Kind.RAILING):
            return element
        if entity.is_a("IfcStructuralMember"):
            return element
        try:
            shape = ifcopenshell.geom.create_shape(self._settings, entity)
            vertices = np.array(shape.geometry.verts).reshape(-1, 3)
            return replace(element, solid=Solid(vertices, np.array(shape.geometry.faces, np.int64).reshape(-1, 3)))
        except MALFORMED:
            return replace(element, unreadable=Text("read.body"))

    def space(self, entity: Entity) -> Space:
        return Space(words(entity, "Name"), None)
