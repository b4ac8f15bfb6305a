"""The wiring as the idealiser's net and joints, without what reaches no support."""

from collections import defaultdict

import numpy as np

from bimcheck.arrays import Floats, Ints
from bimcheck.building.element import Role
from bimcheck.building.stated import StatedModel
from bimcheck.idealise.geometry import groups_of
from bimcheck.idealise.joints import Joints, Station
from bimcheck.idealise.layout import Layout
from bimcheck.idealise.net import FIXED, Net, Triangle
from bimcheck.idealise.plates import Mesh
from bimcheck.idealise.seats import Seat
from bimcheck.idealise.stated.bodies import Bodies, Shell
from bimcheck.idealise.stated.meshing import holds_up
from bimcheck.idealise.stated.touching import load_paths
from bimcheck.idealise.stated.wiring import Wiring


class Frame:
    def __init__(self, stated: StatedModel, bodies: Bodies, wiring: Wiring, layout: Layout) -> None:
        self.stated, self.bodies, self.wiring, self.layout = stated, bodies, wiring, layout
        self.net = Net(layout.sticks)
        self._point_of_port: list[int] = []
        self.node_of_point, nodes = self._nodes()
        stations = self._stations()
        self.shell_meshes = {
            shell: self._mesh(shell, points, corners)
            for shell, (points, corners) in wiring.meshes.items()
            if len(points) and (self.node_of_point[points] >= 0).all()
        }
        self.meshes = {index: mesh for shell, mesh in self.shell_meshes.items() for index in shell.floors}
        self._seated = {index for shell in bodies.shells if not shell.meshed for index in shell.floors}
        self._hold(stations)
        self.seats: dict[int, list[Seat]] = {}  # by floor
        self.joints = Joints(nodes, self.node_of_point[np.array(self._point_of_port, np.int64)], stations)

    def floor_stands(self, index: int) -> bool:
        return index in self.meshes or (index in self._seated and bool(self.seats[index]))

    def _nodes(self) -> tuple[Ints, Floats]:
        wiring, count = self.wiring, len(self.wiring.points)
        labels = groups_of(count, wiring.welds)
        pairs = labels[load_paths(self.stated, wiring)]
        body = groups_of(count, pairs)
        held = np.array([point for point, condition in wiring.supports if holds_up(condition)], np.int64)
        standing = np.isin(body, body[labels[held]]) & np.isin(np.arange(count), pairs)
        node_of_point = np.where(standing, np.cumsum(standing) - 1, -1)[labels]
        # A node is at its support if it has one, else at the first of its points: the file's own come first.
        order = np.concatenate([held, np.arange(count)])
        order = order[node_of_point[order] >= 0]
        return node_of_point, wiring.points[order[np.unique(node_of_point[order], return_index=True)[1]]]

    def _port(self, element: int, point: int) -> int:
        self._point_of_port.append(point)
        return self.net.at_point(element, self.wiring.points[point])

    def _stations(self) -> dict[int, list[Station]]:
        sticks, meeting = self.net.sticks, defaultdict(list)
        for stick, stops in zip(sticks, self.wiring.stops, strict=True):
            for stop in stops:
                meeting[self.node_of_point[stop.point]].append(stick)
        stations: dict[int, list[Station]] = {}
        for index, (stick, stops) in enumerate(zip(sticks, self.wiring.stops, strict=True)):
            across = {Role.BEAM: Role.COLUMN, Role.COLUMN: Role.BEAM}.get(stick.role)
            for stop in stops:
                if (node := int(self.node_of_point[stop.point])) >= 0:
                    reach = max((other.reach(stick.axis) for other in meeting[node] if other.role is across), default=0)
                    arm = abs(float((self.wiring.points[stop.point] - stick.at(stop.distance)) @ stick.axis))
                    zone = max(reach - arm, 0.0)
                    self._point_of_port.append(stop.point)
                    port = self.net.on_stick(index, stop.distance, zone)
                    stations.setdefault(index, []).append(Station(stop.distance, zone, [port], node))
        return stations

    def _mesh(self, shell: Shell, points: Ints, corners: Floats) -> Mesh:
        own, place = np.unique(points, return_inverse=True)
        ports = np.array([self._port(shell.element, point) for point in own.tolist()])[place.reshape(-1, 3)]
        surface, thickness = shell.surface, shell.surface.thickness
        rigid = [index for index in shell.floors if self.layout.floors[index].rigid]
        self.net.in_floor += [(port, rigid[0]) for port in np.unique(ports).tolist() if rigid]
        bending = 0.0 if self.stated.derived and surface.membrane else thickness
        stretching = 0.0 if rigid or (self.stated.derived and surface.bends_only) else thickness
        modulus = shell.buildup.material.elastic_modulus
        self.net.triangles += [
            Triangle(shell.element, tuple(row), triangle, modulus, bending, stretching)
            for row, triangle in zip(ports.tolist(), corners, strict=True)
        ]
        return Mesh(ports, corners)

    def _hold(self, stations: dict[int, list[Station]]) -> None:
        """Where spans end. The supports' own freedoms are set later."""
        held = {self.node_of_point[point] for point, condition in self.wiring.supports if holds_up(condition)}
        walls = [set(self.node_of_point[self.wiring.meshes[s][0]].ravel()) for s in self.shell_meshes if s.face.upright]
        in_walls = set().union(*walls)
        for index, own in stations.items():
            beam = self.net.sticks[index].role is Role.BEAM
            for k, station in enumerate(own):
                beside = [other.node for other in own[max(k - 1, 0) : k + 2] if other is not station]
                if station.node in held:
                    self.net.supports[station.ports[0]] = FIXED
                if station.node in held or (beam and station.node in in_walls and not in_walls.issuperset(beside)):
                    self.net.carried.add(station.ports[0])
