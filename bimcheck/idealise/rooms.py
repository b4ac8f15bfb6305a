"""The rooms whose name, occupancy or written load says that they are no dwelling."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import shapely

from bimcheck.building.element import Space
from bimcheck.idealise.geometry import bounds_of, plan_of
from bimcheck.idealise.written_loads import IMPOSED, written_load
from bimcheck.ntc.imposed import CATEGORIES

_ROOMS = [
    (category, re.compile(pattern, re.IGNORECASE))
    for category, pattern in (
        ("E1", r"magazzin|archiv|bibliotec|library|bibliothek|warehouse|lagerhalle|deposito merci"),
        ("C4", r"palestra|gym|turnhalle|sporthalle|sala da ballo"),
        ("C3", r"museo|museum|exhibition|esposizion|foyer"),
        ("C2", r"auditori|teatro|theat|cinema|chiesa|church|kirche|conferen|aula magna|hörsaal"),
        ("D1", r"negozi|\bshop|retail|\bladen\b|verkauf"),
        ("A-stairs", r"\bscal[ae]\b|stair|treppe|balcon|balkon|terra(ss|zz|ce)|ballatoio"),
        ("C1", r"\baul[ae]\b|classroom|klassen|seminar|ristorant|restaurant|\bmensa|canteen|kantine|caff?[eèé]"),
        ("B2", r"uffic|office|b(ü|ue)ro|riunion|meeting|besprechung|\blabor"),
        ("F", r"garage|autorimessa|parcheggi|parking"),
    )
]


@dataclass(frozen=True, eq=False)
class Room:
    category: str
    load: float
    plan: shapely.Geometry
    level: float  # of its floor


def rooms_of(spaces: Iterable[Space]) -> list[Room]:
    """The most loaded first."""
    return sorted(filter(None, map(_room, spaces)), key=lambda room: (-room.load, room.category))


def category_for(load: float, otherwise: str) -> str:
    """Only storage is as heavy as Tab. 3.1.II's E1, and it stays on the floor in an earthquake."""
    return "E1" if load >= CATEGORIES["E1"].load else otherwise


def _room(space: Space) -> Room | None:
    sets = space.properties.values()
    stated = [str(value) for own in sets for key, value in own.items() if key in ("OccupancyType", "Category")]
    coded = (re.sub(r"^CAT\w*\W*", "", word.strip().upper()) for word in stated)
    named = (category for category, pattern in _ROOMS if pattern.search(" ".join([space.name, *stated])))
    category = next((code for code in coded if code in CATEGORIES), None) or next(named, "A")
    load = max(CATEGORIES[category].load, written_load(space.properties, IMPOSED) or 0.0)
    if space.solid is None or load < CATEGORIES["A"].load or (category == "A" and load == CATEGORIES["A"].load):
        return None
    plan = plan_of(space.solid).buffer(0.1, join_style="mitre")
    return Room(category_for(load, category), load, plan, float(bounds_of(space.solid.vertices)[0, 2]))
