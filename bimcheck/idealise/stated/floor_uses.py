"""The file's loads on floors, made up to the defaults where they are missing or less than the code's."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely

from bimcheck.idealise.layout import Layout
from bimcheck.idealise.ledger import unit_case
from bimcheck.idealise.pieces import Floor
from bimcheck.idealise.uses import FINISHES, SLIVER, AreaLoad, Drawn, Uses
from bimcheck.ntc.imposed import CATEGORIES
from bimcheck.texts import Text

HEAVIER_USES = ("E1", "C2", "B2")  # what an imposed load of their size is taken for, the heaviest first
_REMEDY = Text("idealise.remedy.category")


class StatedUses(Uses):
    def __init__(self, layout: Layout, stated: Mapping[Floor, Sequence[AreaLoad]]) -> None:
        super().__init__(layout)
        self._stated = stated
        givens = list(layout.givens)
        for floor, loads in stated.items():
            if givens[floor.element].category is None and (category := _category(floor, loads)):
                givens[floor.element] = replace(givens[floor.element], category=category)
                message = Text("stated.assumed.category", category=category)
                self.notes.assume("category", message, [floor.element], _REMEDY)
        layout.givens = givens

    def loads_on(self, index: int, drawn: Drawn, overhangs: bool) -> list[AreaLoad]:
        floor = self.layout.floors[index]
        given, stated = self.layout.givens[floor.element], self._stated.get(floor, ())
        dead = [load for load in stated if load.case.kind == "G1" and given.g1 is None]
        finishes = [load for load in stated if load.case.kind == "G2" and given.g2 is None]
        # Finishes are often put in the dead case, but so is the weight of a ribbed floor.
        finished = _everywhere(floor, finishes) > 0 or _everywhere(floor, dead) >= FINISHES
        defaults = super().loads_on(index, Drawn(np.inf, np.inf) if finished else drawn, overhangs)
        if floor.plan.area <= SLIVER and (open_air := self._uncovered(index)).area > floor.plan.area / 2:
            self.open_air[index] = open_air  # one cell of a meshed roof, and no sliver
            defaults.append(AreaLoad(unit_case(index), 1.0, open_air))
        return [*dead, *finishes, *self._with_imposed(floor, defaults, [q for q in stated if q.case.kind == "Q"])]

    def _with_imposed(self, floor: Floor, defaults: list[AreaLoad], own: list[AreaLoad]) -> list[AreaLoad]:
        """The code's load comes room by room, or as the first of the variable ones; the user's follow it."""
        variable = [load for load in defaults if load.case.kind == "Q"]
        code = [load for load in variable if load.region is not None] or variable[:1]
        stated = _everywhere(floor, own)
        lacking = [replace(load, pressure=load.pressure - stated) for load in code if load.pressure > stated + 1.0]
        if lacking and stated > 0:
            self.notes.assume("category", Text("stated.assumed.raised", load=stated / 1e3), [floor.element], _REMEDY)
        own = [replace(load, case=code[-1].case) for load in own]
        return [*(load for load in defaults if load not in code), *own, *lacking]


def _category(floor: Floor, loads: Sequence[AreaLoad]) -> str | None:
    """The one that the file names, or the one that so large a load belongs to."""
    own = [load for load in loads if load.case.kind == "Q"]
    pressure = 0.0 if floor.stair else _everywhere(floor, own)
    by_size = (use for use in HEAVIER_USES if pressure > 0.99 * CATEGORIES[use].load)
    return next((load.case.category for load in own if load.case.category), next(by_size, None))


def _everywhere(floor: Floor, loads: Sequence[AreaLoad]) -> float:
    """The pressure that the whole floor has, from loads on all of it or from patches that cover it."""
    patches = [load for load in loads if load.region is not None]
    covered = shapely.union_all([load.region for load in patches]).area > 0.95 * floor.plan.area
    return sum(load.pressure for load in loads if load.region is None) + (
        min(load.pressure for load in patches) if covered else 0.0
    )
