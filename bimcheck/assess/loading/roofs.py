"""Roofs as sets of points, so that a pressure may vary over them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy import sparse
from scipy.spatial import KDTree

from bimcheck.arrays import Floats, Ints
from bimcheck.assess.bodies import Body
from bimcheck.assess.loading.outlines import along
from bimcheck.idealise.geometry import edges_of
from bimcheck.idealise.structure import Roof, Structure
from bimcheck.model.frame import Model
from bimcheck.model.loads import LineLoads, Loads, NodalLoads
from bimcheck.ntc.wind_shapes import FLAT

FACING = 0.5**0.5  # the cosine within which a pitch faces a direction
NEARLY_ONE = 0.9871  # rounds a count up, and in the same way for round lengths whatever their last digits
_STEP = 0.4
_MOST_POINTS = 1500
_CHUNK = 250


@dataclass(frozen=True, eq=False)
class Surface:
    roof: Roof
    model: Model
    body: int

    @cached_property
    def slope(self) -> Floats:
        """(2,): it points downhill, and its size is the tangent of the pitch."""
        normal = self.roof.normal * (1 if self.roof.normal[2] >= 0 else -1)
        return normal[:2] / max(normal[2], 0.1)

    @cached_property
    def pitch(self) -> float:
        return round(float(np.degrees(np.arctan(np.linalg.norm(self.slope)))), 6)

    @cached_property
    def downhill(self) -> Floats:
        """(2,), unit; zero on a flat roof."""
        return self.slope / np.linalg.norm(self.slope) if self.pitch > FLAT else np.zeros(2)

    @cached_property
    def centre(self) -> Floats:
        return shapely.get_coordinates(self.roof.plan.centroid)[0]

    @cached_property
    def corners(self) -> Floats:
        """(k, 2), of its hull."""
        return shapely.get_coordinates(self.roof.plan.convex_hull)

    @property
    def step(self) -> float:
        """About how far apart its points are."""
        return max(_STEP, float(self.roof.plan.area / _MOST_POINTS) ** 0.5)

    @cached_property
    def rim(self) -> Floats:
        """(k, 3), along its edges."""
        return self.lifted(along(edges_of(self.roof.plan), _STEP / 4)[0])

    @cached_property
    def levels(self) -> tuple[float, float]:
        return float(self.rim[:, 2].min()), float(self.rim[:, 2].max())

    @cached_property
    def points(self) -> Floats:
        """(k, 3), evenly over it, on a grid that turns with it."""
        plan = self.roof.plan
        corner, first, _, second = shapely.get_coordinates(shapely.oriented_envelope(plan))[:4]
        counts = [int(np.linalg.norm(end - corner) / self.step + NEARLY_ONE) or 1 for end in (first, second)]
        u, v = np.meshgrid(*((np.arange(count) + 0.5) / count for count in counts))
        grid = corner + np.outer(u, first - corner) + np.outer(v, second - corner)
        inside = grid[shapely.contains_xy(plan, *grid.T)]
        return self.lifted(inside if len(inside) else shapely.get_coordinates(plan.representative_point()))

    def level_at(self, plan: Floats) -> Floats:
        return self.roof.height - (plan[..., :2] - self.centre) @ self.slope

    def lifted(self, plan: Floats) -> Floats:
        return np.column_stack([plan, self.level_at(plan)])

    def under(self, forces: Floats) -> Loads:
        """`forces` is (points, cases, 3), on each square metre of plan.

        The deck takes in its own plane what would bend a beam sideways, and hands it to the beam's ends.
        """
        nodal, line, model = self.roof.loads.nodal, self.roof.loads.line, self.model
        count = forces.shape[1]
        if np.ptp(forces, axis=0).any():
            means = (self._weights @ forces.reshape(len(forces), -1)).reshape(-1, count, 3)
        else:
            means = np.broadcast_to(forces[:1], (len(nodal.node) + len(line.member), count, 3))
        at_nodes = means[: len(nodal.node)] * -nodal.force[:, None, 2:3]
        on_members = means[len(nodal.node) :] * -line.intensity[:, :, 2].mean(axis=1)[:, None, None]

        ends, run = self._member_ends, np.diff(self._member_ends, axis=1)[:, 0]
        lengths = np.linalg.norm(run, axis=1)
        sideways = np.cross(model.members.z_axis[line.member], run / lengths[:, None])
        sideways = sideways[:, :2] * (np.abs(sideways[:, 2:]) < 0.02)
        handed = np.zeros_like(on_members)
        handed[..., :2] = np.einsum("rci,ri,rj->rcj", on_members[..., :2], sideways, sideways)
        on_members = on_members - handed
        handed *= (lengths * np.diff(line.stretch)[:, 0])[:, None, None]
        far = line.stretch.mean(axis=1)[:, None, None]

        nodes = np.concatenate([nodal.node, *model.members.nodes[line.member].T])
        arms = np.concatenate([self._arms, np.zeros((2 * len(ends), 3))])
        pushes = np.concatenate([at_nodes, handed * (1 - far), handed * far])
        row, case = np.nonzero(np.abs(pushes).max(axis=2) > 1e-9)
        force = np.column_stack([pushes[row, case], np.cross(arms[row], pushes[row, case])])
        at_joints = NodalLoads(case, nodes[row], force)
        row, case = np.nonzero(np.abs(on_members).max(axis=2) > 1e-9)
        intensity = np.repeat(on_members[row, case, None], 2, axis=1)
        return Loads(count, at_joints, LineLoads(case, line.member[row], line.stretch[row], intensity))

    @cached_property
    def _member_ends(self) -> Floats:
        members, rows = self.model.members, self.roof.loads.line.member
        return self.model.nodes[members.nodes[rows]] + members.offsets[rows]

    @cached_property
    def _arms(self) -> Floats:
        force = self.roof.loads.nodal.force
        moments = np.column_stack([-force[:, 4], force[:, 3], np.zeros(len(force))])
        return np.divide(moments, force[:, 2:3], out=np.zeros_like(moments), where=force[:, 2:3] != 0)

    @cached_property
    def _weights(self) -> sparse.csr_array:
        """(rows of the unit load, points): each row takes the mean pressure on the points that it carries."""
        loads, ends = self.roof.loads, self._member_ends
        middles = ends[:, 0] + loads.line.stretch.mean(axis=1, keepdims=True) * (ends[:, 1] - ends[:, 0])
        places = np.concatenate([self.model.nodes[loads.nodal.node] + self._arms, middles])[:, :2]
        _, first, site_of = np.unique(places.round(4), axis=0, return_index=True, return_inverse=True)
        sites, points = places[first], self.points[:, :2]
        shares = sparse.vstack([_levers(points[k : k + _CHUNK], sites) for k in range(0, len(points), _CHUNK)])
        own = (np.full(len(sites), 1e-6), (np.arange(len(sites)), KDTree(points).query(sites)[1]))
        weights = sparse.csr_array(shares.T + sparse.coo_array(own, shape=(len(sites), len(points))))
        return sparse.csr_array(weights / weights.sum(axis=1)[:, None])[site_of.ravel()]


def surfaces(structure: Structure, bodies: Sequence[Body]) -> list[Surface]:
    """Each belongs to the structure that carries most of it; -1 where only the ground does."""
    model, found = structure.model, []
    of_node, of_member = np.zeros(len(model.nodes), np.int64), np.zeros(len(model.members), np.int64)
    for number, body in enumerate(bodies, start=1):
        of_node[body.nodes], of_member[body.members] = number, number
    for roof in structure.roofs:
        carriers: Ints = np.concatenate([of_node[roof.loads.nodal.node], of_member[roof.loads.line.member]])
        if len(carriers) and roof.plan.area > 0:
            found.append(Surface(roof, model, int(np.argmax(np.bincount(carriers, carriers > 0))) - 1))
    return found


def companions(surface: Surface, others: Sequence[Surface]) -> tuple[list[Surface], list[Surface]]:
    """The other pitches of its roof: those that face the opposite way, and those that face aside."""
    low, high = surface.levels
    beside = [
        (other, float(other.downhill @ surface.downhill))
        for other in (others if surface.downhill.any() else ())
        if other.body == surface.body and other.downhill.any() and other.levels[0] < high and other.levels[1] > low
    ]
    return [one for one, turn in beside if turn < -FACING], [one for one, turn in beside if abs(turn) <= FACING]


def _levers(points: Floats, sites: Floats) -> sparse.csr_array:
    """(points, sites): by the lever rule, between the nearest site and the nearest on the other side."""
    towards = (sites @ [1, 1j])[None] - (points @ [1, 1j])[:, None]
    distance = np.abs(towards) + 1e-6
    rows, first = np.arange(len(points)), distance.argmin(axis=1)
    near = distance[rows, first, None]
    facing = np.where((towards * towards[rows, first, None].conj()).real < -0.7 * distance * near, distance, np.inf)
    far = facing.min(axis=1, keepdims=True)
    onwards = near / (near + far)
    # Sites that are equally near share alike, so that their order does not matter.
    nearest, opposite = distance < near + 1e-4, np.isfinite(facing) & (facing < far + 1e-4)
    shares = nearest * (1 - onwards) / nearest.sum(axis=1, keepdims=True)
    return sparse.csr_array(shares + opposite * onwards / opposite.sum(axis=1, keepdims=True).clip(1))
