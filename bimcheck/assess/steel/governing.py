"""The checks by name, and the station and combination that govern one."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.ntc.steel import Values
from bimcheck.results import Unit
from bimcheck.texts import Text

NEGLIGIBLE = 1e-4  # a force below this share of its resistance is rounding, and calls for no check


@dataclass(frozen=True)
class Kind:
    id: str
    clause: str
    unit: Unit
    suggestion: Text


AXIAL = Kind("steel.axial", "4.2.4.1.2.1-2", "kN", Text("steel.fix.axial"))
BENDING = Kind("steel.bending", "4.2.4.1.2.3", "kNm", Text("steel.fix.bending"))
SHEAR = Kind("steel.shear", "4.2.4.1.2.4", "kN", Text("steel.fix.shear"))
TORSION = Kind("steel.torsion", "4.2.4.1.2.5", "kNm", Text("steel.fix.torsion"))
BUCKLING = Kind("steel.buckling", "4.2.4.1.3.1", "kN", Text("steel.fix.buckling"))
LATERAL = Kind("steel.lateral_torsional", "4.2.4.1.3.2", "kNm", Text("steel.fix.lateral_torsional"))
BEAM_COLUMN = Kind("steel.beam_column", "4.2.4.1.3.3", "", Text("steel.fix.beam_column"))
SHEAR_BUCKLING = Kind("steel.shear_buckling", "4.2.4.1.3.4", "kN", Text("steel.fix.shear_buckling"))
DEFLECTION = Kind("steel.deflection", "4.2.4.2.1", "mm", Text("steel.fix.deflection"))
DEFLECTION_IMPOSED = Kind("steel.deflection_imposed", "4.2.4.2.1", "mm", Text("steel.fix.deflection_imposed"))


@dataclass(frozen=True, eq=False)
class Governing:
    """Each value is (m,)."""

    demand: Floats
    capacity: Floats
    combination: Ints
    applies: Bools

    @property
    def ratio(self) -> Floats:
        return ratio_of(self.demand, self.capacity)


def ratio_of(demand: Values, capacity: Values) -> Floats:
    """Finite even with no capacity."""
    return demand / np.maximum(capacity, 1e-9)


def governing(demand: Floats, capacity: Values, always: bool = False) -> Governing:
    """The worst of (m, ..., c) values. The check applies where its demand is not negligible, or `always`."""
    ratios = ratio_of(demand, capacity).reshape(len(demand), -1)
    members, worst = np.arange(len(demand)), ratios.argmax(axis=1)
    at = (members, *np.unravel_index(worst, demand.shape[1:]))
    applies = always | (ratios[members, worst] > NEGLIGIBLE)
    return Governing(demand[at], np.broadcast_to(capacity, demand.shape)[at], at[-1], applies)


def worst_of(first: Governing, *others: Governing) -> Governing:
    results = (first, *others)
    worst = np.argmax([result.ratio for result in results], axis=0)
    return Governing(
        np.choose(worst, [result.demand for result in results]),
        np.choose(worst, [result.capacity for result in results]),
        np.choose(worst, [result.combination for result in results]),
        np.any([result.applies for result in results], axis=0),
    )
