import json
from pathlib import Path

import ifcopenshell
import pytest

import bimcheck
from bimcheck.project import Project
from samples.ifc_builder import IfcBuilder, Rectangle

MODEL = Path(__file__).parents[1] / "samples" / "steel-floor.ifc"
PROJECT = MODEL.with_suffix(".toml")


@pytest.fixture(scope="module")
def assessment():
    return bimcheck.check(str(MODEL), str(PROJECT))


def utilisations(assessment):
    return {element.global_id: element.utilisation for element in assessment.elements}


def post(name, x=0, **details):
    model = IfcBuilder(name)
    model.column((x, 0, 0), (x, 0, 3), Rectangle(0.3, 0.3), material="C25/30", **details)
    return model


def test_every_public_name_is_there_and_no_other():
    assert all(hasattr(bimcheck, name) for name in bimcheck.__all__)
    assert not hasattr(bimcheck, "chek")


def test_an_open_file_gives_the_results_of_its_path_and_is_left_unchanged(assessment, tmp_path):
    file = ifcopenshell.open(MODEL)
    before = file.to_string()
    from_memory = bimcheck.check(file, bimcheck.load_project(PROJECT))
    bimcheck.write(from_memory, file, tmp_path)
    assert utilisations(from_memory) == utilisations(assessment)
    assert file.to_string() == before


def test_a_checked_file_gives_the_same_results(assessment, tmp_path):
    written = bimcheck.write(assessment, MODEL, tmp_path, "it")
    assert sorted(written) == sorted(tmp_path.iterdir())
    assert utilisations(bimcheck.check(tmp_path / "checked.ifc", PROJECT)) == utilisations(assessment)


def test_results_are_not_written_onto_another_model(assessment, tmp_path):
    with pytest.raises(bimcheck.InputError, match="differs"):
        bimcheck.write(assessment, post("other").file, tmp_path)
    assert list(tmp_path.iterdir()) == []


def test_each_of_several_inputs_gets_its_own_checked_copy(tmp_path):
    paths = []
    for x, discipline in enumerate(("structure", "architecture")):
        (tmp_path / discipline).mkdir()
        paths.append(post(discipline, 5 * x).write(tmp_path / discipline / "model.ifc"))
    out = tmp_path / "out"
    bimcheck.write(bimcheck.check(paths), paths, out)
    elements = json.loads((out / "results.json").read_bytes())["elements"]
    assert [element["file"] for element in elements] == ["model.ifc", "model-2.ifc"]
    for element in elements:
        assert ifcopenshell.open(out / "checked" / element["file"]).by_guid(element["global_id"]).IsDefinedBy


def test_what_the_user_said_wrongly_is_among_the_findings():
    model = post("post", properties={"BimCheck_Input": {"cover": 3000}})
    findings = bimcheck.check(model.file, Project(waiver=[{"select": "IfcBeam", "reason": "gone"}])).findings
    assert {"bad_input", "unused_waiver"} <= {finding.id for finding in findings}


def test_no_model_or_an_unknown_language_is_refused(assessment, tmp_path):
    with pytest.raises(bimcheck.InputError, match="no model"):
        bimcheck.check([])
    with pytest.raises(bimcheck.InputError, match="en, it"):
        bimcheck.write(assessment, MODEL, tmp_path, "de")
