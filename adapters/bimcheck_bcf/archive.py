"""The BCF archive: a folder for each topic, with its markup, viewpoint and snapshot."""

import io
import zipfile
from collections.abc import Iterator

from bimcheck.building.element import Building
from bimcheck.results import Assessment, Status
from bimcheck.results_wording import printable, skipped_lines, stamp
from bimcheck_bcf import documents
from bimcheck_bcf.topics import Rank, Topic, topics
from bimcheck_draw import STATUS_COLOURS, Views

_COLOURS = {
    Rank.ERROR: "#c026d3",
    Rank.FAILURE: STATUS_COLOURS[Status.FAIL],
    Rank.WARNING: "#f08c00",
    Rank.INFO: "#3b82f6",
    Rank.WAIVED: "#8b7bb8",
}
_AIMED_AT = 100
_LONGEST_COMMENT = 0xFFFF


def bcf_archive(assessment: Assessment, language: str = "en") -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        # Also here, since an archive may have no topic to carry them.
        notes = (stamp(assessment), *skipped_lines(assessment))
        archive.comment = "\n".join(printable(note.render(language)) for note in notes).encode()[:_LONGEST_COMMENT]
        for name, content in _files(assessment, language):
            archive.writestr(_entry(name), content)
    return stream.getvalue()


def _files(assessment: Assessment, language: str) -> Iterator[tuple[str, bytes]]:
    yield "bcf.version", documents.version()
    views = Views(assessment)
    for number, topic in enumerate(topics(assessment), 1):
        colour = _COLOURS[topic.rank]
        camera = views.camera(topic.elements, aim=_first_by_global_id(topic, assessment.building))
        yield f"{topic.guid}/", b""
        yield f"{topic.guid}/markup.bcf", documents.markup(topic, number, assessment, language)
        yield f"{topic.guid}/{documents.VIEWPOINT}", documents.viewpoint(topic, assessment.building, camera, colour)
        yield f"{topic.guid}/{documents.SNAPSHOT}", views.snapshot(camera, topic.elements, colour)


def _first_by_global_id(topic: Topic, building: Building) -> list[int]:
    """A sample for the camera to aim at, of elements that a viewer can find, whatever their order in the file."""
    named = sorted((building.elements[index].global_id, index) for index in topic.elements)
    return [index for global_id, index in named if documents.is_valid(global_id)][:_AIMED_AT]


def _entry(name: str) -> zipfile.ZipInfo:
    """The same on every system and every day."""
    entry = zipfile.ZipInfo(name, date_time=(1980, 1, 1, 0, 0, 0))
    entry.create_system = 3
    entry.external_attr = 0o40755 << 16 | 0x10 if entry.is_dir() else 0o100644 << 16
    entry.compress_type = zipfile.ZIP_STORED if name.endswith(("/", ".png")) else zipfile.ZIP_DEFLATED
    return entry
