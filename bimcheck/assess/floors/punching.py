"""Punching of a plate, at the columns that hold it up and at those that stand on it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from bimcheck.analysis.plates import PlateForces
from bimcheck.arrays import Floats
from bimcheck.assess.demands import Demands
from bimcheck.assess.floors.arranged import arranged
from bimcheck.assess.floors.concrete import least_area
from bimcheck.assess.floors.section import Bounds, Face, Slab
from bimcheck.assess.floors.verdicts import ask
from bimcheck.assess.ledger import Record
from bimcheck.idealise.geometry import TOUCH, polygons_of
from bimcheck.idealise.structure import Deck, Head
from bimcheck.ntc import punching
from bimcheck.results import Check, Step
from bimcheck.texts import Text

DIRECT = 1.2  # from a column's axis
GAIN_FROM_LINKS = 2.0  # the most that punching reinforcement plausibly multiplies the resistance by


@dataclass(frozen=True, eq=False)
class Perimeter:
    length: float  # u1
    face: float  # u0
    beta: float  # of a column in that position


def control_perimeter(column: shapely.Geometry, plan: shapely.Geometry, depth: float) -> Perimeter:
    """The shortest of those that go round the column or out to a free edge, less the shadow of nearby holes."""
    reach, centre = punching.PERIMETER_AT * depth, shapely.get_coordinates(column.centroid)[0]
    parts = polygons_of(plan)
    whole = shapely.union_all([shapely.Polygon(part.exterior) for part in parts])
    ring = column.buffer(reach, quad_segs=16).exterior
    line, loaded, edges = ring.intersection(whole), column, whole.boundary
    for _ in range(2):
        ends = shapely.get_coordinates(shapely.shortest_line(column.centroid, edges)) if not edges.is_empty else []
        if not len(ends) or (away := float(np.linalg.norm(ends[1] - ends[0]))) > ring.length or away < 1e-3:
            break
        shift = (ends[1] - ends[0]) * (1 + (reach + column.length) / away)
        loaded = shapely.union(loaded, shapely.transform(loaded, lambda points, by=shift: points + by)).convex_hull
        open_line = loaded.buffer(reach, quad_segs=16).exterior.intersection(whole)
        line = min(line, open_line, key=lambda one: one.length)
        sideways = np.array([-shift[1], shift[0]]) / np.linalg.norm(shift) * 10 * ring.length
        edges = edges.difference(shapely.LineString([ends[1] - sideways, ends[1] + sideways]).buffer(0.05))
    share = line.length / ring.length
    for hole in (shapely.Polygon(rim) for part in parts for rim in part.interiors):
        if hole.dwithin(column, punching.HOLES_WITHIN * depth) and not hole.contains(column.centroid):
            far = centre + (shapely.get_coordinates(hole) - centre) * 100
            line = line.difference(shapely.multipoints([centre, *far]).convex_hull)
    beta = punching.INNER if share > 0.99 else punching.EDGE if share > 0.5 else punching.CORNER
    # EN 1992-1-1 §6.4.5(3): at an edge only the inner face and 3 d of the sides count, and at a corner 3 d.
    near = column.buffer(depth).exterior
    surrounded, sides = near.intersection(whole).length / near.length, min(3 * depth, column.length / 2)
    face = column.length if surrounded > 0.99 else sides + column.length / 4 * (surrounded > 0.5)
    return Perimeter(max(line.length, 1e-3), face, beta)


class Heads:
    def __init__(self, demands: Demands, forces: Sequence[PlateForces]) -> None:
        self.demands, structure = demands, demands.structure
        heads = [head for deck in structure.decks if deck.plate for head in deck.heads]
        self._nodes = np.unique([head.node for head in heads]).astype(np.int64)
        self._pulls = np.concatenate([one.pull_on(self._nodes) for one in forces], axis=-1)
        nodal = structure.loads.nodal
        rows = np.flatnonzero(np.isin(nodal.node, self._nodes))
        places = (np.searchsorted(self._nodes, nodal.node[rows]), nodal.case[rows])
        np.add.at(self._pulls.transpose(1, 2, 0), places, nodal.force[rows])
        responses = (demands.gravity, demands.statics.arrangements.response)
        self._links = np.concatenate([one.link_forces() for one in responses], axis=-1) if heads else np.zeros(0)

    def judge(self, record: Record, deck: Deck, group: Sequence[Deck], bounds: Bounds, needed: Slab) -> None:
        grown = shapely.union_all([one.plan.buffer(TOUCH, join_style="mitre") for one in group])
        plan = grown.buffer(-TOUCH, join_style="mitre")
        for head in deck.heads:
            force, moment = self._transfer(head)
            if force.max() > 0:
                direct = np.minimum(self._borne_directly(head, deck), force)
                self._judge_most(record, head, plan, bounds.most, force - direct, moment)
                self._judge_least(record, head, plan, bounds, needed, force, moment)
        if bounds.ribbed and deck.heads:
            record.conditions.append(Text("floors.need.solid_heads"))
        if self.demands.seismic is not None and not all(head.standing for head in deck.heads):
            record.missing.append(Text("floors.missing.seismic_punching"))

    def _transfer(self, head: Head) -> tuple[Floats, Floats]:
        """(c,): the force through the slab and the moment that goes with it."""
        if head.standing:
            pull = -self._links[:, self.demands.structure.model.links.nodes[:, 0] == head.node].sum(axis=1)
        else:
            pull = self._pulls[:, np.searchsorted(self._nodes, head.node)]
        pull = np.abs(arranged(self.demands, pull, self.demands.actions.fundamental)).max(axis=0)
        return pull[2], np.hypot(pull[3], pull[4])

    def _borne_directly(self, head: Head, deck: Deck) -> Floats:
        """(c,): what stands on the slab so near a column that the mesh cannot tell it from standing on the column."""
        links = self.demands.structure.model.links
        near = np.linalg.norm(links.point - (*head.outline.centroid.coords[0], deck.height), axis=1) < DIRECT
        near &= (links.nodes != head.node).all(axis=1) & (not head.standing)
        return arranged(self.demands, self._links[2, near], self.demands.actions.fundamental)[1].clip(0).sum(axis=0)

    def _judge_most(
        self, record: Record, head: Head, plan: shapely.Geometry, slab: Slab, force: Floats, moment: Floats
    ) -> None:
        perimeter = control_perimeter(head.outline, plan, slab.depth)
        beta = np.minimum(_beta(head, slab, force, moment), perimeter.beta)
        worst = int((beta * force).round(3).argmax())
        demand = float(beta[worst] * force[worst])
        plain = punching.punching_strength(slab.depth, slab.steel(_face(head)) / slab.depth, slab.strengths)
        gain = GAIN_FROM_LINKS if slab.height >= punching.THINNEST_WITH_LINKS - 1e-6 else 1.0
        crushing = punching.crushing_strength(slab.strengths.fck, slab.strengths.fcd, punching.FIRST_CRUSHING)
        capacity = min(gain * plain * perimeter.length, crushing * perimeter.face) * slab.depth
        steps = (
            Step("VEd", float(force[worst]), "kN", source="analysis"),
            Step("β", float(beta[worst])),
            Step("β·VEd", demand, "kN", "{β} · {VEd}"),
            Step("d", slab.depth, "mm"),
            Step("u0", perimeter.face, "mm", source="model"),
            Step("u1", perimeter.length, "mm", source="model"),
            Step("vRd,c", plain, "MPa"),
            Step("kmax", gain, source="bounded"),
            Step("vRd,max", crushing, "MPa"),
            Step("VRd", capacity, "kN", "min({kmax} · {vRd,c} · {u1}; {vRd,max} · {u0}) · {d}"),
        )
        name, clause = self.demands.actions.fundamental.names[worst], self.demands.edition.clause("4.1.2.3.5.4")
        check = Check("slab.punching", clause, name, demand, capacity, "kN", demand / capacity, steps=steps)
        record.keep(check, Text("floors.fix.punching"))

    def _judge_least(
        self,
        record: Record,
        head: Head,
        plan: shapely.Geometry,
        bounds: Bounds,
        slab: Slab,
        force: Floats,
        moment: Floats,
    ) -> None:
        perimeter, depth, strengths = control_perimeter(head.outline, plan, slab.depth), slab.depth, slab.strengths
        # At an edge, the moment into the slab is what the larger β stands for.
        inner = perimeter.beta == punching.INNER
        demand = float((np.maximum(_beta(head, slab, force, moment) * inner, perimeter.beta) * force).max())
        stress, face = demand / (perimeter.length * depth), _face(head)
        plain = punching.punching_strength(depth, slab.steel(face) / depth, strengths)
        if demand > punching.crushing_strength(strengths.fck, strengths.fcd) * perimeter.face * depth:
            record.require("crushing", demand, Text("floors.need.crushing", force=round(demand / 1e3)))
        if stress <= plain:
            return
        area = least_area(
            lambda steel: punching.punching_strength(depth, steel / depth, strengths) >= stress, 0.0, bounds.most_steel
        )
        links = punching.punching_links(stress, plain, perimeter.length, depth, strengths.fyd)
        if area is not None and face not in bounds.given:
            record.require(f"punching.{face}", area, Text(f"floors.need.punching_{face}", area=round(area * 1e6)))
            ask(record, "slab.punching", area, "mm²/m")
        else:
            record.require("links", links, Text("floors.need.punching_links", area=int(np.ceil(links * 1e5)) * 10))


def _face(head: Head) -> Face:
    return "bottom" if head.standing else "top"


def _beta(head: Head, slab: Slab, force: Floats, moment: Floats) -> Floats:
    size = head.outline.length / 4 + 2 * punching.PERIMETER_AT * slab.depth
    return punching.eccentricity_factor(moment / np.maximum(force, 1.0), size)
