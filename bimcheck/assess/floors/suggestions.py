"""The smallest change that cures a failing concrete slab, found by its own checks."""

from collections.abc import Callable
from dataclasses import replace

from bimcheck.assess.floors.section import FACES, Bounds, Slab
from bimcheck.assess.ledger import Record
from bimcheck.building.buildups import CLAY_RIBS_WEIGHT
from bimcheck.building.material import FloorType
from bimcheck.idealise.structure import Case, Deck
from bimcheck.texts import Text

DEPTH_STEP = 0.02
DEEPEST = 0.6
_BEYOND_STEEL = {"best", "continuity", "details", "excess"}  # the needs that more bars do not meet


def fails(record: Record) -> bool:
    return any(check.fails for check in record.checks.values())


def suggest_bars(record: Record, bounds: Bounds, needed: Slab) -> None:
    """Where the given bars are too few, and more of them are all that it needs."""
    short = [face for face in FACES if face in bounds.given and face in record.requirements]
    if not fails(record) or not short or record.requirements.keys() - {*FACES, "bands"}:
        return
    areas = {face: max(needed.steel(face), record.requirements[face][0]) for face in short}
    needs = tuple(
        Text(f"floors.bars.{face}", area=int(-(-round(area * 1e6) // 10) * 10)) for face, area in areas.items()
    )
    _set(record, Text("floors.suggest.bars", bars=needs))


def suggest_depth(record: Record, deck: Deck, judge: Callable[[Deck], Record]) -> None:
    """With the weight that the depth adds, until ordinary materials and bars are enough."""
    failing = [record.suggestions[check.id] for check in record.checks.values() if check.fails]
    if all(text is not None and text.id == "floors.suggest.bars" for text in failing):
        return
    buildup = deck.buildup
    unit_weight = buildup.material.unit_weight if buildup.floor_type is FloorType.SOLID else CLAY_RIBS_WEIGHT
    for number in range(round(buildup.core / DEPTH_STEP) + 1, round(DEEPEST / DEPTH_STEP) + 1):
        depth = number * DEPTH_STEP
        more = (Case("G1"), unit_weight * (depth - buildup.core) * float((1 + deck.slope @ deck.slope) ** 0.5), None)
        found = judge(replace(deck, buildup=replace(buildup, core=depth), areas=(*deck.areas, more)))
        if not fails(found) and not found.requirements.keys() & _BEYOND_STEEL:
            _set(record, Text("floors.suggest.depth", depth=round(depth * 1e3)))
            return


def _set(record: Record, suggestion: Text) -> None:
    record.suggestions |= {check.id: suggestion for check in record.checks.values() if check.fails}
