"""An analytical member's line and profile, or face and thickness, and the simple solid that they make."""

from dataclasses import dataclass
from functools import cached_property

import ifcopenshell
import numpy as np
import shapely
from shapely import Polygon, affinity

from bimcheck.arrays import Floats
from bimcheck.building.element import Kind, Solid
from bimcheck.building.sections import catalogue_section
from bimcheck.building.sections.integrals import Outline
from bimcheck.building.stated import BEARING, DERIVED, Face
from bimcheck.texts import Text
from bimcheck_ifc.read.analysis.topology import Topology, line_axes
from bimcheck_ifc.read.entities import MALFORMED, Entity, attribute, entities, in_order, words
from bimcheck_ifc.read.geometry import meshes, profiles
from bimcheck_ifc.read.geometry.axes import vector
from bimcheck_ifc.read.geometry.curves import Tracer
from bimcheck_ifc.read.geometry.kernel import Kernel
from bimcheck_ifc.read.geometry.placements import Placements
from bimcheck_ifc.read.properties import PropertyReader
from bimcheck_ifc.read.relations import Relations
from bimcheck_ifc.read.units import Units

SKETCHED = 0.05  # m: the size in pictures of a member that has none
STEEP, LEVEL = 0.94, 0.1  # sines of the slope
_FAULTS = (*MALFORMED, shapely.errors.ShapelyError)


@dataclass(frozen=True, eq=False)
class Line:
    ends: Floats
    axes: Floats
    outline: Outline | None
    torsion: float | None


def analytical_members(file: ifcopenshell.file) -> list[Entity]:
    return [member for member in in_order(file, "IfcStructuralMember") if words(member, "ObjectType") != BEARING]


def is_exported(file: ifcopenshell.file) -> bool:
    """Whether it is a model as bimcheck wrote it, whose elements only stand for those of another file."""
    ours = any(words(model, "ObjectType") == DERIVED for model in in_order(file, "IfcStructuralAnalysisModel"))
    return ours and not any(attribute(element, "Representation") for element in in_order(file, "IfcElement"))


class ShapeReader:
    def __init__(self, file: ifcopenshell.file, units: Units, placements: Placements, relations: Relations) -> None:
        self._file, self.units, self.placements, self._relations = file, units, placements, relations
        self._world = Topology(placements, np.zeros(3))
        self._outlines: dict[int, Outline | None] = {}

    def shape(self, member: Entity, topology: Topology) -> Line | Face | Text:
        try:
            return self._line(member, topology) if member.is_a("IfcStructuralCurveMember") else topology.face(member)
        except _FAULTS:
            return Text("stated.unread.shape")

    def thickness(self, member: Entity) -> float | None:
        layers = _followed(self._relations.materials(member), "ForLayerSet", "MaterialLayers")
        thickness = attribute(member, "Thickness") or sum(attribute(layer, "LayerThickness") or 0 for layer in layers)
        return thickness * self.units.length if isinstance(thickness, float) and thickness > 0 else None

    def drawn(self, member: Entity) -> tuple[Kind | None, Solid | None]:
        """What it looks like, and its solid in world coordinates."""
        shape = self.shape(member, self._world)
        if isinstance(shape, Text):
            return None, None
        if isinstance(shape, Face):
            depth = self.thickness(member) or SKETCHED
            solid = _prism(shape.outline, shape.origin - shape.axes[2] * depth / 2, shape.axes, depth)
            return Kind.WALL if shape.upright else Kind.SLAB, solid
        outline = shape.outline or shapely.box(-SKETCHED / 2, -SKETCHED / 2, SKETCHED / 2, SKETCHED / 2)
        length, rise = float(np.linalg.norm(np.diff(shape.ends, axis=0))), abs(shape.axes[0, 2])
        kind = Kind.COLUMN if rise > STEEP else Kind.BEAM if rise < LEVEL else Kind.MEMBER
        return kind, _prism(outline, shape.ends[0], shape.axes[[1, 2, 0]], length)

    @cached_property
    def _profile_relations(self) -> dict[int, Entity]:
        relations = in_order(self._file, "IfcRelAssociatesProfileProperties")
        return {member.id(): relation for relation in relations for member in entities(relation, "RelatedObjects")}

    def _line(self, member: Entity, topology: Topology) -> Line:
        ends = topology.edge(member)
        materials, relation = self._relations.materials(member), self._profile_relations.get(member.id())
        properties = attribute(relation, "RelatingProfileProperties")
        found = entities(properties, "ProfileDefinition") or _profiles(materials)
        turn = attribute(member, "Axis") or attribute(relation, "ProfileOrientation")
        is_direction = turn is not None and turn.is_a("IfcDirection")
        axes = line_axes(ends, topology.turned(member, np.array(vector(turn))) if is_direction else None)
        if turn is not None and not is_direction:
            angle = turn.wrappedValue * self.units.angle
            axes = line_axes(ends, np.cos(angle) * axes[2] - np.sin(angle) * axes[1])
        tapered = any(material.is_a() == "IfcMaterialProfileSetUsageTapering" for material in materials)
        outline = self._outline(found[0]) if len(found) == 1 and not tapered else None
        if outline is None:
            return Line(ends, axes, None, None)
        cardinal = next(filter(None, (attribute(material, "CardinalPoint") for material in materials)), None)
        return Line(ends, axes, _about(outline, cardinal), self._torsion(found[0], properties))

    def _torsion(self, profile: Entity, properties: Entity | None) -> float | None:
        if stated := attribute(properties, "TorsionalConstantX"):
            return stated * self.units.of_measure("IfcMomentOfInertiaMeasure")
        listed = [entry for pset in entities(profile, "HasProperties") for entry in entities(pset, "Properties")]
        value = dict(PropertyReader(self.units).values(listed)).get("TorsionalConstantX")
        return value if isinstance(value, float) and value > 0 else None

    def _outline(self, profile: Entity) -> Outline | None:
        if profile.id() not in self._outlines:
            try:
                outline = affinity.scale(self._drawn(profile), self.units.length, self.units.length, origin=(0, 0))
            except _FAULTS:
                outline = Polygon()
            if not (outline.is_valid and outline.area > 0):
                named = catalogue_section(words(profile, "ProfileName"))
                outline = named.outline if named else None
            self._outlines[profile.id()] = outline
        return self._outlines[profile.id()]

    def _drawn(self, profile: Entity) -> Outline:
        try:
            outer, *holes = profiles.rings(profile, Tracer(self.units))
            return Polygon(outer, holes)
        except meshes.NeedsKernelError:
            # The kernel meshes only solids, so the profile is given some depth.
            scratch = ifcopenshell.file(schema=self._file.schema_identifier)
            new = scratch.create_entity
            position = new("IfcAxis2Placement3D", new("IfcCartesianPoint", (0.0, 0.0, 0.0)))
            sweep = (new("IfcDirection", (0.0, 0.0, 1.0)), 1 / self.units.length)
            prism = new("IfcExtrudedAreaSolid", scratch.add(profile), position, *sweep)
            solid = Kernel(self._file, self.units).solid([prism])
            triangles = shapely.polygons(solid.vertices[solid.faces][:, :, :2])
            return shapely.union_all(triangles[shapely.area(triangles) > 0], grid_size=1e-7 / self.units.length)


def _followed(records: list[Entity], *attributes: str) -> list[Entity]:
    """What the last attribute holds, reached from the first record that leads to any."""
    for record in records:
        for name in attributes[:-1]:
            record = attribute(record, name) or record
        if found := entities(record, attributes[-1]):
            return found
    return []


def _profiles(materials: list[Entity]) -> list[Entity]:
    parts = _followed(materials, "ForProfileSet", "MaterialProfiles") or materials
    return [profile for part in parts for profile in entities(part, "Profile")]


def _about(outline: Outline, cardinal: int | None) -> Outline:
    """With its cardinal point at the origin; the centroid by default. Left is +y, as seen along the member."""
    right, bottom, left, top = outline.bounds
    y, z = outline.centroid.x, outline.centroid.y
    if cardinal is not None and 1 <= cardinal <= 9:
        y = (left, (left + right) / 2, right)[(cardinal - 1) % 3]
        z = (bottom, (bottom + top) / 2, top)[(cardinal - 1) // 3]
    elif cardinal in (11, 14, 16, 19):
        z = bottom if cardinal in (11, 16) else top
    elif cardinal in (12, 13, 17, 18):
        y = left if cardinal in (12, 17) else right
    return affinity.translate(outline, -y, -z)


def _prism(outline: Outline, origin: Floats, axes: Floats, depth: float) -> Solid | None:
    try:
        rings = [list(map(shapely.get_coordinates, shapely.get_rings(part))) for part in shapely.get_parts(outline)]
        solid = meshes.joined([meshes.prism(meshes.region(own), np.array([0.0, 0.0, depth])) for own in rings])
    except _FAULTS:
        return None
    return Solid(origin + solid.vertices @ axes, solid.faces)
