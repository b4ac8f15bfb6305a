"""Words what a member needs, briefly: bending and shear speak first, and other checks only where they ask for more."""

import math
from dataclasses import replace

from bimcheck.assess.concrete.bounds import GRADES, Unknown
from bimcheck.assess.concrete.needs import Need, Needs
from bimcheck.assess.demand import Outcome
from bimcheck.ntc.concrete.materials import MPA
from bimcheck.texts import Text, sentences

_LEADING = ("concrete.bending", "concrete.shear")


def with_conditions(findings: list[tuple[Outcome, dict[int, Needs]]], otherwise: Text | None) -> list[Outcome]:
    """A check that asks for nothing more repeats the condition that covers it, so that it is shown once.

    `otherwise` is the condition of a check that has no amount to ask for.
    """
    conditions: dict[str, dict[int, Text]] = {outcome.id: {} for outcome, _ in findings}
    for member in sorted({member for _, needs in findings for member in needs}):
        asked = {outcome.id: needs[member] for outcome, needs in findings if member in needs}
        for check, text in _conditions(asked, otherwise).items():
            conditions[check][member] = text
    return [replace(outcome, conditions=conditions[outcome.id]) for outcome, _ in findings]


def _conditions(asked: dict[str, Needs], otherwise: Text | None) -> dict[str, Text]:
    largest: dict[Unknown, tuple[str, Need]] = {}
    for check, needs in asked.items():
        for unknown, need in needs.items():
            if unknown not in largest or need.amount > largest[unknown][1].amount:
                largest[unknown] = check, need

    texts = {}
    for check, needs in asked.items():
        own = [_wording(what, need) for what, need in needs.items() if check in _LEADING or largest[what][0] == check]
        if own and check in _LEADING:
            texts[check] = sentences(*own)
        elif own:
            texts[check] = Text("concrete.need.for", need=sentences(*own), check=Text(f"check.{check}"))
    for check, needs in asked.items():
        if check in texts:
            continue
        if needs:
            texts[check] = texts[largest[next(iter(needs))][0]]
        else:
            texts[check] = otherwise or Text("concrete.need.details", check=Text(f"check.{check}"))
    return texts


def _wording(unknown: Unknown, need: Need) -> Text:
    area = f"{math.ceil(need.amount * 1e5 - 1e-6) * 10:,}".replace(",", " ")
    place = Text("concrete.place.midspan") if need.midspan else Text("concrete.place.support")
    match unknown:
        case Unknown.BOTTOM:
            text = Text("concrete.need.bottom", area=area, place=place)
        case Unknown.TOP:
            text = Text("concrete.need.top", area=area, place=place)
        case Unknown.BARS:
            text = Text("concrete.need.bars", area=area)
        case Unknown.STIRRUPS:
            text = Text("concrete.need.stirrups", area=area)
        case Unknown.GRADE:
            text = Text("concrete.need.grade", grade=GRADES[round(need.amount / MPA)])
    return text if need.alone else Text("concrete.need.and_more", need=text)
