"""Reinforcement as it is written on drawings: `4d16`, `2Ø16+1Ø12`, `fi8/150`."""

import re

from bimcheck.building.given import Studs
from bimcheck.building.reinforcement import Bars, Stirrups
from bimcheck.project.values import BadValue, shown
from bimcheck.texts import Text

_DIAMETER = r"(?:d|fi|phi|f|[øφϕ⌀∅])\s*(\d{1,3})"
_BARS = re.compile(rf"\s*(\d{{1,3}})\s*{_DIAMETER}\s*")
_STIRRUPS = re.compile(rf"\s*(\d{{1,2}}(?:\s*[x×]\s*\d{{1,2}})?)?\s*{_DIAMETER}\s*[/@]\s*(\d{{1,4}})\s*(mm|cm)?\s*")
_DIAMETERS = range(4, 51)
_SPACINGS = range(41, 1001)  # Italian drawings give the spacing in cm: up to 40 it is not taken for mm


def read_bars(value: object) -> tuple[Bars, ...]:
    groups = []
    for part in str(value).lower().split("+"):
        match = _BARS.fullmatch(part)
        if not match or int(match[1]) == 0 or int(match[2]) not in _DIAMETERS:
            raise BadValue(Text("project.not_bars", value=shown(value)))
        groups.append(Bars(int(match[1]), int(match[2]) / 1000))
    return tuple(groups)


def read_studs(value: object) -> Studs:
    """A leading count is the number side by side. §4.3.4.3.1.2 covers diameters of 16 to 25 mm."""
    match = _STIRRUPS.fullmatch(str(value).lower())
    spacing = int(match[3]) * (10 if match[4] == "cm" else 1) if match else 0
    if not match or not 16 <= int(match[2]) <= 25 or int(match[1] or 1) not in (1, 2, 3) or not 80 <= spacing <= 800:
        raise BadValue(Text("steel.not_studs", value=shown(value)))
    return Studs(int(match[2]) / 1000, spacing / 1000, int(match[1] or 1))


def read_stirrups(value: object) -> Stirrups:
    """A leading count is the number of legs; `4x3` also counts those that run the other way."""
    match = _STIRRUPS.fullmatch(str(value).lower())
    legs = [int(count) for count in re.findall(r"\d+", match[1] or "2")] if match else []
    if not match or int(match[2]) not in _DIAMETERS or min(legs) < 2:
        raise BadValue(Text("project.not_stirrups", value=shown(value)))
    spacing = int(match[3]) * (10 if match[4] == "cm" else 1)
    if spacing not in _SPACINGS:
        if match[4] is None and spacing * 10 in _SPACINGS:
            right = f"{match[1] or ''}d{match[2]}/{spacing * 10}"
            raise BadValue(Text("project.spacing_in_cm", value=shown(value), right=right))
        raise BadValue(Text("project.not_stirrups", value=shown(value)))
    return Stirrups(int(match[2]) / 1000, spacing / 1000, legs[0], cross_legs=legs[1] if legs[1:] else None)
