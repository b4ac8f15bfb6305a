"""The XML files of a BCF 2.1 archive. The schema fixes the order of their elements."""

import re
import uuid
from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from bimcheck.arrays import Floats
from bimcheck.building.element import Building
from bimcheck.results import Assessment
from bimcheck.results_wording import date_of, printable, skipped_lines, stamp
from bimcheck.texts import Text
from bimcheck_bcf.topics import Rank, Topic
from bimcheck_draw import FIELD_OF_VIEW, Camera

AUTHOR = "bimcheck"
VIEWPOINT, SNAPSHOT = "viewpoint.bcfv", "snapshot.png"  # some viewers look for no other names
_VALID_GLOBAL_ID = re.compile(r"[0-3][0-9A-Za-z_$]{21}")
_LINES_SHOWN = 12
_TYPE_AND_PRIORITY = {
    Rank.ERROR: ("Error", "Critical"),
    Rank.FAILURE: ("Error", "High"),
    Rank.WARNING: ("Warning", "Normal"),
    Rank.INFO: ("Info", "Low"),
    Rank.WAIVED: ("Error", "Low"),
}


def version() -> bytes:
    root = Element("Version", VersionId="2.1")
    _leaf(root, "DetailedVersion", "2.1")
    return _serialised(root)


def markup(topic: Topic, number: int, assessment: Assessment, language: str) -> bytes:
    sources = assessment.building.sources
    root = Element("Markup")
    header = SubElement(root, "Header")
    for source in sources:
        file = SubElement(header, "File", isExternal="true")
        _leaf(file, "Filename", source.name)
        _leaf(file, "Date", date_of(source).isoformat())
    kind, priority = _TYPE_AND_PRIORITY[topic.rank]
    status = "Closed" if topic.rank is Rank.WAIVED else "Open"
    node = SubElement(root, "Topic", Guid=str(topic.guid), TopicType=kind, TopicStatus=status)
    _leaf(node, "Title", topic.title.render(language))
    _leaf(node, "Priority", priority)
    _leaf(node, "Index", str(number))
    _leaf(node, "Labels", topic.label)
    _leaf(node, "CreationDate", max(map(date_of, sources)).isoformat())
    _leaf(node, "CreationAuthor", AUTHOR)
    SubElement(node, "Description").text = _description(topic, assessment, language)
    viewpoints = SubElement(root, "Viewpoints", Guid=_viewpoint_guid(topic))
    _leaf(viewpoints, "Viewpoint", VIEWPOINT)
    _leaf(viewpoints, "Snapshot", SNAPSHOT)
    return _serialised(root)


def _description(topic: Topic, assessment: Assessment, language: str) -> str:
    more = len(topic.details) - _LINES_SHOWN
    paragraphs: list[list[Text | None]] = [
        [*topic.details[:_LINES_SHOWN], Text("result.more", count=more) if more > 0 else None],
        [Text("topic.fix", fix=topic.fix) if topic.fix else None],
        [*topic.notes, *skipped_lines(assessment)],
        [stamp(assessment)],
    ]
    written = ("\n".join(printable(line.render(language)) for line in lines if line) for lines in paragraphs)
    return "\n\n".join(filter(None, written))


def viewpoint(topic: Topic, building: Building, camera: Camera, colour: str) -> bytes:
    root = Element("VisualizationInfo", Guid=_viewpoint_guid(topic))
    components = SubElement(root, "Components")
    hidden = dict.fromkeys(("SpacesVisible", "SpaceBoundariesVisible", "OpeningsVisible"), "false")
    SubElement(components, "ViewSetupHints", hidden)
    global_ids = dict.fromkeys(building.elements[index].global_id for index in topic.elements)
    if global_ids:
        _name_components(SubElement(components, "Selection"), global_ids)
    SubElement(components, "Visibility", DefaultVisibility="true")
    if global_ids:
        coloring = SubElement(components, "Coloring")
        _name_components(SubElement(coloring, "Color", Color=colour.removeprefix("#").upper()), global_ids)
    node = SubElement(root, "PerspectiveCamera")
    _vector(node, "CameraViewPoint", camera.eye + building.origin)
    _vector(node, "CameraDirection", camera.direction)
    _vector(node, "CameraUpVector", camera.up)
    _leaf(node, "FieldOfView", f"{FIELD_OF_VIEW:g}")
    return _serialised(root)


def is_valid(global_id: str) -> bool:
    return bool(_VALID_GLOBAL_ID.fullmatch(global_id))


def _name_components(parent: Element, global_ids: Iterable[str]) -> None:
    for global_id in global_ids:
        if is_valid(global_id):
            SubElement(parent, "Component", IfcGuid=global_id)
        else:
            _leaf(SubElement(parent, "Component"), "AuthoringToolId", global_id)


def _viewpoint_guid(topic: Topic) -> str:
    return str(uuid.uuid5(topic.guid, VIEWPOINT))


def _vector(parent: Element, tag: str, vector: Floats) -> None:
    node = SubElement(parent, tag)
    for axis, value in zip("XYZ", vector, strict=True):
        _leaf(node, axis, f"{value:z.6f}")


def _leaf(parent: Element, tag: str, text: str) -> None:
    SubElement(parent, tag).text = printable(text)


def _serialised(root: Element) -> bytes:
    indent(root)
    return tostring(root, encoding="UTF-8", xml_declaration=True)
