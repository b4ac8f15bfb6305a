"""What each of the file's floors rests on, and which of them the checks of floors can take."""

from collections import defaultdict
from dataclasses import replace
from itertools import permutations

import numpy as np
import shapely

from bimcheck.building.stated import Face
from bimcheck.idealise.floor_loads import FloorLoads
from bimcheck.idealise.seats import On, Seat, frame_seats
from bimcheck.idealise.stated.bodies import Shell
from bimcheck.idealise.stated.frame import Frame
from bimcheck.idealise.stated.meshing import holds_up
from bimcheck.idealise.stated.points import SAME
from bimcheck.texts import Text


def find_seats(frame: Frame) -> dict[int, list[Seat]]:
    """Beams, bare columns, the tops of walls and line supports. A meshed floor's only describe it."""
    found, seats = frame_seats(frame.layout, {}), defaultdict(list)
    tops = _wall_edges(frame)
    for shell in (shell for shell in frame.bodies.shells if shell.floors):
        points, shared = frame.wiring.points, set(frame.wiring.on_shell[shell].tolist())
        walls = [
            Seat(On.PIER, port, np.array([points[point], (points[point] + points[other]) / 2]))
            for point in sorted(shared)
            for other, port in tops.get(point, {}).items()
            if other in shared
        ]
        lines = (bed.place for bed in frame.stated.beds if holds_up(bed.condition) and not isinstance(bed.place, Face))
        beds = [Seat(On.GROUND, -1, ends) for ends in lines if np.abs(shell.face.local(ends)[:, 2]).max() < SAME]
        for index in shell.floors:
            plan = frame.layout.floors[index].plan.buffer(0.05)
            near = [seat for seat in (*walls, *beds) if shapely.intersects(plan, shapely.linestrings(seat.ends[:, :2]))]
            seats[index] = [*(seat for seat in found[index] if seat.index in frame.joints.stations), *near]
            if frame.layout.floors[index].rigid:
                frame.net.in_floor += [(seat.index, index) for seat in near if seat.on is On.PIER]
    return seats


def _wall_edges(frame: Frame) -> dict[int, dict[int, int]]:
    """By point: the other end of each edge that has some wall under it, and the point's port."""
    edges: dict[int, dict[int, int]] = defaultdict(dict)
    for shell, mesh in frame.shell_meshes.items():
        if shell.face.upright:
            points, levels = frame.wiring.meshes[shell][0], mesh.corners[:, :, 2]
            for a, b, c in permutations(range(3)):
                rows = levels[:, c] < np.maximum(levels[:, a], levels[:, b]) - SAME
                for point, other, port in np.column_stack([points[:, [a, b]], mesh.ports[:, a]])[rows].tolist():
                    edges[point][other] = port
    return edges


def describe_for_checks(frame: Frame, floor_loads: FloorLoads) -> None:
    """Once the loads are down: leaves only the floors that can be checked, with seats that the checks know."""
    layout, seats = frame.layout, floor_loads.seats
    for index, own in seats.items():
        seats[index] = [replace(seat, on=On.GROUND) if seat.on is On.PIER else seat for seat in own]
    at_points = {point for point, condition in frame.wiring.supports if holds_up(condition)} - frame.wiring.bedded
    feet = {
        stops[0].point for bar, stops in zip(frame.bodies.bars, frame.wiring.stops, strict=True) if not bar.stick.level
    }
    held = {stop.point for stops in frame.wiring.stops for stop in stops[1:]}
    held |= {
        stops[0].point for bar, stops in zip(frame.bodies.bars, frame.wiring.stops, strict=True) if bar.stick.level
    }
    ends = np.array([seat.ends for own in seats.values() for seat in own]).reshape(-1, 2, 3)
    for shell in (shell for shell in frame.shell_meshes if shell.floors):
        points = set(frame.wiring.on_shell[shell].tolist())
        if points & feet - held:
            layout.notes.doubt(shell.element, Text("stated.condition.punched"))
        if not len(ends) or points & at_points or not _only_bends(frame, shell):
            layout.notes.left_out.setdefault(shell.element, Text("stated.left_out.shell"))
        for index in shell.floors:
            if shell.element in layout.notes.left_out:
                floor_loads.carried.pop(index, None)
            elif not seats[index]:  # one of many small surfaces: it spans towards the nearest support of any
                gaps = np.linalg.norm(ends.mean(axis=1) - layout.floors[index].bounds.mean(axis=0), axis=1)
                seats[index] = [Seat(On.GROUND, -1, ends[gaps.argmin()])]


def _only_bends(frame: Frame, shell: Shell) -> bool:
    return all(frame.layout.floors[index].rigid for index in shell.floors)
