"""Which points the bars, meshes and supports share."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from bimcheck.arrays import Floats, Ints
from bimcheck.building.stated import Condition, Joint, Node, StatedModel
from bimcheck.idealise.stated.bodies import Bar, Bodies, Shell


class Stop(NamedTuple):
    """A joint of a bar."""

    distance: float
    point: int
    condition: Condition | None = None


@dataclass(eq=False)
class Wiring:
    points: Floats
    of_node: dict[Node, int]
    stops: list[list[Stop]]  # by bar, in order, from end to end
    meshes: dict[Shell, tuple[Ints, Floats]]  # (t, 3) points and (t, 3, 3) corners
    supports: list[tuple[int, Condition]]
    welds: list[tuple[int, int]] = field(default_factory=list)  # points that move as one body
    on_shell: dict[Shell, Ints] = field(default_factory=dict)
    bedded: set[int] = field(default_factory=set)  # the points of line and face supports


def place_of(joint: Joint) -> Floats:
    return joint.node.point if joint.point is None else joint.point


def distance_along(bar: Bar, point: Floats) -> float:
    return float((point - bar.ends[0]) @ bar.stick.axis)


def spelt_out(stated: StatedModel, bodies: Bodies) -> Wiring:
    """Of an export, in which each bar has two joints and each surface three. Nothing else is joined."""
    of_node = {node: number for number, node in enumerate(stated.nodes)}
    stops = []
    for bar in bodies.bars:
        first, last = sorted(bar.curve.joints, key=lambda joint: distance_along(bar, place_of(joint)))
        ends = ((0.0, first), (bar.stick.length, last))
        stops.append([Stop(distance, of_node[joint.node], joint.condition) for distance, joint in ends])
    meshes = {
        shell: (np.array([[of_node[joint.node] for joint in joints]]), np.array([list(map(place_of, joints))]))
        for shell in bodies.shells
        for joints in [shell.surface.joints]
    }
    supports = [(of_node[node], node.support) for node in stated.nodes if node.support]
    return Wiring(np.array([node.point for node in stated.nodes]).reshape(-1, 3), of_node, stops, meshes, supports)


def is_spelt_out(stated: StatedModel) -> bool:
    """Whether it is an export that still has that form."""
    bars, shells = ({len(member.joints) for member in members} for members in (stated.curves, stated.surfaces))
    return stated.derived and bars <= {2} and shells <= {3} and not stated.beds
