"""The forces in members under the static combinations, each action being arranged at its worst."""

from dataclasses import dataclass, replace

import numpy as np

from bimcheck.analysis.static import Response
from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.actions import Actions, Combinations
from bimcheck.assess.arrangements import Arrangements, times
from bimcheck.assess.demand import Forces
from bimcheck.assess.loading.concentrated import Concentrated
from bimcheck.assess.sway import Sway
from bimcheck.idealise.structure import Case

_LEADING = 1.5
_BENDING = ([2, 4], [1, 5])  # the shear and the moment about y, and about z


@dataclass(frozen=True, eq=False)
class Effects:
    """At some stations of some members."""

    members: Ints
    distances: Floats  # (m, s)
    cases: Floats  # (6, m, s, cases)
    changes: Floats  # (6, m, s, changes)
    reach: tuple[Floats, Floats]  # (6, m, s, choices)


@dataclass(frozen=True, eq=False)
class Statics:
    cases: tuple[Case, ...]
    actions: Actions
    response: Response
    arrangements: Arrangements
    concentrated: Concentrated
    sway: Sway
    lengths: Floats
    standing: Bools  # (m,)
    becalmed: Bools  # (m,): it takes nothing from the horizontal actions
    reductions: Floats | None  # (m, cases): on an imposed load, where it leads

    def acting(self, members: Ints) -> Bools:
        """(m, 1, cases)."""
        return ~(self.becalmed[members, None, None] & self._of("wind", "lean"))

    def exposed(self, members: Ints) -> Bools:
        """(m,): to the wind's local pressures."""
        return self.arrangements.under_roof[members] & ~self.becalmed[members]

    def effects(self, members: Ints, fractions: Floats) -> Effects:
        cases = self.response.member_forces(members, fractions)
        cases *= self.acting(members)
        self._where_sway_is_not_counted(cases, members, self._of("lean"))
        others = self.arrangements.response.member_forces(members, fractions)
        changes = self.arrangements.changes(cases, others, self.exposed(members))
        return Effects(
            members, fractions * self.lengths[members, None], cases, changes, self.arrangements.reach(changes)
        )

    def service(self, effects: Effects, family: Combinations) -> Forces:
        least, most = self._range(effects, times(effects.cases, family.factors), family.factors, ultimate=False)
        return _forces(family, np.where(_is_positive(least, most), most, least))

    def ultimate(self, effects: Effects) -> Forces:
        """With the permanent loads at their least, each force is taken the way opposite to its usual one."""
        family, members = self.actions.fundamental, effects.members
        effects, factors = self._with_second_order(effects), self._reduced(members)
        plain = times(effects.cases, factors)
        least, most = self._range(effects, plain, factors, ultimate=True)
        upper = _is_positive(least, most)
        calm = ~family.favourable & ~family.factors[self._of("wind")].any(axis=0)
        upper[..., family.favourable] = ~_is_positive(least[..., calm].sum(axis=3), most[..., calm].sum(axis=3))[
            ..., None
        ]
        values = np.where(upper, most, least)

        rows = np.flatnonzero(self.standing[members])
        if len(rows) and len(self.arrangements.choice):
            weights = self.arrangements.weights(factors if factors.ndim == 2 else factors[rows], ultimate=True)
            values[1:4, rows] = np.where(_is_positive(least, most), most, least)[1:4, rows]
            for moment in (4, 5):
                changes = effects.changes[moment, rows]
                values[moment, rows] = self.arrangements.worst_diagram(plain[moment, rows], changes, weights)
        if (local := self.actions.concentrated) is not None:
            values[..., local] = self.concentrated.added_to(values[..., local], members, effects.distances, _LEADING)
        return _forces(family, values)

    def _of(self, *kinds: str) -> Bools:
        return np.array([case.kind in kinds for case in self.cases], bool)

    def _range(self, effects: Effects, plain: Floats, factors: Floats, ultimate: bool) -> tuple[Floats, Floats]:
        weights = self.arrangements.weights(factors, ultimate)
        return plain + times(effects.reach[0], weights), plain + times(effects.reach[1], weights)

    def _reduced(self, members: Ints) -> Floats:
        factors = self.actions.fundamental.factors
        if self.reductions is None:
            return factors
        return np.where(factors == _LEADING, factors * self.reductions[members, :, None], factors)

    def _with_second_order(self, effects: Effects) -> Effects:
        if self.sway.second_order is None:
            return effects
        members, mixes = effects.members, self.arrangements.mixes[: len(self.cases)]
        added = self.sway.second_order.member_forces(members, effects.distances / self.lengths[members, None])
        added *= ~self.becalmed[members, None, None]
        self._where_sway_is_not_counted(added, members, np.ones(len(self.cases), bool))
        changes = effects.changes + times(added, mixes)
        return replace(effects, cases=effects.cases + added, changes=changes, reach=self.arrangements.reach(changes))

    def _where_sway_is_not_counted(self, forces: Floats, members: Ints, cases: Bools) -> None:
        """In place. A column's buckling length for sway already allows for these cases, in that plane."""
        for components, lengthened in zip(_BENDING, self.sway.lengthened[members].T, strict=True):
            if lengthened.any():
                forces[components] *= ~(lengthened[:, None, None] & cases)


def _is_positive(least: Floats, most: Floats) -> Bools:
    """Whether the upper end of a range is the larger in size; it is where they are equal."""
    return most * (1 + 1e-7) >= -least


def _forces(family: Combinations, values: Floats) -> Forces:
    return Forces(family.names, values, np.zeros(len(family.names), bool), family.durations)
