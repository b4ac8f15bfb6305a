"""What each element is drawn as."""

from bimcheck.building.element import Kind
from bimcheck_ifc.read.entities import Entity
from bimcheck_ifc.read.geometry.representations import body_items
from bimcheck_ifc.read.relations import Relations

# The first match wins, subclasses included.
_KINDS = (
    (Kind.COLUMN, ("IfcColumn",)),
    (Kind.BEAM, ("IfcBeam",)),
    (Kind.MEMBER, ("IfcMember", "IfcStructuralCurveMember")),
    (Kind.WALL, ("IfcWall", "IfcChimney")),
    (Kind.SLAB, ("IfcSlab", "IfcRoof", "IfcStructuralSurfaceMember")),
    (Kind.STAIR, ("IfcStair", "IfcStairFlight", "IfcRamp", "IfcRampFlight")),
    (Kind.FOOTING, ("IfcFooting",)),
    (Kind.PILE, ("IfcPile", "IfcDeepFoundation")),
    (Kind.PLATE, ("IfcPlate",)),
    (Kind.COVERING, ("IfcCovering",)),
    (Kind.FILLING, ("IfcDoor", "IfcWindow", "IfcCurtainWall")),
    (Kind.RAILING, ("IfcRailing",)),
    (Kind.REINFORCEMENT, ("IfcReinforcingElement",)),
    (Kind.PROXY, ("IfcBuildingElementProxy", "IfcBuildingElementPart", "IfcElementAssembly", "IfcCivilElement")),
    (Kind.ACCESSORY, ("IfcElementComponent", "IfcBearing")),
    (Kind.OTHER, ("IfcShadingDevice", "IfcCourse", "IfcEarthworksElement", "IfcKerb", "IfcPavement")),
    (Kind.PROXY, ("IfcBuildingElement", "IfcBuiltElement")),
)
_NOT_MESHED = (Kind.OTHER, Kind.ACCESSORY, Kind.ASSEMBLY, Kind.REINFORCEMENT, Kind.RAILING)
_GROUPS = ("IfcRoof", "IfcStair", "IfcRamp", "IfcCurtainWall", "IfcElementAssembly")
_by_class: dict[str, Kind] = {}


def kind_of(entity: Entity, relations: Relations) -> Kind:
    """By its class, except that what a whole and its parts both draw is left to one of them."""
    if entity.is_a("IfcBuildingElementPart"):
        whole = relations.whole(entity)
        if whole is not None and whole.is_a("IfcElement") and not _is_assembly(whole, relations):
            return Kind.ACCESSORY
    return Kind.ASSEMBLY if _is_assembly(entity, relations) else _kind_of_class(entity)


def is_meshed(entity: Entity, kind: Kind) -> bool:
    return kind not in _NOT_MESHED and not any(map(entity.is_a, ("IfcDoor", "IfcWindow", "IfcStructuralMember")))


def layer_parts(entity: Entity, relations: Relations) -> list[Entity]:
    return [part for part in relations.parts(entity) if part.is_a("IfcBuildingElementPart") and body_items(part)]


def _is_assembly(entity: Entity, relations: Relations) -> bool:
    if entity.is_a("IfcElementAssembly") and not body_items(entity):
        return True
    parts = relations.parts(entity)
    bulky = [p for p in parts if not p.is_a("IfcBuildingElementPart") and is_meshed(p, _kind_of_class(p))]
    if bulky and body_items(entity):
        # A stair may draw its own flight, and have only stringers for parts.
        own = _kind_of_class(entity)
        same = (Kind.SLAB, Kind.STAIR)
        return any(map(entity.is_a, _GROUPS)) and any(
            body_items(part) and (own not in same or _kind_of_class(part) is own) for part in bulky
        )
    if not parts or body_items(entity):
        return False
    return not layer_parts(entity, relations) and (bool(bulky) or any(map(entity.is_a, _GROUPS)))


def _kind_of_class(entity: Entity) -> Kind:
    name = entity.is_a(True)
    if name not in _by_class:
        _by_class[name] = next((kind for kind, classes in _KINDS if any(map(entity.is_a, classes))), Kind.OTHER)
    return _by_class[name]
