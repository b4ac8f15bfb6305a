"""Which nodes move together as a rigid floor."""

from itertools import pairwise

import numpy as np

from bimcheck.arrays import Ints
from bimcheck.building.element import Role
from bimcheck.idealise.geometry import groups_of
from bimcheck.idealise.layout import Layout
from bimcheck.idealise.lines import Lines


def diaphragm_labels(layout: Layout, lines: Lines) -> Ints:
    net, joints = lines.net, lines.joints
    count = len(joints.nodes)
    ties = [(int(joints.node_of[port]), floor) for port, floor in net.in_floor]
    for touch in layout.floor_touches:
        if touch.stick in joints.stations and layout.floors[touch.flat].rigid and layout.carries_floor(touch):
            stations = joints.stations[touch.stick]
            ties += [
                (s.node, touch.flat)
                for s in stations
                if touch.start - s.zone - 0.2 < s.distance < touch.end + s.zone + 0.2
            ]
    chords = _chord_nodes(lines)
    pairs = np.array([(node, count + floor) for node, floor in ties if node >= 0 and node not in chords], np.int64)
    labels = groups_of(count + len(layout.floors), pairs)[:count]
    labels[~np.isin(np.arange(count), pairs.reshape(-1, 2)[:, 0])] = -1
    # A floor that held a column or pier at two heights would clamp it.
    uprights = [pair for line in lines.all if line.role is Role.COLUMN for pair in pairwise(line.nodes)]
    uprights += [(joints.node_of[s.ports[0]], joints.node_of[s.ports[1]]) for s in net.struts if s.z_axis[2] < 0.5]
    lower, upper = np.array(uprights, dtype=np.int64).reshape(-1, 2).T
    labels[lower[(lower >= 0) & (lower != upper) & (labels[lower] == labels[upper])]] = -1
    return np.where(labels >= 0, np.searchsorted(np.unique(labels[labels >= 0]), labels), -1)


def _chord_nodes(lines: Lines) -> set[int]:
    """A beam that diagonals meet within its span is a chord: the floor must not take its axial force away."""
    sticks = lines.net.sticks
    nodes: set[int] = set()
    for line in lines.all:
        inner = line.nodes[1:-1] if line.role is Role.BEAM else []
        if any(sticks[j].role is Role.BRACE and not sticks[j].level for n in inner for j, _ in lines.sticks_at[n]):
            nodes.update(inner)
    return nodes
