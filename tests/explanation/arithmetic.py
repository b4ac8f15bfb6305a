"""Works out a printed line as a reader with a calculator would."""

import math
import re

from bimcheck.results import PER_SI_UNIT

_UNITS = "|".join(map(re.escape, sorted(filter(None, PER_SI_UNIT), key=len, reverse=True)))
_QUANTITY = re.compile(rf"(\d+(?:\.\d+)?) ({_UNITS})(?![\w²³])")
_SIGNS = {"·": "*", "^": "**", "²": "**2", "³": "**3", "√": "sqrt", "π": "pi", ";": ","}
_NAMES = {**vars(math), "min": min, "max": max, "abs": abs, "ln": math.log, "__builtins__": {}}


def worked_out(numbers):
    """In SI."""
    return _evaluated(_QUANTITY.sub(lambda match: f"({match[1]} / {PER_SI_UNIT[match[2]]})", numbers))


def by_formula(formula, known):
    return _evaluated(re.sub(r"\{([^{}]+)\}", lambda match: f"({known[match[1]]!r})", formula))


def _evaluated(text):
    return eval(text.translate(str.maketrans(_SIGNS)), _NAMES)
