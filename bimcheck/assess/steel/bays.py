"""The members that buckle as one, where joints that do not hold them divide a buckling length."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.assess.steel.members import NOISE, Members

_MOMENT_STEP = 0.25  # of the moment at a joint: what comes in from the side may take this much by torsion


@dataclass(frozen=True, eq=False)
class Bays:
    """Runs of consecutive members."""

    starts: Bools  # (m,)

    def largest(self, values: Floats) -> Floats:
        """(m, c): for each member, the largest value in its bay."""
        if self.starts.all():
            return values
        return np.maximum.reduceat(values, np.flatnonzero(self.starts), axis=0)[np.cumsum(self.starts) - 1]


def bays_of(members: Members, axis: int) -> Bays:
    """For buckling about an axis; about z, twisting included. The members of a line come in order."""
    demand, own = members.demand, members.length[:, 0]
    length = members.buckling_lengths[axis][:, 0]
    if axis == 1:
        length = np.maximum(length, members.unrestrained_length[:, 0])
    one_span = (demand.position[1:] > demand.position[:-1] + 0.99 * own[:-1]) & _as_the_next(demand.span)
    whole_span = length > 0.98 * demand.span  # in a column that sways, each part has a length of its own
    joined = one_span & whole_span[1:] & whole_span[:-1]
    joined |= _as_the_next(length) & (one_span | _runs_through(members.moments[axis]))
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
