"""report.pdf: a calculation report in the order of NTC §10.2.1, set by Typst.

Typst is given a fixed template and the content as JSON strings, so nothing from a model is ever read as markup.
"""

import json
import re
import tempfile
from importlib import resources
from pathlib import Path

from bimcheck.results import Assessment
from bimcheck.results_wording import date_of, printable
from bimcheck.texts import Text
from bimcheck.version import __version__
from bimcheck_report.figures import pictures
from bimcheck_report.pdf.chapters import Chapters

_BEYOND_OUR_FONTS = re.compile("[\u0590-\u1cff\u2e80-\ud7ff]")  # Typst's own have Latin, Greek and Cyrillic


def pdf_report(assessment: Assessment, language: str = "en") -> bytes:
    import typst  # slow to load, and few runs need it

    drawn = pictures(assessment)
    date = date_of(assessment.building.sources[0])
    document = {
        "language": language,
        "name": assessment.building.name,
        "title": Text("pdf.title"),
        "author": f"bimcheck {__version__}",
        "date": {"year": date.year, "month": date.month, "day": date.day},
        "blocks": list(Chapters(assessment, language, set(drawn)).blocks()),
    }
    content = json.dumps(_worded(document, language), ensure_ascii=False)
    files = {
        "main.typ": (resources.files("bimcheck_report") / "templates" / "report.typ").read_bytes(),
        "content.json": content.encode("utf-8"),
        **{f"{name}.png": png for name, png in drawn.items()},
    }
    with tempfile.TemporaryDirectory() as folder:
        for name, data in files.items():
            Path(folder, name).write_bytes(data)
        return typst.compile(
            Path(folder, "main.typ"), format="pdf", ignore_system_fonts=not _BEYOND_OUR_FONTS.search(content)
        )


def _worded(value: object, language: str) -> object:
    if isinstance(value, Text | str):
        return printable(value.render(language) if isinstance(value, Text) else value)
    if isinstance(value, dict):
        return {key: _worded(item, language) for key, item in value.items()}
    return [_worded(item, language) for item in value] if isinstance(value, list | tuple) else value
