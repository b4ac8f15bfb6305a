"""The station and combination that govern a check, and its calculation there."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.demand import Steps
from bimcheck.results import Origin, Unit
from bimcheck.texts import Text

NEGLIGIBLE = 1e-4  # a force below this share of its resistance is rounding, and calls for no check
NOISE = 1.0  # a force or moment below this, in N or Nm, is rounding
SHORTEST = 1e-3  # a floor on lengths, which keeps critical loads finite

Values = Floats | float  # whatever broadcasts


@dataclass(frozen=True)
class Kind:
    id: str
    clause: str
    unit: Unit
    suggestion: Text


class Line(NamedTuple):
    """A `Step` at every station and combination. It is part of the calculation only `where` that is true."""

    symbol: str
    values: Values | Ints
    unit: Unit = ""
    formula: str = ""
    source: Origin = ""
    where: Bools | bool = True
    within: tuple[Bools | bool, ...] = ()  # further conditions, which are read only at the governing points


def only(where: Bools | bool, *lines: Line) -> list[Line]:
    return [line._replace(within=(where, *line.within)) for line in lines] if np.any(where) else []


@dataclass(frozen=True, eq=False)
class Governing:
    """Each value is (m,)."""

    demand: Floats
    capacity: Floats
    combination: Ints
    applies: Bools
    steps: tuple[Steps, ...] = ()

    @property
    def ratio(self) -> Floats:
        return ratio_of(self.demand, self.capacity)


def ratio_of(demand: Values, capacity: Values) -> Floats:
    """Finite even with no capacity."""
    return demand / np.maximum(capacity, 1e-9)


def governing(demand: Floats, capacity: Values, lines: Sequence[Line] = (), always: bool = False) -> Governing:
    """The worst of (m, ..., c) values. The check applies where its demand is not negligible, or `always`."""
    ratios = ratio_of(demand, capacity).reshape(len(demand), -1)
    members, worst = np.arange(len(demand)), ratios.argmax(axis=1)
    at = (members, *np.unravel_index(worst, demand.shape[1:]))
    nought = np.zeros_like(members)

    def there(values: Values | Ints | Bools) -> Floats:
        if not isinstance(values, np.ndarray) or values.ndim == 0:
            return np.full(len(members), values, dtype=float)
        place = tuple(index if size > 1 else nought for index, size in zip(at, values.shape, strict=True))
        return values[place].astype(float, copy=False)

    steps = []
    for symbol, values, unit, formula, source, where, within in lines:
        if where is True and not within:
            steps.append(Steps(symbol, there(values), unit, formula, source))
        elif (shown := np.all([there(one) for one in (where, *within)], axis=0)).any():
            steps.append(Steps(symbol, np.where(shown, there(values), np.nan), unit, formula, source))
    applies = always | (ratios[members, worst] > NEGLIGIBLE)
    return Governing(demand[at], there(capacity), at[-1], applies, tuple(steps))


def chosen(results: Sequence[Governing], which: Ints) -> Governing:
    """Each member's result from the run that `which` names. It applies if it does in any."""
    applies = np.asarray(np.any([result.applies for result in results], axis=0))
    used = np.unique(which).tolist()
    if len(used) == 1:
        return replace(results[used[0]], applies=applies)
    steps = (
        replace(step, values=np.where(which == run, step.values, np.nan)) for run in used for step in results[run].steps
    )
    return Governing(
        np.choose(which, [result.demand for result in results]),
        np.choose(which, [result.capacity for result in results]),
        np.choose(which, [result.combination for result in results]),
        applies,
        tuple(steps),
    )


def worst_of(*results: Governing) -> Governing:
    return chosen(results, np.argmax([result.ratio for result in results], axis=0))
