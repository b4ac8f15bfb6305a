"""What happens between a member's ends: line loads integrated in closed form."""

from dataclasses import dataclass
from math import factorial

import numpy as np

from bimcheck.analysis.members import PLANES, Bars
from bimcheck.arrays import Floats, Ints
from bimcheck.model.loads import Elongations, LineLoads, Loads

_CHUNK = 50_000  # rows × stations worked at a time
_DIGITS = 12  # to which two stretches or intensities must agree to be one


@dataclass(frozen=True, eq=False)
class SpanLoads:
    """Line loads in local axes, sorted by member and then by case."""

    cases: int
    case: Ints
    member: Ints
    stretch: Floats  # (rows, 2), in metres
    intensity: Floats  # (rows, 2, 3)

    def integrals(self, members: Ints, x: Floats, orders: tuple[int, ...]) -> Floats:
        """(orders, 3, m, s, cases): the integral of q(t) (x - t)^k / k! from the start to each x (m, s)."""
        first = np.searchsorted(self.member, members)
        counts = np.searchsorted(self.member, members, side="right") - first
        owners = np.repeat(np.arange(len(members)), counts)
        rows = np.arange(len(owners)) + (first - np.cumsum(counts) + counts)[owners]
        total = np.zeros((len(orders), 3, *x.shape, self.cases))
        step = 1 + _CHUNK // max(x.shape[1], 1)
        for start in range(0, len(rows), step):
            row, owner = rows[start : start + step], owners[start : start + step]
            case = self.case[row]
            runs = np.flatnonzero(np.diff(owner * self.cases + case, prepend=-1))
            values = _trapezoid_integrals(self.stretch[row], self.intensity[row], x[owner], orders)
            total[:, :, owner[runs], :, case[runs]] += np.add.reduceat(values, runs)
        return total


def span_loads(bars: Bars, loads: Loads) -> SpanLoads:
    line = _merged(loads.line)
    stretch = line.stretch * bars.lengths[line.member, None]
    intensity = line.intensity @ bars.axes[line.member].swapaxes(1, 2)
    return SpanLoads(loads.cases, line.case, line.member, stretch, intensity)


def _merged(line: LineLoads) -> LineLoads:
    """The same loads in fewer rows, sorted. A floor comes down strip by strip, from either side of a beam."""
    if not len(line.case):
        return line
    keys = np.column_stack([line.member, line.case, line.stretch.round(_DIGITS)])
    order = np.lexsort(keys.T[::-1])
    first = np.flatnonzero(np.diff(keys[order], axis=0, prepend=-1).any(axis=1))
    keys, intensity, order = keys[order[first]], np.add.reduceat(line.intensity[order], first), order[first]
    slack = 10.0**-_DIGITS * np.abs(intensity).max(axis=(1, 2))
    follows = (keys[1:, :3] == keys[:-1, [0, 1, 3]]).all(axis=1)
    follows &= np.ptp(np.concatenate([intensity[:-1], intensity[1:]], axis=1), axis=1).max(axis=1) <= slack[1:]
    first, last = np.flatnonzero(np.append(True, ~follows)), np.flatnonzero(np.append(~follows, True))
    stretch = np.column_stack([line.stretch[order[first], 0], line.stretch[order[last], 1]])
    return LineLoads(line.case[order[first]], line.member[order[first]], stretch, intensity[first])


def _trapezoid_integrals(stretch: Floats, intensity: Floats, x: Floats, orders: tuple[int, ...]) -> Floats:
    """(rows, orders, 3, s). Every term is positive, so a very short stretch loses no digits."""
    start, width = stretch[:, :1], stretch[:, 1:] - stretch[:, :1]
    covered = np.clip(x - start, 0.0, width)
    beyond = x - start - covered
    share = np.divide(covered, width, out=np.zeros_like(covered), where=width > 0)
    weights = np.zeros((len(x), len(orders), 2, x.shape[1]))
    for place, order in enumerate(orders):
        for j in range(order + 1):
            term = beyond ** (order - j) * covered ** (j + 1) / (factorial(order - j) * factorial(j + 2))
            weights[:, place, 0] += term * (j + 2 - share)
            weights[:, place, 1] += term * share
    return intensity.swapaxes(1, 2)[:, None] @ weights


@dataclass(frozen=True, eq=False)
class Clamped:
    """Members under their line loads while every node is still."""

    state: Floats  # (m, 6, cases); the loads add to it from the first end on
    deformation: Floats  # (m, 6, cases): what the loads give on top of the state's own
    end_forces: Floats  # (m, 2, 6, cases): on the member, in local axes


def clamp(bars: Bars, loads: SpanLoads, elongations: Elongations) -> Clamped:
    count = len(bars.lengths)
    total, first, second, third = loads.integrals(np.arange(count), bars.lengths[:, None], (0, 1, 2, 3))[:, :, :, 0]
    carried, deformation = np.zeros((count, 12, loads.cases)), np.zeros((count, 6, loads.cases))
    carried[:, 6:9] = -total.swapaxes(0, 1)
    deformation[:, :3] = -first.swapaxes(0, 1) * bars.compliance[:, :3, None]
    np.add.at(deformation[:, 0], (elongations.member, elongations.case), elongations.length)
    for shear, moment, slope in PLANES:
        compliance = bars.compliance[:, moment, None]
        carried[:, 6 + moment] = -slope * first[shear]
        deformation[:, shear] -= compliance * (bars.lengths[:, None] / 2 * second[shear] - third[shear])
        deformation[:, moment] = -slope * compliance * second[shear]
    state = -bars.relief @ carried
    misfit = bars.states @ (bars.flexibility[:, :, None] * state + deformation)
    state -= state_under(bars, misfit)
    return Clamped(state, deformation, (bars.statics @ state + carried).reshape(count, 2, 6, loads.cases))


def state_under(bars: Bars, deformations: Floats) -> Floats:
    """(m, 6, cases): the forces at the middle that the members' deformations call up."""
    return bars.states.swapaxes(1, 2) @ (bars.rigidity[:, :, None] * deformations)


def forces_along(bars: Bars, loads: SpanLoads, state: Floats, members: Ints, fractions: Floats) -> Floats:
    """(6, m, s, cases)."""
    lengths = bars.lengths[members, None]
    x = fractions * lengths
    total, first = loads.integrals(members, x, (0, 1))
    forces = np.repeat(state[members].swapaxes(0, 1)[:, :, None], x.shape[1], axis=2)
    for shear, moment, slope in PLANES:
        forces[moment] += slope * (forces[shear] * (x - lengths / 2)[..., None] - first[shear])
    forces[:3] -= total
    return forces


def sag_along(bars: Bars, loads: SpanLoads, state: Floats, members: Ints, fractions: Floats, shear: bool) -> Floats:
    """(3, m, s, cases): local displacements from the chord between the ends."""
    lengths = bars.lengths[members, None]
    with_end = np.hstack([fractions * lengths, lengths])
    first, third = loads.integrals(members, with_end, (1, 3))
    x, middle = with_end[..., None], state[members].swapaxes(0, 1)[:, :, None]
    compliance = bars.compliance[members].T[:, :, None, None]
    moved = -first * compliance[:3]
    if not shear:
        moved[1:] = 0.0
    for across, moment, slope in PLANES:
        from_shear = middle[across] * (x**3 / 6 - x**2 * lengths[..., None] / 4)
        moved[across] -= compliance[moment] * (slope * middle[moment] * x**2 / 2 + from_shear - third[across])
    return moved[:, :, :-1] - fractions[..., None] * moved[:, :, -1:]


def end_translations(bars: Bars, clamped: Clamped, state: Floats, displacements: Floats, members: Ints) -> Floats:
    """(m, 2, 3, cases), local: those of the rigid arms, and the slip at any release."""
    shape = (len(members), 12, displacements.shape[2])
    arms = bars.motion[members] @ displacements[bars.elements.nodes[members]]
    strained = bars.flexibility[members, :, None] * state[members] + clamped.deformation[members]
    gap = strained - bars.statics[members].swapaxes(1, 2) @ arms.reshape(shape)
    return (arms + (bars.relief[members].swapaxes(1, 2) @ gap).reshape(arms.shape))[:, :, :3]
