"""From an idealised structure to its assessment."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bimcheck.assess import seismic_limits, site
from bimcheck.assess.actions import Actions, combine, unpatterned
from bimcheck.assess.demands import Demands
from bimcheck.assess.gravity import Gravity, analyse_gravity, weight_balance
from bimcheck.assess.lateral import Lateral, cracking, natural_modes, prepare_lateral
from bimcheck.assess.ledger import Ledger
from bimcheck.assess.mechanisms import adrift, fixed_joints, report_mechanisms
from bimcheck.assess.members import check_members
from bimcheck.assess.reinforcing import find_reinforcing
from bimcheck.assess.seismic import Seismic, analyse_seismic
from bimcheck.assess.spans import deflections, find_spans
from bimcheck.assess.status import element_results
from bimcheck.assess.sway import column_sway
from bimcheck.assess.unknowns import bounded_unknowns
from bimcheck.building.element import Building
from bimcheck.building.given import Given
from bimcheck.idealise.structure import Structure
from bimcheck.ntc.edition import NTC2018
from bimcheck.progress import Progress, silent
from bimcheck.project import Project
from bimcheck.results import Assessment, Overall
from bimcheck.texts import Text


def assess(
    building: Building, structure: Structure, givens: Sequence[Given], project: Project, progress: Progress = silent
) -> Assessment:
    """Analyse the structure, check its members, and give each element of the building a status."""
    ledger = Ledger(len(building.elements))
    actions = combine(structure.cases, project.site.altitude or 0.0)

    progress(Text("assess.step.gravity"), 0, 0)
    gravity = analyse_gravity(structure)
    findings = report_mechanisms(building, structure, gravity, ledger)

    progress(Text("assess.step.lateral"), 0, 0)
    lateral = prepare_lateral(structure, gravity.stiffness, site.cracked_stiffness(project), actions.lasting)
    earthquake = site.earthquake(project)
    seismic = analyse_seismic(lateral, earthquake, *adrift(gravity)) if earthquake else None
    overall = Overall(
        weight_balance(structure, gravity, actions.permanent),
        spectra=site.spectra(project),
        modes=natural_modes(lateral),
        skipped=tuple(site.skipped_actions(project)),
    )

    demands = _demands(building, structure, givens, project, actions, gravity, lateral, seismic, ledger)
    findings += check_members(demands, ledger, progress)
    assumptions = [
        *bounded_unknowns(structure, demands.reinforcing, ledger),
        *structure.assumptions,
        *fixed_joints(gravity),
        *site.default_assumptions(project, cracks=bool(cracking(structure).any())),
        *unpatterned(structure.cases),
    ]
    shaken = np.zeros(len(building.elements), bool)
    if earthquake and seismic:
        shaken[structure.model.members.element[seismic.members]] = True
        assumptions += seismic_limits.regularity_assumed(seismic)
        overall = replace(
            overall,
            seismic_weight=float(lateral.masses.weight.sum()),
            base_shear=seismic.base_shear if seismic.shaken else None,
            checks=seismic_limits.second_order_checks(demands, seismic),
            skipped=(*seismic_limits.limit_method(demands, project, earthquake, seismic, ledger), *overall.skipped),
        )
    return Assessment(
        code=demands.edition.key,
        building=building,
        elements=element_results(building, structure.parts, givens, ledger, shaken, assumptions),
        overall=overall,
        findings=(*structure.findings, *findings),
        assumptions=tuple(assumptions),
        combinations=actions.formulas(seismic is not None),
        model=gravity.model,
    )


def _demands(
    building: Building,
    structure: Structure,
    givens: Sequence[Given],
    project: Project,
    actions: Actions,
    gravity: Gravity,
    lateral: Lateral,
    seismic: Seismic | None,
    ledger: Ledger,
) -> Demands:
    model, spans = gravity.model, find_spans(structure)
    sway = column_sway(structure, spans, lateral, gravity.response, actions.fundamental.factors)
    ledger.doubt(model.members.element[sway.precarious], Text("assess.reason.second_order"))
    return Demands(
        structure=structure,
        givens=givens,
        reinforcing=find_reinforcing(building, structure, givens),
        edition=NTC2018,
        existing=bool(project.building.existing),
        confidence=site.confidence(project),
        actions=actions,
        gravity=gravity.response,
        seismic=seismic,
        spans=spans,
        deflections=deflections(model, spans, gravity.response, actions),
        buckling_length=sway.buckling_length,
        lengths=model.member_lengths,
        axes=model.member_axes,
    )
