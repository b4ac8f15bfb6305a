import math

import pytest

from bimcheck.building.element import Role
from bimcheck.results import Finding, Severity, Status, Weights
from tests.assessments import SKIPPED, assessed, check, judged


@pytest.mark.parametrize("utilisation", [math.nan, math.inf, 1e6])
def test_a_utilisation_that_is_no_usable_number_fails(utilisation):
    assert check(utilisation).utilisation == 99


@pytest.mark.parametrize(
    ("assessment", "verdict"),
    [
        (assessed(judged(1.0), judged(role=Role.LOAD, status=Status.NOT_STRUCTURAL)), "pass"),
        (assessed(judged(0.5), findings=(Finding("gap", Severity.WARNING, SKIPPED),)), "pass"),
        (assessed(judged(1.0001)), "fail"),
        (assessed(judged(check(1.2, waiver="precambered"))), "fail"),
        (assessed(judged(0.5), overall={"checks": (check(1.1),)}), "fail"),
        (assessed(judged(0.5), findings=(Finding("gap", Severity.ERROR, SKIPPED),)), "fail"),
        (assessed(), "incomplete"),
        (assessed(judged(0.5), judged(0.5, status=Status.CONDITIONAL)), "incomplete"),
        (assessed(judged(0.5), overall={"skipped": (SKIPPED,)}), "incomplete"),
        (assessed(judged(0.5), overall={"weight": Weights(1e6, 1e6, 1.0)}), "incomplete"),
    ],
)
def test_the_verdict_is_pass_only_when_everything_was_checked_and_holds(assessment, verdict):
    assert assessment.verdict == verdict
