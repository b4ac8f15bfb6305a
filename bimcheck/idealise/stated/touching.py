"""Exporters drop the links that set one member on another, and leave the upper one in the air."""

from itertools import pairwise

import numpy as np

from bimcheck.arrays import Ints
from bimcheck.building.stated import StatedModel
from bimcheck.idealise.geometry import groups_of
from bimcheck.idealise.layout import Layout
from bimcheck.idealise.stated.meshing import holds_up
from bimcheck.idealise.stated.wiring import Wiring
from bimcheck.results import Severity
from bimcheck.texts import Text

FACING = 0.05  # m along a bar, between its node and the place where the other touches it


def load_paths(stated: StatedModel, wiring: Wiring) -> Ints:
    """(k, 2): the points that a member, a triangle or a bearing joins."""
    paths = [(a.point, b.point) for stops in wiring.stops for a, b in pairwise(stops)]
    paths += [pair for points, _ in wiring.meshes.values() for row in points.tolist() for pair in pairwise(row)]
    paths += [(wiring.of_node[each.nodes[0]], wiring.of_node[each.nodes[1]]) for each in stated.bearings]
    return np.array(paths, np.int64).reshape(-1, 2)


def join_loose_bars(stated: StatedModel, wiring: Wiring, layout: Layout) -> None:
    """Where a bar with no support touches one that stands, and both have a node there, a rigid arm joins them."""
    welds = np.array(wiring.welds, np.int64).reshape(-1, 2)
    bodies = groups_of(len(wiring.points), np.vstack([load_paths(stated, wiring), welds]))
    held = {bodies[point] for point, condition in wiring.supports if holds_up(condition)}
    stands = [bool(bodies[stops[0].point] in held) for stops in wiring.stops]
    for contact in layout.contacts:
        first, second = (
            next((stop.point for stop in wiring.stops[index] if abs(stop.distance - distance) < FACING), None)
            for index, distance in zip(contact.sticks, contact.distances, strict=True)
        )
        if stands[contact.sticks[0]] != stands[contact.sticks[1]] and first is not None and second is not None:
            wiring.welds.append((first, second))
            loose = layout.sticks[contact.sticks[stands[contact.sticks[0]]]].element
            layout.notes.find("file_model_unread", Severity.WARNING, [loose], "joined")
            for index in contact.sticks:
                layout.notes.doubt(layout.sticks[index].element, Text("stated.condition.joined"))
