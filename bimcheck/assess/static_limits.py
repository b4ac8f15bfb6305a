"""What the static analysis says of the building as a whole, and how far its results can be trusted."""

import numpy as np

from bimcheck.assess.demands import Demands
from bimcheck.assess.ledger import Ledger
from bimcheck.assess.overturning import judge_overturning
from bimcheck.assess.remarks import Remarks
from bimcheck.assess.wind_drift import judge_wind_drift
from bimcheck.texts import Text

_MOST_IMBALANCE = 1e-3


def judge_statics(demands: Demands, ledger: Ledger) -> Remarks:
    return _of_wind(demands, ledger) + _of_rounding(demands, ledger)


def _of_wind(demands: Demands, ledger: Ledger) -> Remarks:
    wind, element, adrift = demands.loading.wind, demands.structure.model.members.element, demands.statics.becalmed
    if wind.gusts is None:
        return Remarks()
    ledger.cover(element[~adrift].tolist(), "wind")
    for body in wind.panelled:
        ledger.doubt(element[body.members].tolist(), Text("loads.reason.panels"))
    return judge_overturning(demands) + judge_wind_drift(demands, ledger)


def _of_rounding(demands: Demands, ledger: Ledger) -> Remarks:
    worst = np.concatenate([demands.gravity.imbalance, demands.statics.arrangements.response.imbalance]).max(
        initial=0.0
    )
    if worst <= _MOST_IMBALANCE:
        return Remarks()
    model = demands.structure.model
    ledger.doubt(np.append(model.members.element, model.plates.element).tolist(), Text("loads.reason.imbalance"))
    return Remarks(skipped=(Text("loads.skipped.imbalance", share=float(np.nan_to_num(worst, nan=1.0))),))
