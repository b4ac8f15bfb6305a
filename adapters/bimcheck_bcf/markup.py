"""A topic's markup.bcf, in BCF 2.1 or 3.0. It is edited in place, so whatever we do not know of it stays."""

import uuid
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from xml.etree.ElementTree import Element, SubElement

from bimcheck_bcf.trees import child, leaf, put_in_order, serialised

AUTHOR = "bimcheck"
# fmt: off
_TOPIC_ORDER = (
    "ReferenceLink", "ReferenceLinks", "Title", "Priority", "Index", "Labels", "CreationDate", "CreationAuthor",
    "ModifiedDate", "ModifiedAuthor", "DueDate", "AssignedTo", "Stage", "Description", "BimSnippet",
    "DocumentReference", "DocumentReferences", "RelatedTopic", "RelatedTopics", "Comments", "Viewpoints",
)
# fmt: on
_PATHS = {  # of a list's parent, and its items' tag
    "2.1": {
        "files": ("Header", "File"),
        "labels": ("Topic", "Labels"),
        "comments": (".", "Comment"),
        "viewpoints": (".", "Viewpoints"),
    },
    "3.0": {
        "files": ("Header/Files", "File"),
        "labels": ("Topic/Labels", "Label"),
        "comments": ("Topic/Comments", "Comment"),
        "viewpoints": ("Topic/Viewpoints", "ViewPoint"),
    },
}


class Markup:
    def __init__(self, root: Element, version: str) -> None:
        self.root, self.version = root, version
        self.topic = child(root, "Topic")

    @classmethod
    def new(cls, guid: uuid.UUID, date: datetime, version: str) -> "Markup":
        markup = cls(Element("Markup"), version)
        markup.topic.set("Guid", str(guid))
        markup["CreationDate"], markup["CreationAuthor"] = date.isoformat(), AUTHOR
        return markup

    @property
    def guid(self) -> uuid.UUID:
        return uuid.UUID(self.topic.get("Guid", "").strip())

    @property
    def status(self) -> str:
        return self.topic.get("TopicStatus", "").strip()

    @status.setter
    def status(self, status: str) -> None:
        self.topic.set("TopicStatus", status)

    def __getitem__(self, tag: str) -> str:
        return (self.topic.findtext(tag) or "").strip()

    def __setitem__(self, tag: str, text: str) -> None:
        child(self.topic, tag).text = text

    def items(self, kind: str) -> list[Element]:
        return self.root.findall("/".join(_PATHS[self.version][kind]))

    def replace_items(self, kind: str, items: list[Element]) -> None:
        path, tag = _PATHS[self.version][kind]
        parent = child(self.root, path)
        for item in items:
            item.tag = tag
        parent[:] = [*(node for node in parent if node.tag != tag), *items]

    def add(self, kind: str, **attributes: str) -> Element:
        path, tag = _PATHS[self.version][kind]
        return SubElement(child(self.root, path), tag, attributes)

    @property
    def labels(self) -> list[str]:
        return [(node.text or "").strip() for node in self.items("labels")]

    def comment(self, guid: uuid.UUID, date: datetime, text: str) -> None:
        node = self.add("comments", Guid=str(guid))
        leaf(node, "Date", date.isoformat())
        leaf(node, "Author", AUTHOR)
        leaf(node, "Comment", text)

    def dates(self) -> Iterator[datetime]:
        """Of all that was done to the topic. One with no time zone is taken as UTC."""
        texts = [self["CreationDate"], self["ModifiedDate"]]
        texts += [node.findtext(tag) or "" for node in self.items("comments") for tag in ("Date", "ModifiedDate")]
        for text in texts:
            with suppress(ValueError):
                date = datetime.fromisoformat(text.strip())
                if date.year < datetime.max.year:  # some programs write the last day of all for "never"
                    yield date if date.tzinfo else date.replace(tzinfo=UTC)

    def to_bytes(self) -> bytes:
        put_in_order(self.root, ("Header", "Topic", "Comment", "Viewpoints"))
        put_in_order(self.topic, _TOPIC_ORDER)
        return serialised(self.root)
