"""What each IFC class is drawn as."""

from bimcheck.building.element import Kind
from bimcheck_ifc.read.entities import Entity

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
_by_class: dict[str, Kind] = {}


def kind_of_class(entity: Entity) -> Kind:
    name = entity.is_a(True)
    if name not in _by_class:
        _by_class[name] = next((kind for kind, classes in _KINDS if any(map(entity.is_a, classes))), Kind.OTHER)
    return _by_class[name]
