"""Brings each dead weight to rest on the beam, wall, floor or ground that is under or beside it."""

from collections.abc import Sequence

import numpy as np
import shapely

from bimcheck.arrays import Floats, Ints
from bimcheck.building.element import Role
from bimcheck.idealise.floor_loads import FloorLoads
from bimcheck.idealise.geometry import UP, near_pairs, stack_bounds
from bimcheck.idealise.layout import Layout
from bimcheck.idealise.ledger import Ledger
from bimcheck.idealise.pieces import DeadWeight, Floor, Footing, Stick, Wall
from bimcheck.idealise.piers import Pier, nearest_piers
from bimcheck.idealise.structure import Case
from bimcheck.idealise.surfaces import Body, Hits, Surfaces
from bimcheck.results import Severity
from bimcheck.texts import Text

NOWHERE, SOIL = -1, -2
BESIDE = 0.6
THROUGH_FLOOR = 0.65
SPREAD = 0.125  # half the length of beam that one point's weight lies on
TRIFLE = 500.0  # N


class Landing:
    def __init__(
        self, layout: Layout, bodies: Sequence[Body], piers: dict[Wall, list[Pier]], floors: FloorLoads, ledger: Ledger
    ) -> None:
        """`bodies` are those that stand."""
        self.layout, self.piers, self.floors, self.ledger = layout, piers, floors, ledger
        self.surfaces = Surfaces(bodies)
        self._number: dict[Body, int] = {stick: k for k, stick in enumerate(layout.sticks)}
        self._number.update((floor, k) for k, floor in enumerate(layout.floors))

    def land(self, weights: list[DeadWeight]) -> dict[int, float]:
        """Returns each element's weight as used."""
        if not weights:
            return {}
        owner = np.repeat(np.arange(len(weights)), [len(weight.points) for weight in weights])
        points = np.concatenate([weight.points for weight in weights])
        amounts = np.concatenate([weight.weights for weight in weights])
        finish = np.array([weight.covers is not None for weight in weights])[owner]
        target = self._targets(points, finish)
        landed = np.bincount(owner, amounts * (target != NOWHERE), len(weights))
        self._fall(weights, landed == 0, owner, points, target)
        landed = np.bincount(owner, amounts * (target != NOWHERE), len(weights))
        totals = np.bincount(owner, amounts, len(weights))
        # What overhangs is carried by the part that has landed.
        amounts = np.where(target != NOWHERE, amounts * (totals / np.maximum(landed, 1e-12))[owner], 0.0)
        for number in np.flatnonzero((landed == 0) & (totals > 0)):
            self._lose(weights[number])
        order = np.lexsort((owner, target))
        cuts = np.flatnonzero(np.diff(target[order]) | np.diff(owner[order])) + 1
        for rows in np.split(order, cuts):
            number = owner[rows[0]]
            if target[rows[0]] != NOWHERE and not self._enter(
                weights[number], target[rows[0]], points[rows], amounts[rows]
            ):
                totals[number] -= amounts[rows].sum()
        used: dict[int, float] = {}
        for weight, total in zip(weights, totals.tolist(), strict=True):
            used[weight.element] = used.get(weight.element, 0.0) + max(total, 0.0)
        return used

    def _targets(self, points: Floats, finish: np.ndarray) -> Ints:
        surfaces, count = self.surfaces, len(points)
        hits = surfaces.under(points + 0.02 * UP, aside=0.05, drop=THROUGH_FLOOR)
        floor, footing = surfaces.of_type(Floor)[hits.body], surfaces.of_type(Footing)[hits.body]
        target = hits.first(count, floor & finish[hits.point])
        for wanted in (~floor & ~footing, footing, floor):
            target = np.where(target == NOWHERE, hits.first(count, wanted), target)
        target[(target == NOWHERE) & (points[:, 2] < self.layout.base + 0.3)] = SOIL
        rest = np.flatnonzero(target == NOWHERE)
        hits = surfaces.under(points[rest] + (THROUGH_FLOOR + 0.05) * UP, aside=BESIDE, drop=2 * THROUGH_FLOOR)
        target[rest] = hits.first(len(rest), np.ones(len(hits.point), bool))
        return target

    def _fall(self, weights: list[DeadWeight], adrift: np.ndarray, owner: Ints, points: Floats, target: Ints) -> None:
        """What touches no structure, but touches something that has landed, bears on whatever is far below it."""
        bounds = stack_bounds(weight.bounds for weight in weights)
        held = ~adrift
        held[near_pairs(bounds, stack_bounds(body.bounds for body in self.surfaces.bodies), 0.1)[:, 0]] = True
        loose = np.flatnonzero(~held)
        pairs = near_pairs(bounds[loose], bounds, 0.1)
        while (reached := loose[pairs[held[pairs[:, 1]] & ~held[loose[pairs[:, 0]]], 0]]).size:
            held[reached] = True
        rest = np.flatnonzero((adrift & held)[owner])
        hits = self.surfaces.under(points[rest], aside=BESIDE)
        order = np.lexsort((hits.gap.round(3), hits.point))
        found = Hits(hits.point[order], hits.body[order], hits.gap[order]).first(len(rest), np.ones(len(order), bool))
        target[rest] = np.where(found == NOWHERE, SOIL, found)

    def _lose(self, weight: DeadWeight) -> None:
        total, notes = float(weight.weights.sum()), self.layout.notes
        self.ledger.lose(Case(weight.case), total)
        if self.layout.pieces.roles[weight.element].structural:
            notes.left_out[weight.element] = Text("idealise.left_out.unsupported")
            notes.find("unsupported", Severity.ERROR if total > TRIFLE else Severity.WARNING, [weight.element])
        else:
            notes.find("floating", Severity.WARNING if total > TRIFLE else Severity.INFO, [weight.element])

    def _enter(self, weight: DeadWeight, target: int, points: Floats, amounts: Floats) -> bool:
        """False if the user's own figure for the floor's finishes takes its place."""
        case = Case(weight.case)
        body = None if target == SOIL else self.surfaces.bodies[target]
        if isinstance(body, Stick):
            along = body.distance_under(points).clip(0.0, body.length)
            self.ledger.on_sticks(case, self._number[body], along - SPREAD, along + SPREAD, amounts)
        elif isinstance(body, Wall):
            piers = self.piers[body]
            heads = np.array([pier.head for pier in piers])[nearest_piers(piers, points)]
            self.ledger.on_ports(case, heads, body.point(body.local(points)[:, 0], points[:, 2]), amounts)
        elif isinstance(body, Floor):
            if weight.covers is not None and self.layout.givens[body.element].g2 is not None:
                return False
            self._put_on_floor(weight, self._number[body], points, amounts)
        else:
            self.floors.put_on_footings(case, points, amounts)
        return True

    def _put_on_floor(self, weight: DeadWeight, index: int, points: Floats, amounts: Floats) -> None:
        self.floors.put(index, Case(weight.case), points, amounts)
        floor, drawn = self.layout.floors[index], self.floors.drawn[index]
        if weight.covers is not None and points[0, 2] > floor.height_at(points[0]):
            drawn.finished_area += weight.covers.area * len(points) / len(weight.points)
        elif self.layout.pieces.roles[weight.element] is Role.PANEL:
            inside = shapely.distance(floor.plan.exterior, shapely.points(points[:, :2])) > BESIDE
            drawn.partition_weight += float(amounts[inside].sum())
