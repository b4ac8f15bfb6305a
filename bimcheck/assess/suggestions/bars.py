"""The next larger bars and stirrups that a detailer would draw."""

import math
from dataclasses import replace

from bimcheck.building.reinforcement import Bars, Stirrups
from bimcheck.building.section import Section

_DIAMETERS = (0.012, 0.014, 0.016, 0.018, 0.020, 0.022, 0.024, 0.026)
_STIRRUP_DIAMETERS = (0.006, 0.008, 0.010, 0.012)
_SPACINGS = (0.30, 0.25, 0.20, 0.175, 0.15, 0.125, 0.10, 0.075)
_EDGE = 0.040  # from the face to the side of a bar
_GAP = 0.030  # between bars
_COLUMN_PITCH = 0.09
_LEAST_GAIN = 1.05


def next_bars(bars: tuple[Bars, ...], section: Section, all_round: bool) -> list[tuple[Bars, ...]]:
    """More bars of the same size while they fit in one layer; else the fewest of a larger size that add steel."""
    area = sum(one.count * one.diameter**2 for one in bars)
    step, least = (2, 4) if all_round else (1, 2)
    for diameter in _DIAMETERS:
        if diameter > max(one.diameter for one in bars) - 1e-6:
            count = max(least, step * math.ceil(_LEAST_GAIN * area / diameter**2 / step))
            if count <= max(least, _room(section, diameter, all_round)):
                return [(Bars(count, diameter),)]
    return []


def next_stirrups(stirrups: Stirrups) -> list[Stirrups]:
    """Closer, or thicker."""
    closer = [replace(stirrups, spacing=one) for one in _SPACINGS if one < stirrups.spacing - 1e-6][:1]
    thicker = [replace(stirrups, diameter=one) for one in _STIRRUP_DIAMETERS if one > stirrups.diameter + 1e-6][:1]
    return [*closer, *thicker]


def _room(section: Section, diameter: float, all_round: bool) -> int:
    if all_round:
        return int((section.outline.length - 8 * _EDGE) / _COLUMN_PITCH)
    width = min(section.width, 1.2 * section.area / section.height)  # about that of the web, in a tee
    return int((width - 2 * _EDGE + _GAP) / (diameter + _GAP))
