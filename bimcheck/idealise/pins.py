"""Which ends are pinned: as the user says, or as such a joint is usually built."""

import numpy as np

from bimcheck.arrays import Bools, Ints
from bimcheck.building.element import Role
from bimcheck.building.material import Family
from bimcheck.idealise.joints import Station
from bimcheck.idealise.layout import Layout
from bimcheck.idealise.lines import Line, Lines, Segment
from bimcheck.idealise.pieces import Stick
from bimcheck.texts import Text

STOREY_BRACE = 2.0  # a brace that rises less is a knee or part of a truss
TALLEST_PINNED_FRAME = 15.0
_REMEDY = Text("idealise.remedy.ends")


class Pins:
    def __init__(self, layout: Layout, lines: Lines, bodies: Ints) -> None:
        """`bodies` labels the nodes of each separate structure."""
        self.layout, self.lines, self.bodies = layout, lines, bodies
        net, joints = lines.net, lines.joints
        self._cast_in = {int(joints.node_of[port]) for port in net.monolithic}
        self._attached = {int(joints.node_of[p]) for p in (*net.carried, *(p for k in net.links for p in k.ports))}
        steadying = [
            (joints.stations[index][0].node, *stick.axis[:2], *stick.bounds[:, 2])
            for index, stick in enumerate(net.sticks)
            if index in joints.stations and stick.role is Role.BRACE and np.ptp(stick.bounds[:, 2]) > STOREY_BRACE
        ]
        steadying += [
            (joints.node_of[strut.ports[0]], *strut.z_axis[:2], *strut.ends[:, 2])
            for strut in net.struts
            if joints.node_of[strut.ports[0]] >= 0 and strut.section.height > 1.0 and strut.z_axis[2] < 0.5
        ]
        self._steadying = np.array(steadying).reshape(-1, 5)
        self._heights = {body: np.ptp(joints.nodes[bodies == body, 2]) for body in np.unique(bodies)}

    def of_line(self, line: Line) -> tuple[Bools, Bools]:
        """(k, 2) each: the pinned ends of its segments, and those of them that are only assumed."""
        segments = line.segments
        pinned, assumed = np.zeros((2, len(segments), 2), bool)
        for k, segment in enumerate(segments):
            element = segment.stick.element
            for end, station, neighbour in ((0, segment.start, k - 1), (1, segment.end, k + 1)):
                terminal = not 0 <= neighbour < len(segments)
                if (not terminal and segments[neighbour].stick.element == element) or not self._is_joined(station):
                    continue
                given = self.layout.givens[element].ends
                if given is not None:
                    pinned[k, end] = given != "fixed" and not self._is_column_base(segment, station)
                elif terminal and line.role is not Role.COLUMN:
                    pinned[k, end] = assumed[k, end] = self._usually_pinned(line, segment.stick, station.node)
                    self._note(segment.stick, bool(pinned[k, end]))
                elif terminal and segment.stick.material.family is Family.TIMBER and self._is_post_end(line, station):
                    pinned[k, end] = assumed[k, end] = True
                    self._note(segment.stick, True)
        return pinned, assumed

    def _is_joined(self, station: Station) -> bool:
        return station.node in self._attached or len(self.lines.sticks_at[station.node]) > 1

    def _is_post_end(self, line: Line, station: Station) -> bool:
        """Not on the ground, and not under a cantilever that only the post can hold."""
        beams = (self.lines.of_stick[j] for j, _ in self.lines.sticks_at[station.node])
        grounded = any(port in self.lines.net.supports for port in station.ports)
        return not grounded and not any(other is not line and other.cantilever for other in beams)

    def _is_column_base(self, segment: Segment, station: Station) -> bool:
        return segment.stick.role is Role.COLUMN and any(port in self.lines.net.supports for port in station.ports)

    def _usually_pinned(self, line: Line, stick: Stick, node: int) -> bool:
        if line.cantilever or line.hangs_free(node) or self._balances_cantilever(line, stick, node):
            return False
        if stick.material.family is Family.CONCRETE and not stick.material.precast:
            return node in self.lines.propped and node not in self.lines.on_column and node not in self._cast_in
        if line.role is not Role.BEAM or node not in self.lines.on_column or self._is_steadied(stick, node):
            return True
        if stick.material.precast and self._heights[self.bodies[node]] > TALLEST_PINNED_FRAME:
            self.layout.notes.assume("ends", Text("idealise.assumed.tall_precast"), [stick.element], _REMEDY)
            return False
        return stick.material.family is not Family.STEEL

    def _balances_cantilever(self, line: Line, stick: Stick, node: int) -> bool:
        return line.role is Role.BEAM and any(
            self.lines.of_stick[j].cantilever and abs(self.lines.net.sticks[j].axis @ stick.axis) > 0.95
            for j, _ in self.lines.sticks_at[node]
        )

    def _is_steadied(self, stick: Stick, node: int) -> bool:
        """Whether braces or walls stand along this beam's direction, in the storey under it."""
        nodes, directions, levels = self._steadying[:, 0].astype(int), self._steadying[:, 1:3], self._steadying[:, 3:]
        flat, storey = stick.axis[:2], self.lines.joints.nodes[node, 2] - 1.2
        along = np.abs(directions @ flat) > 0.85 * np.linalg.norm(directions, axis=1) * np.linalg.norm(flat)
        there = (self.bodies[nodes] == self.bodies[node]) & (levels[:, 0] < storey) & (levels[:, 1] > storey)
        return bool((along & there).any())

    def _note(self, stick: Stick, pinned: bool) -> None:
        message = Text("idealise.assumed.pinned") if pinned else Text("idealise.assumed.continuous")
        self.layout.notes.assume("ends", message, [stick.element], _REMEDY)
