"""A section as the steel clauses see it: its principal axes and its flat parts."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.building.section import Form, Section

Pair = tuple[float, float]

SOLID = (Form.RECTANGLE, Form.CIRCLE)
HOLLOW = (Form.BOX, Form.TUBE)
ROUND = (Form.CIRCLE, Form.TUBE)
ASYMMETRIC = (Form.CHANNEL, Form.TEE, Form.ANGLE)


@dataclass(frozen=True, eq=False)
class Plate:
    """The flat width of a web, flange or leg. An outstand is held at its first end."""

    ends: Floats  # (2, 2): two points (y, z)
    thickness: float
    outstand: bool

    @property
    def width(self) -> float:
        return float(np.linalg.norm(self.ends[1] - self.ends[0]))

    @property
    def ratio(self) -> float:
        return self.width / self.thickness


@dataclass(frozen=True, eq=False)
class Profile:
    """Pairs are about (y, z), which for an angle are turned onto its major and minor axes."""

    section: Section
    form: Form  # OTHER too when the thicknesses that its form needs are missing
    web: float
    flange: float
    rotation: Floats  # (2, 2): from the section's axes to these
    inertia: Pair
    elastic: Pair  # section moduli
    plastic: Pair
    corners: Floats  # (n, 2): where the stress can be largest
    plates: tuple[Plate, ...]
    shear_centre: Pair

    @property
    def rolled(self) -> bool:
        return self.section.catalogued or self.section.root_radius > 0

    @property
    def web_height(self) -> float:
        return self.section.height - 2 * self.flange

    @property
    def thickness(self) -> float:
        """That which sets the yield strength."""
        if self.form in SOLID:
            return min(self.section.height, self.section.width)
        if self.form is Form.OTHER:
            return 2 * self.section.area / self.section.outline.length
        return max(self.web, self.flange)


def profile_of(section: Section) -> Profile:
    web, flange = section.web, section.flange or section.web
    form = section.form if section.form in SOLID or web > 0 else Form.OTHER
    turn = 0.5 * math.atan2(-2 * section.iyz, section.iy - section.iz) if form is Form.ANGLE else 0.0
    cos, sin = math.cos(turn), math.sin(turn)
    rotation = np.array([[cos, sin], [-sin, cos]])
    corners = shapely.get_coordinates(section.outline.convex_hull) @ rotation.T
    iy = section.iy * cos**2 + section.iz * sin**2 - 2 * section.iyz * sin * cos
    inertia = iy, section.iy + section.iz - iy
    elastic = section.elastic_modulus_y, section.elastic_modulus_z
    plastic = section.plastic_modulus_y, section.plastic_modulus_z
    if form is Form.ANGLE:
        reach_y, reach_z = np.abs(corners).max(axis=0)
        elastic = plastic = inertia[0] / reach_z, inertia[1] / reach_y
    plates = tuple(Plate(p.ends @ rotation.T, p.thickness, p.outstand) for p in _plates(section, form, web, flange))
    y0, z0 = rotation @ _shear_centre(section, form, web, flange)
    return Profile(section, form, web, flange, rotation, inertia, elastic, plastic, corners, plates, (y0, z0))


def _back(section: Section, axis: int) -> Pair:
    """Where the face nearer to the centroid lies along an axis, and the sign of the way from it into the section."""
    low, high = section.outline.bounds[axis::2]
    return (low, 1.0) if -low <= high else (high, -1.0)


def _plates(section: Section, form: Form, web: float, flange: float) -> list[Plate]:
    """With the widths c of Tab. 4.2.III to 4.2.V."""
    h, b, r = section.height, section.width, section.root_radius
    (y, inward_y), (z, inward_z) = _back(section, 0), _back(section, 1)
    level, clear = (h - flange) / 2, h / 2 - flange - r

    def along_y(start: float, end: float, at: float, outstand: bool = True) -> Plate:
        return Plate(np.array([[start, at], [end, at]]), flange, outstand)

    def along_z(start: float, end: float, at: float, outstand: bool = False) -> Plate:
        return Plate(np.array([[at, start], [at, end]]), web, outstand)

    def both_sides(at: float) -> list[Plate]:
        return [along_y(side * (web / 2 + r), side * b / 2, at) for side in (1, -1)]

    match form:
        case Form.I_SECTION:
            return [along_z(-clear, clear, 0.0), *both_sides(level), *both_sides(-level)]
        case Form.CHANNEL:
            flanges = [along_y(y + inward_y * (web + r), y + inward_y * b, at) for at in (level, -level)]
            return [along_z(-clear, clear, y + inward_y * web / 2), *flanges]
        case Form.TEE:
            stem = along_z(z + inward_z * (flange + r), z + inward_z * h, 0.0, outstand=True)
            return [stem, *both_sides(z + inward_z * flange / 2)]
        case Form.ANGLE:
            return [
                along_z(z, z + inward_z * h, y + inward_y * web / 2, outstand=True),
                along_y(y, y + inward_y * b, z + inward_z * flange / 2),
            ]
        case Form.BOX:
            high, wide = (h - 3 * flange) / 2, (b - 3 * web) / 2
            webs = [along_z(-high, high, side * (b - web) / 2) for side in (1, -1)]
            return [*webs, *(along_y(-wide, wide, at, outstand=False) for at in (level, -level))]
    return []


def _shear_centre(section: Section, form: Form, web: float, flange: float) -> Pair:
    """By thin-walled theory."""
    (y, inward_y), (z, inward_z) = _back(section, 0), _back(section, 1)
    web_line, flange_line = y + inward_y * web / 2, z + inward_z * flange / 2
    match form:
        case Form.ANGLE:
            return web_line, flange_line
        case Form.TEE:
            return 0.0, flange_line
        case Form.CHANNEL:
            b, h = section.width - web / 2, section.height - flange
            return web_line - inward_y * 3 * b**2 * flange / (6 * b * flange + h * web), 0.0
    return 0.0, 0.0
