"""How far each span deflects, with the variable actions arranged at their worst."""

from dataclasses import fields

import numpy as np

from bimcheck.analysis.static import Response
from bimcheck.arrays import Floats, Ints
from bimcheck.assess.arrangements import times
from bimcheck.assess.demand import Deflections
from bimcheck.assess.spans import STATIONS, Spans, before
from bimcheck.assess.statics import Statics
from bimcheck.model.frame import Model

_CHUNK = 250
_PLUMB = 0.9999


def deflections(model: Model, spans: Spans, statics: Statics) -> Deflections:
    """From the chord of a span, or from the root of a cantilever, so that the root's rotation counts.

    A plumb span has no vertical plane of its own to sag in.
    """
    count, axes = len(spans.first), model.member_axes
    sizes, combinations = np.zeros((3, count)), np.zeros((2, count), np.int64)
    found = Deflections(sizes[0], combinations[0], sizes[1], combinations[1], sizes[2])
    rows = np.flatnonzero(np.isin(spans.first, spans.first[np.abs(axes[:, 0, 2]) <= _PLUMB]))
    for own in np.split(rows, rows.searchsorted(np.unique(spans.first[rows[::_CHUNK]])))[1:]:
        part = _of_whole_spans(model, axes, spans, statics, own)
        for one in fields(Deflections):
            getattr(found, one.name)[own] = getattr(part, one.name)
    return found


def _of_whole_spans(model: Model, axes: Floats, spans: Spans, statics: Statics, rows: Ints) -> Deflections:
    first, last = rows.searchsorted(spans.first[rows]), rows.searchsorted(spans.last[rows])
    along = (spans.position[rows, None] + statics.lengths[rows, None] * STATIONS) / spans.length[rows, None]
    start_free, end_free = spans.free_ends[rows].T[:, :, None]
    along = np.where(start_free == end_free, along, start_free)[:, :, None]

    def sag(response: Response) -> Floats:
        moved = _flexural_displacements(model, axes[rows], rows, first, response)
        return moved - (1 - along) * moved[first, :1] - along * moved[last, -1:]

    arrangements, actions = statics.arrangements, statics.actions
    cases = sag(statics.response) * statics.acting(rows)
    reach = arrangements.reach(arrangements.changes(cases, sag(arrangements.response), statics.exposed(rows)))

    def largest(factors: Floats) -> tuple[Floats, Ints]:
        plain, weights = times(cases, factors), arrangements.weights(factors, ultimate=False)
        sizes = np.maximum(-plain - times(reach[0], weights), plain + times(reach[1], weights))
        peaks = np.zeros((len(rows), factors.shape[1]))
        np.maximum.at(peaks, first, sizes.max(axis=1))
        return peaks.max(axis=1)[first], peaks.argmax(axis=1)[first]

    variable = actions.rare.factors * (1 - actions.permanent[:, None])
    return Deflections(*largest(actions.rare.factors), *largest(variable), largest(actions.quasi_permanent.factors)[0])


def _flexural_displacements(model: Model, axes: Floats, rows: Ints, first: Ints, response: Response) -> Floats:
    """(m, s, cases): square to each member, in its vertical plane, less the shear deformation along the span."""
    members = model.members
    across = axes[:, 1:, 2]  # the vertical, along local y and z
    size = np.linalg.norm(across, axis=1, keepdims=True)
    across = np.where(size > 1e-3, across / np.maximum(size, 1e-3), [0.0, 1.0])
    direction = np.einsum("ma,mai->mi", across, axes[:, 1:])
    moved = np.einsum("mi,imsc->msc", direction, response.member_displacements(rows, STATIONS))
    # The integral of a shear is the change in its moment.
    moments = response.member_forces(rows, STATIONS)[[5, 4]]
    areas = np.array([-members.shear_area_y[rows], members.shear_area_z[rows]])
    sheared = np.einsum("am,amsc->msc", across.T / (members.shear_modulus[rows] * areas), moments - moments[:, :, :1])
    return moved - sheared - before(sheared[:, -1], first)[:, None]
