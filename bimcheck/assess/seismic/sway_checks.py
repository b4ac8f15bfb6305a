"""The checks on how far the storeys sway: θ (§7.3.1) and drift (§7.3.6.1)."""

from collections.abc import Sequence

import numpy as np

from bimcheck.assess.demands import Demands
from bimcheck.assess.ledger import Ledger
from bimcheck.assess.mechanisms import named
from bimcheck.assess.remarks import Remarks
from bimcheck.assess.seismic.drift import Drifts
from bimcheck.assess.seismic.shaken import Shaken
from bimcheck.ntc.behaviour import System
from bimcheck.ntc.displacements import INFILL_DRIFT, drift_state
from bimcheck.ntc.second_order import LARGEST_THETA
from bimcheck.project import Project
from bimcheck.results import Assumption, Check, Finding, Severity, Step
from bimcheck.texts import Text

_INFILLS, _USE_CLASS = "brittle", "II"
_SHOWN = 0.95  # of the worst drift: the places that a passing check names


def service_state(project: Project) -> tuple[str, float]:
    return drift_state(project.building.use_class or _USE_CLASS)


def drift_limit(project: Project, storey: Drifts) -> float:
    """Over the height."""
    return service_state(project)[1] * storey.limit(INFILL_DRIFT[project.building.infills or _INFILLS])


def check_second_order(demands: Demands, shaken: Sequence[Shaken]) -> Remarks:
    """A θ over the limit that cannot be trusted fails nothing; a nonlinear analysis is then owed all the same."""
    found = [
        (float(theta), one, axis, storey)
        for one in shaken
        for axis, direction in enumerate(one.directions)
        for storey, theta in enumerate(direction.thetas)
    ]
    sure = [row for row in found if row[0] <= LARGEST_THETA or _trusted(row[1], row[2], row[3])]
    if not sure or (len(sure) < len(found) and max(row[0] for row in sure) <= LARGEST_THETA):
        return Remarks()
    theta, one, axis, storey = max(sure, key=lambda row: round(row[0], 9))
    direction = one.directions[axis]
    storeys = direction.storeys
    steps = (
        Step("P", float(storeys.carried[storey]), "kN"),
        Step("V", float(storeys.shear[storey] * direction.shear), "kN"),
        Step("dEe", float(abs(storeys.drift[storey]) * direction.shear), "mm"),
        Step("μd", direction.ductility),
        Step("h", float(storeys.height[storey]), "m"),
        Step("θ", theta, "", "{P} · {μd} · {dEe} / ({V} · {h})"),
    )
    elements = one.survey.uprights(demands.structure, storey)
    figures = (demands.edition.clause("7.3.1"), f"SLV {'xy'[axis]}", theta, LARGEST_THETA)
    check = Check("seismic.second_order", *figures, "", theta / LARGEST_THETA, steps=steps, elements=elements)
    return Remarks(checks=(check,))


def check_drift(
    demands: Demands, shaken: Sequence[Shaken], drifts: Sequence[Sequence[Drifts]], ledger: Ledger
) -> Remarks:
    project = demands.located.project
    rows, unsure = [], []
    for one, storeys in zip(shaken, drifts, strict=True):
        for number, storey in enumerate(storeys):
            ratios = storey.drift / (drift_limit(project, storey) * storey.height)
            trusted = np.array([_trusted(one, axis, number) for axis in (0, 1)])[storey.axis]
            trusted &= storey.direct | (not one.survey.cuts[number].wall.any())
            counted = storey.firm & (trusted | (ratios <= 1))
            unsure += storey.element[~counted & (ratios > 1)].tolist()
            rows += [(float(ratios[row]), storey, row) for row in np.flatnonzero(counted).tolist()]
    said = _unsure_drift(demands, tuple(dict.fromkeys(unsure)), ledger)
    if not rows:
        return said
    check = _drift_check(demands, sorted(rows, key=lambda row: -round(row[0], 9)))
    if project.building.infills is None and not all(storey.masonry for _, storey, _ in rows):
        text, remedy = Text("seismic.default.infills"), Text("seismic.remedy.infills")
        said += Remarks(assumptions=(Assumption("infills", text, remedy=remedy),))
    if project.building.existing and project.building.use_class != "IV" and check.fails:
        message = Text("seismic.drift.existing", ratio=check.utilisation, clause=check.clause)
        return said + Remarks(findings=(Finding("large_drift", Severity.WARNING, message, check.elements),))
    return said + Remarks(checks=(check,))


def _trusted(one: Shaken, axis: int, storey: int) -> bool:
    """Whether a storey's sway may fail a building.

    Mechanisms are held where they happen to be, walls are rough out of their plane, and timber lacks its sheathing.
    """
    cut = one.survey.cuts[storey]
    sideways = cut.shares[axis] @ (cut.wall & (np.abs(cut.along[:, axis]) < 0.5))
    timber = one.behaviour.system in (System.TIMBER, System.TIMBER_DETERMINATE)
    return not (one.survey.unstable or sideways >= 0.5 or timber)


def _drift_check(demands: Demands, rows: Sequence[tuple[float, Drifts, int]]) -> Check:
    """`rows` has the worst first."""
    project = demands.located.project
    worst, storey, row = rows[0]
    limit, height, drift = drift_limit(project, storey), float(storey.height[row]), float(storey.drift[row])
    least = 1.0 if worst > 1 else _SHOWN * worst
    return Check(
        id="seismic.drift",
        clause=demands.edition.clause("7.3.6.1"),
        combination=f"{service_state(project)[0]} {'xy'[storey.axis[row]]}",
        demand=drift,
        capacity=limit * height,
        unit="mm",
        utilisation=worst,
        steps=(
            Step("q·dr", drift, "mm"),
            Step("h", height, "m"),
            Step("dlim/h", limit, "%"),
            Step("dlim", limit * height, "mm", "{dlim/h} · {h}"),
        ),
        elements=tuple(dict.fromkeys(int(one.element[place]) for ratio, one, place in rows if ratio > least)),
    )


def _unsure_drift(demands: Demands, elements: tuple[int, ...], ledger: Ledger) -> Remarks:
    if not elements:
        return Remarks()
    ledger.doubt(elements, Text("seismic.reason.drift"))
    message = Text("seismic.drift.unsure", elements=named(demands.building, elements))
    finding = Finding("large_drift", Severity.WARNING, message, elements)
    return Remarks(findings=(finding,), skipped=(Text("seismic.skipped.local_drift"),))
