"""The file's loads on floors, made up to the defaults where they are missing or less than the code's."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely

from bimcheck.idealise.layout import Layout
from bimcheck.idealise.pieces import Floor
from bimcheck.idealise.structure import Case
from bimcheck.idealise.uses import FINISHES, AreaLoad, Drawn, Uses
from bimcheck.ntc.imposed import CATEGORIES
from bimcheck.texts import Text

HEAVIER_USES = ("E1", "C2", "B2")  # what an imposed load of their size is taken for, the heaviest first
_REMEDY = Text("idealise.remedy.category")


class StatedUses(Uses):
    def __init__(self, layout: Layout, stated: Mapping[Floor, Sequence[AreaLoad]]) -> None:
        super().__init__(layout)
        self._stated = stated

    def loads_on(self, index: int, drawn: Drawn, overhangs: bool) -> list[AreaLoad]:
        floor = self.layout.floors[index]
        given = self.layout.givens[floor.element]
        replaced = {"G1": given.g1, "G2": given.g2}
        own = [load for load in self._stated.get(floor, ()) if load.case.kind in replaced]
        own = [load for load in own if replaced[load.case.kind] is None]
        finishes = [load for load in own if load.case.kind == "G2"]
        # Finishes are often put in the dead case, but so is the weight of a ribbed floor.
        finished = _everywhere(floor, finishes) > 0 or _everywhere(floor, own) >= FINISHES
        return [*super().loads_on(index, Drawn(np.inf, np.inf) if finished else drawn, overhangs), *own]

    def _variable(self, floor: Floor) -> list[AreaLoad]:
        return [load for load in self._stated.get(floor, ()) if load.case.kind == "Q"]

    def _default_category(self, floor: Floor, uncovered: float, overhangs: bool) -> str:
        own = self._variable(floor)
        pressure = _everywhere(floor, own)
        by_size = [use for use in HEAVIER_USES if pressure > 0.99 * CATEGORIES[use].load and not floor.stair]
        if category := next((load.case.category for load in own if load.case.category), next(iter(by_size), None)):
            self.notes.assume("category", Text("stated.assumed.category", category=category), [floor.element], _REMEDY)
            return category
        return super()._default_category(floor, uncovered, overhangs)

    def _imposed(self, floor: Floor, category: str, by_room: bool) -> list[AreaLoad]:
        own = [replace(load, case=Case("Q", category)) for load in self._variable(floor)]
        stated = _everywhere(floor, own)
        lacking = [
            replace(load, pressure=load.pressure - stated) for load in super()._imposed(floor, category, by_room)
        ]
        lacking = [load for load in lacking if load.pressure > 1.0]
        if lacking and stated > 0:
            self.notes.assume("category", Text("stated.assumed.raised", load=stated / 1e3), [floor.element], _REMEDY)
        return [*own, *lacking]


def _everywhere(floor: Floor, loads: Sequence[AreaLoad]) -> float:
    """The pressure that the whole floor has, from loads on all of it or from patches that cover it."""
    patches = [load for load in loads if load.region is not None]
    covered = shapely.union_all([load.region for load in patches]).area > 0.95 * floor.plan.area
    return sum(load.pressure for load in loads if load.region is None) + (
        min(load.pressure for load in patches) if covered else 0.0
    )
