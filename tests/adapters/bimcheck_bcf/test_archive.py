import io
import zipfile

import numpy as np
import pytest
from lxml import etree
from PIL import Image

from bimcheck.results import Finding, Severity
from bimcheck.version import __version__
from bimcheck_bcf import bcf_archive
from tests.assessments import CLAUSE, SKIPPED, SOURCE, assessed, box, check, judged


def opened(assessment, language="en"):
    return zipfile.ZipFile(io.BytesIO(bcf_archive(assessment, language)))


def documents(archive, ending):
    return [etree.fromstring(archive.read(name)) for name in archive.namelist() if name.endswith(ending)]


def line_of_sight(view):
    return (
        np.array([float(axis.text) for axis in view.find(f".//{tag}")])
        for tag in ("CameraViewPoint", "CameraDirection")
    )


@pytest.mark.corpus
@pytest.mark.parametrize("language", ["en", "it"])
def test_every_document_meets_the_schemas_of_bcf_2_1(shared, language):
    assessment = assessed(
        judged(1.3, name="<&>\x00\x1b\udc83", global_id="not valid"),
        judged(check(1.2, waiver="accepted"), solid=None),
        findings=(Finding("gap", Severity.WARNING, SKIPPED),),
        overall={"checks": (check(1.1),)},
    )
    archive = opened(assessment, language)
    for ending, kind, count in (("bcf.version", "version", 1), ("markup.bcf", "markup", 4), (".bcfv", "visinfo", 4)):
        schema = etree.XMLSchema(etree.parse(shared / "schemas" / "bcf" / "2.1" / f"{kind}.xsd"))
        assert [schema.validate(document) for document in documents(archive, ending)] == [True] * count


def test_a_topic_is_laid_out_as_viewers_expect():
    archive = opened(assessed(judged(1.3)))
    topic = documents(archive, "markup.bcf")[0].find("Topic")
    names = [f"{topic.get('Guid').lower()}/{name}" for name in ("", "markup.bcf", "viewpoint.bcfv", "snapshot.png")]
    assert archive.namelist() == ["bcf.version", *names]
    assert (topic.findtext("CreationAuthor"), topic.findtext("CreationDate")) == (
        "bimcheck",
        "2024-03-05T10:20:30+00:00",
    )
    assert max(Image.open(archive.open(names[-1])).size) <= 1500


def test_the_description_gives_numbers_clause_fix_limits_and_provenance():
    (markup,) = documents(opened(assessed(judged(1.3), overall={"skipped": (SKIPPED,)})), "markup.bcf")
    wanted = (
        "260.0 kNm",
        "200.0 kNm",
        "1.30",
        "SLU 3",
        CLAUSE,
        "Suggested fix",
        str(SKIPPED),
        SOURCE.sha256,
        __version__,
    )
    assert [words for words in wanted if words not in markup.findtext("Topic/Description")] == []


def test_a_waived_failure_is_closed():
    markups = documents(opened(assessed(judged(check(1.3, waiver="accepted")), judged(1.1))), "markup.bcf")
    assert [markup.find("Topic").get("TopicStatus") for markup in markups] == ["Open", "Closed"]


def test_an_invalid_global_id_is_given_as_the_authoring_tools():
    (view,) = documents(opened(assessed(judged(1.3, global_id="1" * 22), judged(1.2, global_id="Z" * 22))), ".bcfv")
    for parent in ("Selection", "Color"):
        named = [(c.get("IfcGuid"), c.findtext("AuthoringToolId")) for c in view.find(f".//{parent}")]
        assert named == [("1" * 22, None), (None, "Z" * 22)]


def test_the_camera_looks_at_the_element_in_world_coordinates():
    origin = np.array([690_000, 4_930_000, 0])
    (view,) = documents(opened(assessed(judged(1.3, solid=box((0, 0, 3), (4, 2, 1))), origin=origin)), ".bcfv")
    eye, direction = line_of_sight(view)
    to_centre = origin + np.array([2, 1, 3.5]) - eye
    assert to_centre / np.linalg.norm(to_centre) == pytest.approx(direction, abs=1e-5)


def test_an_element_astray_does_not_take_the_camera_kilometres_away():
    (view,) = documents(opened(assessed(judged(1.3), judged(1.2, solid=box((5e4, 0, 0))))), ".bcfv")
    assert np.linalg.norm(next(line_of_sight(view))) < 50


def test_an_archive_with_no_topic_still_names_its_input():
    archive = opened(assessed(judged(0.5)))
    assert archive.namelist() == ["bcf.version"] and SOURCE.sha256.encode() in archive.comment


def test_the_same_assessment_gives_the_same_bytes_on_any_day():
    assessment = assessed(judged(1.3))
    assert bcf_archive(assessment, "en") == bcf_archive(assessment, "en")
    assert {entry.date_time for entry in opened(assessment).infolist()} == {(1980, 1, 1, 0, 0, 0)}
