"""Every writer on real files, with made-up results, judged by a program that shares no code with them."""

import runpy
from dataclasses import replace

import pytest

from bimcheck.building.element import Role
from bimcheck.results import Assessment, ElementResult, Overall, Status, Weights
from bimcheck.results_json import to_json
from bimcheck_bcf import bcf_archive
from bimcheck_ifc.read import open_model, read_building
from bimcheck_ifc.write import checked_ifc
from bimcheck_report import html_report
from tests.assessments import judged


def made_up(index, element):
    if element.solid is None:
        return ElementResult(element.global_id, Role.NONE, Status.NOT_STRUCTURAL)
    return replace(judged(0.5 if index % 3 else 1.0004)[1], global_id=element.global_id)


@pytest.mark.corpus
@pytest.mark.parametrize(
    "name", ["tekla-small-frame", "vectorworks-frame-sjis", "axisvm-steel-frame", "bsi-4x3-grid-frame"]
)
def test_the_outputs_have_no_fault(shared, tmp_path, name):
    path = shared / "models" / f"{name}.ifc"
    model = open_model(path)
    building = read_building([model])
    results = tuple(made_up(index, element) for index, element in enumerate(building.elements))
    assessment = Assessment("NTC2018", building, results, Overall(Weights(1e6, 1e6, 0.0)))
    (tmp_path / "results.json").write_text(to_json(assessment, "it"), encoding="utf-8")
    (tmp_path / "checked.ifc").write_bytes(checked_ifc(model.data, model.file, 0, assessment, "it"))
    (tmp_path / "issues.bcf").write_bytes(bcf_archive(assessment, "it"))
    (tmp_path / "report.html").write_text(html_report(assessment, "it"), encoding="utf-8")
    assert runpy.run_path(str(shared / "tools" / "audit.py"))["audit"](path, tmp_path) == []
