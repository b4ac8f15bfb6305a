"""What the checks need to know of each member that its stiffness does not say: spans, faces and restraints."""

from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from bimcheck.arrays import Floats, Ints
from bimcheck.building.element import Role
from bimcheck.building.shape import Weakening
from bimcheck.idealise.contacts import reach_into_support
from bimcheck.idealise.framing import is_cast
from bimcheck.idealise.joints import Station
from bimcheck.idealise.layout import Layout
from bimcheck.idealise.lines import Line, Lines, Segment


@dataclass(frozen=True)
class Row:
    """One member's facts. The defaults are those of a member that is a span by itself."""

    faces: tuple[float, float]
    buckling_length: tuple[float, float]
    unrestrained_length: float
    starts_span: bool = True
    free_ends: tuple[bool, bool] = (False, False)
    top_restrained: bool = False
    torsion_needed: bool = False
    carries_columns: bool = False
    weakenings: tuple[Weakening, ...] = ()

    @staticmethod
    def plain(length: float) -> "Row":
        return Row((0.0, length), (length, length), length)


class Facts:
    def __init__(self, layout: Layout, lines: Lines, diaphragm: Ints) -> None:
        self.lines, self.diaphragm = lines, diaphragm
        net, node_of = lines.net, lines.joints.node_of
        self._anchored = {int(node_of[port]) for port in (*net.supports, *net.carried)}
        self._anchored |= {int(node_of[k.ports[0]]) for k in net.links if net.ports[k.ports[1]].stick < 0}
        self._rooted = _rooted_nodes(lines, self._anchored | set(np.flatnonzero(diaphragm >= 0).tolist()))
        self._under_deck = {int(node_of[port]) for triangle in net.triangles for port in triangle.ports}
        self._floored: dict[int, list[tuple[float, float]]] = defaultdict(list)
        for touch in layout.floor_touches:
            floor = layout.floors[touch.flat]
            if layout.carries_floor(touch) and floor.concrete and not floor.buildup.material.precast:
                stick = layout.sticks[touch.stick]
                if touch.offset + stick.reach(floor.axes[2]) < floor.sheet.thickness / 2 + 0.05:
                    self._floored[touch.stick].append((touch.start, touch.end))

    def of_line(self, line: Line) -> list[Row]:
        segments, nodes = line.segments, line.nodes
        lengths = np.array([segment.length for segment in segments])
        ends = [segments[0], *segments]
        about_y, about_z = (
            _bay_lengths(lengths, [self._holds(line, n, s.stick.axes[axis]) for s, n in zip(ends, nodes, strict=True)])
            for axis in (2, 1)
        )
        floored = [self._is_floored(segment) for segment in segments]
        about_z = [min(y, z) if held else z for y, z, held in zip(about_y, about_z, floored, strict=True)]
        bays = _bay_lengths(lengths, [self._holds_twist(line, node) for node in nodes])
        propped = [
            node in line.supports or (line.role is Role.COLUMN and self._holds_twist(line, node)) for node in nodes
        ]
        cuts = [0, *(k for k in range(1, len(segments)) if propped[k]), len(segments)]
        rows = []
        for first, last in pairwise(cuts):
            free = (line.hangs_free(nodes[first]), line.hangs_free(nodes[last]))
            free = (False, False) if all(free) else free
            loaded = [node for node in nodes[first : last + 1] if line.hangs_free(node)]
            twisted = _bends_in_plan(segments[first:last]) or any(self._is_twisted_at(line, node) for node in loaded)
            columns = any(self._column_stands_on(node) for node in loaded)
            rows += [
                Row(
                    self._faces(line, segments[k]),
                    (about_y[k], about_z[k]),
                    bays[k],
                    starts_span=k == first,
                    free_ends=free,
                    top_restrained=floored[k],
                    torsion_needed=twisted,
                    carries_columns=columns,
                    weakenings=_weakenings(segments[k]),
                )
                for k in range(first, last)
            ]
        return rows

    def _others(self, line: Line, node: int) -> list[tuple[Floats, Line]]:
        found = ((self.lines.net.sticks[j].axis, self.lines.of_stick[j]) for j, _ in self.lines.sticks_at[node])
        return [(axis, other) for axis, other in found if other is not line and other not in self.lines.hanging]

    def _holds(self, line: Line, node: int, direction: Floats) -> bool:
        """Whether a joint keeps the line from moving in a direction."""
        if node in self._anchored or (self.diaphragm[node] >= 0 and abs(direction[2]) < 0.5):
            return True
        if line.role is Role.COLUMN and node in self._under_deck:
            return True  # how far the deck sways is in the column's θ
        if line.role is Role.BEAM and abs(direction[2]) > 0.5:
            return node in line.supports or any(other.role is Role.BRACE for _, other in self._others(line, node))
        if node in (
            self._rooted if line.role is Role.BEAM else line.nodes[:1] if line.role is Role.COLUMN else line.supports
        ):
            return True
        return any(abs(axis @ direction) > 0.5 and not other.cantilever for axis, other in self._others(line, node))

    def _holds_twist(self, line: Line, node: int) -> bool:
        """A support does, and so does a beam that comes in from the side; the web of a truss does not."""
        held = node in self._rooted if line.role is Role.BEAM else node in line.supports or self.diaphragm[node] >= 0
        if held or node in self._anchored:
            return True
        return any(other.role is Role.BEAM and not other.cantilever for _, other in self._others(line, node))

    def _is_twisted_at(self, line: Line, node: int) -> bool:
        """A cantilever comes off it with no span behind."""
        others = self._others(line, node)
        return any(
            other.cantilever
            and node in other.supports
            and not any(back is not other and abs(along @ axis) > 0.95 for along, back in others)
            for axis, other in others
        )

    def _column_stands_on(self, node: int) -> bool:
        return any(self.lines.net.sticks[j].role is Role.COLUMN for j, _ in self.lines.sticks_at[node])

    def _faces(self, line: Line, segment: Segment) -> tuple[float, float]:
        def inside(station: Station) -> float:
            held = line.role is Role.COLUMN or station.node in self.lines.propped
            return min(station.zone, reach_into_support(segment.stick), segment.length / 2) if held else 0.0

        return inside(segment.start), segment.length - inside(segment.end)

    def _is_floored(self, segment: Segment) -> bool:
        start, end = max(segment.start.distance, 0.0), min(segment.end.distance, segment.stick.length)
        points = np.linspace(start, end, 21)[:, None]
        low, high = np.array(self._floored[segment.index]).reshape(-1, 2).T
        return bool(((points > low - 0.3) & (points < high + 0.3)).any(axis=1).all())


def _rooted_nodes(lines: Lines, anchored: set[int]) -> set[int]:
    """The joints of columns that stand on something firm, unlike the posts of a truss."""
    rooted: set[int] = set()
    columns = [line for line in lines.all if line.role is Role.COLUMN]
    for line in sorted(columns, key=lambda line: line.segments[0].stick.bounds[0, 2]):
        if any(node in anchored or node in rooted for node in line.nodes):
            rooted.update(line.nodes)
    return rooted


def _bay_lengths(lengths: Floats, held: list[bool]) -> list[float]:
    """For each segment, the distance between the held joints either side; twice that where one side has none."""
    cuts = [0, *(k for k in range(1, len(lengths)) if held[k]), len(lengths)]
    return [
        float(lengths[first:last].sum()) * (1 if held[first] and held[last] else 2)
        for first, last in pairwise(cuts)
        for _ in range(first, last)
    ]


def _bends_in_plan(segments: list[Segment]) -> bool:
    first = segments[0].stick
    return first.role is Role.BEAM and any(abs(s.stick.axis @ np.cross(first.axis, (0, 0, 1))) > 0.05 for s in segments)


def _weakenings(segment: Segment) -> tuple[Weakening, ...]:
    """A notch in cast concrete at a joint is only where the exporter cut out the other element."""
    origin, cast = segment.start.distance, is_cast(segment.stick.material)
    joints = [s for s in (segment.start, segment.end) if cast and s.zone > 0]
    return tuple(
        replace(hole, start=max(hole.start - origin, 0.0), end=min(hole.end - origin, segment.length))
        for hole in segment.stick.run.weakenings
        if hole.end > origin
        and hole.start < segment.end.distance
        and not any(s.distance - s.zone - 0.35 < hole.start and hole.end < s.distance + s.zone + 0.35 for s in joints)
    )
