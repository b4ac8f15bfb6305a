import json
from pathlib import Path

import pytest

from bimcheck.errors import InputError
from bimcheck.folder import checked_names, distinct_name, replace_results


def results(*inputs, mark):
    summary = json.dumps({"inputs": [{"file": name} for name in inputs], "mark": mark}).encode()
    return {"results.json": summary} | dict.fromkeys(["report.html", *checked_names(inputs)], mark.encode())


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("before", [["a.ifc"], ["a.ifc", "c.ifc"]])
@pytest.mark.parametrize("after", [["a.ifc"], ["a.ifc", "b.ifczip"]])
def test_new_results_replace_all_the_earlier_ones_and_nothing_else(tmp_path, before, after):
    replace_results(tmp_path, results(*before, mark="old"), [])
    others = {"notes.txt": b"mine", "checked/other.ifc": b"mine"}
    (tmp_path / "checked").mkdir(exist_ok=True)
    for name, content in others.items():
        (tmp_path / name).write_bytes(content)
    replace_results(tmp_path, results(*after, mark="new"), [])
    assert contents(tmp_path) == results(*after, mark="new") | others


@pytest.mark.parametrize(
    ("fault", "raised"), [(PermissionError(13, "in use"), InputError), (KeyboardInterrupt(), KeyboardInterrupt)]
)
@pytest.mark.parametrize(("operation", "at"), [("write_bytes", 2), *(("replace", at) for at in range(7))])
def test_a_failure_at_any_point_leaves_the_earlier_results(tmp_path, monkeypatch, operation, at, fault, raised):
    earlier = results("a.ifc", mark="old")
    replace_results(tmp_path, earlier, [])
    real, calls = getattr(Path, operation), iter(range(100))

    def failing_once(*arguments):
        if next(calls) == at:
            raise fault
        return real(*arguments)

    monkeypatch.setattr(Path, operation, failing_once)
    with pytest.raises(raised):
        replace_results(tmp_path, results("a.ifc", "b.ifc", mark="new"), [])
    assert contents(tmp_path) == earlier
    assert len(list(tmp_path.iterdir())) == len(earlier)


def test_an_input_is_never_overwritten(tmp_path):
    replace_results(tmp_path, earlier := results("a.ifc", mark="old"), [])
    with pytest.raises(InputError, match="is an input"):
        replace_results(tmp_path, results("checked.ifc", mark="new"), [tmp_path / ".." / tmp_path.name / "checked.ifc"])
    assert contents(tmp_path) == earlier


def test_an_input_is_not_cleared_away_with_the_earlier_results(tmp_path):
    replace_results(tmp_path, results("a.ifc", "b.ifc", mark="old"), [])
    replace_results(tmp_path, results("a.ifc", mark="new"), [tmp_path / "checked" / "a.ifc"])
    assert contents(tmp_path) == results("a.ifc", mark="new") | {"checked/a.ifc": b"old"}


def test_a_file_or_folder_in_the_way_is_named(tmp_path):
    (tmp_path / "report.html").mkdir()
    (tmp_path / "taken").write_bytes(b"")
    for out, message in [(tmp_path, "report.html is a folder"), (tmp_path / "taken", "taken is a file")]:
        with pytest.raises(InputError, match=message):
            replace_results(out, results("a.ifc", mark="new"), [])


def test_inputs_of_one_name_get_a_copy_each_even_where_case_is_ignored():
    assert distinct_name("Model.ifczip", ["model.ifc", "model-2.ifc"]) == "Model-3.ifczip"
