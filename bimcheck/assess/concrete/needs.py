"""What the unknown steel or grade must be, for a check that holds with the most but not with the least."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.concrete.bounds import Bounds, Unknown, face_sign, supposing
from bimcheck.assess.concrete.design import Design
from bimcheck.assess.concrete.points import Points
from bimcheck.assess.concrete.rule import Rule
from bimcheck.results import Unit

_CANDIDATES = 6  # worst points kept from each bound, among which the search runs
_UNITS: dict[Unknown, Unit] = {Unknown.STIRRUPS: "mm²/m", Unknown.GRADE: "MPa"}


class Need(NamedTuple):
    amount: float
    midspan: bool
    alone: bool  # it is enough even if all else that is unknown is the least


Needs = dict[Unknown, Need]


def sought(rule: Rule, bounds: Bounds) -> tuple[list[Unknown], Unit]:
    """The unknowns to ask for, which share a unit: steel if any is unknown, else the grade."""
    unknowns = [unknown for unknown in (*rule.steel, Unknown.GRADE) if unknown in bounds.ranges]
    unit = _UNITS.get(unknowns[0], "mm²") if unknowns else ""
    return [unknown for unknown in unknowns if _UNITS.get(unknown, "mm²") == unit], unit


def needs_of(rule: Rule, points: Points, bounds: Bounds, with_least: Floats, with_most: Floats) -> list[Needs]:
    """For each member; `with_least` and `with_most` are the utilisations at the points."""
    needs: list[Needs] = [{} for _ in points.members]
    for unknown in sought(rule, bounds)[0]:
        concerned = _concerned(points, unknown)
        rows = np.flatnonzero(((with_least > 1) & concerned).any(axis=1))
        if not len(rows):
            continue
        columns = np.hstack([_worst(found[rows], concerned[rows]) for found in (with_least, with_most)])
        candidates = points.of(rows, columns)
        # No grade is asked for to make up for a doubtful anchorage, which is a condition of its own.
        anchored = replace(bounds.least, placed=bounds.most.placed) if unknown is Unknown.GRADE else bounds.least
        amount = _search(rule, candidates, anchored, bounds, unknown)
        alone = ~np.isnan(amount) & (anchored == bounds.least)
        if len(rest := np.flatnonzero(np.isnan(amount))):
            amount[rest] = _search(rule, candidates.of(rest), bounds.most, bounds, unknown)
        amount = np.where(np.isnan(amount), bounds.ranges[unknown][1], amount)
        found = map(Need, amount.tolist(), _at_midspan(candidates).tolist(), alone.tolist())
        for row, need in zip(rows, found, strict=True):
            # The weakest grade is no need: something else is what the member depends on.
            if need.alone or unknown is not Unknown.GRADE or need.amount > bounds.ranges[unknown][0]:
                needs[row][unknown] = need
    return needs


def _concerned(points: Points, unknown: Unknown) -> Bools:
    """The points that this unknown answers for: a face, for those that stretch it."""
    if unknown in (Unknown.TOP, Unknown.BOTTOM):
        return points.my * face_sign(unknown) >= 0
    return np.ones(points.my.shape, dtype=bool)


def _worst(utilisation: Floats, concerned: Bools) -> Ints:
    """(m, k), the worst first."""
    score = np.where(concerned, utilisation, -1)
    rows, columns = np.arange(len(score)), []
    for _ in range(_CANDIDATES):
        columns.append(score.argmax(axis=1))
        score[rows, columns[-1]] = -0.5  # met again before any point that is not concerned
    return np.column_stack(columns)


def _search(rule: Rule, points: Points, design: Design, bounds: Bounds, unknown: Unknown) -> Floats:
    """The least amount with which each member holds, or NaN.

    Capacity grows ever more slowly with steel, so a straight line between two steps errs on the safe side.
    """
    found = np.full(len(points.members), np.nan)
    rows, before, spare_before = np.arange(len(found)), None, np.zeros(len(found))
    for amount in bounds.steps(unknown):
        spare = 1 / np.maximum(rule.utilisation(points.of(rows), supposing(design, unknown, amount)).max(axis=1), 1e-9)
        holds = spare >= 1
        found[rows[holds]] = amount
        if before is not None and unknown is not Unknown.GRADE:
            share = (1 - spare_before[holds]) / (spare - spare_before)[holds]
            found[rows[holds]] = before + (amount - before) * share
        rows, before, spare_before = rows[~holds], amount, spare[~holds]
        if not len(rows):
            break
    return found


def _at_midspan(points: Points) -> Bools:
    demand, members = points.demand, points.members
    along = demand.position[members] + np.clip(demand.stations[members, points.station[:, 0]], *demand.faces[members].T)
    return (np.abs(along - demand.span[members] / 2) < 0.3 * demand.span[members]) & ~demand.cantilever[members]
