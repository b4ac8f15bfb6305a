"""The elements of the building that each analytical member stands for."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import shapely
from scipy.spatial import KDTree

from bimcheck.building.element import Building, Role, Solid
from bimcheck.building.stated import Curve, Member, StatedModel, Surface
from bimcheck.idealise.geometry import bounds_of, midpoints, stack_bounds, steps
from bimcheck.idealise.structure import Structure

Partners = dict[Member, tuple[int, ...]]
NEAR = 0.3  # m, beyond its own size, between a member and the element that it is taken for
ALONG = 0.95


def find_partners(building: Building, stated: StatedModel, derived: Structure | None) -> Partners:
    """Those that the file names; failing that, the one that lies where it does."""
    partners: Partners = {member: member.assigned for member in stated.members}
    if derived is not None:
        partners |= _beside_curves([curve for curve in stated.curves if not curve.assigned], derived)
        partners |= _round_surfaces([each for each in stated.surfaces if not each.assigned], building, derived)
    return partners


def with_every_member(
    building: Building, stated: StatedModel, partners: Partners
) -> tuple[Building, dict[Member, int]]:
    """A member that stands for no element becomes one, and an element with no body takes its members' solids."""
    elements, owners = list(building.elements), {}
    solids: dict[int, list[Solid]] = defaultdict(list)
    for member in stated.members:
        owners[member] = partners[member][0] if partners[member] else len(elements)
        if not partners[member]:
            elements.append(member.drawn)
        elif member.drawn.solid and elements[owners[member]].solid is None:
            solids[owners[member]].append(member.drawn.solid)
    for index, own in solids.items():
        firsts = np.cumsum([0, *(len(solid.vertices) for solid in own)])
        faces = np.concatenate([solid.faces + first for solid, first in zip(own, firsts[:-1], strict=True)])
        elements[index] = replace(elements[index], solid=Solid(np.concatenate([s.vertices for s in own]), faces))
    return replace(building, elements=tuple(elements)), owners


def _beside_curves(curves: list[Curve], derived: Structure) -> Partners:
    model = derived.model
    if not curves or not len(model.members):
        return {}
    ends, along = model.member_ends, model.member_axes[:, 0]
    fractions = [midpoints(0.0, 1.0, steps(length, NEAR / 2)) for length in model.member_lengths]
    member = np.repeat(np.arange(len(ends)), [len(own) for own in fractions])
    tree = KDTree(ends[member, 0] + np.concatenate(fractions)[:, None] * (ends[member, 1] - ends[member, 0]))
    found: Partners = {}
    for curve in curves:
        middle = curve.ends.mean(axis=0)
        near = np.array(tree.query_ball_point(middle, NEAR + np.abs(curve.outline.bounds).max()), np.int64)
        near = near[np.abs(along[member[near]] @ curve.axes[0]) > ALONG]
        if len(near):
            nearest = near[np.linalg.norm(tree.data[near] - middle, axis=1).argmin()]
            found[curve] = (int(model.members.element[member[nearest]]),)
    return found


def _round_surfaces(surfaces: list[Surface], building: Building, derived: Structure) -> Partners:
    found: Partners = {}
    for upright, roles in ((True, (Role.WALL, Role.PANEL)), (False, (Role.SLAB, Role.FOUNDATION))):
        solids = {i: e.solid for i, e in enumerate(building.elements) if e.solid and derived.parts[i].role in roles}
        indices, boxes = list(solids), stack_bounds(bounds_of(solid.vertices) for solid in solids.values())
        for surface in (each for each in surfaces if each.face.upright == upright and indices):
            point = surface.face.placed(shapely.get_coordinates(surface.face.outline.representative_point()))
            gaps = np.linalg.norm(np.maximum(boxes[:, 0] - point, point - boxes[:, 1]).clip(0), axis=1)
            if gaps.min() < NEAR:
                found[surface] = (indices[gaps.argmin()],)
    return found
