"""What an element is made of."""

from dataclasses import dataclass
from enum import StrEnum


class Family(StrEnum):
    CONCRETE = "concrete"
    STEEL = "steel"
    TIMBER = "timber"
    MASONRY = "masonry"
    OTHER = "other"  # finishes, glass, insulation, aluminium: they only weigh


@dataclass(frozen=True)
class Material:
    family: Family
    grade: str | None  # "C25/30", "S275", "GL24h"; None when it is not known, and the checks bound it
    unit_weight: float  # N/m³
    elastic_modulus: float
    shear_modulus: float
    strength: float | None = None  # characteristic: fck, fyk up to 40 mm, fmk; None with no grade
    precast: bool = False
    guessed: bool = False  # even the family is a default


class FloorType(StrEnum):
    SOLID = "solid"
    RIBBED = "ribbed"  # latero-cemento, predalles, double tees
    HOLLOW_CORE = "hollow_core"
    COMPOSITE = "composite"  # concrete on steel sheeting
    TIMBER = "timber"
    LIGHT = "light"  # sheeting, grating, glass, tiles


@dataclass(frozen=True)
class Buildup:
    """A wall or floor through its thickness."""

    material: Material  # of the layer that bears
    core: float  # that layer's thickness
    core_weight: float  # N/m², with voids and lightening blocks allowed for
    finish_weight: float | None  # N/m² of the other layers; None when the model shows none
    floor_type: FloorType = FloorType.SOLID
    topping: float = 0.0  # continuous concrete on top, the whole core in a solid slab
    partition: bool = False  # named as a partition, an infill or cladding
