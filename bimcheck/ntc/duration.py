"""The classes of load duration, §4.4.4."""

from enum import IntEnum


class Duration(IntEnum):
    """Tab. 4.4.I, longest first. The peak wind of §3.3.4 and the earthquake (§7.7.6) are instantaneous."""

    PERMANENT = 0
    LONG = 1
    MEDIUM = 2
    SHORT = 3
    INSTANTANEOUS = 4


def imposed_duration(group: str) -> Duration:
    """§4.4.4, by the letter of Tab. 2.5.I: only stores are loaded for long."""
    return Duration.LONG if group == "E" else Duration.MEDIUM


def snow_duration(altitude: float) -> Duration:
    """§4.4.4 and C4.4.4."""
    return Duration.MEDIUM if altitude >= 1000 else Duration.SHORT
