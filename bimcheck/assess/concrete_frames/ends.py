"""The ends of concrete spans, where they leave their joints. An axis is that of a shear: 0 for y and 1 for z."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.bodies import standing
from bimcheck.assess.concrete.bounds import LONGITUDINAL, Bounds, Unknown, bounds_of, strengths_of
from bimcheck.assess.concrete.design import Design
from bimcheck.assess.concrete.zones import zones_of
from bimcheck.assess.demand import Demand
from bimcheck.assess.demands import Demands
from bimcheck.assess.reinforcing import upright
from bimcheck.assess.seismic import Seismic
from bimcheck.building.element import Role
from bimcheck.building.reinforcement import Reinforcement
from bimcheck.building.section import Form

MOMENTS = (5, 4)  # the component that goes with the shear along each axis
_CLEAR, _LONGEST_STUB = 0.01, 1.0
_AT_ONCE = 2000  # ends whose forces are held in every combination


@dataclass(frozen=True, eq=False)
class Ends:
    """Two rows for each span: its start, then its end. So the other end of row r is r ^ 1."""

    member: Ints
    element: Ints
    place: Floats  # of the face, from the member's start
    along: Floats  # of the face, from the span's start
    point: Floats  # (e, 3): the centre of the face
    axes: Floats  # (e, 3, 3)
    joint: Ints
    column: Bools
    cantilever: Bools
    pinned: Bools
    propped: Bools  # a column or a wall is in its joint
    lasting: Floats  # (6, e): under the loads that go with the earthquake; N is positive in compression
    swing: Floats  # (6, e): the most that the earthquake adds or takes away
    static: Floats  # (e, 2): the largest hogging and sagging moments of the fundamental combinations
    kind: Ints  # into `bounds`
    bounds: tuple[Bounds, ...]

    def __len__(self) -> int:
        return len(self.member)

    @property
    def side(self) -> Ints:
        return np.arange(len(self)) % 2

    @property
    def other(self) -> Ints:
        return np.arange(len(self)) ^ 1

    @property
    def away(self) -> Floats:
        """(e, 3): from the joint into the member."""
        return self.axes[:, 0] * (1 - 2 * self.side)[:, None]

    @property
    def length(self) -> Floats:
        return np.abs(self.along - self.along[self.other])

    @property
    def hinges(self) -> Bools:
        """Where a beam is part of a frame."""
        return ~self.column & self.propped & ~self.pinned & ~self.cantilever

    @property
    def axial_range(self) -> Floats:
        """(e, 2): the least and the most compression."""
        return self.lasting[0, :, None] + self.swing[0, :, None] * [-1, 1]

    @property
    def has_known_bars(self) -> Bools:
        return ~self.lacks(*LONGITUDINAL)

    def lacks(self, *unknowns: Unknown) -> Bools:
        return np.array([bool(bounds.ranges.keys() & set(unknowns)) for bounds in self.bounds])[self.kind]

    def each(self, measure: Callable[[Design], object], best: bool = True) -> Floats:
        """(e, ...): with the most or the least that is plausible."""
        designs = (bounds.most if best else bounds.least for bounds in self.bounds)
        return np.array([measure(design) for design in designs], float)[self.kind]


def find_ends(demands: Demands, seismic: Seismic, groups: list[Ints]) -> Ends | None:
    """Of the upright beams and standing columns among these groups of members."""
    structure, axes = demands.structure, demands.axes
    model, facts = structure.model, structure.facts
    roles = np.array([part.role.value for part in structure.parts])[model.members.element]
    group_of, stands = np.full(len(axes), -1), standing(model)
    for number, members in enumerate(groups):
        group_of[members] = number
    is_clear = facts.faces[:, 1] - facts.faces[:, 0] > _CLEAR
    framed = np.where(roles == Role.COLUMN, stands, (roles == Role.BEAM) & upright(axes) & ~stands)
    clear = np.flatnonzero((group_of >= 0) & is_clear & framed)
    if not len(clear):
        return None
    changes = np.diff(facts.span[clear], prepend=-1, append=-1) != 0
    member = np.column_stack([clear[changes[:-1]], clear[changes[1:]]]).ravel()
    side = np.arange(len(member)) % 2
    place, spans = facts.faces[member, side], demands.spans
    joint_of = _joints(demands, ~is_clear & (demands.lengths < _LONGEST_STUB))
    joint = joint_of[model.members.nodes[member, side]]
    props = joint_of[model.members.nodes[stands & np.isin(roles, (Role.COLUMN, Role.WALL))]]
    outermost = np.where(side, spans.last[member], spans.first[member])
    kind, bounds = _kinds(demands, groups, group_of[member], member)
    batches = np.array_split(np.arange(len(member)), -(-len(member) // _AT_ONCE))
    lasting, swing, static = zip(
        *(_forces(demands, seismic, member[rows], place[rows]) for rows in batches), strict=True
    )
    return Ends(
        member,
        model.members.element[member],
        place,
        spans.position[member] + place,
        model.member_ends[member, 0] + axes[member, 0] * place[:, None],
        axes[member],
        joint,
        roles[member] == Role.COLUMN,
        spans.cantilever[member],
        model.members.releases[outermost, side, 4] | model.members.releases[member, side, 4],
        np.isin(joint, props),
        np.hstack(lasting),
        np.hstack(swing),
        np.vstack(static),
        kind,
        bounds,
    )


def _joints(demands: Demands, stubs: Bools) -> Ints:
    """(n,): nodes share a number where only members inside a support lie between them."""
    model = demands.structure.model
    first, second = model.members.nodes[stubs].T
    joined = coo_array((np.ones(len(first)), (first, second)), shape=(len(model.nodes),) * 2)
    return connected_components(joined, directed=False)[1]


def _forces(demands: Demands, seismic: Seismic, member: Ints, place: Floats) -> tuple[Floats, Floats, Floats]:
    fractions = (place / demands.lengths[member])[:, None]
    cases = demands.gravity.member_forces(member, fractions)[:, :, 0]
    lasting = cases @ demands.actions.quasi_permanent.factors[:, 0] * np.array([-1, 1, 1, 1, 1, 1])[:, None]
    shaking = seismic.member_forces(member, fractions)[:, :, 0]
    swing, static = np.abs(shaking).max(axis=2), cases[4] @ demands.actions.fundamental.factors
    # The axes of a round section mean nothing, so each takes the resultant.
    is_round = np.array([demands.structure.facts.section[one].form is Form.CIRCLE for one in member.tolist()])
    is_round &= standing(demands.structure.model)[member]
    for pair in ([1, 2], [4, 5]):
        swing[pair] = np.where(is_round, np.hypot(*shaking[pair]).max(axis=1), swing[pair])
        lasting[pair] = np.where(is_round, np.hypot(*lasting[pair]), lasting[pair])
    return lasting, swing, np.column_stack([static.max(axis=1), -static.min(axis=1)])


def _kinds(demands: Demands, groups: list[Ints], group: Ints, member: Ints) -> tuple[Ints, tuple[Bounds, ...]]:
    """Ends are of one kind where they share a section, a material and the bars at the face."""
    samples: dict[int, Demand] = {number: demands.on(groups[number][:1]) for number in np.unique(group).tolist()}
    kinds: dict[tuple[int, Reinforcement | None], int] = {}
    found = []
    for row, (number, one) in enumerate(zip(group.tolist(), member.tolist(), strict=True)):
        sample, cage = samples[number], demands.reinforcing.cages.get(one)
        bars = sample.reinforcement
        if cage:
            bars = zones_of(cage, bars or Reinforcement(), strengths_of(sample)[0])[-(row % 2)].reinforcement
        found.append(kinds.setdefault((number, bars), len(kinds)))
    demanded = (replace(samples[number], reinforcement=bars) for number, bars in kinds)
    return np.array(found), tuple(_anchored(bounds_of(one, plane=one.role is Role.BEAM)) for one in demanded)


def _anchored(bounds: Bounds) -> Bounds:
    """Whatever a bar can pull loads the joint and its neighbours; anchorage is judged with bending."""
    return replace(bounds, least=bounds.least.fully_anchored, most=bounds.most.fully_anchored)
