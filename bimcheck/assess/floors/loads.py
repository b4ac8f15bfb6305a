"""A floor's own load cases, and what they put on the bays of its strips."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import KDTree

from bimcheck.analysis.continuous import STATIONS, WEIGHTS
from bimcheck.arrays import Bools, Floats
from bimcheck.assess.actions import Combinations
from bimcheck.assess.demands import Demands
from bimcheck.assess.floors.bays import Bays
from bimcheck.idealise.geometry import turned
from bimcheck.idealise.structure import Case, Deck
from bimcheck.ntc.imposed import CATEGORIES

SNOW = Case("snow")
SPREAD = 1.0  # the width of floor that shares a wall or a point load


@dataclass(frozen=True, eq=False)
class Drift:
    """The snow that may lie on a roof beyond its even load."""

    case: int
    samples: Floats  # rows of x, y and pressure
    region: shapely.Geometry

    def at(self, points: Floats) -> Floats:
        nearest = KDTree(self.samples[:, :2]).query(points)[1]
        return self.samples[nearest, 2] * shapely.contains_xy(self.region, points[..., 0], points[..., 1])


@dataclass(frozen=True, eq=False)
class FloorCases:
    areas: tuple[tuple[int, float, shapely.Geometry | None], ...]  # the number of a case, a pressure, and its region
    points: Floats  # rows of the number of a case, x, y and weight
    permanent: Bools
    variable: Bools  # each span may have it or not
    concentrated: Floats  # Qk of each case, or 0
    ultimate: Combinations
    rare: Combinations
    lasting: Combinations
    drift: Drift | None

    def totals(self, deck: Deck) -> Floats:
        """The whole load of each case."""
        totals = np.bincount(self.points[:, 0].astype(np.int64), self.points[:, 3], len(self.variable)).astype(float)
        for case, pressure, region in self.areas:
            totals[case] += pressure * (region or deck.plan).area
        return totals

    def on(self, bays: Bays) -> Floats:
        """(b, STATIONS, c): the force at each station of a bay one metre wide, if it carried all that lies on it."""
        pressures = np.zeros((*bays.void.shape, len(self.variable)))
        for case, pressure, region in self.areas:
            pressures[:, :, case] += pressure * (1 if region is None else shapely.contains_xy(region, *bays.points.T).T)
        if self.drift is not None:
            pressures[:, :, self.drift.case] += self.drift.at(bays.points)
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
        self._families: dict[tuple[Case, ...], list[Combinations]] = {}

    def of(self, deck: Deck) -> FloorCases:
        areas = [load for load in deck.areas if load[0] in self.numbers]
        drift = None
        if (
            deck.open_air is not None
            and SNOW in self.numbers
            and (snow := self.demands.loading.snow.drifted.get(deck.element)) is not None
        ):
            even = float(snow[:, 2].min())
            areas.append((SNOW, even, deck.open_air))
            drift = snow - (0, 0, even) if snow[:, 2].max() > even + 1 else None
        points = {case: rows for case, rows in deck.points.items() if case in self.numbers}
        cases = tuple(sorted({Case("G1"), *(case for case, _, _ in areas), *points}))
        if cases not in self._families:
            actions, rows = self.demands.actions, [self.numbers[case] for case in cases]
            families = (actions.fundamental, actions.rare, actions.quasi_permanent)
            self._families[cases] = [_distinct(family, rows) for family in families]
        used = {case for case, _, _ in areas if case.kind == "Q"}
        ultimate, rare, lasting = self._families[cases]
        rows_of_points = (np.insert(rows, 0, cases.index(case), axis=1) for case, rows in points.items())
        return FloorCases(
            tuple((cases.index(case), size, None if region is deck.plan else region) for case, size, region in areas),
            np.concatenate([np.zeros((0, 4)), *rows_of_points]),
            np.array([case.kind in ("G1", "G2") for case in cases]),
            np.array([case.kind == "Q" for case in cases]),
            np.array([CATEGORIES[case.category].point if case in used else 0.0 for case in cases]),
            ultimate,
            rare,
            lasting,
            None if drift is None else Drift(cases.index(SNOW), drift, deck.open_air),
        )


def _distinct(family: Combinations, rows: list[int]) -> Combinations:
    """Those that differ in these cases."""
    kept = np.sort(np.unique(family.factors[rows], axis=1, return_index=True)[1]).tolist()
    names, formulas = (tuple(texts[k] for k in kept) for texts in (family.names, family.formulas))
    return Combinations(names, formulas, family.factors[rows][:, kept], family.durations[kept])
