"""The pieces together with all that is known of how they touch."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from bimcheck.building.element import Building, Role
from bimcheck.building.given import Given
from bimcheck.idealise.contacts import Boxes, find_contacts
from bimcheck.idealise.geometry import TOUCH
from bimcheck.idealise.notes import Notes
from bimcheck.idealise.pieces import Pieces
from bimcheck.idealise.touches import BEDDING, Touch, find_rests, find_touches


class Layout:
    def __init__(self, building: Building, givens: Sequence[Given], pieces: Pieces, notes: Notes) -> None:
        self.building, self.givens, self.pieces, self.notes = building, givens, pieces, notes
        self.sticks, self.walls, self.floors = pieces.sticks, pieces.walls, pieces.floors
        self.boxes = Boxes(self.sticks)
        self.contacts = find_contacts(self.sticks, self.boxes)
        self.wall_touches = find_touches(self.sticks, self.walls, BEDDING)
        self.floor_touches = find_touches(self.sticks, self.floors, BEDDING)
        self.rests = find_rests(self.walls, self.floors)

    @cached_property
    def base(self) -> float:
        """The level of the lowest foot of a column or wall."""
        feet = [stick.bounds[0, 2] for stick in self.sticks if stick.role is Role.COLUMN]
        feet += [wall.bottom for wall in self.walls if self.pieces.roles[wall.element] is Role.WALL]
        return float(min(feet or [footing.top for footing in self.pieces.footings] or [-np.inf]))

    @cached_property
    def highest_footing(self) -> float:
        """To be asked only once the slabs on the soil are among the footings."""
        return max((footing.top for footing in self.pieces.footings), default=-np.inf)

    def carries_floor(self, touch: Touch) -> bool:
        """Whether a stick runs under or within a floor, or is an upstand cast with it."""
        stick, floor = self.sticks[touch.stick], self.floors[touch.flat]
        if stick.role is Role.COLUMN or touch.crossing or touch.end - touch.start < min(0.3, 0.8 * stick.length):
            return False
        return not self.lies_on_floor(touch) or (
            stick.material.family is floor.buildup.material.family and floor.concrete
        )

    def lies_on_floor(self, touch: Touch) -> bool:
        stick, floor = self.sticks[touch.stick], self.floors[touch.flat]
        return touch.offset + float((stick.rim @ floor.axes[2]).min()) > floor.sheet.thickness / 2 - TOUCH

    def props_floor(self, touch: Touch) -> bool:
        """Whether a column comes up to a floor from below."""
        stick, floor = self.sticks[touch.stick], self.floors[touch.flat]
        underside = float(floor.height_at(stick.at(touch.middle))) - floor.half_depth
        return stick.role is Role.COLUMN and stick.bounds[0, 2] < underside - 0.1

    def meetings(self) -> dict[int, list[tuple[float, int]]]:
        """For each stick: the distance along it of each contact, and the other stick."""
        found: dict[int, list[tuple[float, int]]] = defaultdict(list)
        for contact in self.contacts:
            (i, j), (s, t) = contact.sticks, contact.distances
            found[i].append((s, j))
            found[j].append((t, i))
        return found
