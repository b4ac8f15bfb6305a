"""The members that buckle or sag as one, where joints that do not hold them divide a length."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.assess.demand import Demand
from bimcheck.assess.governing import NOISE

_MOMENT_STEP = 0.25  # of the moment at a joint: what comes in from the side may take this much by torsion


@dataclass(frozen=True, eq=False)
class Bays:
    """Runs of consecutive members."""

    starts: Bools  # (m,)

    def largest(self, values: Floats) -> Floats:
        """(m, ...): for each member, the largest value in its bay."""
        if self.starts.all():
            return values
        return np.maximum.reduceat(values, np.flatnonzero(self.starts), axis=0)[np.cumsum(self.starts) - 1]


def spans_of(demand: Demand) -> Bays:
    """The members of a line come in order."""
    follows = demand.position[1:] > demand.position[:-1] + 0.99 * demand.stations[:-1, -1]
    return Bays(np.append(True, ~(follows & _as_the_next(demand.span))))


def bays_of(demand: Demand, length: Floats, moment: Floats) -> Bays:
    """For buckling over `length` (m,), in the plane of `moment` (m, s, c)."""
    own, one_span = demand.stations[:, -1], ~spans_of(demand).starts[1:]
    whole_span = length > 0.98 * demand.span  # in a column that sways, each part has a length of its own
    joined = one_span & whole_span[1:] & whole_span[:-1]
    joined |= _as_the_next(length) & (one_span | _runs_through(moment))
    starts, covered = np.append(True, ~joined), 0.0
    for member in range(len(own)):
        starts[member] |= covered + own[member] > 1.02 * length[member]
        covered = own[member] + (0.0 if starts[member] else covered)
    return Bays(starts)


def _as_the_next(values: Floats) -> Bools:
    return np.isclose(values[:-1], values[1:], rtol=1e-6)


def _runs_through(moment: Floats) -> Bools:
    """(m - 1,): the next member takes up the moment where this one ends, so nothing holds them there."""
    end, start = moment[:-1, -1], moment[1:, 0]
    size = np.abs(end).max(axis=1)
    return (size > NOISE) & (np.abs(end - start).max(axis=1) < _MOMENT_STEP * size)
