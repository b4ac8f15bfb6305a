"""Works out the formulas of a check's steps from the steps before them."""

import math
import re

import pytest

_PYTHON = {"·": "*", "²": "**2", "³": "**3", "^": "**", "√": "sqrt", ";": ","}


def assert_steps_add_up(check):
    known = {}
    for step in check.steps:
        if step.formula:
            text = re.sub(r"\{(.+?)\}", lambda name: f"({known[name[1]]!r})", step.formula)
            found = eval(text.translate(str.maketrans(_PYTHON)), {"sqrt": math.sqrt})
            assert found == pytest.approx(step.value, rel=1e-4, abs=1e-8), (check.id, step)
        assert step.symbol not in known, (check.id, step)
        known[step.symbol] = step.value
    shown = [abs(value) for value in known.values()]
    for value in (check.demand, check.capacity):
        assert value in (0, 1) or pytest.approx(value, rel=1e-4) in shown, (check.id, value, known)
