"""The structures on which the vertical component must act (§7.2.2)."""

from collections.abc import Sequence

import numpy as np
import shapely

from bimcheck.analysis.static import Response
from bimcheck.arrays import Bools, Floats
from bimcheck.assess.bodies import standing
from bimcheck.assess.seismic.plans import member_plans
from bimcheck.assess.seismic.survey import Survey
from bimcheck.assess.spans import find_spans
from bimcheck.building.element import Role
from bimcheck.idealise.structure import Structure
from bimcheck.ntc import lateral_force

_PRESTRESSED = 8.0  # m: a precast beam with a longer span is taken to be
_IN_LINE = 0.3  # m between a column and what it stands over
_STOREY_HIGH, _LOADED = 2.0, 10e3  # m and N: a shorter or idler upright is a post of a truss or a railing
_SLOPING = 0.15  # the sine of a beam's pitch
_THRUST = 0.1  # of the vertical load on the top storey


def need_vertical(
    structure: Structure, surveys: Sequence[Survey], gravity: Response, lasting: Floats, ag: float
) -> Bools:
    """(m,): the members for whose sake it acts on their structure."""
    if ag < lateral_force.VERTICAL_HAZARD:
        return np.zeros(len(structure.model.members), bool)
    signs = _Signs(structure, gravity, lasting)
    precast = np.array([bool(part.material and part.material.precast) for part in structure.parts], bool)
    spans, carrying = find_spans(structure), structure.facts.carries_columns
    prestressed = precast[structure.model.members.element] & (spans.length > _PRESTRESSED)
    needed = signs.beams & lateral_force.needs_vertical_action(
        ag, spans.length, spans.cantilever, carrying, prestressed
    )
    for survey in surveys:
        needed[survey.stack.body.members] |= signs.far_from_its_feet(survey) or signs.thrusts(survey)
    return needed


class _Signs:
    """What no single beam shows."""

    def __init__(self, structure: Structure, gravity: Response, lasting: Floats) -> None:
        self.structure, model = structure, structure.model
        roles = np.array([part.role for part in structure.parts], object)[model.members.element]
        self.beams, self.upright, axes = roles == Role.BEAM, standing(model), model.member_axes
        local = gravity.member_forces(np.arange(len(axes)), np.array([0.5]))[:3, :, 0] @ lasting
        self.forces = np.einsum("im,mij->mj", local, axes)
        self.sloping = self.beams & ~self.upright & (np.abs(axes[:, 0, 2]) > _SLOPING)
        tall = np.bincount(model.members.element, model.member_lengths)[model.members.element] >= _STOREY_HIGH
        self.posts = self.upright & tall & (roles != Role.WALL) & (np.abs(local[0]) >= _LOADED)

    def far_from_its_feet(self, survey: Survey) -> bool:
        """A long span or overhang of trusses or slabs; or a column or hanger that has nothing under it."""
        model, body = self.structure.model, survey.stack.body
        grounded = np.isin(model.members.nodes[body.members], body.supports).any(axis=1)
        walls_and_columns = member_plans(self.structure, body.members[grounded & self.upright[body.members]])
        feet = shapely.union_all([*shapely.points(model.nodes[body.supports, :2]), *walls_and_columns])
        places = shapely.points(model.nodes[body.nodes, :2])
        posts = shapely.linestrings(model.nodes[model.members.nodes[body.members[self.posts[body.members]]], :2])
        return bool(
            (2 * shapely.distance(places, feet) > lateral_force.LONG_SPAN).any()
            or (shapely.distance(places, feet.convex_hull) > lateral_force.LONG_CANTILEVER).any()
            or (shapely.distance(posts, feet) > _IN_LINE).any()
        )

    def thrusts(self, survey: Survey) -> bool:
        """Sloping beams, whose push no tie keeps from the storey under them."""
        forces = self.forces[survey.cuts[-1].members]
        outwards, downwards = np.linalg.norm(forces[:, :2], axis=1).sum(), np.abs(forces[:, 2]).sum()
        return bool(self.sloping[survey.stack.body.members].any() and outwards > _THRUST * downwards)
