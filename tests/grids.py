"""A made-up hazard grid of the real one's size, whose values have a closed form."""

import numpy as np

from bimcheck.territory.grid import RETURN_PERIODS, HazardGrid
from bimcheck.territory.grid_file import NODES

WEST, NORTH, STEP, COLUMNS = 7.0, 46.5, 0.05, 150


def ag(longitude, years, at_475=0.1):
    """In g. A power of the return period, which interpolation on logarithms finds exactly."""
    return at_475 * (1 + (longitude - 9) / 10) * (years / 475) ** 0.4


def made_up_grid(at_475=0.1):
    """It covers northern Italy, down to 43° N."""
    row, column = np.divmod(np.arange(NODES), COLUMNS)
    longitude = WEST + STEP * column
    values = [
        values
        for years in RETURN_PERIODS
        for values in (10 * ag(longitude, years, at_475), np.full(NODES, 2.5), np.full(NODES, 0.3))
    ]
    return HazardGrid(np.column_stack([1000 + 222 * row + column, longitude, NORTH - STEP * row, *values]).round(5))


def as_csv(table):
    heading = "ID,LON,LAT," + ",".join(f"T{years}{name}" for years in RETURN_PERIODS for name in ("ag", "F0", "Tc"))
    return "\n".join([heading, *(",".join(map(str, row)) for row in table.tolist())]) + "\n"
