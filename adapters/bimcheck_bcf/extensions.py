"""The lists of a project's types, statuses, priorities, labels and users. A strict viewer drops any other value."""

from xml.dom import minidom
from xml.etree.ElementTree import Element, fromstring

from bimcheck_bcf.package import Package
from bimcheck_bcf.trees import child, leaf, put_in_order, serialised

_SCHEMA, _LISTS = "extensions.xsd", "extensions.xml"  # of 2.1, and of 3.0
_XSD = "http://www.w3.org/2001/XMLSchema"
_PATHS = {  # each list by its name in 2.1, with its place in 3.0
    "TopicType": ("TopicTypes", "TopicType"),
    "TopicStatus": ("TopicStatuses", "TopicStatus"),
    "Priority": ("Priorities", "Priority"),
    "TopicLabel": ("TopicLabels", "TopicLabel"),
    "UserIdType": ("Users", "User"),
    "SnippetType": ("SnippetTypes", "SnippetType"),
    "Stage": ("Stages", "Stage"),
}
Values = dict[str, set[str]]


def declare_values(package: Package) -> None:
    """Add to the lists whatever the topics use."""
    used: Values = {name: set() for name in _PATHS}
    for markup in map(package.markup, package.folders()):
        used["TopicType"].add(markup.topic.get("TopicType", ""))
        used["TopicStatus"].add(markup.status)
        used["Priority"].add(markup["Priority"])
        used["TopicLabel"].update(markup.labels)
        used["UserIdType"].update(markup[tag] for tag in ("CreationAuthor", "ModifiedAuthor", "AssignedTo"))
        used["Stage"].add(markup["Stage"])
    if package.version == "3.0":
        _extend_lists(package, used)
    elif _SCHEMA in package.files:
        _extend_schema(package, used)


def to_3_0(package: Package) -> None:
    if _SCHEMA in package.files:
        kinds = fromstring(package.files.pop(_SCHEMA)).iter(f"{{{_XSD}}}simpleType")
        listed = {
            kind.get("name", ""): {node.get("value", "") for node in kind.iter(f"{{{_XSD}}}enumeration")}
            for kind in kinds
        }
        _extend_lists(package, listed)


def _extend_lists(package: Package, values: Values) -> None:
    root = fromstring(package.files[_LISTS]) if _LISTS in package.files else Element("Extensions")
    for name, (parent, tag) in _PATHS.items():
        listed = {node.text for node in root.findall(f"{parent}/{tag}")}
        for value in sorted(values.get(name, set()) - listed - {""}):
            leaf(child(root, parent), tag, value)
    put_in_order(root, [parent for parent, _ in _PATHS.values()])
    package.files[_LISTS] = serialised(root)


def _extend_schema(package: Package, values: Values) -> None:
    """With minidom, as ElementTree would rename the prefixes that a schema's attributes rely on."""
    document, changed = minidom.parseString(package.files[_SCHEMA]), False
    for kind in document.getElementsByTagNameNS(_XSD, "simpleType"):
        listed = kind.getElementsByTagNameNS(_XSD, "enumeration")
        missing = values.get(kind.getAttribute("name"), set()) - {node.getAttribute("value") for node in listed}
        for value in sorted(missing - {""}) if listed else ():  # an empty list allows anything
            node = document.createElementNS(_XSD, listed[0].tagName)
            node.setAttribute("value", value)
            (listed[0].parentNode or kind).appendChild(node)
            changed = True
    if changed:
        package.files[_SCHEMA] = document.toxml(encoding="utf-8")
