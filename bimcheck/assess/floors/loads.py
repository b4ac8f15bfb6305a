"""A floor's own load cases, and what they put on the bays of its strips."""

from dataclasses import dataclass

import numpy as np
import shapely

from bimcheck.analysis.continuous import STATIONS, WEIGHTS
from bimcheck.arrays import Bools, Floats
from bimcheck.assess.actions import Combinations
from bimcheck.assess.demands import Demands
from bimcheck.assess.floors.bays import Bays
from bimcheck.assess.weights import lumped
from bimcheck.idealise.geometry import turned
from bimcheck.idealise.structure import Case, Deck

SPREAD = 1.0  # the width of floor that shares a wall or a point load


@dataclass(frozen=True, eq=False)
class FloorCases:
    areas: tuple[tuple[int, float, shapely.Geometry | None], ...]  # the number of a case, a pressure, and its region
    points: Floats  # rows of the number of a case, x, y and weight
    variable: Bools
    ultimate: Combinations
    rare: Combinations
    lasting: Combinations

    def on(self, bays: Bays) -> Floats:
        """(b, STATIONS, c): the force at each station of a bay one metre wide, if it carried all that lies on it."""
        pressures = np.zeros((*bays.void.shape, len(self.variable)))
        for case, pressure, region in self.areas:
            pressures[:, :, case] += pressure * (1 if region is None else shapely.contains_xy(region, *bays.points.T).T)
        forces = pressures * (~bays.void * WEIGHTS * bays.length[:, None])[:, :, None]
        if len(self.points):
            self._add_points(bays, forces)
        return forces

    def _add_points(self, bays: Bays, forces: Floats) -> None:
        across, along = turned(self.points[:, 1:3], bays.angle).T
        reach = int(np.ceil(SPREAD / 2 / bays.width))
        strips = ((across - bays.low) / bays.width).astype(np.int64)[:, None] + np.arange(-reach, reach + 1)
        sides = bays.low + strips * bays.width
        # What would spread past an edge of the floor is folded back on to it.
        images = np.array([across, 2 * bays.low - across, 2 * bays.high - across])[:, :, None]
        overlaps = np.minimum(sides + bays.width, images + SPREAD / 2) - np.maximum(sides, images - SPREAD / 2)
        rows = bays.find(strips, np.broadcast_to(along[:, None], strips.shape))
        shares = overlaps.clip(0).sum(axis=0) * (rows >= 0)
        shares /= np.maximum(shares.sum(axis=1, keepdims=True), 1e-9)
        point, column = np.nonzero(shares)
        row, weight = rows[point, column], shares[point, column] * self.points[point, 3] / bays.width
        place = ((along[point] - bays.ends[row, 0]) / bays.length[row]).clip(0, 1 - 1e-9) * (len(STATIONS) - 1)
        station, case = place.astype(np.int64), self.points[point, 0].astype(np.int64)
        np.add.at(forces, (row, station, case), weight * (station + 1 - place))
        np.add.at(forces, (row, station + 1, case), weight * (place - station))


class Loading:
    """Picks each floor's cases out of the structure's."""

    def __init__(self, demands: Demands) -> None:
        self.demands = demands
        self.numbers = {case: number for number, case in enumerate(demands.structure.cases)}
        self._snow = _snow(demands)
        self._families: dict[tuple[Case, ...], list[Combinations]] = {}

    def of(self, deck: Deck) -> FloorCases:
        snow = [(case, pressure, deck.open_air) for case, pressure in self._snow.items() if deck.open_air is not None]
        areas = [load for load in (*deck.areas, *snow) if load[0] in self.numbers]
        points = {case: rows for case, rows in deck.points.items() if case in self.numbers}
        cases = tuple(sorted({Case("G1"), *(case for case, _, _ in areas), *points}))
        if cases not in self._families:
            actions, rows = self.demands.actions, [self.numbers[case] for case in cases]
            families = (actions.fundamental, actions.rare, actions.quasi_permanent)
            self._families[cases] = [_distinct(family, rows) for family in families]
        rows_of_points = (np.insert(rows, 0, cases.index(case), axis=1) for case, rows in points.items())
        return FloorCases(
            tuple((cases.index(case), size, None if region is deck.plan else region) for case, size, region in areas),
            np.concatenate([np.zeros((0, 4)), *rows_of_points]),
            np.array([case.kind == "Q" for case in cases]),
            *self._families[cases],
        )


def _distinct(family: Combinations, rows: list[int]) -> Combinations:
    """Those that differ in these cases."""
    kept = np.sort(np.unique(family.factors[rows], axis=1, return_index=True)[1]).tolist()
    names, formulas = (tuple(texts[k] for k in kept) for texts in (family.names, family.formulas))
    return Combinations(names, formulas, family.factors[rows][:, kept], family.durations[kept])


def _snow(demands: Demands) -> dict[Case, float]:
    structure = demands.structure
    area = sum(roof.plan.area for roof in structure.roofs)
    cases = np.eye(len(structure.cases))
    return {
        case: float(lumped(structure.model, structure.loads, cases[number]).weight.sum()) / area
        for number, case in enumerate(structure.cases)
        if case.kind == "snow" and area > 0
    }
