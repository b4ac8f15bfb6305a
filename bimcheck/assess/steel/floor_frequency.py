"""§4.2.4.2.3.1 limits the frequency of the floor, which is lower than that of a beam on rigid supports."""

import numpy as np

from bimcheck.assess.bodies import standing
from bimcheck.assess.demands import Demands
from bimcheck.assess.ledger import Ledger
from bimcheck.assess.steel.kinds import FREQUENCY
from bimcheck.ntc.steel import service
from bimcheck.texts import Text


def doubt_lively_floors(demands: Demands, ledger: Ledger) -> None:
    """A condition and not a failure: each girder is taken at its largest sag, wherever the beam rests on it."""
    model, spans = demands.structure.model, demands.spans
    nodes, element = model.members.nodes, model.members.element
    checks = (record.checks.get(FREQUENCY.id) for record in ledger.records)
    own = np.array([check.capacity if check else np.inf for check in checks])[element]
    within_span = np.flatnonzero(spans.last != np.arange(len(own)))
    under = np.full(len(model.nodes), np.inf)
    np.minimum.at(under, nodes[within_span, 1], own[within_span])
    under[nodes[standing(model)]] = np.inf
    girders = np.column_stack([under[nodes[spans.first, 0]], under[nodes[spans.last, 1]]])
    beams = np.flatnonzero(np.isfinite(own) & np.isfinite(girders).any(axis=1))
    for member, frequency in zip(beams, service.frequency_on_girders(own[beams], girders[beams]), strict=True):
        if frequency < service.LEAST_FLOOR_FREQUENCY:
            text = Text("steel.needs.floor_frequency", frequency=float(np.floor(10 * frequency) / 10))
            ledger.records[element[member]].require(FREQUENCY.id, 1 / frequency, text)
