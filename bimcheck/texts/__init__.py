"""Texts for people: an id with parameters, worded in English or Italian only when shown.

Each TOML file beside this one is a catalogue: `[group.name]` tables with an `en` and an `it` line.
"""

import string
import tomllib
from collections.abc import Iterator
from functools import cache
from importlib import resources
from typing import Any

LANGUAGES = ("en", "it")


class Text:
    """A message. Parameters are strings, numbers, other texts, or tuples of them (shown as a list)."""

    __slots__ = ("id", "parameters")

    def __init__(self, id: str, /, **parameters: object) -> None:
        self.id = id
        self.parameters = parameters

    def render(self, language: str = "en") -> str:
        return _Wording(language).vformat(catalogue()[self.id][language], (), self.parameters)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and (self.id, self.parameters) == (other.id, other.parameters)

    def __hash__(self) -> int:
        return hash((self.id, frozenset(self.parameters.items())))

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        return f"Text({self.id!r}, {self.parameters!r})"


def sentences(*texts: Text) -> Text:
    """Several texts as one, separated by semicolons."""
    return texts[0] if len(texts) == 1 else Text("common.sequence", first=texts[0], rest=sentences(*texts[1:]))


@cache
def catalogue() -> dict[str, dict[str, str]]:
    files = sorted((f for f in resources.files(__name__).iterdir() if f.name.endswith(".toml")), key=lambda f: f.name)
    return dict(entry for file in files for entry in _entries(tomllib.loads(file.read_text(encoding="utf-8"))))


def _entries(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, dict[str, str]]]:
    for key, value in table.items():
        if isinstance(value, dict):
            if "en" in value:
                yield prefix + key, {language: value[language] for language in LANGUAGES}
            yield from _entries(value, f"{prefix}{key}.")


class _Wording(string.Formatter):
    def __init__(self, language: str) -> None:
        self.language = language

    def format_field(self, value: object, format_spec: str) -> str:
        if isinstance(value, Text):
            return value.render(self.language)
        if isinstance(value, tuple):
            return ", ".join(self.format_field(item, format_spec) for item in value)
        text = format(value, format_spec)
        return text.replace(".", ",") if isinstance(value, float) and self.language == "it" else text
