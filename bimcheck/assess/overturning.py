"""Each structure as a rigid body, tipped by the wind about the edge of its base (§2.6.1, EQU)."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.assess.bodies import Body
from bimcheck.assess.demands import Demands
from bimcheck.assess.loading.gusts import SIDES
from bimcheck.assess.loading.outlines import member_edges
from bimcheck.assess.remarks import Remarks
from bimcheck.assess.weights import resultants
from bimcheck.building.element import Kind, Role
from bimcheck.ntc import combinations
from bimcheck.ntc.combinations import STEADYING_G1, UPSETTING_G1
from bimcheck.results import NO_CAPACITY, Check, Finding, Severity, Step
from bimcheck.texts import Text

_UNDER = 0.6  # m from a support to the foundation that it stands on


@dataclass(frozen=True, eq=False)
class Footing:
    vertices: Floats
    weight: float  # what falls to one of the structures on it
    supports: frozenset[int]
    pile: bool


def judge_overturning(demands: Demands) -> Remarks:
    """It fails only where the foundations are drawn; else what holds the structure down is not known."""
    structure, wind = demands.structure, demands.loading.wind
    model, exposed = structure.model, [body for body in wind.exposed if len(body.supports)]
    if not exposed:
        return Remarks()
    group = np.zeros(len(model.nodes), np.int64)
    for number, body in enumerate(exposed, start=1):
        group[body.supports] = np.where(group[body.supports], group[body.supports], number)
        group[body.nodes] = number
    totals, edges, footings = (
        resultants(model, structure.loads, group),
        member_edges(structure),
        _footings(demands, exposed),
    )
    checks, unanchored = [], list[int]()
    for number, body in enumerate(exposed, start=1):
        own = [one for one in footings if not one.supports.isdisjoint(body.supports.tolist())]
        at_supports = np.isin(model.members.nodes[body.members], body.supports)
        feet = edges[body.members, :4].swapaxes(1, 2)[at_supports].reshape(-1, 3)
        check = _worst(demands, body, totals[number], np.vstack([model.nodes[body.supports], feet]), own)
        drawn = set(body.supports.tolist()) <= {node for one in own for node in one.supports}
        if check.fails and (not drawn or body in wind.unclad or any(one.pile for one in own)):
            unanchored += check.elements
        else:
            checks.append(check)
    said = Remarks(checks=tuple(sorted(checks, key=lambda check: check.utilisation)[-1:]))
    if not unanchored:
        return said
    finding = Finding("anchorage", Severity.WARNING, Text("loads.unanchored"), tuple(sorted(set(unanchored))))
    return said + Remarks(findings=(finding,), skipped=(Text("loads.skipped.overturning"),))


def _footings(demands: Demands, bodies: list[Body]) -> list[Footing]:
    supports = np.concatenate([body.supports for body in bodies])
    owner = np.repeat(np.arange(len(bodies)), [len(body.supports) for body in bodies])
    points, found = demands.structure.model.nodes[supports], []
    for element, part in zip(demands.building.elements, demands.structure.parts, strict=True):
        if part.role is Role.FOUNDATION and element.solid is not None and len(element.solid.vertices):
            vertices, pile = element.solid.vertices, element.kind is Kind.PILE
            reach = _UNDER * (4 if pile else 1)
            on_it = ((points > vertices.min(axis=0) - reach) & (points < vertices.max(axis=0) + reach)).all(axis=1)
            if on_it.any():
                weight = (part.weight or 0.0) / len(set(owner[on_it].tolist()))
                found.append(Footing(vertices, weight, frozenset(supports[on_it].tolist()), pile))
    return found


def _worst(demands: Demands, body: Body, totals: Floats, feet: Floats, footings: list[Footing]) -> Check:
    """`totals` is (6, cases), about the origin."""
    cases, pads = demands.structure.cases, [one for one in footings if not one.pile]
    base = np.vstack([feet, *(one.vertices for one in pads)])
    level = min([body.base, *(float(one.vertices[:, 2].min()) for one in pads)])
    loose = (demands.edition.favourable_g2, combinations.G2.unfavourable)
    factors = {"G1": (STEADYING_G1, UPSETTING_G1), "G2": loose, "Q": (0.0, combinations.WIND.unfavourable)}
    low, high = np.array([factors.get("G1" if case.defined else case.kind, (0.0, 0.0)) for case in cases]).T
    holders = tuple(sorted({one for node in body.supports.tolist() for one in demands.structure.node_elements[node]}))
    checks = []
    for number, case in enumerate(cases):
        if case.kind == "wind":
            side = SIDES.index(case.category[:2])
            along = body.axes[side // 2] * (1 - 2 * (side % 2))
            reach = base[:, :2] @ along
            pivot = np.append(along * reach.max(), level)
            tipping = np.array([-along[1], along[0], 0.0]) @ (totals[3:] - np.cross(pivot, totals[:3].T).T)
            middles = (
                float((one.vertices[:, :2] @ along).max() + (one.vertices[:, :2] @ along).min()) / 2 for one in pads
            )
            of_pads = STEADYING_G1 * sum(one.weight * (reach.max() - x) for one, x in zip(pads, middles, strict=True))
            of_wind, overhung = max(float(tipping[number]), 0.0), float(high @ tipping.clip(0))
            of_weights = float(-low @ tipping.clip(None, 0))
            demand, capacity = combinations.WIND.unfavourable * of_wind + overhung, of_weights + float(of_pads)
            steps = (
                Step("Mw", of_wind, "kNm", source="analysis"),
                Step("Mo", overhung, "kNm", source="analysis"),
                Step("MEd", demand, "kNm", "1.5 · {Mw} + {Mo}"),
                Step("Mg", of_weights, "kNm", source="analysis"),
                Step("Mf", float(of_pads), "kNm", source="model"),
                Step("MRd", capacity, "kNm", "{Mg} + {Mf}"),
            )
            ratio = demand / capacity if capacity > 0 else NO_CAPACITY * (demand > 0)
            clause, name = demands.edition.clause("2.6.1"), f"EQU Qw({case.category})"
            checks.append(
                Check("wind.overturning", clause, name, demand, capacity, "kNm", ratio, steps=steps, elements=holders)
            )
    return max(checks, key=lambda check: round(check.utilisation, 6))
