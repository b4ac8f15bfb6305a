"""Combinations of actions (§2.5.3), as matrices with a row for each action and a column for each combination."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Floats, Ints
from bimcheck.ntc.duration import Duration
from bimcheck.ntc.imposed import Psi


@dataclass(frozen=True)
class Action:
    """Its partial factors are those of Tab. 2.6.I, column A1. A permanent action has no psi."""

    name: str
    favourable: float
    unfavourable: float
    psi: Psi | None = None
    duration: Duration = Duration.PERMANENT  # sets timber's kmod


G1 = Action("G1", 1.0, 1.3)
G2 = Action("G2", 0.8, 1.5)
G2_DEFINED = Action("G2*", G1.favourable, G1.unfavourable)


def variable(name: str, psi: Psi, duration: Duration = Duration.PERMANENT) -> Action:
    return Action(name, 0.0, 1.5, psi, duration)


WIND = variable("Qw", Psi(0.6, 0.2, 0.0), Duration.INSTANTANEOUS)
TEMPERATURE = variable("Qt", Psi(0.6, 0.5, 0.0), Duration.MEDIUM)
STEADYING_G1, UPSETTING_G1 = 0.9, 1.1  # column EQU, in which the other actions keep their factors


def snow_psi(altitude: float) -> Psi:
    """Tab. 2.5.I."""
    return Psi(0.5, 0.2, 0.0) if altitude <= 1000 else Psi(0.7, 0.5, 0.2)


def fundamental(actions: Sequence[Action]) -> Floats:
    """[2.5.1]: each variable action leads, with the others and alone; then none acts.

    The combinations with one variable action or none are repeated with favourable permanent actions.
    """
    high = np.array([action.unfavourable for action in actions])
    low = np.array([action.favourable if action.psi is None else action.unfavourable for action in actions])
    sparse = [*_leading(actions, lead=None, others=None), _permanent(actions)]
    full = _leading(actions, lead=None, others=0)
    lasting = _without_the_briefer(actions, full)
    return _distinct(
        [
            *(high * shares for shares in full + sparse),
            *(low * shares for shares in sparse),
            *(high * shares for shares in lasting),
        ]
    )


def rare(actions: Sequence[Action]) -> Floats:
    """[2.5.2]: each variable action leads, with the others, with all but the wind, and alone; then none acts."""
    full, alone = _leading(actions, lead=None, others=0), _leading(actions, lead=None, others=None)
    calm = [shares * [action != WIND for action in actions] for shares in full if 1.0 not in _of_wind(actions, shares)]
    return _distinct([*full, *calm, *alone, _permanent(actions)])


def frequent(actions: Sequence[Action]) -> Floats:
    """[2.5.3]."""
    return _distinct(_leading(actions, lead=1, others=2) or [_permanent(actions)])


def quasi_permanent(actions: Sequence[Action]) -> Floats:
    """[2.5.4], one column. It is also what acts with the earthquake [2.5.5] and gives its masses [2.5.7]."""
    return _shares(actions, 2)[:, None]


def shortest_durations(actions: Sequence[Action], factors: Floats) -> Ints:
    """(c,): §4.4.6, the duration that sets kmod in each combination."""
    return np.max([action.duration * (row != 0) for action, row in zip(actions, factors, strict=True)], axis=0)


def _without_the_briefer(actions: Sequence[Action], columns: list[Floats]) -> list[Floats]:
    """A brief action raises timber's strength, so leaving it out can be worse."""
    durations = np.array([action.duration for action in actions])
    limits = sorted({action.duration for action in actions if action.psi is not None})[:-1]
    variables = [action for action in actions if action.psi is not None]
    led = list(zip(variables, columns, strict=True))
    return [shares * (durations <= limit) for limit in limits for leader, shares in led if leader.duration <= limit]


def _of_wind(actions: Sequence[Action], shares: Floats) -> list[float]:
    return [share for action, share in zip(actions, shares.tolist(), strict=True) if action == WIND]


def _permanent(actions: Sequence[Action]) -> Floats:
    return _shares(actions, None)


def _shares(actions: Sequence[Action], psi: int | None) -> Floats:
    """Permanent actions whole, and variable ones at that psi, or absent."""
    return np.array([1.0 if action.psi is None else 0.0 if psi is None else action.psi[psi] for action in actions])


def _leading(actions: Sequence[Action], lead: int | None, others: int | None) -> list[Floats]:
    """Each variable action in turn at the psi `lead`, or whole, and the rest at the psi `others`, or absent."""
    columns = []
    for row, action in enumerate(actions):
        if action.psi is not None:
            shares = _shares(actions, others)
            shares[row] = 1.0 if lead is None else action.psi[lead]
            columns.append(shares)
    return columns


def _distinct(columns: Iterable[Floats]) -> Floats:
    return np.array(list(dict.fromkeys(tuple(column) for column in columns))).T
