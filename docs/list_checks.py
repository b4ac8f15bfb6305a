"""Writes checks.md beside this file: `python docs/list_checks.py`.

The checks and their names come from the text catalogues, their clauses from the source, and what each compares from the
table row that its own page gives it.
"""

import ast
import re
from collections import defaultdict
from pathlib import Path

from bimcheck.results_wording import never_checked
from bimcheck.texts import catalogue

DOCS = Path(__file__).parent
PAGE = DOCS / "checks.md"
_CLAUSE = re.compile(r"C?\d{1,2}(\.\d+)+(-\d+)?")
_INTRODUCTION = """# Checks

Every check that bimcheck can report. `python docs/list_checks.py` writes this page from the source; do not edit it.
Clauses are those of NTC 2018, or of its Circolare where they begin with C. `bimcheck explain` shows any of these
worked out for one element.
"""


def page() -> str:
    names = {id.removeprefix("check."): text["en"] for id, text in catalogue().items() if id.startswith("check.")}
    clauses, rows = clauses_in_source(set(names)), rows_in_pages(set(names))
    lines = [_INTRODUCTION]
    for family in sorted({id.partition(".")[0] for id in names}):
        lines += [f"## `{family}`\n", "| Check | Name | Clause | Demand and limit | Page |", "|---|---|---|---|---|"]
        for id in (id for id in names if id.partition(".")[0] == family):
            source, stated, limit = rows.get(id, ("", "", ""))
            link = source and f"[{source.removesuffix('.md')}]({source})"
            lines.append(f"| `{id}` | {names[id]} | {', '.join(clauses[id]) or stated} | {limit} | {link} |")
        lines.append("")
    lines += ["## What bimcheck does not check\n", "No status speaks for these. Every report repeats the list.\n"]
    return "\n".join([*lines, *(f"- {text}" for text in never_checked())]) + "\n"


def clauses_in_source(ids: set[str]) -> dict[str, list[str]]:
    """Those that are arguments of the same call as the check's id."""
    found = defaultdict(set)
    for path in (DOCS.parent / "bimcheck" / "assess").rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call):
                own = {argument.value for argument in call.args if isinstance(argument, ast.Constant)}
                texts = [node.value for node in ast.walk(call) if isinstance(node, ast.Constant)]
                for id in ids & own:
                    found[id] |= {text for text in texts if isinstance(text, str) and _CLAUSE.fullmatch(text)}
    return {id: [f"§{clause}" for clause in sorted(found[id])] for id in ids}


def rows_in_pages(ids: set[str]) -> dict[str, tuple[str, str, str]]:
    """The page, the clause and the other cells. In a row's first cell, a bare name is of the family before it."""
    rows, above = {}, ""
    for path in sorted(set(DOCS.glob("*.md")) - {PAGE}):
        for line in path.read_text(encoding="utf-8").splitlines():
            first, *cells = (cell.strip() for cell in re.split(r"(?<!\\)\|", line.strip().strip("|")))
            clause = next((cell for cell in cells if re.match(r"§|Tab\.|\[|C?\d+\.\d+\.\d", cell)), "")
            if cells[:1] == ["the same"]:
                clause = cells[0] = above
            family, above = "", clause
            for name in re.findall(r"`([a-z_.]+)`", first) if line.startswith("|") and clause else ():
                stem, _, what = name.rpartition(".")
                family = stem or family
                if f"{family}.{what}" in ids:
                    limit = "; ".join(cell for cell in cells if cell and cell is not clause)
                    rows.setdefault(f"{family}.{what}", (path.name, clause, limit))
    return rows


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
    if lacking := re.findall(r"^\| `(\S+)` .*\|  \|$", page(), re.MULTILINE):
        print("No page has a table row with the clause of:", ", ".join(lacking))
