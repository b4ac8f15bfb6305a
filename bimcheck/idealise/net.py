"""Everything that is connected, before the connections are merged into nodes."""

from dataclasses import dataclass, field

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.building.material import Material
from bimcheck.building.section import Section
from bimcheck.idealise.pieces import Stick

POISSON = 0.2
FIXED = (True, True, True, True, True, True)
PINNED = (True, True, True, False, False, True)
BEARING_LENGTH = 1.0  # a bearing is as stiff as E times this: a 0.3 m square pad, 0.09 m thick
BEARING_RADIUS = 0.3  # and its stiffness against turning is that of springs this far out


@dataclass(frozen=True, eq=False)
class Port:
    """A point of an element at which something is attached."""

    element: int
    point: Floats
    stick: int = -1
    distance: float = 0.0  # along the stick
    zone: float = 0.0  # half the length of the stick that the attached thing covers
    rank: int = 0  # of ports that merge, those of the lowest rank say where the joint is


@dataclass(frozen=True, eq=False)
class Link:
    ports: tuple[int, int]
    point: Floats
    stiffness: Floats


@dataclass(frozen=True, eq=False)
class Strut:
    """A pier or a spandrel."""

    element: int
    ports: tuple[int, int]
    ends: Floats
    z_axis: Floats
    section: Section
    material: Material


@dataclass(frozen=True, eq=False)
class Triangle:
    element: int
    ports: tuple[int, int, int]
    corners: Floats
    elastic_modulus: float
    thickness: float
    membrane_thickness: float = 0.0


@dataclass(eq=False)
class Net:
    sticks: list[Stick]
    ports: list[Port] = field(default_factory=list)
    welds: list[tuple[int, int]] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    struts: list[Strut] = field(default_factory=list)
    triangles: list[Triangle] = field(default_factory=list)
    supports: dict[int, tuple[bool, ...]] = field(default_factory=dict)
    carried: set[int] = field(default_factory=set)  # ports of sticks that a wall, a floor or the ground holds up
    monolithic: set[int] = field(default_factory=set)  # those of them that are cast into what holds them
    in_floor: list[tuple[int, int]] = field(default_factory=list)  # a port, and a rigid floor that it moves with

    def carry(self, index: int, distance: float, zone: float = 0.0) -> int:
        """A port at which something other than a stick holds this one up."""
        port = self.on_stick(index, distance, zone, rank=0)
        self.carried.add(port)
        return port

    def on_stick(self, index: int, distance: float, zone: float = 0.0, rank: int = 1) -> int:
        stick = self.sticks[index]
        self.ports.append(Port(stick.element, stick.at(distance), index, float(distance), zone, rank))
        return len(self.ports) - 1

    def at_point(self, element: int, point: Floats) -> int:
        self.ports.append(Port(element, point))
        return len(self.ports) - 1

    def link(self, first: int, second: int, point: Floats, stiffness: Floats) -> None:
        self.links.append(Link((first, second), point, stiffness))


def bearing(modulus: float, holds: Floats | None = None, along: Floats | None = None) -> Floats:
    """(6, 6) springs. `holds` projects on the axes about which it resists turning, and `along` on those of sliding."""
    stiffness = np.zeros((6, 6))
    stiffness[:3, :3] = np.eye(3) if along is None else along
    stiffness[3:, 3:] = (np.eye(3) if holds is None else holds) * BEARING_RADIUS**2
    return stiffness * modulus * BEARING_LENGTH


def about(axis: Floats) -> Floats:
    """The projection on one axis."""
    return np.outer(axis, axis)
