"""A floor of no stated material is taken as concrete, unless timber carries it."""

from collections import defaultdict
from dataclasses import replace

from bimcheck.building.material import Family
from bimcheck.building.materials import buildup_of
from bimcheck.idealise.layout import Layout
from bimcheck.texts import Text

_ANY_TIMBER = "C24"
BOARDS = 0.05  # the rest of what is drawn is taken for air and insulation


def find_timber_decks(layout: Layout) -> None:
    beams: dict[int, list[tuple[int, bool, float]]] = defaultdict(list)
    for touch in filter(layout.carries_floor, layout.floor_touches):
        stick = layout.sticks[touch.stick]
        beams[touch.flat].append((stick.element, stick.material.family is Family.TIMBER, touch.end - touch.start))
    for index, under in beams.items():
        floor, given = layout.floors[index], layout.givens[layout.floors[index].element]
        timber = sum(length for _, wooden, length in under if wooden)
        if not (floor.concrete and floor.buildup.material.guessed):
            continue
        if timber < 0.8 * sum(length for *_, length in under) or timber < floor.plan.area / 8:
            continue
        element = layout.building.elements[floor.element]
        deck = buildup_of(element, replace(given, grade=_ANY_TIMBER), min(floor.sheet.thickness, BOARDS), 1.0, True)
        floor.buildup = replace(deck, material=replace(deck.material, grade=None, strength=None, guessed=True))
        layout.pieces.materials[floor.element] = floor.buildup.material
        if given.g1 is None:
            remedy = Text("idealise.remedy.timber_deck")
            layout.notes.assume("timber_deck", Text("idealise.assumed.timber_deck"), [floor.element], remedy)
            for beam, *_ in under:
                layout.notes.doubt(beam, Text("idealise.condition.timber_deck"))
