"""Columns that stand one on another, and the floors that load them."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.bodies import components, standing
from bimcheck.building.element import Role
from bimcheck.idealise.structure import Structure

_FLOOR = 0.2  # of the most that one joint adds to a stack: less is a landing, or what continuity shifts


@dataclass(frozen=True, eq=False)
class Stacks:
    """A row for each member of a column, stack by stack, from the top down."""

    members: Ints
    nodes: Ints  # (k, 2): foot and head
    tops: Bools  # the first of its stack

    def takes_load(self, compression: Floats) -> Bools:
        """Where a floor comes in at the head, from the compression (m,) that the floors' loads give."""
        own = compression[self.members]
        gained = own - np.roll(own, 1) * ~self.tops
        stack, most = np.cumsum(self.tops), np.ones(len(own) + 1)
        np.maximum.at(most, stack, gained)
        return gained > _FLOOR * most[stack]

    def count_down(self, marked: Bools) -> Floats:
        """How many of its stack are marked, from the top to each."""
        total = np.cumsum(marked)
        return np.asarray(total - (total - marked)[self.tops][np.cumsum(self.tops) - 1], float)


def find_stacks(structure: Structure) -> Stacks:
    model = structure.model
    column = np.array([part.role is Role.COLUMN for part in structure.parts], bool)[model.members.element]
    members = np.flatnonzero(column & standing(model))
    nodes = np.take_along_axis(model.members.nodes[members], model.member_ends[members, :, 2].argsort(axis=1), 1)
    stack = components(len(model.nodes), nodes)[1][nodes[:, 0]]
    order = np.lexsort((-model.nodes[nodes[:, 1], 2], stack))
    return Stacks(members[order], nodes[order], np.diff(stack[order], prepend=-1) != 0)
