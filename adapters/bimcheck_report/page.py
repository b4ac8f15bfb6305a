"""report.html: one page that needs no network."""

import base64
from functools import partial
from importlib import resources

import jinja2
from markupsafe import Markup

from bimcheck import results_wording as wording
from bimcheck.results import Assessment, Status
from bimcheck.texts import Text
from bimcheck_bcf.topics import Rank, topics
from bimcheck_draw import MODEL_COLOURS, STATUS_COLOURS
from bimcheck_report import digest
from bimcheck_report.figures import pictures, plots
from bimcheck_report.geometry import storeys_upwards, view_arrays
from bimcheck_report.packing import packed_arrays, packed_json
from bimcheck_report.table import table_data

# Up to each utilisation. No green: a conditional element has a utilisation too, and has not passed.
UTILISATION_COLOURS = {0.25: "#aee6fb", 0.5: "#62b5f0", 0.75: "#2f7bdc", 0.9: "#24409a", 1.0: "#f59e2b"}


def html_report(assessment: Assessment, language: str = "en") -> str:
    problems = topics(assessment)
    urgent = [topic for topic in problems if topic.rank <= Rank.FAILURE]
    arrays = view_arrays(assessment)
    template = _environment(language).get_template("report.html")
    return template.render(
        language=language,
        assessment=assessment,
        overall=assessment.overall,
        first=urgent or [topic for topic in problems if topic.rank is Rank.WARNING],
        failures=[topic for topic in problems if topic.rank in (Rank.FAILURE, Rank.WAIVED)],
        conditions=digest.by_reason(assessment, Status.CONDITIONAL),
        pictures={name: _address("image/png", png) for name, png in pictures(assessment).items()},
        plots=[(plot.title, _address("image/svg+xml", plot.svg(language).encode())) for plot in plots(assessment)],
        storeys=storeys_upwards(assessment),
        utilisation_colours=UTILISATION_COLOURS,
        status_colours=STATUS_COLOURS,
        model_colours=MODEL_COLOURS,
        data={"table": packed_json(table_data(assessment, language)), "arrays": packed_arrays(arrays)},
        three=_three() if arrays else "",
    )


def _environment(language: str) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("bimcheck_report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=partial(_worded, language=language),
    )
    environment.globals.update(T=Text, wording=wording, digest=digest)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return environment


def _worded(value: object, language: str) -> object:
    """Whatever the template prints passes through here, and is escaped afterwards."""
    value = value.render(language) if isinstance(value, Text) else value
    return wording.printable(value) if type(value) is str else value


def _address(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def _three() -> Markup:
    """The library, headed by its licence: each report is a copy of it."""
    vendor = resources.files("bimcheck_report") / "vendor"
    licence, code = ((vendor / name).read_text(encoding="utf-8") for name in ("three.LICENSE", "three.min.js"))
    return Markup(f"/* three.js\n{licence}*/\n{code}")
