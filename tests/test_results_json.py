import json
import math
from importlib import resources

import jsonschema
import pytest

from bimcheck.results import Assumption, Check, Finding, Mode, Severity, Status
from bimcheck.results_json import to_json
from bimcheck.results_wording import verbatim
from bimcheck.version import __version__
from tests.assessments import CLAUSE, SKIPPED, SOURCE, assessed, check, judged


def written(assessment, language="en"):
    return json.loads(to_json(assessment, language).encode("utf-8"))


@pytest.mark.parametrize("language", ["en", "it"])
def test_a_full_result_meets_the_shipped_schema(language):
    schema = json.loads(resources.files("bimcheck").joinpath("results.schema.json").read_text(encoding="utf-8"))
    assessment = assessed(
        judged(check(1.3, waiver="accepted"), result={"weight": 4980.0, "suggestion": verbatim("IPE 400")}),
        judged(status=Status.NOT_CHECKED, result={"reason": verbatim("no section")}),
        overall={
            "seismic_weight": 2e6,
            "spectra": {"SLV": {"TR": 475, "ag": 0.218}},
            "modes": (Mode(0.7, 0.85, 0.0),),
            "base_shear": (7e5, 7e5),
            "checks": (check(0.4),),
            "skipped": (SKIPPED,),
        },
        findings=(Finding("gap", Severity.WARNING, verbatim("13 mm"), (0,)),),
        assumptions=(Assumption("material", verbatim("S235"), (0, 1), verbatim("give a grade")),),
        combinations={"SLU 3": "1.3 G1"},
    )
    document = written(assessment, language)
    jsonschema.validate(document, schema)
    assert set(document) == set(schema["properties"]) - {"lines"}
    assert set(document["elements"][0]) == set(schema["$defs"]["element"]["properties"])


@pytest.mark.parametrize(
    ("unit", "si", "shown"),
    [("kN", 349.6e3, 349.6), ("kNm", 1.0, 0.001), ("mm", 0.0215, 21.5), ("MPa", 275e6, 275), ("mm²", 1.25e-3, 1250)],
)
def test_quantities_are_in_the_unit_that_they_name(unit, si, shown):
    own = Check("steel.shear", CLAUSE, "SLU 1", si, 2 * si, unit, 0.5, required=si, required_unit=unit)
    (result,) = written(assessed(judged(own)))["elements"][0]["checks"]
    assert (result["demand"], result["capacity"], result["required"]) == (shown, 2 * shown, shown)


@pytest.mark.parametrize(("utilisation", "shown"), [(1.0004, 1.001), (1.0, 1.0), (0.9996, 1.0), (1.31049, 1.31)])
def test_rounding_never_moves_a_utilisation_across_one(utilisation, shown):
    (element,) = written(assessed(judged(0.2, utilisation)))["elements"]
    assert element["utilisation"] == element["checks"][1]["utilisation"] == shown


def test_what_is_not_finite_is_null():
    own = Check("steel.shear", CLAUSE, "SLU 1", math.nan, math.inf, "kN", math.nan)
    (result,) = written(assessed(judged(own)))["elements"][0]["checks"]
    assert (result["demand"], result["capacity"], result["utilisation"]) == (None, None, 99)


def test_it_names_its_inputs_its_version_and_what_was_skipped():
    document = written(assessed(judged(0.5), overall={"skipped": (SKIPPED,)}))
    assert (document["inputs"][0]["sha256"], document["version"]) == (SOURCE.sha256, __version__)
    assert document["skipped"] == [str(SKIPPED)]


def test_a_name_that_could_not_be_decoded_is_still_utf8():
    assert written(assessed(judged(0.5, name="梁\udc83")))["elements"][0]["name"] == "梁\ufffd"
