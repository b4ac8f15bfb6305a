import ast
import string
import tomllib
from collections import Counter
from functools import cache
from pathlib import Path

from bimcheck.texts import LANGUAGES, Text, catalogue, sentences

ROOT = Path(__file__).parents[1]


def entries(table, prefix=""):
    if wordings := {key: value for key, value in table.items() if not isinstance(value, dict)}:
        yield prefix[:-1], wordings
    for key, value in table.items():
        if isinstance(value, dict):
            yield from entries(value, f"{prefix}{key}.")


@cache
def all_entries():
    files = sorted((ROOT / "bimcheck" / "texts").glob("*.toml"))
    return [entry for file in files for entry in entries(tomllib.loads(file.read_text(encoding="utf-8")))]


@cache
def calls():
    files = sorted(file for folder in ("bimcheck", "adapters") for file in (ROOT / folder).rglob("*.py"))
    nodes = (node for file in files for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))))
    return [node for node in nodes if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.args]


def literals(node):
    if isinstance(node, ast.IfExp):
        return literals(node.body) + literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) else []


def uses(constructor):
    return [(id, call) for call in calls() if call.func.id == constructor for id in literals(call.args[0])]


def parameters(wording):
    return {name for _, name, _, _ in string.Formatter().parse(wording) if name is not None}


def test_no_id_is_defined_twice():
    assert [id for id, count in Counter(id for id, _ in all_entries()).items() if count > 1] == []


def test_every_text_is_worded_in_each_language():
    assert [id for id, wordings in all_entries() if set(wordings) != set(LANGUAGES)] == []


def test_both_languages_take_the_same_parameters():
    assert [id for id, wordings in all_entries() if parameters(wordings["en"]) != parameters(wordings["it"])] == []


def test_every_id_in_the_source_is_in_a_catalogue():
    assert uses("Text")
    assert sorted({id for id, _ in uses("Text")} - catalogue().keys()) == []


def test_every_text_in_the_source_is_given_its_parameters():
    lacking = []
    for id, call in uses("Text"):
        passed = {keyword.arg for keyword in call.keywords}
        if id in catalogue() and None not in passed and not parameters(catalogue()[id]["en"]) <= passed:
            lacking.append(id)
    assert lacking == []


def test_every_finding_has_a_title_and_a_fix():
    wanted = {f"finding.{id}.{part}" for id, _ in uses("Finding") for part in ("title", "fix")}
    assert sorted(wanted - catalogue().keys()) == []


def test_texts_nest_and_italian_has_a_decimal_comma():
    text = sentences(Text("project.one_of", options=(1.5, "a.b")), Text("run.interrupted"))
    assert (text.render("en"), text.render("it")) == (
        "use one of 1.5, a.b; interrupted",
        "usare uno tra 1,5, a.b; interrotto",
    )


def test_braces_in_a_name_from_a_model_stay_text():
    assert str(Text("run.writing", file="{0.__class__}")) == "Writing {0.__class__}"
