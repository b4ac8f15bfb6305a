"""Floor loads that the model's author wrote in properties of a slab or a room. IFC has no standard set for them."""

import re
from collections.abc import Mapping

from bimcheck.building.element import Properties

IMPOSED = re.compile(
    r"(design|floor|uniform)?(live|imposed|variable)load|(sovrac)?caric(o|hi)(variabil[ei]|accidental[ei])"
    r"|sovraccarico(variabile|accidentale)?|nutzlast|verkehrslast|qk"
)
SUPERIMPOSED = re.compile(
    r"superimposed(dead)?load|finish(es)?load|sdl|(caric(o|hi))?permanent[ei](portat[oi]|nonstruttural[ei])"
    r"|ausbaulast|g2k?"
)
_NUMBER = re.compile(r"\s*(\d+(?:[.,]\d+)?)\s*(kn/m[q2²]|kpa|(?:kg|dan)/m[q2²]|n/m[q2²]|pa)?\s*", re.IGNORECASE)


def written_load(sets: Mapping[str, Properties], names: re.Pattern[str]) -> float | None:
    """The largest, in N/m². The user's own BimCheck_Input is read elsewhere."""
    found = (
        _pressure(value)
        for name, values in sets.items()
        for key, value in values.items()
        if not name.startswith("BimCheck") and names.fullmatch(re.sub(r"[\W_]", "", key.lower()))
    )
    return max(filter(None, found), default=None)


def _pressure(value: object) -> float | None:
    """A bare number is in kN/m² or N/m², whichever a floor could carry. From 50 to 1000 it might be kg/m²: ignored."""
    match = None if isinstance(value, bool) else _NUMBER.fullmatch(str(value))
    if match is None:
        return None
    size, unit = float(match[1].replace(",", ".")), (match[2] or "").lower()
    if unit:
        size *= 1e3 if unit.startswith(("kn", "kpa")) else 10.0 if unit.startswith(("kg", "dan")) else 1.0
    elif size <= 50:
        size *= 1e3
    elif size <= 1000:
        return None
    return size if 100 <= size <= 50e3 else None
