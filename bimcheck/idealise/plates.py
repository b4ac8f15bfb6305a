"""Concrete floors that beams do not carry, as meshes of plates."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import KDTree

from bimcheck.arrays import Floats, Ints
from bimcheck.building.material import FloorType
from bimcheck.idealise.framing import is_cast
from bimcheck.idealise.geometry import (
    TOUCH,
    grid_in,
    groups_of,
    near_pairs,
    polygons_of,
    spaced_out,
    stack_bounds,
    steps,
    triangulate,
)
from bimcheck.idealise.layout import Layout
from bimcheck.idealise.net import Net, Triangle, about, bearing
from bimcheck.idealise.pieces import Floor
from bimcheck.idealise.seats import On, Seat
from bimcheck.idealise.standing import Perch
from bimcheck.idealise.tributary import Repeats

MESH = 1.0
NEAR_SEAT = 0.5  # what stands this near a beam or wall bears on it through the floor
FAR_FROM_SEAT = 1.5


@dataclass(frozen=True, eq=False)
class Mesh:
    """One floor's triangles."""

    ports: Ints  # (t, 3)
    corners: Floats  # (t, 3, 3)


def choose_plates(layout: Layout, seats: dict[int, list[Seat]], perches: list[Perch]) -> set[int]:
    """Beams are sized for their whole tributary area, so a floor that they mainly carry is not made to help them."""
    stood_on: dict[Floor, list[Floats]] = defaultdict(list)
    for perch in perches:
        stood_on[perch.floor].append(perch.point[:2])
    chosen, repeats = set(), Repeats()
    for index, floor in enumerate(layout.floors):
        own = seats[index]
        if not (own and floor.concrete and floor.level and floor.plan.area > 1.0) or floor.grounded or floor.stair:
            continue
        ends = np.array([seat.ends[:, :2] for seat in own])
        lines = shapely.multilinestrings(ends + np.array([[0.0], [1e-4]]))
        carries = any(not shapely.dwithin(lines, shapely.Point(point), NEAR_SEAT) for point in stood_on[floor])
        if not carries and (layout.givens[floor.element].span not in (None, "two-way") or _only(own, On.BEAM)):
            continue
        shares = repeats.shares(floor.plan, ends, None)
        kinds = np.array([seat.on for seat in own])[shares.seat]
        beams, columns = (shares.amount[kinds == on].sum() / floor.plan.area for on in (On.BEAM, On.COLUMN))
        solid = floor.buildup.floor_type is FloorType.SOLID and not floor.buildup.material.precast
        if _is_spread(ends) and (carries or columns > 0.2 or (solid and beams < 0.15)):
            chosen.add(index)
    return chosen


def _only(seats: list[Seat], on: On) -> bool:
    return all(seat.on is on for seat in seats)


def _is_spread(ends: Floats) -> bool:
    """A plate on one line or point would be a mechanism."""
    return bool(shapely.multipoints(ends.reshape(-1, 2)).convex_hull.area > 0.5)


def mesh_plates(
    layout: Layout, chosen: set[int], seats: dict[int, list[Seat]], perches: list[Perch], net: Net
) -> dict[int, Mesh]:
    """Plates that abut at one level are meshed as one, so that they are continuous."""
    indices = sorted(chosen)
    floors = [layout.floors[index] for index in indices]
    bounds = stack_bounds(floor.bounds for floor in floors)
    pairs = [(i, j) for i, j in near_pairs(bounds, bounds).tolist() if floors[i].plan.dwithin(floors[j].plan, TOUCH)]
    labels = groups_of(len(floors), pairs)
    meshes: dict[int, Mesh] = {}
    for label in np.unique(labels):
        group = [indices[k] for k in np.flatnonzero(labels == label)]
        meshes |= _Plate(layout, group, net).build(seats, perches)
    return meshes


class _Plate:
    def __init__(self, layout: Layout, group: list[int], net: Net) -> None:
        self.layout, self.group, self.net = layout, group, net
        self.floors = [layout.floors[index] for index in group]
        grown = shapely.union_all([floor.plan.buffer(TOUCH, join_style="mitre") for floor in self.floors])
        pieces = polygons_of(grown.buffer(-TOUCH, join_style="mitre").simplify(0.01))
        self.size = min(MESH, max(0.3, float(np.sqrt(grown.area)) / 6))
        self.plan = shapely.union_all([_without_small_holes(piece, self.size) for piece in pieces])
        self.level = float(np.average([f.height for f in self.floors], weights=[f.plan.area for f in self.floors]))
        self.material = self.floors[0].buildup.material

    def build(self, seats: dict[int, list[Seat]], perches: list[Perch]) -> dict[int, Mesh]:
        heads, head_ports = self._column_heads()
        bearings = [b for index in self.group for seat in seats[index] for b in self._bearings(seat)]
        bearings += [(p.port, p.point, p.stiffness) for p in perches if p.floor in self.floors]
        held = np.array([point[:2] for _, point, _ in bearings]).reshape(-1, 2)
        rim = shapely.get_coordinates(shapely.segmentize(self.plan.boundary, self.size * 1.013))
        points = heads
        for more, clear in ((held, 0.4), (rim, 0.3), (grid_in(self.plan, self.size), 0.55)):
            points = _add_clear(points, more, clear * self.size)
        triangles = triangulate(points, self.plan.buffer(0.15 * self.size, join_style="mitre"))
        if not len(triangles):
            return {}
        corners = np.column_stack([points, np.full(len(points), self.level)])
        used = np.unique(triangles)
        ports = np.full(len(points), -1)
        ports[: len(heads)] = head_ports
        for vertex in used[used >= len(heads)]:
            ports[vertex] = self.net.at_point(self.floors[0].element, corners[vertex])
        self.net.in_floor += [(port, self.group[0]) for port in ports[used].tolist()]
        nearest = used[KDTree(points[used]).query(held)[1]]
        for (port, point, stiffness), vertex in zip(bearings, nearest, strict=True):
            self.net.link(port, int(ports[vertex]), np.append(point[:2], self.level), stiffness)
        return self._share_out(ports[triangles], corners[triangles])

    def _column_heads(self) -> tuple[Floats, list[int]]:
        """The corners of each column, which move with it."""
        points: list[Floats] = []
        ports: list[int] = []
        seen = set()
        for touch in self.layout.floor_touches:
            if touch.flat in self.group and touch.stick not in seen and self.layout.props_floor(touch):
                seen.add(touch.stick)
                stick, half = self.layout.sticks[touch.stick], self.layout.floors[touch.flat].half_depth
                distance = float((self.level - stick.run.start[2]) / stick.axis[2])
                port = self.net.on_stick(touch.stick, distance, half + 0.05, rank=3)
                for corner in (stick.at(distance) + 0.8 * stick.rim)[:, :2]:
                    if not points or np.linalg.norm(np.array(points) - corner, axis=1).min() > 0.05:
                        points.append(corner)
                        ports.append(port)
        return np.array(points).reshape(-1, 2), ports

    def _bearings(self, seat: Seat) -> list[tuple[int, Floats, Floats]]:
        if seat.on is On.COLUMN:
            return []
        count = steps(seat.length, self.size)
        fractions = (np.arange(count) + 0.5) / count
        points = seat.ends[0] + np.outer(fractions, seat.ends[1] - seat.ends[0])
        if seat.on is On.PIER:
            material = self.layout.pieces.materials[self.net.ports[seat.index].element]
            ports = [seat.index] * count
        else:
            material = self.layout.sticks[seat.index].material
            distances = np.interp(fractions, (0, 1), seat.distances)
            ports = [self.net.on_stick(seat.index, distance, 0.1, rank=4) for distance in distances]
        line = (seat.ends[1] - seat.ends[0]) / max(float(np.linalg.norm(seat.ends[1] - seat.ends[0])), 1e-6)
        twist = about(line) if seat.on is On.BEAM or is_cast(material, self.material) else np.zeros((3, 3))
        stiffness = bearing(min(material.elastic_modulus, self.material.elastic_modulus), twist)
        return [(port, point, stiffness) for port, point in zip(ports, points, strict=True)]

    def _share_out(self, ports: Ints, corners: Floats) -> dict[int, Mesh]:
        centres = shapely.points(corners.mean(axis=1)[:, :2])
        distances = np.array([shapely.distance(floor.plan, centres) for floor in self.floors])
        owner = distances.argmin(axis=0)
        meshes = {}
        for number, (index, floor) in enumerate(zip(self.group, self.floors, strict=True)):
            own = np.flatnonzero(owner == number)
            modulus, thickness = floor.buildup.material.elastic_modulus, _bending_thickness(floor)
            self.net.triangles += [
                Triangle(floor.element, tuple(ports[k].tolist()), corners[k], modulus, thickness) for k in own
            ]
            rows = own if len(own) else distances[number].argmin(keepdims=True)
            meshes[index] = Mesh(ports[rows], corners[rows])
        return meshes


def _bending_thickness(floor: Floor) -> float:
    """A ribbed or voided floor is about half as stiff as a solid one of its depth."""
    return floor.buildup.core * (1.0 if floor.buildup.floor_type is FloorType.SOLID else 0.8)


def _without_small_holes(polygon: shapely.Polygon, size: float) -> shapely.Polygon:
    return shapely.Polygon(
        polygon.exterior, [ring for ring in polygon.interiors if shapely.Polygon(ring).area > size**2]
    )


def _add_clear(points: Floats, more: Floats, clear: float) -> Floats:
    """Adds those of `more` that keep their distance from the points, and from each other."""
    if len(points) and len(more):
        more = more[KDTree(points).query(more)[0] > clear]
    return np.concatenate([points, more[spaced_out(more, clear)]])


def perch_on_seats(
    layout: Layout, perches: list[Perch], seats: dict[int, list[Seat]], plates: set[int], net: Net
) -> None:
    """What stands on a floor that is no plate bears on the beam or wall nearest under it."""
    index_of = {floor: index for index, floor in enumerate(layout.floors)}
    for perch in perches:
        own = seats[index_of[perch.floor]]
        if index_of[perch.floor] in plates or not own:
            continue
        ends = np.array([seat.ends[:, :2] for seat in own])
        run = ends[:, 1] - ends[:, 0]
        fractions = (np.sum((perch.point[:2] - ends[:, 0]) * run, axis=1) / (np.sum(run**2, axis=1) + 1e-12)).clip(0, 1)
        distances = np.linalg.norm(ends[:, 0] + fractions[:, None] * run - perch.point[:2], axis=1)
        k = int(distances.round(4).argmin())
        if distances[k] <= FAR_FROM_SEAT:
            seat = own[k]
            along = float(np.interp(fractions[k], (0, 1), seat.distances))
            port = seat.index if seat.on is On.PIER else net.on_stick(seat.index, along, rank=4)
            point = seat.ends[0] + fractions[k] * (seat.ends[1] - seat.ends[0])
            net.link(perch.port, port, point, perch.stiffness)
