"""The province that a point lies in, from simplified boundaries."""

import csv
import math
from dataclasses import dataclass
from functools import cache
from importlib import resources

import numpy as np
import shapely

BORDER = 2000.0  # m; twice the largest error of the boundaries
_METRES_PER_DEGREE = 111_200.0


@dataclass(frozen=True)
class Land:
    province: str
    minor_island: bool  # any but Sicily and Sardinia


def lands_near(latitude: float, longitude: float) -> tuple[Land, ...]:
    """Those within BORDER of the point, the nearest first; none abroad or at sea."""
    lands, outlines = _outlines()
    scale = np.array([math.cos(math.radians(latitude)), 1]) * _METRES_PER_DEGREE
    about_point = shapely.transform(outlines, lambda points: (points - (longitude, latitude)) * scale)
    distances = shapely.distance(about_point, shapely.Point(0, 0))
    return tuple(lands[index] for index in distances.argsort(kind="stable") if distances[index] <= BORDER)


def all_lands() -> list[Land]:
    return _outlines()[0]


@cache
def _outlines() -> tuple[list[Land], np.ndarray]:
    text = resources.files("bimcheck.territory").joinpath("provinces.csv").read_text(encoding="utf-8")
    rows = list(csv.DictReader(line for line in text.splitlines() if not line.startswith("#")))
    lands = [Land(row["province"], row["minor_island"] == "1") for row in rows]
    return lands, shapely.from_wkt([row["outline"] for row in rows])
