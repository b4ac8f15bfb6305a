"""Holes and notches: the strength of the net section, over the stretch that each takes."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from shapely import MultiPolygon

from bimcheck.arrays import Ints
from bimcheck.assess.demand import Demand, Judgement
from bimcheck.assess.demands import Demands
from bimcheck.assess.ledger import Ledger
from bimcheck.building.section import Section
from bimcheck.building.shape import Weakening
from bimcheck.texts import Text

_SMALL_HOLE = 0.35  # of the depth: along a longer one, the chords above and below bend on their own
_WHOLE_MEMBER = ("buckling", "deflection", "slenderness", "stability")  # words in the ids of checks not made again


def check_weakenings(demands: Demands, members: Ints, judge: Callable[[Demand], Judgement], ledger: Ledger) -> None:
    facts, element = demands.structure.facts, demands.structure.model.members.element
    stretches: dict[Section, list[tuple[int, float, float]]] = {}
    for member in members.tolist():
        for weakening in facts.weakenings.get(member, ()):
            start, end = max(weakening.start, facts.faces[member, 0]), min(weakening.end, facts.faces[member, 1])
            if end <= start:
                continue
            if weakening.net is None:
                ledger.lack([element[member]], Text("assess.missing.net_section"))
                continue
            if _is_large_hole(weakening, facts.section[member]):
                ledger.lack([element[member]], Text("assess.missing.vierendeel"))
            stretches.setdefault(weakening.net, []).append((member, start, end))
    for net, rows in stretches.items():
        weakened = np.array([row[0] for row in rows])
        demand = demands.on(weakened, np.array([row[1:] for row in rows]))
        _enter_strength(element[weakened], judge(replace(demand, section=net)), ledger)


def _is_large_hole(weakening: Weakening, gross: Section) -> bool:
    parted = weakening.net is not None and isinstance(weakening.net.outline, MultiPolygon)
    return parted and weakening.end - weakening.start > _SMALL_HOLE * gross.height


def _enter_strength(elements: Ints, judgement: Judgement, ledger: Ledger) -> None:
    strength = tuple(one for one in judgement.outcomes if not any(word in one.id for word in _WHOLE_MEMBER))
    ledger.enter(elements, Judgement(strength))
    complete = np.full(len(elements), bool(strength))
    for gap in judgement.gaps:
        complete &= ~gap.members
    ledger.lack(elements[~complete], Text("assess.missing.net_section"))
