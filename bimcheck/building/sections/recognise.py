"""Which form an outline has, and its section."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LinearRing, LineString, Polygon, affinity

from bimcheck.building.section import Form, Section
from bimcheck.building.sections import outlines
from bimcheck.building.sections.catalogue import matching_profile
from bimcheck.building.sections.forms import DIGITS, KEPT, circle, i_section, millimetres, rectangle, tube
from bimcheck.building.sections.integrals import Outline, integrated
from bimcheck.building.sections.tidy import simplified

_STRAIGHT = 2e-5  # a corner that stands out by less is no corner
_OFF_TIES = 3.7e-7  # drawn points lie on round numbers, where noise would decide the rounding
_FILLET = 1 - math.pi / 4  # the area of a fillet of unit radius
_MISFIT = 0.12  # share of the area that may differ from the form: tapered flanges, rounded toes


class _Open(NamedTuple):
    """A form of one web and its flanges."""

    form: Form
    letter: str
    draw: Callable[[float, float, float, float, float], Polygon]
    flanges: int
    outstands: int  # of each flange
    mirrors: tuple[tuple[int, int], ...]


_OPEN_FORMS = (
    _Open(Form.I_SECTION, "I", outlines.i_outline, 2, 2, ((1, 1),)),
    _Open(Form.CHANNEL, "U", outlines.channel_outline, 2, 1, ((1, 1), (-1, 1))),
    _Open(Form.TEE, "T", outlines.tee_outline, 1, 2, ((1, 1), (1, -1))),
    _Open(Form.ANGLE, "L", outlines.angle_outline, 1, 1, ((1, 1), (-1, 1), (1, -1), (-1, -1))),
)


class Plates(NamedTuple):
    """How an outline reads as an I, channel, tee or angle."""

    kind: _Open
    sizes: tuple[float, float, float, float]  # h, b, tw, tf
    radius: float
    mirrored: bool
    misfit: float


def section_of(outline: Outline, profile_name: str = "") -> Section:
    """The section of an outline drawn anywhere in the member's (y, z).

    It is moved to its centroid but never turned, so an I that lies on its side is of form OTHER.
    """
    return _section_of(canonical(outline), profile_name)


def has_web_along_z(outline: Outline) -> bool:
    plates = _plates_in(canonical(outline))
    return plates is not None and plates.kind.form is not Form.ANGLE


def is_round(outline: Outline) -> bool:
    return isinstance(outline, Polygon) and _as_round(outline) is not None


def canonical(outline: Outline) -> bytes:
    """The same bytes for outlines that differ only in position, needless points or the order of their points."""
    plain = simplified(outline, _STRAIGHT)
    corner = np.array(plain.bounds[:2])
    plain = shapely.transform(plain, lambda points: np.round(points - corner + _OFF_TIES, DIGITS))
    if not plain.is_valid:
        plain = shapely.make_valid(plain, method="structure", keep_collapsed=False)
    if plain.is_empty:
        raise ValueError("the outline has no area")
    return shapely.normalize(plain).wkb


@lru_cache(KEPT)
def _section_of(wkb: bytes, profile_name: str) -> Section:
    plates = _plates_in(wkb)
    if plates and plates.kind.flanges == 2:
        rolled = matching_profile(plates.kind.form, plates.sizes, profile_name, plates.mirrored)
        if rolled and rolled.form is Form.I_SECTION and 0 < plates.radius < 0.9 * rolled.root_radius:
            return _named(_as_drawn(wkb), rolled.name)  # mills differ in their fillets: the smaller one is safe
        if rolled:
            return rolled
    return _as_drawn(wkb)


@lru_cache(KEPT)
def _named(section: Section, name: str) -> Section:
    return replace(section, name=name, catalogued=True)


@lru_cache(KEPT)
def _as_drawn(wkb: bytes) -> Section:
    outline = shapely.from_wkb(wkb)
    if isinstance(outline, Polygon):
        if section := _as_round(outline) or _as_rectangle(outline) or _as_box(outline):
            return section
        if plates := _plates_in(wkb):
            return _as_plates(outline, plates)
    return integrated(outline, Form.OTHER, "~" + millimetres(*_size(outline)))


def _size(outline: Outline) -> tuple[float, float]:
    left, bottom, right, top = outline.bounds
    return right - left, top - bottom


def _diameter_of(ring: LinearRing) -> float | None:
    """Of the circle that the ring facets. A large octagon is meant as one."""
    points = shapely.get_coordinates(simplified(Polygon(ring), 2e-4 * ring.length))[:-1]
    if len(points) < 8:
        return None
    points = points - points.mean(axis=0)
    fit = np.linalg.lstsq(np.column_stack([2 * points, np.ones(len(points))]), (points**2).sum(axis=1), rcond=None)[0]
    radii = np.hypot(*(points - fit[:2]).T)
    diameter = 2 * float(radii.mean())
    fullness = Polygon(ring).area / (math.pi * diameter**2 / 4)
    if np.ptp(radii) > 0.01 * diameter or fullness < (0.89 if diameter < 0.1 else 0.945):
        return None
    return round(diameter, 4) or diameter


def _as_round(outline: Polygon) -> Section | None:
    diameter = _diameter_of(outline.exterior)
    if diameter is None or len(outline.interiors) > 1:
        return None
    if not outline.interiors:
        return circle(diameter)
    bore = _diameter_of(outline.interiors[0])
    if bore is None or bore >= diameter:
        return None
    wall = (diameter - bore) / 2
    offset = Polygon(outline.interiors[0]).centroid.distance(Polygon(outline.exterior).centroid)
    return tube(diameter, wall) if offset < 0.1 * wall else None


def _as_rectangle(outline: Polygon) -> Section | None:
    b, h = _size(outline)
    if outline.interiors or outline.area < 0.975 * b * h:
        return None
    if outline.area > 0.9995 * b * h:
        return rectangle(b, h)
    chamfered = outline.convex_hull.area < 1.001 * outline.area
    return integrated(outline, Form.RECTANGLE, millimetres(b, h)) if chamfered else None


def _as_box(outline: Polygon) -> Section | None:
    if len(outline.interiors) != 1:
        return None
    outer, hole = Polygon(outline.exterior), Polygon(outline.interiors[0])
    (b, h), (clear_b, clear_h) = _size(outer), _size(hole)
    tw, tf = (b - clear_b) / 2, (h - clear_h) / 2
    off_centre = outer.centroid.distance(hole.centroid) > 0.1 * min(tw, tf)
    if off_centre or outer.area < 0.9 * b * h or hole.area < 0.9 * clear_b * clear_h:
        return None
    radius = math.sqrt(max(clear_b * clear_h - hole.area, 0.0) / (4 * _FILLET))
    section = integrated(outline, Form.BOX, "RHS " + millimetres(h, b, min(tw, tf)))
    return replace(section, web=round(tw, DIGITS), flange=round(tf, DIGITS), root_radius=round(radius, 4))


def _as_plates(outline: Polygon, plates: Plates) -> Section:
    h, b, tw, tf = plates.sizes
    if plates.kind.form is Form.I_SECTION and plates.misfit < 0.01:
        return i_section(h, b, tw, tf, plates.radius)
    sizes = (h, b, tw) if plates.kind.form is Form.ANGLE and tw == tf else plates.sizes
    section = integrated(outline, plates.kind.form, f"{plates.kind.letter} {millimetres(*sizes)}")
    return replace(section, web=tw, flange=tf, root_radius=plates.radius)


@lru_cache(KEPT)
def _plates_in(wkb: bytes) -> Plates | None:
    """The open form, with its web along z, that fits the outline best."""
    outline = shapely.from_wkb(wkb)
    b, h = _size(outline)
    if not isinstance(outline, Polygon) or outline.interiors or outline.area > 0.975 * b * h:
        return None
    left, bottom, _, _ = outline.bounds
    outline = affinity.translate(outline, -left - b / 2, -bottom - h / 2)
    fits = [_fit(outline, kind, mirror) for kind in _OPEN_FORMS for mirror in kind.mirrors]
    return min((fit for fit in fits if fit), key=lambda fit: fit.misfit, default=None)


def _fit(outline: Polygon, kind: _Open, mirror: tuple[int, int]) -> Plates | None:
    outline = shapely.transform(outline, lambda points: points * mirror)
    b, h = _size(outline)
    level = 0.0 if kind.flanges == 2 else (-0.3 if kind.form is Form.TEE else 0.3) * h
    tw = outline.intersection(LineString([(-b, level), (b, level)])).length
    outstand = (b - tw) / kind.outstands
    if tw <= 0 or outstand < 0.02 * b:
        return None
    across = b / 2 - outstand / 2
    tf = outline.intersection(LineString([(across, -h), (across, h)])).length / kind.flanges
    clear = h / kind.flanges - tf
    if tf <= 0 or clear < 0.02 * h:
        return None
    fillets = outline.area - kind.flanges * b * tf - kind.flanges * clear * tw
    radius = math.sqrt(max(fillets, 0.0) / (kind.flanges * kind.outstands * _FILLET))
    radius = round(min(radius, 0.9 * outstand, 0.9 * clear), 4) if radius > 5e-4 else 0.0
    drawn = kind.draw(h, b, tw, tf, radius)
    misfit = drawn.symmetric_difference(outline).area / outline.area
    # Tapered flanges keep the symmetry; unequal or lipped ones are another form.
    lopsided = any(
        outline.symmetric_difference(affinity.scale(outline, y, z, origin=(0, 0))).area > 0.02 * outline.area
        for y, z, symmetric in ((1, -1, kind.flanges == 2), (-1, 1, kind.outstands == 2))
        if symmetric and misfit <= _MISFIT
    )
    if misfit > _MISFIT or lopsided or outline.hausdorff_distance(drawn) > 0.6 * max(tw, tf):
        return None
    sizes = round(h, DIGITS), round(b, DIGITS), round(tw, DIGITS), round(tf, DIGITS)
    return Plates(kind, sizes, radius, mirror[0] < 0, misfit)
