"""The behaviour factor (§7.3.1, C8.5.5)."""

from enum import StrEnum
from typing import Literal

from bimcheck.ntc.lateral_force import NON_DISSIPATIVE_Q

Ductility = Literal["none", "A", "B"]

EXISTING_FRAME_Q = (1.5, 3.0)  # C8.5.5.2: the range for ductile mechanisms in concrete and steel
FOUNDATION_OVERSTRENGTH = {"none": 1.0, "B": 1.1, "A": 1.3}  # §7.2.5
MASONRY_OVERSTRENGTH = 1.7  # §7.8.1.3: αu/α1 of plain masonry


class System(StrEnum):
    """The structural types of Tab. 7.3.II that a model can be told to be."""

    CONCRETE_FRAME = "concrete_frame"
    CONCRETE_DUAL = "concrete_dual"  # equivalent to walls
    CONCRETE_WALLS = "concrete_walls"  # taken as uncoupled
    CONCRETE_TWISTING = "concrete_twisting"
    CONCRETE_PENDULUM = "concrete_pendulum"
    CONCRETE_ONE_STOREY = "concrete_one_storey"
    CONCRETE_PINNED = "concrete_pinned"
    STEEL_FRAME = "steel_frame"
    STEEL_DIAGONALS = "steel_diagonals"
    STEEL_V_BRACES = "steel_v_braces"
    STEEL_CANTILEVER = "steel_cantilever"
    TIMBER = "timber"
    TIMBER_DETERMINATE = "timber_determinate"
    MASONRY = "masonry"
    FLAT_SLABS = "flat_slabs"
    MIXED = "mixed"

    @property
    def tabulated(self) -> bool:
        """What is in no row of the table is never dissipative."""
        return self not in (System.FLAT_SLABS, System.MIXED)


def basic_factor(system: System, ductility: Ductility, overstrength: float) -> float:
    """Tab. 7.3.II: q0, from αu/α1."""
    high, medium = {
        System.CONCRETE_FRAME: (4.5 * overstrength, 3.0 * overstrength),
        System.CONCRETE_DUAL: (4.5 * overstrength, 3.0 * overstrength),
        System.CONCRETE_WALLS: (4.0 * overstrength, 3.0),
        System.CONCRETE_TWISTING: (3.0, 2.0),
        System.CONCRETE_PENDULUM: (2.0, 1.5),
        System.CONCRETE_ONE_STOREY: (3.5, 2.5),
        System.CONCRETE_PINNED: (3.5, 2.5),
        System.STEEL_FRAME: (5.0 * overstrength, 4.0),
        System.STEEL_DIAGONALS: (4.0, 4.0),
        System.STEEL_V_BRACES: (2.5, 2.0),
        System.STEEL_CANTILEVER: (2.0, 2.0),
        System.TIMBER: (2.5, 2.5),
        System.TIMBER_DETERMINATE: (1.5, 1.5),
        System.MASONRY: (1.75 * overstrength, 1.75 * overstrength),
    }[system]
    return high if ductility == "A" else medium


def frame_overstrength(floors: int, bays: int) -> float:
    """§7.4.3.2 and §7.5.2.2: αu/α1 of a frame."""
    return 1.1 if floors == 1 else 1.2 if bays <= 1 else 1.3


def wall_overstrength(walls: int, dual: bool) -> float:
    """§7.4.3.2: αu/α1, from the number of walls in one direction."""
    return 1.2 if dual else 1.0 if walls <= 2 else 1.1


def overstrength_in_plan(overstrength: float, regular: bool) -> float:
    """§7.3.1: halfway to 1 where the plan is not regular."""
    return overstrength if regular else (1 + overstrength) / 2


def wall_factor(slenderness: float) -> float:
    """§7.3.1: kw, from the walls' prevailing ratio α0 of height to length."""
    return min(max((1 + slenderness) / 3, 0.5), 1.0)


def limit_factor(basic: float, regular_in_height: bool) -> float:
    """[7.3.1]: qlim = q0 KR."""
    return max(basic * (1.0 if regular_in_height else 0.8), 1.0)


def non_dissipative_factor(medium: float) -> float:
    """[7.3.2]: qND, from the q of class B."""
    return min(max(2 * medium / 3, 1.0), NON_DISSIPATIVE_Q)


def existing_masonry_factor(solid_units: bool, regular_in_plan: bool, regular_in_height: bool) -> float:
    """C8.5.5.1, with αu/α1 = 1.5."""
    overstrength = overstrength_in_plan(1.5, regular_in_plan)
    return (2.0 if solid_units else 1.75) * overstrength * (1.0 if regular_in_height else 0.75)
