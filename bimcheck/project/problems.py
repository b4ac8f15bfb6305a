"""Turns what pydantic objects to into a message that names the key and its right spelling."""

from collections.abc import Iterator
from typing import get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from bimcheck.project.values import BadValue, Table, hint
from bimcheck.texts import Text

Location = tuple[str | int, ...]


def first_problem(error: ValidationError, root: type[Table]) -> tuple[str, Text]:
    """The key, as `floor[2].g1`, and what is wrong with it."""
    # A misspelt key also leaves one missing, and the misspelling is the cause.
    details = min(error.errors(), key=lambda details: details["type"] != "extra_forbidden")
    location = tuple(step for step in details["loc"] if step != "[key]")
    key = "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in location)
    return key.removeprefix("."), _problem(details, location, root)


def _problem(details: ErrorDetails, location: Location, root: type[Table]) -> Text:
    cause = details.get("ctx", {}).get("error")
    if isinstance(cause, BadValue):
        return cause.text
    match details["type"]:
        case "extra_forbidden":
            return Text("project.unknown_key", hint=_key_hint(location, root))
        case "missing":
            return Text("project.missing_key")
        case "tuple_type":
            return Text("project.not_blocks", name=str(location[-1]))
        case _:
            return Text("project.not_table", keys=tuple(_table_at(location, root).model_fields))


def _key_hint(location: Location, root: type[Table]) -> Text:
    typed = str(location[-1])
    own = _table_at(location[:-1], root).model_fields
    homes = tuple(path for path, table in _tables(root, "") if typed in table.model_fields)
    if homes and typed.lower() not in map(str.lower, own):
        return Text("project.belongs_at_top") if homes == ("",) else Text("project.belongs_in", tables=homes)
    return hint(typed, own)


def _table_at(location: Location, table: type[Table]) -> type[Table]:
    for step in location:
        if step in table.model_fields:
            table = _table_in(table.model_fields[str(step)].annotation) or table
    return table


def _tables(table: type[Table], path: str) -> Iterator[tuple[str, type[Table]]]:
    yield path, table
    for name, field in table.model_fields.items():
        if inner := _table_in(field.annotation):
            yield from _tables(inner, f"{path}.{name}".removeprefix("."))


def _table_in(annotation: object) -> type[Table] | None:
    if isinstance(annotation, type) and issubclass(annotation, Table):
        return annotation
    return next(filter(None, map(_table_in, get_args(annotation))), None)
