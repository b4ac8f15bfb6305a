"""Which action of the code each of the file's load cases is."""

import re
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.building.stated import Action, AreaAction, LineAction, LoadCase, OtherAction, PointAction
from bimcheck.idealise.structure import Case
from bimcheck.ntc.imposed import CATEGORIES

_NAMES = {
    source: re.compile(pattern, re.IGNORECASE)
    for source, pattern in (
        ("earthquake", r"seism|sism|quake|erdbeben|\beq ?[xy]"),
        ("wind", r"\bwind(?!ow)|\bvento"),
        ("snow", r"snow|\bneve|schnee"),
        ("finishes", r"finish|finitur|non struttural|portat[io]|super ?(imposed )?dead|\b(sdl|sidl|g2)\b|ausbau"),
        ("dead", r"dead|self.?weight|pes[oi] propri|\bg1\b|eigengewicht"),
        ("imposed", r"\blive|imposed|accidental[ei]|variabil|sovraccaric|nutzlast|verkehrslast"),
    )
}
OF_DEFINED_LOADS = "defined"  # the purpose of a G2 case that takes the factors of G1


def source_of(case: LoadCase) -> str:
    return case.source or next((source for source, pattern in _NAMES.items() if pattern.search(case.name)), "")


def resultant(action: Action) -> Floats:
    match action:
        case PointAction():
            return action.force[:3]
        case LineAction():
            return action.intensity.mean(axis=0) * np.linalg.norm(action.ends[1] - action.ends[0])
        case AreaAction():
            return action.pressure * (action.patch or action.on.face).outline.area
    return np.zeros(3)


def code_cases(actions: Sequence[Action]) -> dict[LoadCase, Case | None]:
    """None for a case that is not applied. A Q case has no category unless the file names one."""
    forces: dict[LoadCase, list[Floats]] = defaultdict(list)
    for action in actions:
        if not isinstance(action, OtherAction):
            forces[action.case].append(resultant(action))
    return {case: _code_case(case, np.array(own)) for case, own in forces.items()}


def _code_case(case: LoadCase, forces: Floats) -> Case | None:
    source = source_of(case)
    if source in ("wind", "earthquake") or case.nature == "accidental":
        return None
    if source in ("dead", "finishes") or case.nature == "permanent":  # finishes are often tagged as variable
        return Case("G1") if source == "dead" else Case("G2", defined=case.purpose == OF_DEFINED_LOADS)
    # The variable cases act together, so one that lifts or pushes sideways could relieve the others.
    weighs = -forces[:, 2].sum() > 0.7 * np.linalg.norm(forces, axis=1).sum()
    if source == "other" or not (weighs or (source == "imposed" and case.purpose in CATEGORIES)):
        return None
    if source == "snow":
        return Case("snow")
    if source == "imposed" or case.nature == "variable":
        return Case("Q", case.purpose if case.purpose in CATEGORIES else "")
    return Case("G2")  # the most onerous: the larger factor, and all of it a mass
