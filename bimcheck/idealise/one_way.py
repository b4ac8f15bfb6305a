"""One-way floors that run on far past their last support."""

import numpy as np
import shapely

from bimcheck.idealise.layout import Layout
from bimcheck.idealise.seats import On, Seat
from bimcheck.idealise.tributary import ACROSS
from bimcheck.results import Severity
from bimcheck.texts import Text

LONGEST_CANTILEVER = 3.0


def note_missing_supports(layout: Layout, seats: dict[int, list[Seat]], spans: dict[int, float | None]) -> None:
    """Beams that run along the span do not carry such a floor, however well they surround it."""
    for index, span in spans.items():
        floor, own = layout.floors[index], seats[index]
        if span is None or floor.stair or not floor.level:
            continue
        along = np.array([np.cos(span), np.sin(span)])
        ends = np.array([seat.ends[:, :2] for seat in own])
        lengths = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
        across = np.abs((ends[:, 1] - ends[:, 0]) @ [along[1], -along[0]]) >= ACROSS * lengths
        held, edges = (ends[across] @ along).ravel(), shapely.get_coordinates(floor.plan) @ along
        if len(held) and max(held.min() - edges.min(), edges.max() - held.max()) > LONGEST_CANTILEVER:
            layout.notes.find("overhang", Severity.WARNING, [floor.element])
            for seat in (seat for seat in own if seat.on in (On.BEAM, On.COLUMN)):
                layout.notes.doubt(layout.sticks[seat.index].element, Text("idealise.condition.overhang"))
