"""The outlines of the floors that were drawn, and the structure and level that each belongs to."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely

from bimcheck.arrays import Floats, Ints
from bimcheck.assess.bodies import Body
from bimcheck.building.element import Building, Kind, Role, Solid
from bimcheck.idealise.structure import Structure

_REACH = 1.0  # m from a slab to the nodes that carry it
_JOINT = 0.35  # half the widest beam or wall that may lie between two slabs of a floor
_MOST_FACES = 600  # a finer mesh is a plank with cores or ribs, which its hull describes

Slab = tuple[float, shapely.Geometry]  # its level and its plan


def slabs_of(building: Building, structure: Structure, bodies: Sequence[Body]) -> list[list[Slab]]:
    """For each body."""
    found: list[list[Slab]] = [[] for _ in bodies]
    if not bodies:
        return found
    owner = np.repeat(np.arange(len(bodies)), [len(body.nodes) for body in bodies])
    points = structure.model.nodes[np.concatenate([body.nodes for body in bodies])]
    tree = shapely.STRtree(shapely.points(points[:, :2]))
    for element, part in zip(building.elements, structure.parts, strict=True):
        if part.role is not Role.SLAB or element.kind is Kind.STAIR or part.left_out or element.solid is None:
            continue
        plan, (low, high) = _footprint(element.solid), np.quantile(element.solid.vertices[:, 2], [0, 1])
        near = tree.query(plan, "dwithin", _REACH)
        near = near[(points[near, 2] > low - _REACH) & (points[near, 2] < high + _REACH)]
        if len(near) and plan.area > 0:
            # Across a joint, the neighbour's nodes are near too.
            votes = np.bincount(owner[near], 1 / (0.02 + shapely.distance(tree.geometries[near], plan)) ** 2)
            found[int(votes.argmax())].append((float(low + high) / 2, plan))
    return found


def floor_plans(slabs: Sequence[Slab], levels: Floats, framing: Sequence[Floats]) -> list[shapely.Geometry]:
    """For each level. Where slabs cover little of the hull of its `framing` points, that hull is the plan."""
    on_level = defaultdict(list)
    for level, plan in slabs:
        nearest = int(np.abs(levels - level).argmin())
        if abs(levels[nearest] - level) <= 2 * _REACH:
            on_level[nearest].append(plan)
    plans = []
    for number, points in enumerate(framing):
        grown = shapely.union_all(shapely.buffer(np.array(on_level[number], object), _JOINT, join_style="mitre"))
        drawn, hull = grown.buffer(-_JOINT, join_style="mitre"), shapely.multipoints(points).convex_hull
        plans.append(drawn if drawn.area > hull.area / 4 else hull)
    return plans


def extents(plan: shapely.Geometry, axes: Floats) -> Floats:
    """(2, 2): the least and the greatest coordinates along the axes."""
    return np.quantile(shapely.get_coordinates(plan) @ axes.T, [0, 1], axis=0)


def member_plans(structure: Structure, members: Ints) -> Floats:
    """Each member seen from above, as the box round its section."""
    model = structure.model
    bounds = np.array([structure.facts.section[member].outline.bounds for member in members]).reshape(-1, 4)
    rim = bounds[:, [[0, 1], [2, 1], [2, 3], [0, 3]]] @ model.member_axes[members, 1:, :2]
    corners = model.member_ends[members, :, None, :2] + rim[:, None]
    return shapely.convex_hull(shapely.linestrings(corners.reshape(-1, 8, 2)))


def _footprint(solid: Solid) -> shapely.Geometry:
    corners = solid.vertices[solid.faces, :2]
    first, second = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    seen = corners[np.abs(first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]) > 1e-4]
    if len(seen) == 0 or len(seen) > _MOST_FACES:
        return shapely.multipoints(solid.vertices[:, :2]).convex_hull
    return shapely.union_all(shapely.polygons(seen), grid_size=1e-6)
