"""What each colour means. A key is also the id of its words in the legend."""

from .results import Entry

Colour = tuple[float, float, float, float]
_GHOST = "#e9edf326"  # see-through, so that finishes do not hide the structure
PALETTES = {
    "status": {
        "fail": "#e5322d",
        "conditional": "#f2c14e",
        "not_checked": "#b9c0ca",
        "pass": "#5cb878",
        "not_structural": _GHOST,
    },
    "utilisation": {  # no green, which would say that a conditional element passes
        "band_gross": "#c2106e",
        "band_fail": "#e5322d",
        "band_100": "#f2a03d",
        "band_80": "#3f7fd0",
        "band_50": "#a9d3f2",
        "band_none": "#8b8f96",
        "not_structural": _GHOST,
    },
}
LINES = {
    "line_member": "#2f7bff",
    "line_arm": "#f08c00",
    "line_link": "#c026d3",
    "line_plate": "#5fb8c4",
    "line_support": "#15a04a",
    "line_pin": "#dc2626",
}


def key_of(entry: Entry, mode: str) -> str:
    status, utilisation = entry["status"], entry["utilisation"]
    if mode == "status" or status == "not_structural":
        return status
    if status == "fail":
        return "band_gross" if (utilisation or 0) > 1.5 else "band_fail"
    if utilisation is None:
        return "band_none"
    return "band_50" if utilisation <= 0.5 else "band_80" if utilisation <= 0.8 else "band_100"


def on_screen(code: str) -> Colour:
    red, green, blue, alpha = (byte / 255 for byte in bytes.fromhex(code[1:].ljust(8, "f")))
    return red, green, blue, alpha


def linear(code: str) -> Colour:
    """Objects hold their colours without sRGB's curve."""
    *channels, alpha = on_screen(code)
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
    return red, green, blue, alpha
