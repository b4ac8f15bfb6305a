import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from bimcheck import api
from bimcheck.cli import main
from samples.ifc_builder import IfcBuilder
from samples.profiles import HEB200

ROOT = Path(__file__).parents[1]
MODEL = ROOT / "samples" / "steel-floor.ifc"
PROJECT = MODEL.with_suffix(".toml")


def python(*arguments, cwd=ROOT, **variables):
    source = os.pathsep.join(map(str, (ROOT, ROOT / "adapters")))
    environment = {**os.environ, "PYTHONPATH": source, **variables}
    return subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, env=environment, cwd=cwd)


def check(*arguments):
    return main(["check", *map(str, arguments)])


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    out = tmp_path_factory.mktemp("first")
    assert check(MODEL, "--project", PROJECT, "--out", out, "--lang", "it") == 1
    return out


@pytest.fixture
def out(first_run, tmp_path):
    return shutil.copytree(first_run, tmp_path / "out")


def test_another_process_on_a_windows_code_page_writes_the_same_bytes(first_run, tmp_path):
    command = "-m", "bimcheck", "check", MODEL, "--project", PROJECT, "--lang", "it"
    run = python(*command, cwd=tmp_path, PYTHONIOENCODING="cp1252", PYTHONHASHSEED="7")
    assert run.returncode == 1, run.stderr
    assert "Trave secondaria 3" in run.stdout.decode("cp1252")
    assert "Risultati in bimcheck-results" in run.stdout.decode("cp1252")
    assert set(contents(first_run)) == {"results.json", "checked.ifc", "issues.bcf", "report.html"}
    assert contents(tmp_path / "bimcheck-results") == contents(first_run)


def test_help_loads_no_heavy_library():
    run = python("-X", "importtime", "-m", "bimcheck", "--help")
    assert run.returncode == 0
    assert [name for name in (b"numpy", b"ifcopenshell", b"pydantic") if name in run.stderr] == []


def test_a_sound_model_with_no_site_is_incomplete_and_is_parsed_once(tmp_path, monkeypatch):
    model, opened, real = IfcBuilder(), [], api.open_model
    model.column((0, 0, 0), (0, 0, 3), HEB200, material="S275")
    monkeypatch.setattr(api, "open_model", lambda path: opened.append(path) or real(path))
    assert check(model.write(tmp_path / "post.ifc"), "--out", tmp_path / "out") == 3
    assert len(opened) == 1


@pytest.mark.parametrize(
    ("model", "project", "cause"),
    [
        (None, "", "no such file"),
        (b"", "", "empty"),
        (b"%PDF-1.7", "", "not an IFC"),
        (MODEL.read_bytes()[:5000], "", "truncated"),
        (MODEL.read_bytes().replace(b"'IFC2X3'", b"'IFC2X2_FINAL'"), "", "IFC2X2_FINAL"),
        (MODEL.read_bytes(), "[site]\nsol = 'B'", "site.sol"),
        (MODEL.read_bytes(), "[[floor]]\nselect = 'IfcRoof'", "IfcRoof"),
        (MODEL.read_bytes(), "[[floor]]\nselect = 'IfcSlab, ='", "floor[1]"),
    ],
    ids=["missing", "empty", "not IFC", "truncated", "schema", "key", "selects nothing", "selector syntax"],
)
def test_bad_input_exits_2_with_one_message_and_leaves_earlier_results(
    model, project, cause, first_run, out, tmp_path, capsys
):
    if model is not None:
        (tmp_path / "m.ifc").write_bytes(model)
    (tmp_path / "p.toml").write_text(project, encoding="utf-8")
    assert check(tmp_path / "m.ifc", "--project", tmp_path / "p.toml", "--out", out) == 2
    (message,) = [line for line in capsys.readouterr().err.splitlines() if line.startswith("bimcheck: ")]
    assert cause in message
    assert contents(out) == contents(first_run)


def test_checking_a_result_into_its_own_folder_is_refused(first_run, out, capsys):
    assert check(out / "checked.ifc", "--out", out) == 2
    assert "--out" in capsys.readouterr().err
    assert contents(out) == contents(first_run)


@pytest.mark.parametrize(
    ("fault", "cause", "debug"),
    [(ZeroDivisionError("x"), "ZeroDivisionError", debug) for debug in "01"]
    + [(KeyboardInterrupt(), "interrupted", "0")],
)
def test_a_crash_or_ctrl_c_shows_a_traceback_only_on_request(fault, cause, debug, first_run, out, monkeypatch, capsys):
    def failing(*arguments):
        raise fault

    monkeypatch.setattr(api, "bcf_archive", failing)
    monkeypatch.setenv("BIMCHECK_DEBUG", debug)
    assert check(MODEL, "--out", out) == 2
    error = capsys.readouterr().err
    assert cause in error.splitlines()[-1]
    assert ("Traceback" in error) == (debug == "1")
    assert contents(out) == contents(first_run)
