"""One file's elements and spaces, in its world coordinates."""

from collections.abc import Sequence
from dataclasses import replace

import ifcopenshell

from bimcheck.building.element import Element, Kind, Layer, Solid, Space
from bimcheck.texts import Text
from bimcheck_ifc.read import properties
from bimcheck_ifc.read.analysis.shapes import ShapeReader, analytical_members, is_exported
from bimcheck_ifc.read.entities import MALFORMED, Entity, in_order, words
from bimcheck_ifc.read.geometry import meshes
from bimcheck_ifc.read.geometry.bars import BarReader
from bimcheck_ifc.read.geometry.boxes import BoxReader
from bimcheck_ifc.read.geometry.representations import body_items, profile_name
from bimcheck_ifc.read.geometry.solids import SolidReader
from bimcheck_ifc.read.kinds import is_meshed, kind_of, layer_parts
from bimcheck_ifc.read.layers import LayerReader, material_profile_name
from bimcheck_ifc.read.relations import Relations
from bimcheck_ifc.read.units import Units


def listed_elements(files: Sequence[ifcopenshell.file]) -> list[list[Entity]]:
    """Of each file. The bodiless elements of an export, and then analytical members, count only failing others."""
    physical = [[e for e in in_order(file, "IfcElement") if not e.is_a("IfcFeatureElement")] for file in files]
    drawn = [[] if is_exported(file) else own for file, own in zip(files, physical, strict=True)]
    return next(filter(any, (drawn, physical)), None) or [analytical_members(file) for file in files]


class ElementReader:
    def __init__(self, file: ifcopenshell.file, source: int, indices: dict[int, int]) -> None:
        """`indices` gives each listed record's place in the building."""
        units = Units(file)
        self._source = source
        self._indices = indices
        self._relations = Relations(file)
        self._properties = properties.PropertyReader(units)
        self._layers = LayerReader(file, units, self._properties)
        self._solids = SolidReader(file, units)
        self._bars = BarReader(units, self._solids.placements)
        self._boxes = BoxReader(units, self._solids, self._relations)
        self.shapes = ShapeReader(file, units, self._solids.placements, self._relations)

    def element(self, entity: Entity) -> Element:
        element = self._described(entity)
        if element.kind is Kind.REINFORCEMENT:
            return self._with_bars(element, entity)
        if entity.is_a("IfcStructuralMember"):
            kind, solid = self.shapes.drawn(entity)
            return replace(element, kind=kind or element.kind, solid=solid)
        if not is_meshed(entity, element.kind):
            boxed = element.kind in (Kind.FILLING, Kind.RAILING)
            return replace(element, solid=self._boxes.box(entity)) if boxed else element
        parts = [] if body_items(entity) else layer_parts(entity, self._relations)
        bodies = [self._solids.solid(product, self._relations.openings(product)) for product in parts or [entity]]
        if faults := [body for body in bodies if isinstance(body, Text)]:
            return replace(element, unreadable=faults[0])
        solids = [body for body in bodies if isinstance(body, Solid)]
        if parts and not any(layer.thickness for layer in element.layers):
            element = replace(element, layers=self._layers_of_parts(parts, solids) or element.layers)
        return replace(element, solid=meshes.joined(solids)) if solids else element

    def space(self, entity: Entity) -> Space:
        names = [words(entity, name) for name in ("Name", "LongName", "ObjectType")]
        names.append(words(self._relations.type(entity), "Name"))
        solid = self._solids.solid(entity)
        return Space(
            " ".join(dict.fromkeys(filter(None, names))),
            solid if isinstance(solid, Solid) else None,
            self._properties.sets(self._relations.property_sets(entity)),
        )

    def _described(self, entity: Entity) -> Element:
        relations = self._relations
        sets = self._properties.sets(relations.property_sets(entity))
        whole, its_type, materials = relations.whole(entity), relations.type(entity), relations.materials(entity)
        predefined = (words(owner, "PredefinedType") for owner in (entity, its_type))
        return Element(
            global_id=words(entity, "GlobalId"),
            ifc_class=entity.is_a(),
            kind=kind_of(entity, relations),
            name=words(entity, "Name"),
            type_name=words(its_type, "Name") or words(entity, "ObjectType"),
            predefined_type=next((name for name in predefined if name not in ("", "NOTDEFINED")), ""),
            profile_name=profile_name(entity) or material_profile_name(materials) or relations.profile_name(entity),
            storey=relations.storey(entity),
            source=self._source,
            record=entity.id(),
            layers=self._layers.layers(materials),
            load_bearing=properties.load_bearing(sets),
            demolished=properties.demolished(sets),
            whole=None if whole is None else self._indices.get(whole.id()),
            properties=sets,
        )

    def _with_bars(self, element: Element, entity: Entity) -> Element:
        try:
            bars = self._bars.bars(entity, self._relations.type(entity))
        except MALFORMED:
            bars = ()
        return replace(element, bars=bars, unreadable=Text("read.bar") if body_items(entity) and not bars else None)

    def _layers_of_parts(self, parts: list[Entity], solids: list[Solid]) -> tuple[Layer, ...]:
        """A layer drawn in several pieces counts once."""
        layers = (
            replace(layer, thickness=round(meshes.thickness(solid), 4))
            for part, solid in zip(parts, solids, strict=True)
            for layer in self._layers.layers(self._relations.materials(part))[:1]
        )
        return tuple(dict.fromkeys(layers))
