"""Calculations for the page, as forms and the numbers that fill them: a large model has a million lines of them."""

import math
from collections.abc import Mapping
from typing import Any

from bimcheck.explanation.working import quantity, working_lines
from bimcheck.results import PER_SI_UNIT, Check, Origin, Unit
from bimcheck.results_wording import in_unit


def calculation_lines(check: Check, origins: Mapping[Origin, Origin], language: str) -> list[str]:
    """As `bimcheck explain` prints them."""
    form = [{key: getattr(step, key) for key in ("symbol", "unit", "formula", "source")} for step in check.steps]
    values = [in_unit(step.value, step.unit) for step in check.steps]
    stated = {str(source): str(origin) for source, origin in origins.items()}
    return list(working_lines(form, values, check.id.partition(".")[0], stated, language))


class Forms:
    """Each distinct sequence of steps once: symbol, unit, formula, and what an input is and where it came from."""

    def __init__(self, language: str) -> None:
        self.listed: list[list[list[str]]] = []
        self._language = language
        self._numbers: dict[Any, int] = {}
        self._shown: dict[tuple[float, Unit], str] = {}

    def filled(self, check: Check, origins: Mapping[Origin, Origin]) -> str:
        """The number of its form, then each step's value."""
        if not check.steps:
            return ""
        family = check.id.partition(".")[0]
        steps = tuple((s.symbol, s.unit, s.formula, origins.get(s.source, s.source)) for s in check.steps)
        number = self._numbers.setdefault((family, steps), len(self.listed))
        if number == len(self.listed):
            self.listed.append([[*step[:3], "" if step[2] else self._note(family, step[0], step[3])] for step in steps])
        shown = self._shown
        return " ".join(
            [str(number), *(shown.get((s.value, s.unit)) or self._show(s.value, s.unit) for s in check.steps)]
        )

    def _show(self, value: float, unit: Unit) -> str:
        finite = math.isfinite(value * PER_SI_UNIT[unit])
        self._shown[value, unit] = text = quantity(in_unit(value, unit) if finite else None, "")
        return text

    def _note(self, family: str, symbol: str, source: str) -> str:
        step = {"symbol": symbol, "unit": "", "formula": "", "source": source}
        return next(working_lines([step], [None], family, {}, self._language)).partition("= –")[2].strip()
