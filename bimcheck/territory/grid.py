"""The national hazard grid (Allegati A and B of the decree of 2008, which NTC 2018 §3.2 keeps)."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from bimcheck.arrays import Floats, Ints

RETURN_PERIODS = (30, 50, 72, 101, 140, 201, 475, 975, 2475)
_ROW = 222  # node numbers rise by one eastwards, and by this much southwards
_CORNERS = np.array([0, 1, _ROW + 1, _ROW])  # round a cell, from its north-west node


@dataclass(frozen=True, eq=False)
class HazardCurve:
    values: Floats  # (9, 3): ag in g, F0 and Tc* at each of RETURN_PERIODS

    def at(self, years: float) -> tuple[float, float, float]:
        """ag, F0 and Tc*, interpolated on logarithms, and held at the ends of the published range."""
        logs = (np.interp(math.log(years), np.log(RETURN_PERIODS), column) for column in np.log(self.values).T)
        ag, f0, tc = map(math.exp, logs)
        return ag, f0, tc


@dataclass(frozen=True, eq=False)
class HazardGrid:
    table: Floats  # (n, 30), as published: node number, longitude, latitude, then ag in g/10, F0 and Tc* nine times

    def curve(self, latitude: float, longitude: float) -> HazardCurve | None:
        """The mean of the four nodes round the site, weighted by 1/distance; None outside the grid."""
        offsets = (self.table[:, 1:3] - (longitude, latitude)) * (math.cos(math.radians(latitude)), 1)
        cell = self._cell(offsets)
        if cell is None:
            return None
        weights = 1 / np.maximum(np.hypot(*offsets[cell].T), 1e-12)
        return HazardCurve(np.average(self.table[cell, 3:], axis=0, weights=weights).reshape(-1, 3) * (0.1, 1, 1))

    def _cell(self, offsets: Floats) -> Ints | None:
        numbers = self.table[:, 0].astype(int)
        row_of = {number: row for row, number in enumerate(numbers.tolist())}
        nearest = numbers[np.hypot(*offsets.T).argmin()]
        for corners in (nearest - _CORNERS[:, None] + _CORNERS).tolist():
            if all(number in row_of for number in corners):
                cell = np.array([row_of[number] for number in corners])
                if shapely.intersects_xy(shapely.Polygon(offsets[cell]), 0, 0):
                    return cell
        return None
