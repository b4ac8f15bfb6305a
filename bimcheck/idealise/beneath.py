"""What lies under a point, nearest first."""

from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.idealise.pieces import Floor, Footing, Stick, Wall
from bimcheck.idealise.surfaces import Body, Surfaces

GROUT = 0.15  # under a base plate
AT_BASE = 0.1

Beneath = list[tuple[Body, float]]
B = TypeVar("B", Stick, Wall, Floor, Footing)


@dataclass(frozen=True, eq=False)
class Perch:
    """A point of the structure that has only a floor under it."""

    port: int
    point: Floats
    floor: Floor
    stiffness: Floats


def bodies_beneath(surfaces: Surfaces, points: Floats, aside: float, drop: float = np.inf) -> list[Beneath]:
    hits = surfaces.under(points, aside, drop)
    found: list[Beneath] = [[] for _ in points]
    for point, body, gap in zip(hits.point.tolist(), hits.body.tolist(), hits.gap.tolist(), strict=True):
        found[point].append((surfaces.bodies[body], gap))
    return found


def first_of(beneath: Beneath, kind: type[B], drop: float) -> tuple[B, float] | None:
    return next(((body, gap) for body, gap in beneath if isinstance(body, kind) and gap <= drop), None)
