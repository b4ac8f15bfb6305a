from bimcheck.assess import run
from tests.idealise.checked import Checked
from tests.idealise.drawings import goalpost


def test_a_step_that_breaks_is_reported_and_leaves_no_pass(monkeypatch):
    def broken(demands, ledger):
        raise IndexError("out of range")

    assert Checked(goalpost())["B"].status == "pass"
    monkeypatch.setattr(run, "_STEPS", (broken,))
    after = Checked(goalpost())
    assert after["B"].status == "conditional"
    assert any("IndexError" in str(finding.message) for finding in after.assessment.findings)
    assert after.assessment.verdict == "incomplete"
