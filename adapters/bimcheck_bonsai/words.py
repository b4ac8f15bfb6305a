"""The add-on's own sentences. Those about the building come from bimcheck, in the language of the check."""

import tomllib
from functools import cache
from pathlib import Path


@cache
def catalogue() -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_name("words.toml").read_text(encoding="utf-8"))


def worded(id: str, language: str, **values: object) -> str:
    return catalogue()[id][language].format(**values)


def figure(value: float, language: str) -> str:
    """Four significant digits, or all of those before the point."""
    return _localised(f"{value:.0f}" if abs(value) >= 1000 else f"{round(value, 4) + 0.0:.4g}", language)


def ratio(utilisation: float | None, language: str) -> str:
    """A failure never rounds down to 1."""
    if utilisation is None:
        return "–"
    return _localised(f"{max(utilisation, 1.01) if utilisation > 1 else utilisation:.2f}", language)


def _localised(number: str, language: str) -> str:
    return number.replace(".", ",") if language == "it" else number


class Refusal(Exception):
    """Something that the user can put right, as the id of a sentence and its values."""

    def __init__(self, id: str, **values: object) -> None:
        super().__init__(worded(id, "en", **values))
        self.id, self.values = id, values
