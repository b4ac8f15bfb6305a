"""The distance between structures that stand side by side (§7.2.1)."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np
import shapely

from bimcheck.arrays import Floats, Ints
from bimcheck.assess.demands import Demands
from bimcheck.assess.mechanisms import named
from bimcheck.assess.remarks import Remarks
from bimcheck.assess.seismic.effects import Seismic
from bimcheck.assess.seismic.patterns import largest
from bimcheck.assess.seismic.plans import member_plans
from bimcheck.assess.seismic.shaken import Shaken
from bimcheck.assess.storeys import FLOOR_DEPTH
from bimcheck.idealise.structure import Structure
from bimcheck.ntc.displacements import least_gap
from bimcheck.results import Check, Finding, Severity, Step
from bimcheck.texts import Text

_APART = 3.0  # m: no building sways half as far
_FACING = 1.0  # m further from the neighbour than the nearest
_TOUCHING = 0.005


def check_gaps(demands: Demands, seismic: Seismic, shaken: Sequence[Shaken], peak_acceleration: float) -> Remarks:
    """Structures that touch, or that carry no floor, may be parts of one that we failed to join: that fails nothing."""
    if len(shaken) < 2:
        return Remarks()
    sides = [_Side(demands.structure, one, seismic.response.displacements[:, :2]) for one in shaken]
    pairs = [pair for pair in combinations(sides, 2) if pair[0].reach.dwithin(pair[1].reach, _APART)]
    apart, unsure = [], list[int]()
    for first, second in pairs:
        for check in _along_the_height(demands, first, second, peak_acceleration):
            if check.capacity <= _TOUCHING or (check.fails and not (first.sure and second.sure)):
                unsure += check.elements
            else:
                apart.append(check)
    said, elements = Remarks(), tuple(dict.fromkeys(unsure))
    if elements:
        message = Text("seismic.gap.unsure", elements=named(demands.building, elements))
        finding = Finding("no_gap", Severity.WARNING, message, elements)
        said = Remarks(findings=(finding,), skipped=(Text("seismic.skipped.gap"),))
    if apart:
        said += Remarks(checks=(max(apart, key=lambda check: round(check.utilisation, 9)),))
    return said


class _Side:
    def __init__(self, structure: Structure, shaken: Shaken, moved: Floats) -> None:
        model, body, stack = structure.model, shaken.body, shaken.survey.stack
        self.shaken, self.levels, self.moved = shaken, body.base + stack.levels, moved
        self.places = shapely.points(model.nodes[stack.masses.nodes, :2])
        self.elements, self.members = model.members.element[body.members], member_plans(structure, body.members)
        self.spans = np.sort(model.member_ends[body.members, :, 2], axis=1)
        self.reach = shapely.geometrycollections([*stack.plans, *self.members]).convex_hull
        sways = (shaken.sure_of_sway(cut, axis) for cut in shaken.survey.cuts for axis in (0, 1))
        self.sure = bool(stack.rigid.any() or stack.roofed) and all(sways)

    def at(self, level: float) -> tuple[shapely.Geometry, Ints]:
        """What it has at this level, where a wall or infill may close the storey; and its members there."""
        members = np.flatnonzero((self.spans[:, 0] < level + 0.1) & (self.spans[:, 1] > level - FLOOR_DEPTH))
        storey = min(int(np.searchsorted(self.levels, level - FLOOR_DEPTH)), len(self.levels) - 1)
        return shapely.union_all([self.shaken.survey.stack.plans[storey], *self.members[members]]), members

    def facing(self, other: shapely.Geometry, members: Ints) -> list[int]:
        distances = shapely.distance(self.members[members], other)
        return self.elements[members[distances <= distances.min(initial=np.inf) + _FACING]].tolist()

    def sway(self, level: float, other: shapely.Geometry, towards: Floats) -> float:
        """[7.3.8]: the largest at SLV on the side that faces the other, straight between floors."""
        stack, sways = self.shaken.survey.stack, [0.0]
        distances = shapely.distance(self.places, other)
        for on_floor in stack.on_floor:
            nodes = stack.masses.nodes[on_floor & (distances <= distances[on_floor].min() + _FACING)]
            sways.append(float(largest(towards @ self.moved[nodes]).max()))
        ductility = self.shaken.directions[int(np.abs(stack.body.axes @ towards).argmax())].ductility
        return ductility * float(np.interp(level, np.append(stack.body.base, self.levels), sways))


def _along_the_height(demands: Demands, first: _Side, second: _Side, peak_acceleration: float) -> Iterator[Check]:
    bases = [side.shaken.body.base for side in (first, second)]
    levels = np.append(first.levels, second.levels)
    shared = (levels > max(bases)) & (levels <= min(first.levels[-1], second.levels[-1]) + FLOOR_DEPTH)
    for level in np.unique(levels[shared]).tolist():
        (one, its_members), (other, their_members) = first.at(level), second.at(level)
        start, end = shapely.get_coordinates(shapely.shortest_line(one, other))
        gap = float(np.linalg.norm(end - start))
        if gap > _APART:
            continue
        towards = (end - start) / gap if gap > 0 else first.shaken.body.axes[0]
        sways = first.sway(level, other, towards), second.sway(level, one, towards)
        least = least_gap(level - min(bases), peak_acceleration)
        needed = max(sum(sways), least)
        steps = (
            Step("dE1", sways[0], "mm"),
            Step("dE2", sways[1], "mm"),
            Step("z", level - min(bases), "m"),
            Step("agS", peak_acceleration, "g"),
            Step("dmin", least, "mm", "{z} / 100 · min(2 · {agS}, 1)"),
            Step("d", needed, "mm", "max({dE1} + {dE2}, {dmin})"),
        )
        elements = tuple(dict.fromkeys(first.facing(other, its_members) + second.facing(one, their_members)))
        clause, ratio = demands.edition.clause("7.2.1"), needed / max(gap, 1e-9)
        yield Check("seismic.gap", clause, "SLV", needed, gap, "mm", ratio, steps=steps, elements=elements)
