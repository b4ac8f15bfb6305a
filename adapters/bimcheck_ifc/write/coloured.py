"""A model for viewers that cannot colour by property: each element's body is styled by its status.

Shapes are shared: between elements, and through mapped items between the occurrences of a type. A shared record
serves the first colour that needs it, and each other colour gets a copy. The geometry itself is never copied.
"""

from collections.abc import Iterator, Mapping

import ifcopenshell

from bimcheck.building.element import Role
from bimcheck.results import Assessment, Status
from bimcheck_draw import STATUS_COLOURS
from bimcheck_ifc.read.entities import Entity, entities
from bimcheck_ifc.read.geometry.representations import has_faces
from bimcheck_ifc.write.step import Literal, StepText

_COLOURS = {**STATUS_COLOURS, Status.NOT_STRUCTURAL: "#e9edf3"}
_SEE_THROUGH = 0.8  # or finishes would hide the structure
_STYLED_PARTS = ("IfcFace", "IfcConnectedFaceSet")  # a style on one of these overrides that of its solid


def coloured_ifc(data: bytes, file: ifcopenshell.file, source: int, assessment: Assessment) -> bytes:
    """`data` holds the records of `file`, the building's source number `source`, and perhaps more."""
    shown = [
        (file.by_id(element.record), _shown_status(assessment, index))
        for index, element in enumerate(assessment.building.elements)
        if element.source == source
    ]
    shapes = [(product, shape, status) for product, status in shown for shape in entities(product, "Representation")]
    styles, held = _earlier_styles(file, _reached([shape for _, shape, _ in shapes]))
    painter = _Painter(StepText(data, styles), file.schema, held)
    for product, shape, status in shapes:
        if copy := painter.paint(shape, status):
            painter.text.repoint(product.id(), {shape.id(): copy})
    return painter.text.to_bytes()


def _shown_status(assessment: Assessment, index: int) -> Status:
    """A part shows the status of its whole, which may have no other body."""
    seen = set()
    while assessment.elements[index].role is Role.PART and index not in seen:
        seen.add(index)
        whole = assessment.building.elements[index].whole
        index = index if whole is None else whole
    return assessment.elements[index].status


class _Painter:
    def __init__(self, text: StepText, schema: str, held: set[int]) -> None:
        self.text = text
        self._styles = {status: self._style(status, schema) for status in Status}
        self._owners: dict[int, Status | None] = dict.fromkeys(held)
        self._painted: dict[tuple[int, Status], Literal | None] = {}

    def paint(self, node: Entity, status: Status) -> Literal | None:
        """The copy to use in its place, if it needs one."""
        key = (node.id(), status)
        if key in self._painted:
            return self._painted[key]
        self._painted[key] = None  # a faulty file may map a shape into itself
        children = _children(node)
        is_surface = _is_surface(node)
        if not children and not is_surface:
            return None
        copies = {child.id(): copy for child in children if (copy := self.paint(child, status))}
        if self._owners.setdefault(node.id(), status) is not status:
            self._painted[key] = self.text.copy(node.id(), copies)
        elif copies:
            self.text.repoint(node.id(), copies)
        if is_surface:
            item = self._painted[key] or Literal(f"#{node.id()}")
            self.text.add("IfcStyledItem", item, [self._styles[status]], None)
        return self._painted[key]

    def _style(self, status: Status, schema: str) -> Literal:
        add = self.text.add
        colour = add("IfcColourRgb", None, *(byte / 255 for byte in bytes.fromhex(_COLOURS[status][1:])))
        transparency = _SEE_THROUGH if status is Status.NOT_STRUCTURAL else 0.0
        rendering = add("IfcSurfaceStyleRendering", colour, transparency, *[None] * 6, Literal(".NOTDEFINED."))
        style = add("IfcSurfaceStyle", f"bimcheck {status}", Literal(".BOTH."), [rendering])
        return add("IfcPresentationStyleAssignment", [style]) if schema == "IFC2X3" else style


_CHILDREN: Mapping[str, str] = {
    "IfcProductRepresentation": "Representations",
    "IfcRepresentation": "Items",
    "IfcMappedItem": "MappingSource",
    "IfcRepresentationMap": "MappedRepresentation",
}


def _children(node: Entity) -> list[Entity]:
    return next((entities(node, name) for kind, name in _CHILDREN.items() if node.is_a(kind)), [])


def _is_surface(node: Entity) -> bool:
    others = ("IfcMappedItem", "IfcStyledItem", "IfcEdge", "IfcVertex", "IfcPlacement")
    return node.is_a("IfcRepresentationItem") and has_faces(node) and not any(map(node.is_a, others))


def _reached(shapes: list[Entity]) -> set[int]:
    """The items whose own style would compete with ours."""
    waiting, seen, items = list(shapes), set(), set()
    while waiting:
        node = waiting.pop()
        if node.id() not in seen:
            seen.add(node.id())
            waiting += _children(node)
            if node.is_a("IfcMappedItem") or _is_surface(node):
                items.add(node.id())
    return items


def _earlier_styles(file: ifcopenshell.file, items: set[int]) -> tuple[set[int], set[int]]:
    """The records to drop; and the items that must keep theirs, because something else refers to it."""
    dropped, held = set(), set()
    for style, item in _stylings(file):
        if item.id() in items or any(map(item.is_a, _STYLED_PARTS)):
            if file.get_total_inverses(style):
                held.add(item.id())
            else:
                dropped.add(style.id())
    return dropped, held


def _stylings(file: ifcopenshell.file) -> Iterator[tuple[Entity, Entity]]:
    kinds = {"IfcStyledItem": "Item"}
    if file.schema != "IFC2X3":
        kinds |= {"IfcIndexedColourMap": "MappedTo", "IfcIndexedTextureMap": "MappedTo"}
    for kind, name in kinds.items():
        yield from ((style, item) for style in file.by_type(kind) for item in entities(style, name))
