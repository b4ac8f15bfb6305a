"""The sag of beams under the rare combinations, and the frequency of floor beams."""

from dataclasses import replace

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.bays import spans_of
from bimcheck.assess.demand import Demand, Forces, Outcome, Steps
from bimcheck.assess.governing import NOISE, Kind
from bimcheck.assess.steel.kinds import DEFLECTION, DEFLECTION_IMPOSED, FREQUENCY
from bimcheck.building.element import Role
from bimcheck.ntc.steel import service
from bimcheck.texts import Text

_WALKED_ON = 0.05  # of the total sag: with less from variable loads, a beam carries no floor


def check_service(demand: Demand) -> tuple[Outcome, ...]:
    if demand.role is not Role.BEAM:
        return ()
    sag, length = demand.deflections, service.reference_length(demand.span, demand.cantilever)
    total = service.total_deflection_limit(length, demand.roof, demand.carries_columns)
    imposed = service.imposed_deflection_limit(length, demand.roof, demand.carries_columns)
    variable = _outcome(demand, DEFLECTION_IMPOSED, "δ2", sag.variable, imposed, sag.variable_combination)
    return (
        _outcome(demand, DEFLECTION, "δmax", sag.total, total, sag.combination),
        _under_finishes(demand, variable, length),
        _frequency(demand),
    )


def carries_people(demand: Demand) -> Bools:
    return ~demand.roof & (np.abs(demand.deflections.variable) > _WALKED_ON * np.abs(demand.deflections.total))


def _under_finishes(demand: Demand, outcome: Outcome, length: Floats) -> Outcome:
    """The model does not say whether what a floor carries is brittle."""
    doubtful = outcome.assured & ~demand.roof & (outcome.demand > service.brittle_deflection_limit(length))
    conditions = dict.fromkeys(np.flatnonzero(doubtful).tolist(), Text("steel.needs.flexible_finishes"))
    return replace(outcome, assured=outcome.assured & ~doubtful, conditions=conditions)


def _outcome(demand: Demand, kind: Kind, symbol: str, sag: Floats, limit: Floats, combination: Ints) -> Outcome:
    known, length = np.isfinite(sag), service.reference_length(demand.span, demand.cantilever)
    size = np.where(known, np.abs(sag), 0.0)
    steps = (
        Steps(symbol, size, "mm", source="analysis"),
        Steps("L", length, "m", source="model"),
        Steps("k", length / np.maximum(limit, 1e-12), source="code"),
        Steps("δlim", limit, "mm", "{L} / {k}"),
    )
    names, clause = tuple(demand.rare.names[index] for index in combination), demand.edition.clause(kind.clause)
    return Outcome(
        kind.id, clause, kind.unit, known, size, limit, names, size <= limit, suggestion=kind.suggestion, steps=steps
    )


def _frequency(demand: Demand) -> Outcome:
    """Under the frequent combination (§4.2.4.2.3), whose sag follows from the quasi-permanent one by their moments."""
    sags, frequent = demand.deflections, _peak_moments(demand, demand.frequent)
    lasting = _peak_moments(demand, demand.quasi_permanent).max(axis=1)
    growth = np.maximum(frequent.max(axis=1) / np.maximum(lasting, NOISE), 1.0)
    sag = np.minimum(np.abs(sags.lasting) * growth, np.abs(sags.total))
    frequency, least = service.natural_frequency(sag), np.full(len(sag), service.LEAST_FLOOR_FREQUENCY)
    steps = (
        Steps("δ", sag, "mm", source="analysis"),
        Steps("f1", frequency, "Hz", "π / 2 · √(5 · 9.81 / (384 · {δ}))"),
        Steps("fmin", least, "Hz", source="code"),
    )
    return Outcome(
        FREQUENCY.id,
        demand.edition.clause(FREQUENCY.clause),
        FREQUENCY.unit,
        applies=carries_people(demand) & (sag > 1e-6),
        demand=least,
        capacity=frequency,
        combination=tuple(demand.frequent.names[index] for index in frequent.argmax(axis=1)),
        assured=frequency >= least,
        suggestion=FREQUENCY.suggestion,
        steps=steps,
    )


def _peak_moments(demand: Demand, forces: Forces) -> Floats:
    """(m, c): in each member's span."""
    return spans_of(demand).largest(np.nan_to_num(np.hypot(forces.values[4], forces.values[5])).max(axis=1))
