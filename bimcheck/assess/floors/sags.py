"""How far a plate sags between its supports."""

from collections.abc import Sequence

import numpy as np
import shapely
from scipy.spatial import KDTree

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.demands import Demands
from bimcheck.assess.floors.mesh import Mesh
from bimcheck.idealise.geometry import steps
from bimcheck.idealise.structure import Deck

_STEP = 0.25
_AT_A_SUPPORT = 0.5
_CRACK = 0.4  # half the widest gap in the floor that a line of sight may cross


def sags(demands: Demands, decks: Sequence[Deck], mesh: Mesh, rows: Ints) -> tuple[Floats, Floats, Bools]:
    """For each vertex: the quasi-permanent sag times EI, the span, and whether it overhangs.

    Only the lowest point of each panel has a sag: its drop from the line between the nearest support and the one
    facing it. With none facing it, it is the tip of a cantilever.
    """
    plates = demands.structure.model.plates
    nodes, offsets = plates.nodes[rows].ravel()[mesh.first], plates.offsets[rows].reshape(-1, 3)[mesh.first]
    moved = demands.gravity.displacements[nodes] @ demands.actions.lasting
    drop = -(moved[:, 2] + np.cross(moved[:, 3:], offsets)[:, 2])
    supports = _support_points(decks)
    settled = drop[KDTree(mesh.vertices).query(supports)[1]]
    lowest = drop >= mesh.most_at_vertices(drop[mesh.triangles].max(axis=1)[:, None])[:, 0] - 1e-9
    lowest &= KDTree(supports).query(mesh.vertices)[0] > _AT_A_SUPPORT
    floor = shapely.union_all([deck.plan.buffer(_CRACK, quad_segs=2) for deck in decks])
    shapely.prepare(floor)
    sag, span, overhang = np.zeros(len(drop)), np.ones(len(drop)), np.zeros(len(drop), bool)
    for vertex in np.flatnonzero(lowest):
        point = mesh.vertices[vertex]
        distance = np.linalg.norm(supports - point, axis=1)
        order = np.argsort(distance.round(4), kind="stable")
        first = next(iter(_in_sight(floor, point, supports, order)), order[0])
        facing = (supports - point) @ (supports[first] - point) < -0.7 * distance * distance[first]
        second = next(iter(_in_sight(floor, point, supports, order[facing[order]])), first)
        span[vertex], overhang[vertex] = distance[first] + distance[second], second == first
        chord = (settled[first] * distance[second] + settled[second] * distance[first]) / span[vertex]
        sag[vertex] = max(drop[vertex] - chord, 0.0)
    return sag * (plates.elastic_modulus * plates.thickness**3 / 12)[rows][mesh.first // 3], span, overhang


def _in_sight(floor: shapely.Geometry, point: Floats, supports: Floats, order: Ints) -> Ints:
    """The first few of `order` that can be reached from the point without crossing a void."""
    for rows in (order[:4], order[4:]):
        lines = shapely.linestrings(np.stack(np.broadcast_arrays(point, supports[rows]), axis=1))
        if len(seen := rows[shapely.covers(floor, lines)]):
            return seen
    return order[:0]


def _support_points(decks: Sequence[Deck]) -> Floats:
    lines = (line for deck in decks for line in deck.supports.ends)
    along = (np.linspace(a, b, steps(float(np.linalg.norm(b - a)), _STEP) + 1) for a, b in lines)
    heads = (head.outline.centroid.coords for deck in decks for head in deck.heads if not head.standing)
    return np.concatenate([*along, *map(np.array, heads)])
