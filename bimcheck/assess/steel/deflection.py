"""The sag of beams under the rare combinations."""

import numpy as np

from bimcheck.arrays import Floats, Ints
from bimcheck.assess.demand import Demand, Outcome
from bimcheck.assess.steel.governing import DEFLECTION, DEFLECTION_IMPOSED, Kind
from bimcheck.building.element import Role
from bimcheck.ntc.steel import service


def check_deflections(demand: Demand) -> tuple[Outcome, ...]:
    if demand.role is not Role.BEAM:
        return ()
    sag, length = demand.deflections, service.reference_length(demand.span, demand.cantilever)
    total = service.total_deflection_limit(length, demand.roof, demand.carries_columns)
    imposed = service.imposed_deflection_limit(length, demand.roof, demand.carries_columns)
    return (
        _outcome(demand, DEFLECTION, sag.total, total, sag.combination),
        _outcome(demand, DEFLECTION_IMPOSED, sag.variable, imposed, sag.variable_combination),
    )


def _outcome(demand: Demand, kind: Kind, sag: Floats, limit: Floats, combination: Ints) -> Outcome:
    known = np.isfinite(sag)
    size = np.where(known, np.abs(sag), 0.0)
    names = tuple(demand.rare.names[index] for index in combination)
    clause = demand.edition.clause(kind.clause)
    return Outcome(kind.id, clause, kind.unit, known, size, limit, names, size <= limit, suggestion=kind.suggestion)
