"""Finds each element's change. Elements that fail alike share every trial, so hundreds cost little more than one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from bimcheck.arrays import Ints
from bimcheck.assess.demand import Demand
from bimcheck.assess.suggestions.bars import next_bars, next_stirrups
from bimcheck.assess.suggestions.change import Change
from bimcheck.assess.suggestions.sizes import Ladder, ladders_of
from bimcheck.assess.suggestions.trials import Trial, Trials
from bimcheck.building.grades import parse_grade
from bimcheck.building.material import Family, Material
from bimcheck.building.reinforcement import Reinforcement
from bimcheck.building.section import Section
from bimcheck.texts import Text

_MOST_MOVES = 40
_ORDINARY_STEEL = 0.0125  # of the volume; the checks allow one face or ring twice that
_LARGEST_SAWN = 0.3
_OF_STIRRUPS = ("shear", "torsion", "stirrup", "confinement", "hoop")  # words in the ids of the checks that they serve


@dataclass(frozen=True)
class Found:
    change: Change
    conditions: tuple[Text, ...]  # on what the model does not say


def smallest_changes(trials: Trials, elements: Ints) -> dict[int, Found]:
    """By element, for those that a change can cure. Each one has been judged, and fails no check."""
    demand, found = trials.demand(elements), dict[int, Found]()
    free = _without_bars(demand)

    def left() -> Ints:
        return elements[~np.isin(elements, list(found))]

    if free is not None and not demand.cages and demand.reinforcement not in (None, free):
        found |= _more_bars(trials, demand, elements)
    if free is not None and (demand.cages or demand.reinforcement not in (None, free)) and len(left()):
        found |= _passing(Change(demand.section, free), trials, left())[0]
    larger = Change(demand.section, free and replace(free, steel_ratio=_ORDINARY_STEEL), _ordinary_grade(demand))
    for tier in ladders_of(demand):
        rest = left()
        for ladder in tier if len(rest) else ():
            for element, one in _lowest_rungs(ladder, larger, trials, rest):
                if element not in found or one.change.section.area < found[element].change.section.area:
                    found[element] = one
    return found


def _ordinary_grade(demand: Demand) -> Material | None:
    """A size that holds only in the best grade made is no advice. The stiffness stays that of the analysis."""
    if demand.material.strength is not None:
        return None
    glued = max(demand.section.height, demand.section.width) > _LARGEST_SAWN
    grades = {Family.STEEL: "S275", Family.CONCRETE: "C28/35", Family.TIMBER: "GL24h" if glued else "C24"}
    usual = parse_grade(grades[demand.material.family])
    return usual and replace(demand.material, grade=usual.grade, strength=usual.strength)


def _without_bars(demand: Demand) -> Reinforcement | None:
    """Of concrete: what stays when the checks are left to say what bars it needs."""
    if demand.material.family is not Family.CONCRETE:
        return None
    given = demand.reinforcement or Reinforcement()
    return Reinforcement(cover=given.cover, yield_strength=given.yield_strength)


def _passing(change: Change, trials: Trials, elements: Ints) -> tuple[dict[int, Found], Trial]:
    trial = trials.run(change, elements)
    places = np.flatnonzero(trial.holds).tolist()
    return {int(elements[place]): Found(change, trial.conditions(place)) for place in places}, trial


def _lowest_rungs(ladder: Ladder, change: Change, trials: Trials, elements: Ints) -> Iterator[tuple[int, Found]]:
    """Climbs in doubling strides, as most need only a rung or two, and then halves the last stride."""
    best: dict[int, Found] = {}
    pending = [(elements, -1, len(ladder))]  # they fail at the first rung, and hold at the second if there is one
    while pending:
        some, low, high = pending.pop()
        if len(some) and high - low > 1:
            rung = min(2 * low + 2, high - 1) if high == len(ladder) else (low + high) // 2
            passing, trial = _passing(replace(change, section=ladder[rung]()), trials, some)
            best |= passing
            pending += [(some[trial.holds], low, rung), (some[~trial.holds], rung, high)]
    yield from best.items()


def _more_bars(trials: Trials, demand: Demand, elements: Ints) -> dict[int, Found]:
    """Adds steel a step at a time, wherever it helps the most."""
    assert demand.reinforcement is not None
    section, found = demand.section, dict[int, Found]()
    first = trials.run(Change(section, demand.reinforcement), elements)
    states = {demand.reinforcement: dict(zip(elements.tolist(), _failures(first), strict=True))}
    for _ in range(_MOST_MOVES):
        following: dict[Reinforcement, dict[int, tuple[float, bool]]] = {}
        for bars, failures in states.items():
            for stirrups in (True, False):
                some = np.array(sorted(one for one, (_, needs) in failures.items() if needs == stirrups), int)
                moves = _moves(section, bars, stirrups) if len(some) else []
                tried = [_passing(Change(section, move), trials, some) for move in moves]
                after = [_failures(trial) for _, trial in tried]
                for place, element in enumerate(some.tolist() if moves else ()):
                    best = _best([one[place][0] for one in after], failures[element][0])
                    if element in tried[best][0]:
                        found[element] = tried[best][0][element]
                    elif after[best][place][0] < failures[element][0] - 1e-6:
                        following.setdefault(moves[best], {})[element] = after[best][place]
        states = following
    return found


def _best(excesses: list[float], before: float) -> int:
    """The first move that cures, else the first that gains at least half as much as any other."""
    least = min(excesses)
    return next(move for move, one in enumerate(excesses) if one == least or (least and one < (before + least) / 2))


def _failures(trial: Trial) -> list[tuple[float, bool]]:
    """Of each element: its excess, and whether stirrups are what it needs next."""
    stirrups, bars = np.zeros((2, len(trial.elements)), bool)
    for check, ratio in trial.utilisations.items():
        needs = stirrups if any(word in check for word in _OF_STIRRUPS) else bars
        needs |= ratio > 1
    return list(zip(trial.excess.tolist(), (stirrups & ~bars).tolist(), strict=True))


def _moves(section: Section, bars: Reinforcement, stirrups: bool) -> Sequence[Reinforcement]:
    """The cheapest first."""
    if stirrups:
        return [replace(bars, stirrups=one) for one in next_stirrups(bars.stirrups)] if bars.stirrups else []
    if bars.bars:
        return [replace(bars, bars=one) for one in next_bars(bars.bars, section, all_round=True)]
    tops, bottoms = (next_bars(face, section, all_round=False) if face else [] for face in (bars.top, bars.bottom))
    both = [replace(bars, top=top, bottom=bottom) for top, bottom in zip(tops[:1], bottoms[:1], strict=False)]
    return [*(replace(bars, bottom=one) for one in bottoms), *(replace(bars, top=one) for one in tops), *both]
