import runpy
from pathlib import Path

from bimcheck.results_wording import never_checked
from bimcheck_report import html_report
from tests.assessments import assessed, judged

DOCS = Path(__file__).parents[1] / "docs"


def test_the_list_of_checks_is_that_of_the_source():
    fresh = runpy.run_path(str(DOCS / "list_checks.py"))["page"]()
    assert (DOCS / "checks.md").read_text(encoding="utf-8") == fresh, "run: python docs/list_checks.py"
    assert "| `steel.bending` | Bending | §4.2.4.1.2.3 |" in fresh


def test_the_report_repeats_what_is_never_checked():
    page = html_report(assessed(judged(0.5), judged(1.2)))
    assert never_checked() and all(str(text).replace("'", "&#39;") in page for text in never_checked())
