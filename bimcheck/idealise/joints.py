"""Merges ports into nodes, and finds which nodes have a path to the ground."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.building.element import Role
from bimcheck.idealise.framing import overhang_ignored
from bimcheck.idealise.geometry import groups_of
from bimcheck.idealise.net import Net

MERGED = 0.06  # attachments whose zones are nearer than this share a joint
DEEPEST_JOINT = 0.7


@dataclass(eq=False)
class Station:
    """A joint, as one stick sees it."""

    distance: float
    zone: float
    ports: list[int]
    node: int = -1


@dataclass(frozen=True, eq=False)
class Joints:
    """Only what reaches the ground has nodes; any other port has the node -1, and any other stick no stations."""

    nodes: Floats
    node_of: Ints  # by port
    stations: dict[int, list[Station]]  # by stick, in order


def make_joints(net: Net) -> Joints:
    on_stick: dict[int, list[int]] = defaultdict(list)
    for number, port in enumerate(net.ports):
        if port.stick >= 0:
            on_stick[port.stick].append(number)
    stations = {index: _stations(index, on_stick[index], net) for index in sorted(on_stick)}
    merged = [pair for found in stations.values() for station in found for pair in pairwise(station.ports)]
    labels = groups_of(len(net.ports), [*net.welds, *merged])
    standing = _standing(net, labels, stations)
    node_of = np.where(standing, np.cumsum(standing) - 1, -1)[labels]
    for found in stations.values():
        for station in found:
            station.node = int(node_of[station.ports[0]])
    kept = {index: _without_loops(found) for index, found in stations.items() if found[0].node >= 0}
    _meet_at_splices(net, kept)
    return Joints(_positions(net, node_of, kept, int(standing.sum())), node_of, kept)


def _stations(index: int, ports: list[int], net: Net) -> list[Station]:
    stick = net.sticks[index]
    ports.sort(key=lambda port: net.ports[port].distance)
    distances, zones = np.array([(net.ports[port].distance, net.ports[port].zone) for port in ports]).T
    stations = []
    for first, last in _clusters(distances, zones, 0, len(ports)):
        rank = min(net.ports[port].rank for port in ports[first:last])
        leading = [k for k in range(first, last) if net.ports[ports[k]].rank == rank]
        middle = (distances[leading[0]] + distances[leading[-1]]) / 2
        stations.append(Station(float(middle), float(zones[leading].max()), ports[first:last]))
    overhangs = np.array([(distances - zones).min(), stick.length - (distances + zones).max()])
    free = overhangs > overhang_ignored(stick)
    if stick.role is Role.COLUMN and any(port in net.supports for port in stations[0].ports):
        free[0] = False  # what runs on under its raft is in the ground
    if len(stations) == 1 and not free.any():
        free[int(stations[0].distance < stick.length / 2)] = True
    if free[0]:
        stations.insert(0, Station(0.0, 0.0, [net.on_stick(index, 0.0)]))
    if free[1]:
        stations.append(Station(stick.length, 0.0, [net.on_stick(index, stick.length)]))
    return stations


def _clusters(distances: Floats, zones: Floats, first: int, last: int) -> list[tuple[int, int]]:
    """Splits at the widest gap until each cluster is one compact place, so that joints cannot chain along a stick."""
    if last - first == 1:
        return [(first, last)]
    at, zone = distances[first:last], zones[first:last]
    gaps = np.minimum.accumulate((at - zone)[::-1])[::-1][1:] - np.maximum.accumulate(at + zone)[:-1]
    if gaps.max() <= MERGED + 1e-4 and at[-1] - at[0] <= 2 * zone.max() + 0.2501:
        return [(first, last)]
    cut = first + 1 + int(np.argmax((gaps if gaps.max() > MERGED + 1e-4 else np.diff(at)).round(4)))
    return _clusters(distances, zones, first, cut) + _clusters(distances, zones, cut, last)


def _without_loops(stations: list[Station]) -> list[Station]:
    """Neighbours that other sticks have joined into one node are one station, at the inner of the two."""
    kept = list(stations)
    for inner, outer in ((1, 0), (-2, -1)):
        while len(kept) > 2 and kept[inner].node == kept[outer].node:
            kept[inner].ports += kept[outer].ports
            del kept[outer]
    return kept


def _meet_at_splices(net: Net, stations: dict[int, list[Station]]) -> None:
    """A column that stands on another starts at that one's joint, as if they were drawn in one piece."""
    columns = [(net.sticks[index], found) for index, found in stations.items() if net.sticks[index].role is Role.COLUMN]
    heads = {found[-1].node: (stick.at(found[-1].distance), found[-1].zone) for stick, found in columns}
    for stick, (foot, *_) in columns:
        if foot.node in heads:
            point, zone = heads[foot.node]
            distance = float(stick.distance_to(point))
            if -DEEPEST_JOINT < distance < foot.distance:
                foot.distance, foot.zone = distance, max(zone, -distance)


def _standing(net: Net, labels: Ints, stations: dict[int, list[Station]]) -> Bools:
    paths = [(a.ports[0], b.ports[0]) for found in stations.values() for a, b in pairwise(found)]
    paths += [strut.ports for strut in net.struts]
    paths += [link.ports for link in net.links if link.stiffness[2, 2] > 0]
    paths += [pair for triangle in net.triangles for pair in pairwise(triangle.ports)]
    bodies = groups_of(int(labels.max(initial=-1)) + 1, labels[np.array(paths, dtype=np.int64).reshape(-1, 2)])
    return np.isin(bodies, bodies[labels[np.array(list(net.supports), dtype=np.int64)]])


def _positions(net: Net, node_of: Ints, stations: dict[int, list[Station]], count: int) -> Floats:
    """On a support if there is one, else on a column's axis, else among the axes that meet."""
    points = np.array([port.point for port in net.ports]).reshape(-1, 3)
    ranks = np.full(len(points), 3)
    for index, found in stations.items():
        stick = net.sticks[index]
        for station in found:
            points[station.ports] = stick.at(station.distance)
            ranks[station.ports[0]] = 1 if stick.role is Role.COLUMN else 2
    ranks[list(net.supports)] = 0
    used = np.flatnonzero(node_of >= 0)
    best = np.full(count, 3)
    np.minimum.at(best, node_of[used], ranks[used])
    used = used[ranks[used] == best[node_of[used]]]
    sums = np.zeros((count, 3))
    np.add.at(sums, node_of[used], points[used])
    return sums / np.bincount(node_of[used], minlength=count)[:, None]
