"""A structure's equilibrium as a rigid body (§2.6.1, EQU), about each edge of its base, in the combination [2.5.5]."""

from collections.abc import Sequence

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.assess.demands import Demands
from bimcheck.assess.mechanisms import named
from bimcheck.assess.remarks import Remarks
from bimcheck.assess.seismic.effects import Seismic
from bimcheck.assess.seismic.plans import member_plans
from bimcheck.assess.seismic.shaken import Shaken
from bimcheck.building.element import Kind, Role
from bimcheck.ntc import lateral_force
from bimcheck.ntc.behaviour import FOUNDATION_OVERSTRENGTH
from bimcheck.results import NO_CAPACITY, Check, Finding, Severity, Step
from bimcheck.texts import Text

_ON = 0.5  # m from a support to the foundation that it stands on


def check_overturning(demands: Demands, seismic: Seismic, shaken: Sequence[Shaken]) -> Remarks:
    """It fails only on shallow foundations that are all drawn: what is not drawn may be wider, or hold it down."""
    footings, checks, unsure = _Footings(demands), [], list[int]()
    for one in shaken:
        under, sure = footings.under(demands.structure.model.nodes[one.body.supports])
        check = _about_worst_edge(demands, seismic, one, footings, under)
        if check.fails and not sure:
            unsure += check.elements
        else:
            checks.append(check)
    said = Remarks(checks=(max(checks, key=lambda check: round(check.utilisation, 9)),) if checks else ())
    if unsure:
        message = Text("seismic.overturning.unsure", elements=named(demands.building, unsure))
        finding = Finding("overturning", Severity.WARNING, message, tuple(unsure))
        said += Remarks(findings=(finding,), skipped=(Text("seismic.skipped.overturning"),))
    return said


class _Footings:
    def __init__(self, demands: Demands) -> None:
        rows = enumerate(zip(demands.building.elements, demands.structure.parts, strict=True))
        drawn = [
            (index, element.solid.vertices, part.weight or 0.0, element.kind is Kind.PILE)
            for index, (element, part) in rows
            if element.solid is not None and (part.role is Role.FOUNDATION or element.kind is Kind.PILE)
        ]
        self.elements = np.array([row[0] for row in drawn], np.int64)
        self.plans = np.array([shapely.multipoints(row[1][:, :2]).convex_hull for row in drawn], object)
        self.bottoms, self.tops = np.array([np.quantile(row[1][:, 2], [0, 1]) for row in drawn]).reshape(-1, 2).T
        self.weights, self.piles = np.array([row[2] for row in drawn]), np.array([row[3] for row in drawn], bool)

    def under(self, supports: Floats) -> tuple[list[int], bool]:
        """Those that these points stand on, and whether they are all that holds them."""
        support, footing = shapely.STRtree(self.plans).query(shapely.points(supports[:, :2]), "dwithin", _ON)
        on = (supports[support, 2] < self.tops[footing] + _ON) & (supports[support, 2] > self.bottoms[footing] - _ON)
        sure = 0 < len(supports) == len(np.unique(support[on])) and not self.piles.any()
        return np.unique(footing[on]).tolist(), sure


def _about_worst_edge(demands: Demands, seismic: Seismic, one: Shaken, footings: _Footings, under: list[int]) -> Check:
    stack, model, lowest = one.survey.stack, demands.structure.model, one.survey.cuts[0]
    feet = lowest.members[lowest.upright & np.isin(model.members.nodes[lowest.members], one.body.supports).any(axis=1)]
    supports = shapely.multipoints(model.nodes[one.body.supports, :2])
    base = shapely.geometrycollections([supports, *member_plans(demands.structure, feet), *footings.plans[under]])
    corners, outwards = _edges(base if not base.is_empty else shapely.multipoints(stack.points[:1]))

    weights = np.append(stack.weights, footings.weights[under])
    places = np.vstack([stack.points, shapely.get_coordinates(shapely.centroid(footings.plans[under]))])
    weight = float(weights.sum())
    arms = np.einsum("ei,ei->e", corners - weights @ places / weight, outwards)
    levers = stack.heights + one.body.base - footings.bottoms[under].min(initial=one.body.base)
    tipping = [
        way.amplification * np.linalg.norm(outwards @ np.tensordot(levers, way.push.patterns, 1), axis=1)
        for way in one.directions
    ]
    shares = np.eye(2) if seismic.method == "flat" else lateral_force.component_factors(vertical=False)[:2]
    moments = np.transpose(tipping) @ shares
    overstrength, lift = FOUNDATION_OVERSTRENGTH[one.behaviour.ductility], 0.3 * one.vertical
    holding = np.maximum(weight * (1 - lift) * arms, 0.0)
    ratios = overstrength * moments / np.maximum(holding, 1e-9)[:, None]
    edge, axis = np.unravel_index(ratios.round(9).argmax(), ratios.shape)
    demand, capacity = overstrength * float(moments[edge, axis]), float(holding[edge])
    steps = (
        Step("ME", float(moments[edge, axis]), "kNm"),
        Step("γRd", overstrength),
        Step("MEd", demand, "kNm", "{γRd} · {ME}"),
        Step("W", weight, "kN"),
        Step("Sv", one.vertical, "g"),
        Step("b", float(arms[edge]), "m"),
        Step("MRd", capacity, "kNm", "{W} · (1 - 0.3 · {Sv}) · {b}"),
    )
    elements = (*one.survey.uprights(demands.structure, 0), *footings.elements[under].tolist())
    figures = (demands.edition.clause("2.6.1"), f"SLV {'xy'[axis]}", demand, capacity)
    ratio = min(float(ratios[edge, axis]), NO_CAPACITY)
    return Check("seismic.overturning", *figures, "kNm", ratio, steps=steps, elements=elements)


def _edges(base: shapely.Geometry) -> tuple[Floats, Floats]:
    """A point on each edge of its convex hull, and the edge's outward normal. A line or a point is widened a hair."""
    hull = base.convex_hull
    hull = hull if hull.area > 1e-9 else hull.buffer(1e-6, cap_style="square")
    ring = shapely.get_coordinates(hull)[:: 1 if hull.exterior.is_ccw else -1]
    sides = np.diff(ring, axis=0)
    return ring[:-1], sides[:, ::-1] * [1.0, -1.0] / np.linalg.norm(sides, axis=1, keepdims=True)
