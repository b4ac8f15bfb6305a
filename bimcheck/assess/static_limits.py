"""What the static analysis says of the building as a whole, and how far its results can be trusted."""

from dataclasses import replace

import numpy as np

from bimcheck.assess.deflections import deflections
from bimcheck.assess.demands import Demands
from bimcheck.assess.ledger import Ledger, Record
from bimcheck.assess.members import check_members
from bimcheck.assess.overturning import judge_overturning
from bimcheck.assess.patterns import coarsely_patterned
from bimcheck.assess.remarks import Remarks
from bimcheck.assess.wind_drift import judge_wind_drift
from bimcheck.progress import silent
from bimcheck.results import Assumption
from bimcheck.texts import Text

_MOST_IMBALANCE = 1e-3
_SPARE_FOR_PATTERNS = 0.85
_SPARE_UNDER_CANOPY = 0.5  # the peaks at its edges may double the net uplift


def judge_statics(demands: Demands, ledger: Ledger) -> Remarks:
    return _of_wind(demands, ledger) + _of_rounding(demands, ledger) + _of_patterns(demands, ledger)


def _of_wind(demands: Demands, ledger: Ledger) -> Remarks:
    wind, element, adrift = demands.loading.wind, demands.structure.model.members.element, demands.statics.becalmed
    if wind.gusts is None:
        return Remarks()
    ledger.cover(np.setdiff1d(element[~adrift], element[wind.missed]).tolist(), "wind")
    for body in wind.panelled:
        ledger.doubt(element[body.members].tolist(), Text("loads.reason.panels"))
    for one in {int(one) for members in wind.under_canopy for one in element[members]}:
        if any(check.utilisation > _SPARE_UNDER_CANOPY for check in ledger.records[one].checks.values()):
            ledger.doubt([one], Text("loads.reason.canopy"))
    _bound_unclad(demands, ledger)
    return judge_overturning(demands) + judge_wind_drift(demands, ledger)


def _bound_unclad(demands: Demands, ledger: Ledger) -> None:
    """A frame with no roof may stay open, or gain floors, so it fails for sure only where it does without wind."""
    element, unclad = demands.structure.model.members.element, np.zeros(len(demands.lengths), bool)
    for body in demands.loading.wind.unclad:
        unclad[body.members] = True
    failing = frozenset(one for one in np.unique(element[unclad]).tolist() if _fails(ledger.records[one]))
    if not failing:
        return
    calm, statics = Ledger(len(ledger.records)), replace(demands.statics, becalmed=demands.statics.becalmed | unclad)
    sags = deflections(demands.structure.model, demands.spans, statics)
    check_members(replace(demands, statics=statics, deflections=sags, chosen=failing), calm, silent)
    for one in failing:
        record, without = ledger.records[one], calm.records[one]
        if without.checks and not _fails(without):
            ledger.doubt(
                [one], Text("loads.reason.if_clad", utilisation=max(c.utilisation for c in record.checks.values()))
            )
            ledger.records[one] = replace(without, conditions=record.conditions, scope=record.scope - {"wind"})


def _of_patterns(demands: Demands, ledger: Ledger) -> Remarks:
    if not coarsely_patterned(demands.structure):
        return Remarks()
    static = set(demands.actions.fundamental.names)
    for one in np.unique(demands.structure.model.members.element).tolist():
        checks = ledger.records[one].checks.values()
        if any(check.combination in static and check.utilisation > _SPARE_FOR_PATTERNS for check in checks):
            ledger.doubt([one], Text("loads.reason.coarse_patterns"))
    return Remarks(assumptions=(Assumption("coarse_patterns", Text("loads.assumed.coarse_patterns")),))


def _fails(record: Record) -> bool:
    return any(check.fails for check in record.checks.values())


def _of_rounding(demands: Demands, ledger: Ledger) -> Remarks:
    worst = np.concatenate([demands.gravity.imbalance, demands.statics.arrangements.response.imbalance]).max(
        initial=0.0
    )
    if worst <= _MOST_IMBALANCE:
        return Remarks()
    model = demands.structure.model
    ledger.doubt(np.append(model.members.element, model.plates.element).tolist(), Text("loads.reason.imbalance"))
    return Remarks(skipped=(Text("loads.skipped.imbalance", share=float(np.nan_to_num(worst, nan=1.0))),))
