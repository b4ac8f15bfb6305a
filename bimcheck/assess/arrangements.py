"""The ways in which the variable actions of a combination may be arranged, and the worst of them for each member.

A combination holds each action in one arrangement. A *choice* is a set of changes to one of them, of which at most one
is made: a span is unloaded, the snow drifts, the wind lifts the roof that it pressed. Choices are independent.
"""

from dataclasses import dataclass

import numpy as np

from bimcheck.analysis.static import Response, solve
from bimcheck.analysis.stiffness import Stiffness
from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.loading.gusts import WINDS
from bimcheck.assess.patterns import imposed_parts
from bimcheck.assess.spans import Spans
from bimcheck.idealise.structure import Case, Structure
from bimcheck.model.loads import Loads, side_by_side
from bimcheck.ntc.combinations import G1

_TIE = 1e-7  # rounding must not choose between two arrangements that are equally bad


@dataclass(frozen=True, eq=False)
class Arrangements:
    response: Response  # under the loads of the changes that the structure's own cases cannot make
    mixes: Floats  # (the structure's cases and then these, changes)
    choice: Ints  # (changes,), rising
    parent: Ints  # (choices,): the case whose factor its changes take
    leaning: Bools  # (choices,): it is the way that the structure is out of plumb
    wind: Bools  # (cases,)
    local: Floats  # (cases of `response`, changes): the wind's local pressures on roofs, which `mixes` leaves out
    under_roof: Bools  # (m,): its span carries a roof directly

    def changes(self, of_cases: Floats, of_response: Floats, exposed: Bools) -> Floats:
        """Any effect (..., m, s, k) under each change, from the same under the structure's cases and under `response`.

        The local pressures count only in the members that are `exposed`, (m,).
        """
        found = times(np.concatenate([of_cases, of_response], axis=-1), self.mixes)
        found[..., exposed, :, :] += times(of_response[..., exposed, :, :], self.local)
        return found

    def weights(self, factors: Floats, ultimate: bool) -> Floats:
        """(..., choices, c), from factors (..., cases, c).

        Only fundamental combinations lean the structure, and those with wind do so themselves, the way that it blows.
        """
        free = ultimate & ~factors[..., self.wind, :].any(axis=-2, keepdims=True)
        return factors[..., self.parent, :] * (free | ~self.leaning[:, None])

    def reach(self, changes: Floats) -> tuple[Floats, Floats]:
        """(..., choices): the least and the most that each choice can add."""
        sizes = np.bincount(self.choice)
        single = int(np.cumprod(sizes == 1).sum())  # the parts of the imposed load come first, and are most of them
        least, most = np.zeros((2, *changes.shape[:-1], len(sizes)))
        np.minimum(changes[..., :single], 0.0, out=least[..., :single])
        np.maximum(changes[..., :single], 0.0, out=most[..., :single])
        for change, choice in enumerate(self.choice[single:].tolist(), start=single):
            np.minimum(least[..., choice], changes[..., change], out=least[..., choice])
            np.maximum(most[..., choice], changes[..., change], out=most[..., choice])
        return least, most

    def worst_diagram(self, moments: Floats, changes: Floats, weights: Floats) -> Floats:
        """(m, s, c): of the arrangements that are worst for an end or the middle, the one with the highest peak.

        The buckling of a column depends on the shape of its diagram, so that must be one that can occur.
        """
        best, peak = moments, np.abs(moments).max(axis=1, keepdims=True)
        for station in (0, changes.shape[1] // 2, -1):
            for sign in (1, -1):
                there = sign * changes[:, station] * (1 + _TIE * np.arange(len(self.choice)))
                made = (there > _TIE * np.abs(changes).max(axis=1)) & (there == self.reach(there)[1][:, self.choice])
                other = moments + times(changes * made[:, None], weights[..., self.choice, :])
                size = np.abs(other).max(axis=1, keepdims=True)
                worse = size > peak * (1 + _TIE)
                best, peak = np.where(worse, other, best), np.where(worse, size, peak)
        return best


def times(effects: Floats, factors: Floats) -> Floats:
    """Effects (..., m, s, k), by factors (k, c) or, where each member has its own, (m, k, c)."""
    if factors.ndim == 3:
        return effects @ factors
    rows = int(np.prod(effects.shape[:-1]))
    return (effects.reshape(rows, len(factors)) @ factors).reshape(*effects.shape[:-1], factors.shape[1])


def find_arrangements(
    structure: Structure, stiffness: Stiffness, spans: Spans, drifts: Loads, local: Loads
) -> Arrangements:
    """`drifts` has a case for each change to the snow, and `local` what may be added to each case of `WINDS`."""
    cases = structure.cases
    parts, parents = imposed_parts(structure, stiffness.model, spans)
    local = local if len(local.line.member) else Loads(0)
    first_local = len(cases) + parts.cases + drifts.cases
    unit = np.eye(first_local + local.cases)
    choices = [(parent, [-unit[len(cases) + k]], False) for k, parent in enumerate(parents)]
    for number, case in enumerate(cases):
        others = [unit[k] - unit[number] for k, other in enumerate(cases) if _may_replace(other, case)]
        if case.kind == "snow":
            others = list(unit[len(cases) + parts.cases : first_local])
        others += [
            unit[cases.index(wind)] + unit[first_local + k] - unit[number]
            for k, wind in enumerate(WINDS[: local.cases])
            if wind == case or _may_replace(wind, case)
        ]
        if case.kind in ("snow", "temperature"):
            others.append(-unit[number])
        choices += [(number, others, False)] if others else []
    leans = [unit[k] / G1.unfavourable for k, case in enumerate(cases) if case.kind == "lean"]
    if leans and Case("G1") in cases:
        choices.append((cases.index(Case("G1")), [*leans, *(-one for one in leans)], True))
    mixes = np.vstack([unit[:0], *(change for _, changes, _ in choices for change in changes)]).T
    is_local = (np.arange(len(unit)) >= first_local)[:, None]
    return Arrangements(
        solve(stiffness, side_by_side([parts, drifts, local])),
        mixes * ~is_local,
        np.repeat(np.arange(len(choices)), [len(changes) for _, changes, _ in choices]).astype(np.int64),
        np.array([parent for parent, _, _ in choices], np.int64),
        np.array([leaning for _, _, leaning in choices], bool),
        np.array([case.kind == "wind" for case in cases], bool),
        (mixes * is_local)[len(cases) :],
        np.isin(spans.first, spans.first[local.line.member]),
    )


def _may_replace(other: Case, case: Case) -> bool:
    """The temperature's other sign, or the same wind with its other pressures on the roofs."""
    alike = other.kind == case.kind and other != case and other.category[:-1] == case.category[:-1]
    return alike and case.kind in ("wind", "temperature")
