"""Rolled profiles by name or by dimensions. profiles.csv holds their nominal dimensions in mm."""

import csv
import re
from dataclasses import replace
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple

from shapely import affinity

from bimcheck.building.section import Form, Section
from bimcheck.building.sections.forms import KEPT, box_section, i_section, millimetres, tube
from bimcheck.building.sections.integrals import integrated
from bimcheck.building.sections.outlines import angle_outline, channel_outline

_NUMBER = r"\d+(?:[.,]\d+)?"
_BY = r"\s*[X×*/]\s*"
_NOT_A_VARIANT = r"(?![A-Z\d])(?![ -]?(?:AA?|O|R|V)(?![A-Z\d]))"  # IPE 300 A and HE 200 AA are lighter profiles
_SPELLINGS = [
    (re.compile(r"(?<![A-Z])" + pattern), name)
    for pattern, name in [
        (r"HE[\s_-]*([ABM])[\s_-]*(\d+)" + _NOT_A_VARIANT, r"HE\1 \2"),
        (r"HE[\s_-]*(\d+)[\s_-]*([ABM])(?![A-Z])", r"HE\2 \1"),
        (r"IPE[\s_-]*(\d+)" + _NOT_A_VARIANT, r"IPE \1"),
        (r"(?:UPN|UNP|U)[\s_-]*(\d+)(?![A-Z\d*×/])", r"UPN \1"),
        (r"UPE[\s_-]*(\d+)", r"UPE \1"),
        (rf"UK?([BC])[\s_-]*(\d+){_BY}(\d+){_BY}(\d+)", r"U\1 \2×\3×\4"),
        (rf"(\d+){_BY}(\d+){_BY}(\d+)\s*UK?([BC])(?![A-Z])", r"U\4 \1×\2×\3"),
    ]
]
_SIZED = re.compile(rf"(?<![A-Z])(SHS|RHS|CHS|L)[\s_-]*({_NUMBER}(?:{_BY}{_NUMBER}){{1,2}})")


class Profile(NamedTuple):
    name: str
    h: float
    b: float
    tw: float
    tf: float
    r: float

    @property
    def form(self) -> Form:
        return Form.CHANNEL if self.name.startswith("UP") else Form.I_SECTION


@cache
def profiles() -> dict[str, Profile]:
    rows = list(csv.reader(files(__package__).joinpath("profiles.csv").read_text(encoding="utf-8").splitlines()))
    return {name: Profile(name, *(round(float(size) / 1000, 6) for size in sizes)) for name, *sizes in rows[1:]}


def catalogue_section(name: str) -> Section | None:
    """The profile named anywhere in the text. Hollow sections and angles are built from the sizes in their names."""
    if profile := _named(name):
        return _rolled(profile, False)
    if match := _SIZED.search(name.upper()):
        sizes = [float(size.replace(",", ".")) / 1000 for size in re.findall(_NUMBER, match[2])]
        return _sized(match[1], sizes[0], sizes[-2], sizes[-1])
    return None


def matching_profile(form: Form, sizes: tuple[float, ...], name: str, mirrored: bool) -> Section | None:
    """The rolled profile with these h, b, tw and tf. A name allows for dimensions rounded by the modeller."""
    named = _named(name)
    if named and named.form is form and _misfit(named, sizes) <= 2.6:
        return _rolled(named, mirrored)
    nearest = min((p for p in profiles().values() if p.form is form), key=lambda p: _misfit(p, sizes))
    return _rolled(nearest, mirrored) if _misfit(nearest, sizes) <= 1 else None


def _misfit(profile: Profile, sizes: tuple[float, ...]) -> float:
    flange = 0.0005 if profile.name.startswith("UPN") else 0.0002  # a tapered flange has no one thickness
    allowed = (0.0006, 0.0006, 0.0002, flange)
    return max(abs(a - b) / limit for a, b, limit in zip(profile[1:5], sizes, allowed, strict=True))


def _named(name: str) -> Profile | None:
    for spelling, standard in _SPELLINGS:
        for match in spelling.finditer(name.upper()):
            if profile := profiles().get(match.expand(standard)):
                return profile
    return None


@cache
def _rolled(profile: Profile, mirrored: bool) -> Section:
    name, h, b, tw, tf, r = profile
    if profile.form is Form.I_SECTION:
        return replace(i_section(h, b, tw, tf, r), name=name, catalogued=True)
    # Up to UPN 300 the flanges slope by 8 % and tf is taken at b/2; above, by 5 % with tf at mid-outstand.
    slope, mean = (0.08, tf - 0.08 * tw / 2) if h <= 0.3 else (0.05, tf)
    tapered = name.startswith("UPN")
    outline = channel_outline(h, b, tw, mean, r, slope, toe=r / 2) if tapered else channel_outline(h, b, tw, tf, r)
    section = integrated(affinity.scale(outline, -1 if mirrored else 1, 1), Form.CHANNEL, name)
    return replace(section, web=tw, flange=tf, root_radius=r, catalogued=True)


@lru_cache(KEPT)
def _sized(series: str, h: float, b: float, t: float) -> Section | None:
    if not 0 < t < min(h, b) / (4 if series in ("SHS", "RHS") else 2):
        return None
    if series == "CHS":
        return tube(h, t)
    if series == "L":
        section = integrated(angle_outline(h, b, t, t, 0.0), Form.ANGLE, "L " + millimetres(h, b, t))
        return replace(section, web=t, flange=t)
    return box_section(h, b, t, 2 * t)  # the rounder corners of a cold-formed tube: the name does not say
