"""Sections from their dimensions, in metres."""

import math
from dataclasses import replace
from functools import lru_cache

import shapely
from shapely import Point

from bimcheck.building.section import Form, Section
from bimcheck.building.sections.integrals import integrated
from bimcheck.building.sections.outlines import box_outline, i_outline
from bimcheck.building.sections.warping import Stiffness

DIGITS = 5  # dimensions that agree to 0.01 mm are equal
KEPT = 1 << 15  # sections of each form


def millimetres(*sizes: float) -> str:
    return "×".join(f"{round(size * 1000, 1):g}" for size in sizes)


def _snapped(*sizes: float) -> tuple[float, ...]:
    return tuple(round(float(size), DIGITS) or float(size) for size in sizes)


def rectangle(width: float, height: float) -> Section:
    return _rectangle(*_snapped(width, height))


def circle(diameter: float) -> Section:
    return _round(*_snapped(diameter, 0.0))


def tube(diameter: float, wall: float) -> Section:
    return _round(*_snapped(diameter, wall))


def i_section(h: float, b: float, tw: float, tf: float, r: float = 0.0) -> Section:
    """A doubly symmetric I that is not marked as catalogued, whatever its dimensions."""
    return _i_section(*_snapped(h, b, tw, tf, r))


def box_section(h: float, b: float, t: float, r: float = 0.0) -> Section:
    """A rectangular hollow section whose corners have the outer radius `r`."""
    return _box_section(*_snapped(h, b, t, r))


@lru_cache(KEPT)
def _rectangle(b: float, h: float) -> Section:
    long, short = max(b, h), min(b, h)
    series = sum(math.tanh(n * math.pi * long / (2 * short)) / n**5 for n in (1, 3, 5, 7, 9))
    return Section(
        outline=shapely.box(-b / 2, -h / 2, b / 2, h / 2),
        form=Form.RECTANGLE,
        name=millimetres(b, h),
        height=h,
        width=b,
        area=b * h,
        iy=b * h**3 / 12,
        iz=h * b**3 / 12,
        iyz=0.0,
        torsion=long * short**3 / 3 * (1 - 192 / math.pi**5 * short / long * series),
        warping=(b * h) ** 3 / 144 * ((b * b - h * h) / (b * b + h * h)) ** 2,
        shear_area_y=5 / 6 * b * h,
        shear_area_z=5 / 6 * b * h,
        elastic_modulus_y=b * h * h / 6,
        elastic_modulus_z=h * b * b / 6,
        plastic_modulus_y=b * h * h / 4,
        plastic_modulus_z=h * b * b / 4,
    )


@lru_cache(KEPT)
def _round(d: float, wall: float) -> Section:
    """Solid when `wall` is 0. The shear area is Cowper's, with Poisson's ratio 0."""
    bore = d - 2 * wall if wall else 0.0
    area, inertia = math.pi * (d**2 - bore**2) / 4, math.pi * (d**4 - bore**4) / 64
    ratio = (bore / d) ** 2
    shear_area = area * 6 * (1 + ratio) ** 2 / (7 * (1 + ratio) ** 2 + 20 * ratio)
    disc = Point(0, 0).buffer(d / 2, quad_segs=24)
    return Section(
        outline=disc.difference(Point(0, 0).buffer(bore / 2, quad_segs=24)) if wall else disc,
        form=Form.TUBE if wall else Form.CIRCLE,
        name="Ø" + (millimetres(d, wall) if wall else millimetres(d)),
        height=d,
        width=d,
        area=area,
        iy=inertia,
        iz=inertia,
        iyz=0.0,
        torsion=2 * inertia,
        warping=0.0,
        shear_area_y=shear_area,
        shear_area_z=shear_area,
        elastic_modulus_y=2 * inertia / d,
        elastic_modulus_z=2 * inertia / d,
        plastic_modulus_y=(d**3 - bore**3) / 6,
        plastic_modulus_z=(d**3 - bore**3) / 6,
        web=wall,
        flange=wall,
    )


@lru_cache(KEPT)
def _i_section(h: float, b: float, tw: float, tf: float, r: float) -> Section:
    name = "I " + millimetres(h, b, tw, tf)
    stiffness = _thin_i_stiffness(h, b, tw, tf, r) if b >= 4 * tf and tw <= 1.2 * tf and h >= 5 * tf else None
    section = integrated(i_outline(h, b, tw, tf, r), Form.I_SECTION, name, stiffness)
    return replace(section, web=tw, flange=tf, root_radius=r)


def _thin_i_stiffness(h: float, b: float, tw: float, tf: float, r: float) -> Stiffness:
    """Torsion and warping as the steel tables work them out, with the circle inscribed in each junction."""
    junction = ((r + tw / 2) ** 2 + (r + tf) ** 2 - r * r) / (2 * r + tf)
    plates = 2 / 3 * (b - 0.63 * tf) * tf**3 + (h - 2 * tf) * tw**3 / 3
    torsion = plates + 2 * tw / tf * (0.145 + 0.1 * r / tf) * junction**4
    return Stiffness(torsion, tf * b**3 * (h - tf) ** 2 / 24, 5 / 3 * b * tf, (h - tf) * tw)


@lru_cache(KEPT)
def _box_section(h: float, b: float, t: float, r: float) -> Section:
    section = integrated(box_outline(h, b, t, t, r), Form.BOX, "RHS " + millimetres(h, b, t))
    return replace(section, web=t, flange=t, root_radius=max(r - t, 0.0))
