"""The spans that members are part of, and how far they deflect."""

from dataclasses import dataclass

import numpy as np

from bimcheck.analysis.static import Response
from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.actions import Actions
from bimcheck.assess.demand import Deflections
from bimcheck.idealise.structure import Structure
from bimcheck.model.frame import Model

STATIONS = np.linspace(0, 1, 25)  # they miss the peak of a parabola by less than 0.2 % of its rise


@dataclass(frozen=True, eq=False)
class Spans:
    """One row for each member."""

    first: Ints  # the first member of its span
    last: Ints
    length: Floats  # of its span
    position: Floats  # of its start along the span
    free_ends: Bools  # (m, 2)

    @property
    def cantilever(self) -> Bools:
        return self.free_ends[:, 0] | self.free_ends[:, 1]


def find_spans(structure: Structure) -> Spans:
    model, span = structure.model, structure.facts.span
    starts = np.flatnonzero(np.diff(span, prepend=span[:1] - 1))
    counts = np.diff(starts, append=len(span))
    first = np.repeat(starts, counts)
    last = first + np.repeat(counts, counts) - 1
    ends, lengths = model.member_ends, model.member_lengths
    # Rigid arms may lie between one member and the next.
    gaps = np.einsum("mi,mi->m", np.roll(ends[:, 0], -1, axis=0) - ends[:, 1], model.member_axes[:, 0])
    position = _before(lengths + np.maximum(gaps, 0.0), first)
    return Spans(first, last, position[last] + lengths[last], position, structure.facts.free_ends)


def deflections(model: Model, spans: Spans, response: Response, actions: Actions) -> Deflections:
    """From the chord of a span, or from the root of a cantilever, so that the root's rotation counts."""
    moved = _flexural_displacements(model, spans, response)
    start, end = moved[spans.first, :1], moved[spans.last, -1:]
    along = (spans.position[:, None] + model.member_lengths[:, None] * STATIONS) / spans.length[:, None]
    start_free, end_free = spans.free_ends.T[:, :, None]
    along = np.where(start_free == end_free, along, start_free)
    sag = moved - start - along[:, :, None] * (end - start)

    def largest(factors: Floats) -> tuple[Floats, Ints]:
        peaks = np.zeros((len(sag), factors.shape[1]))
        np.maximum.at(peaks, spans.first, np.abs(sag @ factors).max(axis=1))
        return peaks.max(axis=1)[spans.first], peaks.argmax(axis=1)[spans.first]

    variable = actions.rare.factors * (1 - actions.permanent[:, None])
    return Deflections(*largest(actions.rare.factors), *largest(variable), largest(actions.quasi_permanent.factors)[0])


def _flexural_displacements(model: Model, spans: Spans, response: Response) -> Floats:
    """(m, s, cases): square to each member, in its vertical plane, less the shear deformation along the span."""
    members, axes = model.members, model.member_axes
    rows = np.arange(len(members))
    across = axes[:, 1:, 2]  # the vertical, along local y and z
    size = np.linalg.norm(across, axis=1, keepdims=True)
    across = np.where(size > 1e-3, across / np.maximum(size, 1e-3), [0.0, 1.0])
    moved = np.einsum("ma,mai,imsc->msc", across, axes[:, 1:], response.member_displacements(rows, STATIONS))
    # The integral of a shear is the change in its moment.
    moments = response.member_forces(rows, STATIONS)[[5, 4]]
    give = across.T / (members.shear_modulus * np.array([-members.shear_area_y, members.shear_area_z]))
    sheared = np.einsum("am,amsc->msc", give, moments - moments[:, :, :1])
    return moved - sheared - _before(sheared[:, -1], spans.first)[:, None]


def _before(values: Floats, first: Ints) -> Floats:
    """The sum over the members that come before each in its span."""
    total = np.cumsum(values, axis=0) - values
    return total - total[first]
