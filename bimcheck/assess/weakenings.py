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
_OF_THE_SECTION = ("axial", "bending", "shear", "torsion")  # the other checks are of the member as a whole
# These take the narrowest width of a section to run all along the member. At a recess that can clear it, not fail it.
_BY_TRUSS = ("concrete.shear", "concrete.torsion", "concrete.allowable_shear")
_SPLITTING = 0.3  # of timber's net shear strength: about the least that a square notch leaves, by kv of EN 1995-1-1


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
    for outcome in judgement.outcomes:
        if outcome.id in _BY_TRUSS:
            exceeded = outcome.applies & (outcome.demand > outcome.capacity)
            ledger.lack(elements[exceeded], Text("assess.missing.net_section"))
            outcome = replace(outcome, applies=outcome.applies & ~exceeded)
        if outcome.id == "timber.shear":
            ledger.lack(elements[outcome.demand > _SPLITTING * outcome.capacity], Text("timber.gap.notch"))
        if outcome.id.partition(".")[2] in _OF_THE_SECTION or outcome.id.startswith("concrete.allowable"):
            ledger.enter(elements, Judgement((outcome,)))
    for gap in judgement.gaps:
        new = [element for element in elements[gap.members] if gap.name not in ledger.records[element].missing]
        ledger.lack(new, Text("assess.missing.net_section"))
