"""A coordinator's week, through the command line: two revisions of a model whose elements have awkward names."""

import csv
import json
import shutil

import ifcopenshell
import lxml.html
import pytest

from bimcheck.cli import main
from samples.ifc_builder import IfcBuilder
from samples.profiles import HEB200, IPE160
from tests.adapters.bimcheck_bcf.team import comments, discuss, edited, markups, status

NAMES = ("<script>", "=1+1", '#read("x")', "Città d'Italia")
WEAK, STRONG = IPE160, HEB200
PROJECT = '[[member]]\nselect = "IfcBeam"\nrestrained = true\n'


def run(*arguments):
    return main(list(map(str, arguments)))


def draw(folder, name, profile):
    model = IfcBuilder()
    model.storey("</td> & Città")
    for row, beam in enumerate(NAMES):
        for x in (0, 4):
            model.column((x, 2 * row, 0), (x, 2 * row, 3), HEB200, material="S275")
        model.beam((0.1, 2 * row, 2.9), (3.9, 2 * row, 2.9), profile, material="S275", name=beam)
    model.write(folder / f"{name}.ifc")
    return folder / f"{name}.ifc"


@pytest.fixture(scope="module")
def week(tmp_path_factory):
    folder = tmp_path_factory.mktemp("week")
    (folder / "project.toml").write_text(f'{PROJECT}[[load]]\nselect = "IfcBeam"\ncase = "G2"\nline = 20\n')
    for name, profile, verdict in (("weak", WEAK, 1), ("strong", STRONG, 3)):
        options = ("--project", folder / "project.toml", "--out", folder / name, "--colour", "--csv")
        assert run("check", draw(folder, name, profile), *options) == verdict
    return folder


def recheck(week, name, out, *options):
    return run("check", week / f"{name}.ifc", "--project", week / "project.toml", "--out", out, *options)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_awkward_names_stay_that_text_in_every_file(week):
    out, names = week / "weak", set(NAMES)
    assert names <= {one["name"] for one in json.loads((out / "results.json").read_bytes())["elements"]}
    for model in ("checked.ifc", "coloured.ifc"):
        assert names == {beam.Name for beam in ifcopenshell.open(out / model).by_type("IfcBeam")}
    with (out / "elements.csv").open(encoding="utf-8-sig", newline="") as file:
        assert names - {"=1+1"} | {"'=1+1"} <= {row["Name"] for row in csv.DictReader(file, delimiter=";")}
    topics = "\n".join(markup.findtext("Topic/Description") for markup in markups((out / "issues.bcf").read_bytes()))
    page = lxml.html.fromstring((out / "report.html").read_text(encoding="utf-8"))
    shown = "".join(page.xpath("//body//text()[not(parent::script)]"))
    assert [name for name in NAMES if name not in topics or name not in shown] == []


def test_awkward_names_stay_that_text_in_explain_and_compare(week, tmp_path, capsys):
    for name in NAMES:
        assert run("explain", week / "weak", name) == 0 and name in capsys.readouterr().out
    run("compare", week / "strong", week / "weak", "--out", tmp_path / "page.html")
    terminal, page = capsys.readouterr().out, lxml.html.fromstring((tmp_path / "page.html").read_text(encoding="utf-8"))
    assert [name for name in NAMES if name not in terminal or name not in page.text_content()] == []
    assert page.xpath("//script") == [] and "</td> & Città" in page.text_content()


def test_the_previous_file_may_be_the_one_that_is_replaced(week, tmp_path):
    issues = tmp_path / "issues.bcf"
    issues.write_bytes(edited((week / "weak" / "issues.bcf").read_bytes(), discuss))
    for name, wanted, count in (("strong", "Closed", 2), ("weak", "Open", 3)):
        recheck(week, name, tmp_path, "--previous", issues, "--bcf", "3.0")
        (topic,) = (one for one in markups(issues.read_bytes()) if "4 beams" in one.findtext("Topic/Title"))
        assert (status(topic), len(comments(topic)), comments(topic)[0]) == (wanted, count, "Già detto a Luca")


def test_a_damaged_previous_file_gets_one_message_and_changes_nothing(week, tmp_path, capsys):
    out = shutil.copytree(week / "weak", tmp_path / "out")
    (out / "issues.bcf").write_bytes((out / "issues.bcf").read_bytes()[:3000])
    before = contents(out)
    assert recheck(week, "strong", out, "--previous", out / "issues.bcf") == 2
    (message,) = capsys.readouterr().err.splitlines()
    assert "issues.bcf" in message and contents(out) == before


def test_stale_colours_and_tables_go_but_somebody_elses_are_never_touched(week, tmp_path):
    out = shutil.copytree(week / "strong", tmp_path / "out")
    recheck(week, "weak", out)
    assert {"coloured.ifc", "elements.csv"}.isdisjoint(contents(out))
    for name, option in (("coloured.ifc", "--colour"), ("elements.csv", "--csv")):
        (out / name).write_bytes(b"mine")
        assert (recheck(week, "weak", out, option), recheck(week, "weak", out)) == (2, 1)
        assert (out / name).read_bytes() == b"mine"


@pytest.mark.parametrize(
    ("before", "after", "code"), [("strong", "weak", 1), ("weak", "strong", 0), ("weak", "weak", 0)]
)
def test_compare_gates_on_regressions_and_not_on_old_failures(week, tmp_path, before, after, code):
    assert run("compare", week / before, week / after, "--out", tmp_path, "--lang", "it") == code
    assert [path.name for path in tmp_path.iterdir()] == ["bimcheck-comparison.html"]


def test_compare_names_what_it_cannot_use(week, tmp_path, capsys):
    weak, document = week / "weak", json.loads((week / "weak" / "results.json").read_bytes())
    del document["elements"][0]["checks"]
    (tmp_path / "edited.json").write_text(json.dumps(document))
    for arguments, words in (
        ((weak, tmp_path / "edited.json"), "edited.json"),
        ((tmp_path / "absent", weak), "absent"),
        ((weak, weak, "--tolerance", "nan"), "--tolerance"),
        ((weak, weak, "--out", weak / "report.html"), "would be overwritten"),
    ):
        assert run("compare", *arguments) == 2 and words in capsys.readouterr().err
