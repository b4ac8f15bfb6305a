"""Finding a product's body among its representations, and the items inside it."""

from collections.abc import Iterator, Sequence

from bimcheck.arrays import Floats
from bimcheck_ifc.read.entities import Entity, attribute, entities, words
from bimcheck_ifc.read.geometry.axes import IDENTITY, mapping

_BODIES = ("body", "body-fallback", "facetation", "mesh", "model", "surface", "")
_NOT_SOLID = ("IfcCurve", "IfcPoint", "IfcGeometricSet", "IfcBoundingBox", "IfcTextLiteral", "IfcAnnotationFillArea")


def items_named(product: Entity, *identifiers: str) -> list[Entity]:
    """The items of its shape with the earliest of these identifiers."""
    shapes = entities(attribute(product, "Representation"), "Representations")
    named = {
        words(s, "RepresentationIdentifier").lower(): s for s in reversed(shapes) if s.is_a("IfcShapeRepresentation")
    }
    return next((entities(named[name], "Items") for name in identifiers if name in named), [])


def body_items(product: Entity) -> list[Entity]:
    return items_named(product, *_BODIES)


def has_faces(item: Entity) -> bool:
    return not any(map(item.is_a, _NOT_SOLID))


def unmapped(items: Sequence[Entity], matrix: Floats = IDENTITY) -> Iterator[tuple[Entity, Floats]]:
    """The items, with mapped ones replaced by their sources, and where each is put."""
    for item in items:
        if item.is_a("IfcMappedItem"):
            yield from unmapped(item.MappingSource.MappedRepresentation.Items, matrix @ mapping(item))
        else:
            yield item, matrix


def profile_name(product: Entity) -> str:
    """Of the first profile that its body sweeps."""
    item = next(iter(body_items(product)), None)
    seen = set()
    while item is not None and item.id() not in seen:
        seen.add(item.id())
        if item.is_a("IfcSweptAreaSolid"):
            profile = attribute(item, "SweptArea")
            return words(profile, "ProfileName") or words(attribute(profile, "ParentProfile"), "ProfileName")
        mapped = entities(attribute(attribute(item, "MappingSource"), "MappedRepresentation"), "Items")
        item = next(iter(mapped or entities(item, "FirstOperand")), None)
    return ""
