"""Judges members with drawn cages zone by zone, and gives the results back by member."""

from collections import Counter
from dataclasses import fields, replace
from typing import Any, TypeVar

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.concrete.bounds import strengths_of
from bimcheck.assess.concrete.judge import Stretch, judge_uniform
from bimcheck.assess.concrete.zones import Zone, zones_of
from bimcheck.assess.demand import Deflections, Demand, Forces, Gap, Judgement, Outcome
from bimcheck.building.reinforcement import Reinforcement
from bimcheck.texts import Text

Rows = TypeVar("Rows", Demand, Deflections)


def check_concrete(demand: Demand) -> Judgement:
    """The checks of NTC 2018 §4.1 on concrete beams, columns or braces. A check may come once for each zone."""
    if not demand.cages:
        return judge_uniform(demand)
    count, outcomes = len(demand.faces), list[Outcome]()
    gaps = [Gap(np.array([cage.partial for cage in demand.cages]), Text("concrete.gap.partly_drawn"))]
    for (reinforcement, _), entries in _alike_zones(demand).items():
        members, starts, ends, sags = map(np.array, zip(*entries, strict=True))
        part = replace(_rows(demand, members), reinforcement=reinforcement, cages=())
        judgement = judge_uniform(replace(part, faces=np.column_stack([starts, ends])), Stretch(part.faces, sags))
        outcomes += [_spread(outcome, members, count) for outcome in judgement.outcomes]
        gaps += [Gap(_scattered(gap.members, members, count, False), gap.name) for gap in judgement.gaps]
    return Judgement(tuple(outcomes), tuple(gap for gap in gaps if gap.members.any()))


def _alike_zones(demand: Demand) -> dict[tuple[Reinforcement, int], list[tuple[int, float, float, bool]]]:
    """Member, start, end and whether it decides the sag; in batches that hold each member once at most."""
    batches: dict[tuple[Reinforcement, int], list[tuple[int, float, float, bool]]] = {}
    rest, strengths = demand.reinforcement or Reinforcement(), strengths_of(demand)
    for member, cage in enumerate(demand.cages):
        zones, seen = zones_of(cage, rest, *strengths), Counter[Reinforcement]()
        for zone, sags in zip(zones, _most_bent(demand, member, zones).tolist(), strict=True):
            key = zone.reinforcement, seen[zone.reinforcement]
            batches.setdefault(key, []).append((member, zone.start, zone.end, sags))
            seen[zone.reinforcement] += 1
    return batches


def _most_bent(demand: Demand, member: int, zones: list[Zone]) -> Bools:
    """The zones nearest to the largest sagging and hogging moments under lasting load."""
    moments, chosen = demand.quasi_permanent.values[4, member], np.zeros(len(zones), bool)
    starts, ends = np.array([zone[:2] for zone in zones]).T
    for signed in (moments, -moments):
        peaks = signed.max(axis=1, initial=0)
        if peaks.max() >= 0.1 * np.abs(moments).max(initial=0):
            x = demand.stations[member, peaks.argmax()]
            chosen[np.maximum(starts - x, x - ends).argmin()] = True
    return chosen


def _rows(table: Rows, members: Ints) -> Rows:
    changes: dict[str, Any] = {}
    for field in fields(table):
        value = getattr(table, field.name)
        if isinstance(value, np.ndarray):
            changes[field.name] = value[members]
        elif isinstance(value, Forces):
            changes[field.name] = replace(value, values=value.values[:, members])
        elif isinstance(value, Deflections):
            changes[field.name] = _rows(value, members)
    return replace(table, **changes)


def _spread(outcome: Outcome, members: Ints, count: int) -> Outcome:
    names = dict(zip(members.tolist(), outcome.combination, strict=True))
    return replace(
        outcome,
        applies=_scattered(outcome.applies, members, count, False),
        demand=_scattered(outcome.demand, members, count, 0.0),
        capacity=_scattered(outcome.capacity, members, count, 1.0),
        combination=tuple(names.get(member, "") for member in range(count)),
        assured=_scattered(outcome.assured, members, count, True),
        required=None if outcome.required is None else _scattered(outcome.required, members, count, np.nan),
        conditions={int(members[row]): text for row, text in outcome.conditions.items()},
    )


def _scattered(values: Floats | Bools, members: Ints, count: int, elsewhere: float) -> Any:
    spread = np.full(count, elsewhere)
    spread[members] = values
    return spread
