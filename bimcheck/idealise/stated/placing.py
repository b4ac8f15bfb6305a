"""Puts forces of any direction on the model, wherever they act."""

from collections import defaultdict

import numpy as np
import shapely
from scipy.spatial import KDTree

from bimcheck.arrays import Floats, Ints
from bimcheck.idealise.floor_loads import FloorLoads
from bimcheck.idealise.geometry import UP, midpoints, stack_bounds, steps
from bimcheck.idealise.ledger import Ledger
from bimcheck.idealise.stated.frame import Frame
from bimcheck.idealise.stated.points import SAME
from bimcheck.idealise.structure import Case
from bimcheck.model.loads import LineLoads, Loads, NodalLoads, superposed

STEP = 0.25  # a line load that is on no bar is taken as forces this far apart
FARTHEST_NODE = 0.75


class Placing:
    """Weights go through the idealiser's ledger; what it cannot hold is kept here."""

    def __init__(self, frame: Frame, ledger: Ledger, floor_loads: FloorLoads) -> None:
        self._frame, self._ledger, self._floor_loads = frame, ledger, floor_loads
        self._nodes, self._tree = frame.joints.nodes, KDTree(frame.joints.nodes)
        self._members: dict[int, list[tuple[int, float, float]]] = defaultdict(list)
        for member, segment in enumerate(ledger.assembly.segments):
            self._members[segment.index].append((member, segment.start.distance, segment.end.distance))
        self._bars = np.array(sorted(self._members), np.int64)
        self._ends = np.array([frame.bodies.bars[index].ends for index in self._bars]).reshape(-1, 2, 3)
        self._floors = [index for index in range(len(frame.layout.floors)) if frame.floor_stands(index)]
        self._floor_bounds = stack_bounds(frame.layout.floors[index].bounds for index in self._floors)
        self._nodal: dict[Case, list[tuple[int, Floats]]] = defaultdict(list)
        self._line: dict[Case, list[tuple[int, Floats, Floats]]] = defaultdict(list)

    def on_node(self, case: Case, node: int, point: Floats, force: Floats) -> None:
        lever = np.cross(point - self._nodes[node], force[:3])
        self._nodal[case].append((node, force + np.append(np.zeros(3), lever)))

    def on_triangles(self, case: Case, ports: Ints, corners: Floats, forces: Floats) -> None:
        """A third of each of the (t, 3) forces on each corner."""
        nodes, thirds = self._frame.joints.node_of[ports].ravel(), np.repeat(forces / 3, 3, axis=0)
        rows = np.column_stack([thirds, np.cross(corners.reshape(-1, 3) - self._nodes[nodes], thirds)])
        self._nodal[case] += zip(nodes.tolist(), rows, strict=True)

    def on_bar(self, case: Case, bar: int, distances: Floats, intensity: Floats) -> None:
        order = np.argsort(distances)
        (start, end), (first, last) = distances[order], intensity[order]
        for member, low, high in self._members[bar]:
            stretch = np.array([max(start, low), min(end, high)])
            if stretch[1] - stretch[0] > 1e-9:
                values = first + np.outer((stretch - start) / (end - start), last - first)
                self._line[case].append((member, (stretch - low) / (high - low), values))

    def along(self, case: Case, ends: Floats, intensity: Floats) -> bool:
        length = float(np.linalg.norm(ends[1] - ends[0]))
        fractions = midpoints(0.0, 1.0, steps(length, STEP))[:, None]
        forces = (intensity[0] + fractions * (intensity[1] - intensity[0])) * length / len(fractions)
        points = ends[0] + fractions * (ends[1] - ends[0])
        return not [p for p, f in zip(points, forces, strict=True) if not self.at(case, p, np.append(f, np.zeros(3)))]

    def at(self, case: Case, point: Floats, force: Floats) -> bool:
        """On the node, bar or floor that is there, or else on a node nearby. False if some of it finds none."""
        gap, node = self._tree.query(point)
        if gap > SAME and self._weigh(case, point, -float(force[2])):
            force = force * (1, 1, 0, 1, 1, 1)
        if force.any() and gap < FARTHEST_NODE:
            self.on_node(case, int(node), point, force)
        elif force.any():
            self._ledger.lose(case, max(-float(force @ np.append(UP, np.zeros(3))), 0.0))
            return False
        return True

    def _weigh(self, case: Case, point: Floats, weight: float) -> bool:
        runs = self._ends[:, 1] - self._ends[:, 0]
        fractions = (np.sum((point - self._ends[:, 0]) * runs, axis=1) / np.sum(runs**2, axis=1)).clip(0, 1)
        gaps = np.linalg.norm(self._ends[:, 0] + fractions[:, None] * runs - point, axis=1)
        if gaps.min(initial=np.inf) < 2 * SAME:
            k = int(gaps.argmin())
            distance = fractions[k] * np.linalg.norm(runs[k])
            self._ledger.on_sticks(case, int(self._bars[k]), distance, distance, weight)
            return True
        low, high = self._floor_bounds.transpose(1, 0, 2)
        for k in np.flatnonzero(((low - SAME < point) & (point < high + SAME)).all(axis=1)).tolist():
            floor = self._frame.layout.floors[self._floors[k]]
            level = abs(floor.height_at(point) - point[2]) < floor.half_depth + SAME
            if level and shapely.dwithin(floor.plan, shapely.Point(point[:2]), SAME):
                self._floor_loads.put(self._floors[k], case, point[None], np.array([weight]))
                self._nodal.setdefault(case, [])
                return True
        return False

    def loads(self) -> tuple[tuple[Case, ...], Loads]:
        cases = tuple(sorted({*self._ledger.cases, *self._nodal, *self._line}))
        parts = [self._ledger.loads(cases)]
        for kind, rows in ((NodalLoads, self._nodal), (LineLoads, self._line)):
            numbered = [(number, *row) for number, case in enumerate(cases) for row in rows.get(case, ())]
            if numbered:
                own = kind(*map(np.array, zip(*numbered, strict=True)))
                parts.append(Loads(0, nodal=own) if isinstance(own, NodalLoads) else Loads(0, line=own))
        return cases, superposed(parts, len(cases))
