import pytest
from lxml import html

from bimcheck.results import Assumption, Finding, Mode, Severity, Status
from bimcheck.results_wording import verbatim
from bimcheck.version import __version__
from bimcheck_report import html_report
from tests.assessments import SKIPPED, SOURCE, assessed, check, judged

MARKUP = "</script><script>console.error('ran')</script><u>'\"&amp;"


def full():
    text = verbatim(MARKUP)
    return assessed(
        judged(1.3, name=MARKUP, storey=MARKUP, result={"reason": text, "suggestion": text, "section": MARKUP}),
        judged(check(1.1, waiver=MARKUP)),
        judged(check(0.5, required=1.25e-3, required_unit="mm²"), status=Status.CONDITIONAL, result={"reason": text}),
        judged(status=Status.NOT_CHECKED, result={"reason": text}),
        name=MARKUP,
        overall={
            "skipped": (SKIPPED,),
            "checks": (check(1.2),),
            "modes": (Mode(0.709, 0.857, 0.0),),
            "spectra": {"SLV": {"TR": 949, "ag": 0.218}},
            "base_shear": (768.4e3, 768.4e3),
        },
        findings=(Finding("gap", Severity.ERROR, text, (0, 1)),),
        assumptions=(Assumption("material", text, (0,), verbatim("give the grade")),),
        combinations={"SLU 3": "1.3 G1 + 1.5 G2"},
    )


def test_the_page_gives_the_verdict_its_limits_and_its_provenance():
    text = html.fromstring(html_report(full(), "en")).text_content()
    wanted = ("Fail", str(SKIPPED), "give the grade", "768.4 kN", "0.709", "1.3 G1", SOURCE.sha256, __version__)
    assert [words for words in wanted if words not in text] == []
    assert text.count("does not replace the engineer") == 1


@pytest.mark.parametrize("language", ["en", "it"])
def test_it_needs_no_network_and_text_from_the_model_stays_text(language):
    page = html.fromstring(html_report(full(), language))
    assert all(address.startswith(("data:", "#")) for address in page.xpath("//@src | //@href"))
    assert page.findtext(".//h1") == MARKUP and len(page.xpath("//script")) == 3 and not page.xpath("//u")


def test_a_model_with_nothing_to_draw_still_has_a_report():
    for assessment in (assessed(), assessed(judged(1.3, solid=None))):
        assert "<img" not in html_report(assessment, "en")


def test_the_page_carries_the_licence_of_the_library_that_it_holds():
    assert "three.js authors" in html_report(full()) and "Permission is hereby granted" in html_report(full())


def test_the_same_assessment_gives_the_same_page():
    assessment = full()
    assert html_report(assessment) == html_report(assessment)
