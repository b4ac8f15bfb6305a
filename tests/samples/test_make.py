from pathlib import Path

import pytest

import bimcheck
from bimcheck.results import Severity, Status
from samples.make import SAMPLES

FOLDER = Path(__file__).parents[2] / "samples"
UNDERSIZED = {"concrete-frame.ifc": "Trave 305", "steel-floor.ifc": "Trave secondaria 3"}


@pytest.mark.parametrize("name", SAMPLES)
def test_the_committed_model_is_what_the_script_draws(name):
    assert (FOLDER / name).read_bytes().splitlines() == SAMPLES[name]().to_bytes().splitlines()


@pytest.mark.parametrize("name", UNDERSIZED)
def test_the_undersized_member_fails_and_nothing_else_does(name):
    assessment = bimcheck.check(FOLDER / name, (FOLDER / name).with_suffix(".toml"))
    judged = zip(assessment.building.elements, assessment.elements, strict=True)
    assert [element.name for element, result in judged if result.status is Status.FAIL] == [UNDERSIZED[name]]
    assert all(check.utilisation <= 1 for check in assessment.overall.checks)
    assert all(finding.severity is not Severity.ERROR for finding in assessment.findings)
    assert assessment.overall.weight.left_out == 0
