"""Which floors lie on the soil."""

from collections import defaultdict

import numpy as np
import shapely

from bimcheck.building.element import Role
from bimcheck.idealise.geometry import near_pairs, stack_bounds
from bimcheck.idealise.layout import Layout
from bimcheck.idealise.pieces import Floor, Footing
from bimcheck.texts import Text

FOUNDATION_DEPTH = 1.8  # what reaches less far under the lowest floor is foundation, not a storey
FLAT_SLAB = 0.219  # thick enough to span between columns


def ground_floors(layout: Layout) -> None:
    """The lowest floor, with no beams and no storey under it, is a raft or a slab on grade: a footing to the rest."""
    pieces, floors = layout.pieces, layout.floors
    on_beams = _on_beams(layout)
    propped_from = _lowest_props(layout)
    built_on = _built_on(layout)
    on_heads = _on_column_heads(layout)
    over_floor = _over_another(floors)
    for index, floor in enumerate(floors):
        bottom = float(floor.bounds[0, 2])
        if floor.stair or index in over_floor or np.ptp(floor.bounds[:, 2]) > FOUNDATION_DEPTH:
            continue
        if index in on_heads or layout.givens[floor.element].role is Role.SLAB:
            continue
        at_base = bottom <= layout.base + 0.1
        if index in on_beams and not (at_base and index in built_on and floor.sheet.thickness >= 0.4):
            continue
        props = bottom - propped_from.get(index, bottom)
        low = bottom <= layout.base + FOUNDATION_DEPTH
        if at_base or (index in built_on and props < FOUNDATION_DEPTH and (low or props == 0)) or (low and props == 0):
            floor.grounded = True
            pieces.footings.append(Footing(floor.element, floor.plan, bottom, float(floor.bounds[1, 2]), drawn=False))
            weight = floor.sheet.outline.area * (floor.buildup.core_weight + (floor.buildup.finish_weight or 0.0))
            pieces.grounded[floor.element] = pieces.grounded.get(floor.element, 0.0) + weight
    raised = {floor.element for floor in floors if not floor.grounded}
    bearing = {floors[index].element for index in built_on}
    for element in dict.fromkeys(floor.element for floor in floors if floor.element not in raised):
        pieces.roles[element] = layout.givens[element].role or (Role.FOUNDATION if element in bearing else Role.NONE)
        layout.notes.assume("on_soil", Text("idealise.assumed.on_soil"), [element], Text("idealise.remedy.on_soil"))
    for touch in layout.floor_touches:
        floor = floors[touch.flat]
        if floor.grounded and layout.props_floor(touch) and floor.sheet.thickness >= FLAT_SLAB:
            layout.notes.doubt(layout.sticks[touch.stick].element, Text("idealise.condition.through_ground_slab"))


def _on_beams(layout: Layout) -> set[int]:
    """Floors with beams enough to be carried by them."""
    lengths: dict[int, float] = defaultdict(float)
    for touch in layout.floor_touches:
        if layout.carries_floor(touch) and not layout.lies_on_floor(touch):
            lengths[touch.flat] += touch.end - touch.start
    return {index for index, length in lengths.items() if length > layout.floors[index].plan.area / 8}


def _on_column_heads(layout: Layout) -> set[int]:
    """Floors under which columns stop. Those that rise through a slab on grade do not."""
    return {
        touch.flat
        for touch in layout.floor_touches
        if layout.props_floor(touch) and layout.sticks[touch.stick].bounds[1, 2] < layout.floors[touch.flat].height
    }


def _lowest_props(layout: Layout) -> dict[int, float]:
    """For each floor that columns or walls come up to: the level from which they typically start."""
    feet: dict[int, list[float]] = defaultdict(list)
    for touch in layout.floor_touches:
        if layout.props_floor(touch) or (layout.carries_floor(touch) and not layout.lies_on_floor(touch)):
            stick = layout.sticks[touch.stick]
            feet[touch.flat].append(stick.bounds[0, 2] if stick.role is Role.COLUMN else layout.base)
    for rest in layout.rests:
        if rest.under.any():
            feet[rest.floor].append(layout.walls[rest.wall].bottom)
    return {index: float(np.median(levels)) for index, levels in feet.items()}


def _built_on(layout: Layout) -> set[int]:
    """Floors that a storey rises from."""
    rising = [(r.floor, layout.walls[r.wall].top) for r in layout.rests]
    rising += [(t.flat, layout.sticks[t.stick].bounds[1, 2]) for t in layout.floor_touches]
    return {index for index, top in rising if top > layout.floors[index].bounds[1, 2] + 1.5}


def _over_another(floors: list[Floor]) -> set[int]:
    bounds = stack_bounds(floor.bounds for floor in floors)
    downwards = bounds.copy()
    downwards[:, 0, 2], downwards[:, 1, 2] = -np.inf, bounds[:, 0, 2] - 1.0
    covered = np.zeros(len(floors))
    for i, j in near_pairs(downwards, bounds, 0.0).tolist():
        if i != j and covered[i] < 0.3:
            covered[i] += shapely.intersection(floors[i].plan, floors[j].plan).area / floors[i].plan.area
    return set(np.flatnonzero(covered >= 0.3).tolist())
