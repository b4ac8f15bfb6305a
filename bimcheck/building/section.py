"""A member's cross-section."""

from dataclasses import dataclass
from enum import StrEnum

from shapely import MultiPolygon, Polygon


class Form(StrEnum):
    RECTANGLE = "rectangle"
    CIRCLE = "circle"
    I_SECTION = "i"  # doubly symmetric
    CHANNEL = "channel"
    ANGLE = "angle"
    TEE = "tee"
    BOX = "box"
    TUBE = "tube"
    OTHER = "other"


@dataclass(frozen=True, eq=False)
class Section:
    """In the member's (y, z), about the centroid, with the axes along its sides.

    The web of an I, channel or tee lies along z; for other forms z is the side nearest to vertical. `iy` resists
    bending about y, and `shear_area_z` the shear that goes with it. Equal sections are one object.
    """

    outline: Polygon | MultiPolygon
    form: Form
    name: str  # "IPE 360", "300×500"
    height: float  # along z
    width: float  # along y
    area: float
    iy: float
    iz: float
    iyz: float
    torsion: float  # Saint-Venant constant
    warping: float
    shear_area_y: float  # for stiffness; the code has its own for strength
    shear_area_z: float
    elastic_modulus_y: float  # the smaller of the two fibres'
    elastic_modulus_z: float
    plastic_modulus_y: float
    plastic_modulus_z: float
    web: float = 0.0  # thickness; the wall of a box or tube, the legs of an angle
    flange: float = 0.0
    root_radius: float = 0.0  # the inner radius of a box's corners
    catalogued: bool = False  # a rolled profile from the tables
