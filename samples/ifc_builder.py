"""Draws small IFC models for the samples and the tests. Every argument is in metres or degrees.

model = IfcBuilder(schema="IFC2X3", unit="mm")
model.storey("Piano 1", 3.0)
model.column((0, 0, 0), (0, 0, 3), Rectangle(0.3, 0.3), material="C25/30")
model.write("frame.ifc")  # or use model.file
"""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypedDict, Unpack

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import Polygon

from samples.ifc_document import Entity, IfcDocument, X, Z
from samples.profiles import Circle, IShape, Profile, Rectangle

__all__ = ["Circle", "IShape", "IfcBuilder", "Opening", "Rectangle"]

Point = Sequence[float]
Layers = Sequence[tuple[str, float]]  # material and thickness
Properties = Mapping[str, str | float | bool]


class Opening(NamedTuple):
    start: float  # along the wall, from its start
    sill: float  # above its base
    width: float
    height: float


class Details(TypedDict, total=False):
    """What any element can be given."""

    name: str
    material: str | None
    load_bearing: bool | None
    properties: Mapping[str, Properties]  # by set
    predefined_type: str
    ifc_class: str  # to draw it as something else


class IfcBuilder(IfcDocument):
    def __init__(
        self,
        name: str = "Edificio",
        *,
        schema: str = "IFC4",
        unit: str = "m",
        rotation: float = 0.0,
        translation: Point = (0, 0, 0),
        triangles: bool = False,
    ) -> None:
        """The whole building is turned about z by `rotation`, then moved. Units: m, cm, mm, ft, in."""
        super().__init__(name, schema, unit, triangles)
        turn = math.radians(rotation)
        self._world = self.add(
            "IfcLocalPlacement", None, self.axes(translation, Z, (math.cos(turn), math.sin(turn), 0))
        )
        self._materials: dict[str, Entity] = {}
        self._relations: dict[tuple[str, int], Entity] = {}
        self.site = self._place_in(self.project, "IfcSite", "Sito", self._world)
        self.building = self._place_in(self.site, "IfcBuilding", name, self._placement())
        self._container = self.building

    def storey(self, name: str, elevation: float = 0.0) -> Entity:
        """What is drawn next belongs to this storey. Coordinates stay those of the building."""
        self._container = self._place_in(self.building, "IfcBuildingStorey", name, self._placement((0, 0, elevation)))
        self._container.Elevation = self.length(elevation)
        return self._container

    def column(self, start: Point, end: Point, profile: Profile, roll: float = 0, **details: Unpack[Details]) -> Entity:
        """Centre to centre of its end faces. Upright and not rolled, its width lies along x and its depth along y."""
        return self._linear("IfcColumn", start, end, profile, roll, details)

    def beam(self, start: Point, end: Point, profile: Profile, roll: float = 0, **details: Unpack[Details]) -> Entity:
        """Centre to centre of its end faces. Not rolled, its depth is upright."""
        return self._linear("IfcBeam", start, end, profile, roll, details)

    def member(self, start: Point, end: Point, profile: Profile, roll: float = 0, **details: Unpack[Details]) -> Entity:
        return self._linear("IfcMember", start, end, profile, roll, details)

    def wall(
        self,
        start: Point,
        end: Point,
        height: float,
        thickness: float | Layers,
        openings: Sequence[Opening] = (),
        **details: Unpack[Details],
    ) -> Entity:
        """`start` and `end` are on the centre line of its base. Layers run from its right face to its left."""
        along = np.subtract(end, start, dtype=float)
        length, total = float(np.linalg.norm(along)), _total(thickness)
        along /= length
        left = np.cross(Z, along)
        holes = [shapely.box(a, sill, a + width, sill + rise) for a, sill, width, rise in openings]
        if self.triangles:
            elevation = self._placement(np.add(start, left * total / 2), -left, along)
            face = shapely.box(0, 0, length, height) - shapely.union_all([Polygon(), *holes])
            wall = self._element("IfcWall", elevation, self.prism(face, total), details)
        else:
            body = self.prism(Rectangle(length, total), height, self.axes((length / 2, 0, 0)))
            wall = self._element("IfcWall", self._placement(start, Z, along), body, details)
            for hole in holes:
                self._cut(wall, self._placement(np.add(start, left * total), -left, along), self.prism(hole, 2 * total))
        self._layer(wall, thickness, "AXIS2", -total / 2)
        return wall

    def slab(
        self,
        outline: Sequence[Point],
        top: float,
        thickness: float | Layers,
        holes: Sequence[Sequence[Point]] = (),
        slope: Point = (0, 0),
        **details: Unpack[Details],
    ) -> Entity:
        """`outline` and `holes` are the top face in plan. Layers run upwards.

        That face is at level `top` at the first corner, and rises by `slope` for each metre along x and y.
        """
        normal, u = _unit((-slope[0], -slope[1], 1)), _unit((1, 0, slope[0]))
        axes = np.array([u, np.cross(normal, u)])

        def in_plane(corners: Sequence[Point]) -> ArrayLike:
            plan = np.subtract(corners, outline[0])
            return np.column_stack([plan, plan @ slope]) @ axes.T

        total = _total(thickness)
        body = self.prism(Polygon(in_plane(outline), [in_plane(hole) for hole in holes]), total)
        placement = self._placement((*outline[0], top) - normal * total, normal, u)
        details.setdefault("predefined_type", "ROOF" if any(slope) else "FLOOR")
        slab = self._element("IfcSlab", placement, body, details)
        self._layer(slab, thickness, "AXIS3", 0)
        return slab

    def footing(self, top: Point, size: Point, **details: Unpack[Details]) -> Entity:
        """A block of `size` along x, y and z, under the centre of its top face."""
        details.setdefault("predefined_type", "PAD_FOOTING")
        placement = self._placement(np.subtract(top, (0, 0, size[2])))
        return self._element("IfcFooting", placement, self.prism(Rectangle(size[0], size[1]), size[2]), details)

    def space(self, name: str, outline: Sequence[Point], floor: float, height: float) -> Entity:
        space = self._place_in(self._container, "IfcSpace", name, self._placement((0, 0, floor)))
        space.Representation = self.prism(Polygon(outline), height)
        if self.schema == "IFC2X3":
            space.InteriorOrExteriorSpace = "INTERNAL"
        return space

    def material(self, name: str) -> Entity:
        if name not in self._materials:
            self._materials[name] = self.add("IfcMaterial", name)
        return self._materials[name]

    def property_set(self, owner: Entity, name: str, properties: Properties) -> Entity:
        """Numbers are written as they are, with no unit."""
        values = [self.add("IfcPropertySingleValue", key, None, self._value(v)) for key, v in properties.items()]
        pset = self.rooted("IfcPropertySet", name, HasProperties=values)
        self.rooted("IfcRelDefinesByProperties", RelatedObjects=[owner], RelatingPropertyDefinition=pset)
        return pset

    def _value(self, value: str | float | bool) -> Entity:
        if isinstance(value, bool | str):
            return self.add("IfcBoolean" if isinstance(value, bool) else "IfcLabel", value)
        return self.add("IfcReal", float(value))

    def _linear(
        self, ifc_class: str, start: Point, end: Point, profile: Profile, roll: float, details: Details
    ) -> Entity:
        span = np.subtract(end, start, dtype=float)
        axis = _unit(span)
        across = X if np.allclose(axis[:2], 0) else _unit(np.cross(Z, axis))
        across = across * math.cos(math.radians(roll)) + np.cross(axis, across) * math.sin(math.radians(roll))
        body = self.prism(profile, float(np.linalg.norm(span)))
        return self._element(ifc_class, self._placement(start, axis, across), body, details)

    def _element(self, usual_class: str, placement: Entity, body: Entity, details: Details) -> Entity:
        ifc_class = details.get("ifc_class", usual_class)
        element = self.rooted(ifc_class, details.get("name"), ObjectPlacement=placement, Representation=body)
        if "predefined_type" in details and hasattr(element, "PredefinedType"):
            element.PredefinedType = details["predefined_type"]
        self._relate("IfcRelContainedInSpatialStructure", self._container, element)
        if material := details.get("material"):
            self._relate("IfcRelAssociatesMaterial", self.material(material), element)
        if (bearing := details.get("load_bearing")) is not None:
            self.property_set(element, f"Pset_{ifc_class.removeprefix('Ifc')}Common", {"LoadBearing": bearing})
        for name, properties in details.get("properties", {}).items():
            self.property_set(element, name, properties)
        return element

    def _layer(self, element: Entity, layers: float | Layers, axis: str, offset: float) -> None:
        if isinstance(layers, Sequence):
            parts = [self.add("IfcMaterialLayer", self.material(name), self.length(size)) for name, size in layers]
            layer_set = self.add("IfcMaterialLayerSet", parts)
            usage = self.add("IfcMaterialLayerSetUsage", layer_set, axis, "POSITIVE", self.length(offset))
            self._relate("IfcRelAssociatesMaterial", usage, element)

    def _cut(self, host: Entity, placement: Entity, body: Entity) -> None:
        opening = self.rooted("IfcOpeningElement", ObjectPlacement=placement, Representation=body)
        self.rooted("IfcRelVoidsElement", RelatingBuildingElement=host, RelatedOpeningElement=opening)

    def _placement(self, origin: ArrayLike = (0, 0, 0), z: ArrayLike = Z, x: ArrayLike = X) -> Entity:
        return self.add("IfcLocalPlacement", self._world, self.axes(origin, z, x))

    def _place_in(self, whole: Entity, ifc_class: str, name: str, placement: Entity) -> Entity:
        part = self.rooted(ifc_class, name, ObjectPlacement=placement, CompositionType="ELEMENT")
        self._relate("IfcRelAggregates", whole, part)
        return part

    def _relate(self, ifc_class: str, one: Entity, other: Entity) -> None:
        """Add `other` to the single relationship of this class that `one` has."""
        relating, related = _ENDS[ifc_class]
        if relation := self._relations.get((ifc_class, one.id())):
            setattr(relation, related, [*getattr(relation, related), other])
        else:
            self._relations[ifc_class, one.id()] = self.rooted(ifc_class, None, **{relating: one, related: [other]})


_ENDS = {
    "IfcRelAggregates": ("RelatingObject", "RelatedObjects"),
    "IfcRelAssociatesMaterial": ("RelatingMaterial", "RelatedObjects"),
    "IfcRelContainedInSpatialStructure": ("RelatingStructure", "RelatedElements"),
}


def _total(thickness: float | Layers) -> float:
    return sum(size for _, size in thickness) if isinstance(thickness, Sequence) else thickness


def _unit(vector: ArrayLike) -> np.ndarray:
    return np.divide(vector, np.linalg.norm(np.asarray(vector)))
