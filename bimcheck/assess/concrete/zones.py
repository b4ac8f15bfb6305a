"""Cuts a drawn cage into stretches, each with the same bars, anchorage and stirrups all along it."""

from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from math import floor, inf
from typing import NamedTuple

import numpy as np

from bimcheck.building.cages import DrawnCage, End, Strand
from bimcheck.building.reinforcement import Face, Placed, PlacedBar, Reinforcement
from bimcheck.ntc.concrete.anchorage import POOR_BOND, WHOLE_LAP, anchorage_length, shortest_anchorage
from bimcheck.ntc.concrete.materials import MPA, Strengths

_CUTS = 25
_HAIR = 0.0005
_HOOK = 5  # diameters of bar beyond a bend that make it a hook
_STEP = 2  # diameters: anchored lengths are rounded down to it, so that like sections share their tables
_SHALLOW_POUR = 0.25  # no bar of such a beam is in poor bond
_PLAIN_STEEL, _PLAIN_BOND = 315 * MPA, 0.5  # steels up to FeB32k were plain


class Zone(NamedTuple):
    start: float
    end: float
    reinforcement: Reinforcement


@lru_cache(maxsize=1024)
def zones_of(cage: DrawnCage, rest: Reinforcement, weakest: Strengths) -> list[Zone]:
    """Where a bar gains force along its anchorage, each cut is a zone of its own."""
    cuts = [(x, _cut(cage, x, rest, weakest)) for x in _places(cage)]
    zones = []
    for reinforcement, alike in groupby(cuts, key=lambda cut: cut[1]):
        places = [x for x, _ in alike]
        zones.append(Zone(places[0] - _HAIR, places[-1] + _HAIR, reinforcement))
    return zones


def _places(cage: DrawnCage) -> list[float]:
    """Evenly spaced, and on both sides of each sudden change."""
    start, end = cage.host.clear
    changes = [zone.end for zone in cage.stirrups[:-1]]
    for strand in cage.strands:
        idle = shortest_anchorage(strand.diameter)
        changes += [strand.start, strand.end]
        changes += [
            x for x, tail in zip((strand.start + idle, strand.end - idle), strand.tails, strict=True) if not tail
        ]
    near = np.unique(np.round(changes, 3))
    places = np.r_[np.linspace(start + _HAIR, end - _HAIR, _CUTS), near - 3 * _HAIR, near + 3 * _HAIR]
    return np.unique(places[(places > start) & (places < end)]).tolist()


def _cut(cage: DrawnCage, x: float, rest: Reinforcement, weakest: Strengths) -> Reinforcement:
    stirrups = next((zone.stirrups for zone in cage.stirrups if x <= zone.end), rest.stirrups)
    if not cage.faces:
        return replace(rest, stirrups=stirrups)
    least, most = [], []
    for strand, assured, possible in _crossing(cage, _clear_of_tip(cage, x)):
        y, z = (round(value, 3) + 0.0 for value in strand.at(x))
        poor = Face.TOP in cage.host.faces and z > 0 and cage.host.section.height > _SHALLOW_POUR
        bond = (POOR_BOND if poor else 1) * (_PLAIN_BOND if weakest.fyk <= _PLAIN_STEEL else 1)
        least.append(PlacedBar(y, z, strand.diameter, _rounded(assured * bond, strand.diameter, weakest)))
        most.append(PlacedBar(y, z, strand.diameter, _rounded(possible, strand.diameter, weakest)))
    return replace(rest, stirrups=stirrups, placed=Placed(cage.faces, tuple(sorted(least)), tuple(sorted(most))))


def _clear_of_tip(cage: DrawnCage, x: float) -> float:
    """Bars must end at a cantilever's tip, so the stretch there is given those of the first section that they hold."""
    (start, end), ends = cage.host.clear, cage.host.ends
    margin = 0.06 + max((shortest_anchorage(strand.diameter) for strand in cage.strands), default=0.0)
    margin = min(margin, end - start)
    return min(max(x, start + margin * (ends[0] is End.FREE)), end - margin * (ends[1] is End.FREE))


def _crossing(cage: DrawnCage, x: float) -> list[tuple[Strand, float, float]]:
    """Each bar at a section, with the least and the most length that anchors it. A lap is one bar, the thinner."""
    found: list[tuple[Strand, float, float]] = []
    lapped: set[int] = set()
    for pair in cage.laps:
        first, second = (cage.strands[index] for index in pair)
        if second.start <= x <= first.end and lapped.isdisjoint(pair):
            lapped.update(pair)
            thinner, length = min(first, second, key=lambda one: one.diameter), first.end - second.start
            (before, _), (_, after) = _sides(first, x), _sides(second, x)
            assured = length / WHOLE_LAP * (length >= shortest_anchorage(thinner.diameter))
            # Either bar may be anchored better on its own, as where two cross a support.
            alone = [np.min(_sides(one, x), axis=0) for one in (first, second)]
            as_lap = min(assured, before[0], after[0]), min(length, before[1], after[1])
            least, most = np.max([as_lap, *alone], axis=0).tolist()
            found.append((thinner, least, most))
    for index, strand in enumerate(cage.strands):
        if index not in lapped and _reaches(cage, strand, x):
            before, after = _sides(strand, x)
            found.append((strand, min(before[0], after[0]), min(before[1], after[1])))
    return found


def _reaches(cage: DrawnCage, strand: Strand, x: float) -> bool:
    """An open end is carried on to the support, but not past a bar that it butts against."""
    if strand.start <= x < strand.end:
        return True
    beyond, gap = (1, x - strand.end) if x >= strand.end else (0, strand.start - x)
    if not strand.open_ends[beyond] or gap > 0.1:
        return False
    in_line = (one for one in cage.strands if np.allclose(one.at(x), strand.at(x), atol=strand.diameter / 2))
    return not any(one.start <= x and (x < one.end or (not beyond and x - one.end < 0.1)) for one in in_line)


def _sides(strand: Strand, x: float) -> list[tuple[float, float]]:
    """Towards each end: the length that surely anchors it, and that which may."""
    sides = []
    for run, tail, is_open in zip((x - strand.start, strand.end - x), strand.tails, strand.open_ends, strict=True):
        length = run + tail if run >= 0 else 0.0
        counts = tail >= _HOOK * strand.diameter or length >= shortest_anchorage(strand.diameter)
        sides.append((length * counts, inf if is_open else length))
    return sides


def _rounded(length: float, diameter: float, strengths: Strengths) -> float:
    if length >= anchorage_length(diameter, strengths):
        return inf
    return floor(length / (_STEP * diameter) + 1e-6) * _STEP * diameter
