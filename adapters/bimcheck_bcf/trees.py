"""Small edits to XML trees."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from bimcheck.results_wording import printable


def leaf(parent: Element, tag: str, text: str) -> None:
    SubElement(parent, tag).text = printable(text)


def child(parent: Element, path: str) -> Element:
    """The first at that path, made if there is none."""
    for tag in path.split("/"):
        found = parent.find(tag)
        parent = SubElement(parent, tag) if found is None else found
    return parent


def taken(parent: Element, tag: str) -> list[Element]:
    """Removes those children, and returns them."""
    found = parent.findall(tag)
    parent[:] = [node for node in parent if node.tag != tag]
    return found


def put_in_order(parent: Element, tags: Sequence[str]) -> None:
    """The schemas fix the order of children. Those that they do not know go last."""
    parent[:] = sorted(parent, key=lambda node: tags.index(node.tag) if node.tag in tags else len(tags))


def serialised(root: Element) -> bytes:
    indent(root)
    return tostring(root, encoding="UTF-8", xml_declaration=True)
