"""The concentrated load Qk of Tab. 3.1.II, anywhere along the beams that carry little floor (§3.1.4.2).

It is a local check, so each span is taken by itself: simply supported where it sags, and clamped where it hogs.
"""

from dataclasses import dataclass, replace

import numpy as np

from bimcheck.analysis.static import Response
from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.spans import Spans, find_spans
from bimcheck.building.element import Role
from bimcheck.idealise.structure import Structure
from bimcheck.ntc.duration import Duration, imposed_duration
from bimcheck.ntc.imposed import CATEGORIES, WHEEL_TRACK

_MAY_GOVERN = 2.5  # a spread load this many times Qk bends and shears a span more, however it is held
_SLACK = 0.1  # of the largest moment in the span
_CLAMPED = 1 / 27**0.5  # of Qk L: the most at the clamped end of a propped cantilever


@dataclass(frozen=True, eq=False)
class Concentrated:
    """One row for each member."""

    load: Floats  # on one footprint; 0 where the spread load governs
    paired: Bools
    length: Floats  # of its span
    position: Floats
    free_ends: Bools  # (m, 2)
    pinned_ends: Bools  # (m, 2)
    downwards: Floats  # (m, 2): along local y and z
    duration: Duration | None  # None where no member has one

    def as_held_in(self, response: Response, spans: Spans, weights: Floats) -> "Concentrated":
        """An end that the spread loads leave with no moment is as good as pinned, though it has no hinge."""
        rows = np.flatnonzero(np.isin(spans.first, spans.first[self.load > 0]))
        moments, peaks = np.zeros((len(self.load), 3)), np.zeros(len(self.load))
        moments[rows] = np.hypot(*response.member_forces(rows, np.linspace(0, 1, 3))[4:] @ weights)
        np.maximum.at(peaks, spans.first, moments.max(axis=1))
        slack = np.column_stack([moments[spans.first, 0], moments[spans.last, 2]]) < _SLACK * peaks[spans.first, None]
        return replace(self, pinned_ends=self.pinned_ends | (slack & (self.length == spans.length)[:, None]))

    def added_to(self, forces: Floats, members: Ints, distances: Floats, factor: float) -> Floats:
        """`forces` is (6, m, s), at these distances from each member's start."""
        length, paired = self.length[members, None], self.paired[members, None]
        before = self.position[members, None] + distances
        after = (length - before).clip(0)
        second_before, second_after = (before - WHEEL_TRACK).clip(0) * paired, (after - WHEEL_TRACK).clip(0) * paired
        sagging = (before * after + np.maximum(before * second_after, second_before * after)) / length
        clamped_start, clamped_end = ~self.pinned_ends[members].T[:, :, None]
        wheels = 1 + paired * (length > WHEEL_TRACK)
        hogging = _CLAMPED * wheels * np.maximum(clamped_start * after, clamped_end * before)
        shear = np.maximum(before + second_before, after + second_after) / length
        start_free, end_free = self.free_ends[members].T[:, :, None]
        overhang = start_free | end_free
        hogging = np.where(overhang, np.where(start_free, before + second_before, after + second_after), hogging)
        sagging, shear = sagging * ~overhang, np.where(overhang, wheels, shear)

        total = forces.copy()
        for across, moment, sign in ((1, 5, -1), (2, 4, 1)):
            load = (factor * self.load[members] * self.downwards[members, across - 1])[:, None]
            total[across] += np.copysign(load * shear, forces[across])
            sags, hogs = forces[moment] + sign * load * sagging, forces[moment] - sign * load * hogging
            total[moment] = np.where(np.abs(sags) >= np.abs(hogs), sags, hogs)
        return total


def find_concentrated(structure: Structure) -> Concentrated:
    model, line, spans = structure.model, structure.loads.line, find_spans(structure)
    lengths, count = model.member_lengths, len(model.members)
    beam = np.array([part.role is Role.BEAM for part in structure.parts], bool)[model.members.element]
    # A chord spans from one joint of its truss to the next.
    chord = ~spans.cantilever & (structure.facts.buckling_length[:, 0] < 0.98 * spans.length)
    unit = np.where(chord, count + np.arange(count), spans.first)
    weights = -line.intensity[:, :, 2].mean(axis=1) * np.diff(line.stretch)[:, 0] * lengths[line.member]
    imposed = np.array([case.kind == "Q" for case in structure.cases], bool)[line.case]
    spread = np.bincount(unit[line.member], weights * imposed, 2 * count)[unit]
    load, paired, durations = np.zeros(count), np.zeros(count, bool), []
    for number, case in enumerate(structure.cases):
        if case.kind == "Q":
            category = CATEGORIES[case.category]
            governs = beam & np.isin(unit, unit[line.member[line.case == number]]) & (category.point > load)
            governs &= spread < _MAY_GOVERN * category.point * category.footprints
            load[governs], paired[governs] = category.point, category.footprints == 2
            durations += [imposed_duration(category.group)] if governs.any() else []
    pinned = np.column_stack([model.members.releases[spans.first, 0, 4], model.members.releases[spans.last, 1, 4]])
    return Concentrated(
        load,
        paired,
        np.where(chord, lengths, spans.length),
        np.where(chord, 0.0, spans.position),
        spans.free_ends,
        pinned.astype(bool) & ~chord[:, None],
        -model.member_axes[:, 1:, 2],
        min(durations, default=None),
    )
