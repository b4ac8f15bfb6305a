"""How far steel columns move sideways, in the rare combinations with wind (§4.2.4.2.2)."""

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.bodies import Body
from bimcheck.assess.demands import Demands
from bimcheck.assess.ledger import Ledger
from bimcheck.assess.remarks import Remarks
from bimcheck.assess.stacks import Stacks, find_stacks
from bimcheck.building.material import Family
from bimcheck.ntc import lateral_limits
from bimcheck.results import Check, Step
from bimcheck.texts import Text

_LOWEST_STOREY = 2.0


def judge_wind_drift(demands: Demands, ledger: Ledger) -> Remarks:
    """A single storey between the limit for sheds and that for other buildings is in doubt, as its use is not known."""
    structure, wind = demands.structure, demands.loading.wind
    if not wind.exposed:
        return Remarks()
    model, stacks, rare = structure.model, find_stacks(structure), demands.actions.rare
    kinds = np.array([case.kind for case in structure.cases])
    windy = np.flatnonzero(rare.factors[kinds == "wind"].any(axis=0))
    moved = demands.gravity.displacements[:, :2] @ rare.factors[:, windy]
    storey, head, foot = _storeys(demands, stacks, np.isin(kinds, ("Q", "snow")))
    element, levels = model.members.element[stacks.members], model.nodes[:, 2]
    steel = np.array([bool(part.material and part.material.family is Family.STEEL) for part in structure.parts], bool)
    full = (levels[head] - levels[foot] >= _LOWEST_STOREY) & _holds_something(demands, head)
    counts = steel[element] & ~demands.statics.becalmed[stacks.members]
    worst: dict[str, Check] = {}

    def judge(name: str, body: Body, rows: Ints, sways: Floats, heights: Floats, limit: float) -> Floats:
        sizes = np.abs(np.einsum("ai,kic->kac", body.axes, sways)).max(axis=1)
        ratios = sizes.max(axis=1) / (limit * heights)
        if body in wind.unclad:
            ledger.doubt(element[np.isin(storey, rows[ratios > 1])].tolist(), Text("loads.reason.drift_if_clad"))
        if body not in wind.unclad or ratios.max() <= 1:
            at = int(np.argmax(ratios.round(9)))
            size, capacity = float(sizes[at].max()), float(limit * heights[at])
            steps = (
                Step("δ", size, "mm", source="analysis"),
                Step("h", float(heights[at]), "m", source="model"),
                Step("δlim", capacity, "mm", f"{{h}} / {round(1 / limit)}"),
            )
            where = tuple(np.unique(element[np.isin(storey, rows[ratios >= min(ratios[at], 1.0)])]).tolist())
            combination, clause = rare.names[windy[sizes[at].argmax()]], demands.edition.clause("4.2.4.2.2")
            check = Check(name, clause, combination, size, capacity, "mm", ratios[at], steps=steps, elements=where)
            worst[name] = max(worst.get(name, check), check, key=lambda one: one.utilisation)
        return ratios * limit

    for body in wind.exposed:
        own = np.isin(stacks.members, body.members)
        rows = np.unique(storey[own & counts])
        if not len(rows := rows[full[rows]]):
            continue
        sways, heights = moved[head[rows]] - moved[foot[rows]], levels[head[rows]] - levels[foot[rows]]
        upper = (levels[foot] > body.base + _LOWEST_STOREY) & full
        if upper[storey[own]].any():
            judge("wind.drift", body, rows, sways, heights, lateral_limits.STOREY)
            rise = levels[head[rows]] - body.base
            if not upper[rows].all():
                rows, rise = rows[rise > rise.max() - _LOWEST_STOREY], rise[rise > rise.max() - _LOWEST_STOREY]
                judge("wind.top_displacement", body, rows, moved[head[rows]], rise, lateral_limits.WHOLE)
        else:
            drifts = judge("wind.drift", body, rows, sways, heights, lateral_limits.INDUSTRIAL)
            doubtful = np.isin(storey, rows[drifts > lateral_limits.STOREY])
            ledger.doubt(element[doubtful].tolist(), Text("loads.reason.industrial"))
    return Remarks(checks=tuple(worst.values()))


def _storeys(demands: Demands, stacks: Stacks, variable: Bools) -> tuple[Ints, Ints, Ints]:
    """The storey of each row of the stacks, and the node at the head and at the foot of each storey."""
    members = np.arange(len(demands.lengths))
    compression = -demands.gravity.member_forces(members, np.array([0.5]))[0, :, 0] @ variable
    floored = demands.structure.model.diaphragm[stacks.nodes[:, 1]] >= 0
    starts = stacks.tops | floored | stacks.takes_load(compression)
    return np.cumsum(starts) - 1, stacks.nodes[starts, 1], stacks.nodes[np.roll(starts, -1), 0]


def _holds_something(demands: Demands, heads: Ints) -> Bools:
    """A post with a free top is no storey."""
    model = demands.structure.model
    reaching = np.concatenate([model.members.nodes.ravel(), model.links.nodes.ravel(), model.plates.nodes.ravel()])
    return (np.bincount(reaching, minlength=len(model.nodes))[heads] > 1) | (model.diaphragm[heads] >= 0)
