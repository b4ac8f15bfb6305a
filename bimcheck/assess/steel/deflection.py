"""The sag of beams under the rare combinations."""

from dataclasses import replace

import numpy as np

from bimcheck.arrays import Floats, Ints
from bimcheck.assess.demand import Demand, Outcome
from bimcheck.assess.steel.governing import DEFLECTION, DEFLECTION_IMPOSED, Kind
from bimcheck.building.element import Role
from bimcheck.ntc.steel import service
from bimcheck.texts import Text


def check_deflections(demand: Demand) -> tuple[Outcome, ...]:
    if demand.role is not Role.BEAM:
        return ()
    sag, length = demand.deflections, service.reference_length(demand.span, demand.cantilever)
    total = service.total_deflection_limit(length, demand.roof, demand.carries_columns)
    imposed = service.imposed_deflection_limit(length, demand.roof, demand.carries_columns)
    variable = _outcome(demand, DEFLECTION_IMPOSED, sag.variable, imposed, sag.variable_combination)
    return _outcome(demand, DEFLECTION, sag.total, total, sag.combination), _under_finishes(demand, variable, length)


def _under_finishes(demand: Demand, outcome: Outcome, length: Floats) -> Outcome:
    """The model does not say whether what a floor carries is brittle."""
    doubtful = outcome.assured & ~demand.roof & (outcome.demand > service.brittle_deflection_limit(length))
    conditions = dict.fromkeys(np.flatnonzero(doubtful).tolist(), Text("steel.needs.flexible_finishes"))
    return replace(outcome, assured=outcome.assured & ~doubtful, conditions=conditions)


def _outcome(demand: Demand, kind: Kind, sag: Floats, limit: Floats, combination: Ints) -> Outcome:
    known = np.isfinite(sag)
    size = np.where(known, np.abs(sag), 0.0)
    names = tuple(demand.rare.names[index] for index in combination)
    clause = demand.edition.clause(kind.clause)
    return Outcome(kind.id, clause, kind.unit, known, size, limit, names, size <= limit, suggestion=kind.suggestion)
