import shutil
import subprocess

import pytest
from lxml import html

from bimcheck.results import Assumption, Finding, Mode, Severity, Status
from bimcheck.results_wording import verbatim
from bimcheck.version import __version__
from bimcheck_report import html_report
from tests.assessments import CLAUSE, SKIPPED, SOURCE, assessed, check, judged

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
    assert page.findtext(".//h1") == MARKUP and len(page.xpath("//script")) == 2 and not page.xpath("//u")


def test_a_model_with_nothing_to_draw_still_has_a_report():
    for assessment in (assessed(), assessed(judged(1.3, solid=None))):
        assert "<img" not in html_report(assessment, "en")


@pytest.mark.browser
def test_in_a_browser_a_search_finds_an_element_and_opens_its_checks(tmp_path):
    browser = shutil.which("chromium") or shutil.which("chromium-browser") or pytest.skip("no Chromium")
    typing = "<script>search.value = 'CONSOLE.error beam 0000'; search.dispatchEvent(new Event('input'));"
    typing += "statusFilter.value = 'fail'; statusFilter.dispatchEvent(new Event('change'));</script>"
    path = tmp_path / "report.html"
    path.write_text(html_report(full(), "en").replace("</body>", typing + "</body>"), encoding="utf-8")
    options = [
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        "--disable-background-networking",
        "--enable-logging=stderr",
    ]
    command = [browser, *options, f"--user-data-dir={tmp_path / 'profile'}", "--dump-dom", path.as_uri()]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=True)
    assert ":CONSOLE" not in run.stderr
    page = html.fromstring(run.stdout)
    element, detail = page.get_element_by_id("rows")
    assert element[2].text == MARKUP and not page.xpath("//u")
    assert all(words in detail.text_content() for words in ("260 kNm", CLAUSE, "1.3 G1 + 1.5 G2"))
