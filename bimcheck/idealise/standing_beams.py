"""The beams and braces that rest on footings, on the ground or on a floor."""

from collections import defaultdict
from functools import cached_property

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.building.element import Role
from bimcheck.idealise.beneath import AT_BASE, GROUT, Perch, bodies_beneath, first_of
from bimcheck.idealise.contacts import reach_into_support
from bimcheck.idealise.framing import BEARING_SPACING, is_cast
from bimcheck.idealise.geometry import UP, steps, stretches
from bimcheck.idealise.layout import Layout
from bimcheck.idealise.net import FIXED, PINNED, Net, about, bearing
from bimcheck.idealise.pieces import Footing, Stick
from bimcheck.idealise.surfaces import Surfaces
from bimcheck.idealise.touches import Touch
from bimcheck.texts import Text


class StandingBeams:
    def __init__(self, layout: Layout, net: Net, surfaces: Surfaces) -> None:
        self.layout, self.net, self.notes, self._surfaces = layout, net, layout.notes, surfaces
        self._meetings = layout.meetings()

    def stand(self) -> list[Perch]:
        """Returns the points that rest on floors."""
        layout, perches = self.layout, []
        for index, stick in enumerate(layout.sticks):
            if stick.role is not Role.COLUMN:
                self._stand_beam(index, stick)
        for touch in layout.floor_touches:
            stick, floor = layout.sticks[touch.stick], layout.floors[touch.flat]
            if stick.role is Role.COLUMN or floor.grounded or layout.carries_floor(touch) or not floor.level:
                continue
            if self._hangs_on_edge(touch):
                self.notes.doubt(stick.element, Text("idealise.condition.on_slab_edge"))
            elif stick.bounds[0, 2] < floor.bounds[1, 2] - 0.1 or not (floor.concrete or layout.lies_on_floor(touch)):
                continue
            count = (
                steps(touch.end - touch.start, BEARING_SPACING) + 1
                if stick.level and touch.end - touch.start > 0.3
                else 1
            )
            for distance in np.linspace(touch.start, touch.end, count) if count > 1 else [touch.middle]:
                stiffness = bearing(stick.material.elastic_modulus, about(stick.axis) if count > 1 else None)
                perches.append(Perch(self.net.carry(touch.stick, distance), stick.at(distance), floor, stiffness))
        return perches

    def _hangs_on_edge(self, touch: Touch) -> bool:
        """A beam's end that butts into a concrete slab, and meets nothing else."""
        stick, floor = self.layout.sticks[touch.stick], self.layout.floors[touch.flat]
        at_end = min(touch.middle, stick.length - touch.middle) < 0.2
        if not (at_end and floor.concrete and abs(touch.offset) < floor.sheet.thickness / 2 and stick.length > 1.0):
            return False
        near = 2 * reach_into_support(stick)
        held = [s for s, j in self._meetings.get(touch.stick, []) if _can_hold(self.layout.sticks[j], stick.at(s))]
        ports = [self.net.ports[port] for port in self._carried_before.get(touch.stick, ())]
        return all(abs(s - touch.middle) > near for s in (*held, *(port.distance for port in ports)))

    @cached_property
    def _carried_before(self) -> dict[int, list[int]]:
        found: dict[int, list[int]] = defaultdict(list)
        for port in self.net.carried:
            found[self.net.ports[port].stick].append(port)
        return found

    def _stand_beam(self, index: int, stick: Stick) -> None:
        layout = self.layout
        lowest = stick.bounds[0, 2]
        held = [s for s, j in self._meetings.get(index, []) if _holds(layout.sticks[j], stick)]
        reach = 2 * reach_into_support(stick)
        ends = [end for end in (0.0, stick.length) if all(abs(end - s) > reach for s in held)]
        seats: list[float] = []
        if layout.givens[stick.element].base:
            seats = ends
        elif lowest < layout.highest_footing + GROUT:
            seats = [s for s in self._seats_on_footings(stick) if all(abs(s - other) > reach for other in held)]
        if not seats and not stick.level and lowest < layout.base + AT_BASE:
            seats = [end for end in ends if end == (0.0 if stick.axis[2] > 0 else stick.length)]
            for s, j in self._meetings.get(index, []):
                if seats and abs(s - seats[0]) < reach and layout.sticks[j].level:
                    self.notes.doubt(layout.sticks[j].element, Text("idealise.condition.tie_on_ground"))
        for distance in seats:
            port = self.net.carry(index, distance)
            at_end = distance in (0.0, stick.length)
            self.net.supports[port] = FIXED if at_end or len(seats) == 1 else PINNED
            if is_cast(stick.material):
                self.net.monolithic.add(port)
        if stick.level and lowest < layout.base + AT_BASE and is_cast(stick.material):
            self.notes.doubt(stick.element, Text("idealise.condition.ground_beam"))

    def _seats_on_footings(self, stick: Stick) -> list[float]:
        distances = np.linspace(0.0, stick.length, steps(stick.length, 0.25) + 1)
        found = bodies_beneath(self._surfaces, stick.at(distances), aside=0.05, drop=stick.reach(UP) + GROUT / 2)
        seats: list[float] = []
        for a, b in stretches(np.array([first_of(hits, Footing, np.inf) is not None for hits in found])):
            start, end = float(distances[a]), float(distances[b - 1])
            if end - start > 2 * BEARING_SPACING or (a == 0 and b == len(distances)):
                seats += np.linspace(start, end, steps(end - start, BEARING_SPACING) + 1).tolist()
            else:
                seats.append(start if a == 0 else end if b == len(distances) else (start + end) / 2)
        return seats


def _holds(other: Stick, stick: Stick) -> bool:
    return other.role is Role.COLUMN or other.element == stick.element


def _can_hold(other: Stick, point: Floats) -> bool:
    """A column, or a beam that passes by; not one that ends here."""
    return other.role is Role.COLUMN or 0.3 < float(other.distance_to(point)) < other.length - 0.3
