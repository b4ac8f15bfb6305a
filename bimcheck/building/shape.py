"""What a solid measures, taken as a line with a section or as flat sheets."""

from dataclasses import dataclass

from shapely import Polygon

from bimcheck.arrays import Floats
from bimcheck.building.section import Section


@dataclass(frozen=True)
class Weakening:
    """A hole or notch, between two distances from the start of its run. Another element may fill it."""

    start: float
    end: float
    net: Section | None  # in the run's axes, about its own centroid; None where it cannot be measured


@dataclass(frozen=True, eq=False)
class Run:
    """A straight stretch of one section, from centroid to centroid. Its y axis is z × x."""

    start: Floats
    end: Floats
    z_axis: Floats  # unit, square to the run
    section: Section
    weakenings: tuple[Weakening, ...] = ()


@dataclass(frozen=True, eq=False)
class Sheet:
    """A flat piece of a wall or floor. The point (a, b) of `outline` is at origin + a·u + b·v, on the mid-plane.

    In a wall u is level and v points up. In a floor u is level and the normal, u × v, points up.
    """

    origin: Floats
    u: Floats
    v: Floats
    thickness: float  # overall; the waist of a flight
    outline: Polygon  # openings are its holes and notches
    volume: float  # true: less than area × thickness with ribs, voids or recesses, more with steps or downstands
    ribs: Floats | None = None  # unit direction of the ribs or cores that the solid shows
