from bimcheck.assess import patterns, run
from samples.ifc_builder import IfcBuilder
from samples.profiles import IPE300
from tests.idealise.checked import Checked, block
from tests.idealise.drawings import STEEL, goalpost, posts


def test_a_step_that_breaks_is_reported_and_leaves_no_pass(monkeypatch):
    def broken(demands, ledger):
        raise IndexError("out of range")

    assert Checked(goalpost())["B"].status == "pass"
    monkeypatch.setattr(run, "_STEPS", (broken,))
    after = Checked(goalpost())
    assert after["B"].status == "conditional"
    assert any("IndexError" in str(finding.message) for finding in after.assessment.findings)
    assert after.assessment.verdict == "incomplete"


def test_a_member_near_its_limit_does_not_pass_on_coarse_load_patterns(monkeypatch):
    def beam(load):
        member = [block("B", ends="pinned", restrained=True)]
        loads = [block("B", case="Q", line=load)]
        model = posts(IfcBuilder(), (0, 3))
        model.beam((0.1, 0, 2.85), (2.9, 0, 2.85), IPE300, name="B", material=STEEL)
        return Checked(model, member=member, load=loads)["B"]

    near = 0.93 * 164.5 * 8 / 3**2 / 1.5  # Mpl,Rd of an IPE 300 in S275 is 164.5 kNm
    assert beam(near).status == "pass"
    monkeypatch.setattr(patterns, "_EFFORT", 1)
    assert (beam(near).status, beam(0.8 * near).status) == ("conditional", "pass")
