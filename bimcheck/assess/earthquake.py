"""The seismic part of the assessment: its analysis, and what it says of the building."""

from dataclasses import dataclass, replace

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.assess import seismic_limits, site
from bimcheck.assess.actions import Actions
from bimcheck.assess.demands import Demands
from bimcheck.assess.gravity import Gravity
from bimcheck.assess.lateral import Lateral, natural_modes, prepare_lateral
from bimcheck.assess.ledger import Ledger
from bimcheck.assess.mechanisms import adrift
from bimcheck.assess.remarks import Remarks
from bimcheck.assess.seismic import Seismic
from bimcheck.assess.seismic.analyse import analyse_seismic
from bimcheck.assess.site import Located
from bimcheck.building.element import Building
from bimcheck.idealise.structure import Structure
from bimcheck.results import Overall
from bimcheck.texts import Text


@dataclass(frozen=True, eq=False)
class Shaking:
    lateral: Lateral
    seismic: Seismic | None  # None where no earthquake was applied


def shake(building: Building, structure: Structure, located: Located, actions: Actions, gravity: Gravity) -> Shaking:
    lateral = prepare_lateral(
        structure,
        gravity.stiffness,
        site.cracked_stiffness(located.project),
        _mass_factors(structure, located, actions),
    )
    earthquake = located.flat or site.earthquake(located.project)
    return Shaking(lateral, analyse_seismic(lateral, located, earthquake, *adrift(gravity)) if earthquake else None)


def _mass_factors(structure: Structure, located: Located, actions: Actions) -> Floats:
    """(cases,): [2.5.7], or the shares of 1996, which count a roof's snow in place of its imposed load."""
    share = located.flat and located.flat.variable_share
    if not share:
        return actions.lasting
    snowy = any(case.kind == "snow" for case in structure.cases)
    variable = [case.kind in ("Q", "snow") and not (snowy and case.category == "H") for case in structure.cases]
    return np.maximum(actions.lasting, share * np.array(variable))


def judge_shaking(shaking: Shaking, demands: Demands, ledger: Ledger) -> Remarks:
    project, seismic = demands.located.project, shaking.seismic
    earthquake, method = site.earthquake(project), project.analysis.seismic
    if not seismic:
        lack = Text("assess.skipped.no_hazard", cause=demands.located.no_hazard)
        return Remarks(skipped=() if method == "none" else (lack,))
    ledger.cover(demands.structure.model.members.element[seismic.members], "seismic")
    if demands.located.flat or not earthquake:
        skipped = seismic_limits.limit_flat_method(demands, seismic, ledger)
        return Remarks(checks=seismic_limits.second_order_checks(demands, seismic), skipped=tuple(skipped))
    owed = [Text("assess.skipped.method", method=method)] if method in ("modal", "pushover") else []
    return Remarks(
        checks=seismic_limits.second_order_checks(demands, seismic),
        assumptions=tuple(seismic_limits.regularity_assumed(seismic)),
        skipped=(
            *seismic_limits.limit_method(demands, project, earthquake, seismic, ledger),
            *owed,
            Text("assess.skipped.drift"),
        ),
    )


def with_seismic_figures(overall: Overall, shaking: Shaking) -> Overall:
    overall, seismic = replace(overall, modes=natural_modes(shaking.lateral)), shaking.seismic
    if seismic is None:
        return overall
    return replace(
        overall,
        seismic_weight=float(shaking.lateral.masses.weight.sum()),
        base_shear=seismic.base_shear if seismic.shaken else None,
    )
