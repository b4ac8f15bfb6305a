"""report.html: one page that needs no network."""

import base64
from functools import partial

import jinja2

from bimcheck import results_wording as wording
from bimcheck.results import Assessment, Status
from bimcheck.texts import Text
from bimcheck_bcf.topics import Rank, topics
from bimcheck_draw import MODEL_COLOURS, STATUS_COLOURS, Views, model_picture
from bimcheck_report import digest
from bimcheck_report.table import table_data


def html_report(assessment: Assessment, language: str = "en") -> str:
    problems = topics(assessment)
    urgent = [topic for topic in problems if topic.rank <= Rank.FAILURE]
    template = _environment(language).get_template("report.html")
    return template.render(
        language=language,
        assessment=assessment,
        overall=assessment.overall,
        first=urgent or [topic for topic in problems if topic.rank is Rank.WARNING],
        failures=[topic for topic in problems if topic.rank in (Rank.FAILURE, Rank.WAIVED)],
        conditions=digest.by_reason(assessment, Status.CONDITIONAL),
        pictures=_pictures(assessment),
        status_colours=STATUS_COLOURS,
        model_colours=MODEL_COLOURS,
        table=table_data(assessment, language),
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


def _pictures(assessment: Assessment) -> dict[str, str]:
    building, model = assessment.building, assessment.model
    pictures = {}
    if any(element.solid for element in building.elements):
        pictures["status"] = Views(assessment).status_picture()
    if model is not None and len(model.nodes):
        pictures["model"] = model_picture(building, model)
    return {name: "data:image/png;base64," + base64.b64encode(png).decode() for name, png in pictures.items()}
