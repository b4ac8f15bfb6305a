"""A wall's resistance and stresses under axial force and bending both ways, by strain compatibility.

Strains do not depend on a section's length, so one table for a section 1 m long serves all those with its layout.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.assess.walls.design import Design
from bimcheck.ntc.concrete.bending import Domain, bending_check, first_yield_domain, ultimate_domain
from bimcheck.ntc.concrete.fibres import Fibres, Strips, cut_into_strips
from bimcheck.ntc.concrete.materials import Strengths
from bimcheck.ntc.concrete.stresses import StressTable, stress_table

_DIRECTIONS = 48
_OUTERMOST = 0.48  # of the length, from its middle
_WEB_ROWS = 10
_EDGE_SHARES = np.array([0.1, 0.15, 0.2, 0.3, 0.4, 0.5])  # of the depth: few, so that spandrels share their tables


class Layout(NamedTuple):
    """Of a section 1 m long."""

    thickness: float
    inset: float
    along: float
    end_length: float  # 0 where the bars are spread evenly
    end_steel: float
    in_a_row: bool  # each end's bars, as in a beam


def bending(
    design: Design, length: Floats, axial: Floats, moment: Floats, cross: Floats, elastic: Bools
) -> tuple[Floats, Floats]:
    """MEd and MRd(NEd) in its direction; at first yield in the combinations (c,) that are `elastic`."""
    demand, capacity = np.empty((2, *axial.shape))
    forces = axial / length, moment / length**2, cross / length
    for rows, layout in _layouts(design, length):
        for first_yield in np.unique(elastic).tolist():
            at = np.broadcast_to(rows[:, None, None] & (elastic == first_yield), axial.shape)
            domain = _domain(layout, design.strengths, first_yield)
            demand[at], capacity[at] = bending_check(domain, *(force[at] for force in forces))
    scaled = np.hypot(*forces[1:])
    scale = np.where(scaled > 1e-6, np.hypot(moment, cross) / np.maximum(scaled, 1e-6), length**2)
    return demand * scale, capacity * scale


def plane_resistance(design: Design, length: Floats, axial: Floats) -> Floats:
    """MRd(NEd) in the wall's plane."""
    found = np.empty(axial.shape)
    for rows, layout in _layouts(design, length):
        n = (axial / length)[rows]
        found[rows] = _domain(layout, design.strengths, False).moment_resistance(n, np.ones_like(n), np.zeros_like(n))
    return found * length**2


def stresses(design: Design, length: Floats, axial: Floats, moment: Floats, cross: Floats) -> Floats:
    """(2, m, s, c): the largest compression in the concrete and tension in a bar, once cracked."""
    found, forces = np.empty((2, *axial.shape)), (axial / length, moment / length**2, cross / length)
    for rows, layout in _layouts(design, length):
        found[:, rows] = _stress_table(layout).stresses(*(force[rows] for force in forces))
    return found


def _layouts(design: Design, length: Floats) -> Iterator[tuple[Bools, Layout]]:
    lengths = length[:, 0, 0]
    if design.at_edges:
        shares = _EDGE_SHARES[np.searchsorted(_EDGE_SHARES, design.end_length(lengths) / lengths - 1e-9)]
        for share in np.unique(shares).tolist():
            yield shares == share, Layout(design.thickness, design.inset, 0.0, share, design.along / 2, True)
        return
    spread = design.ends <= design.along * design.end_length(lengths)
    if spread.any():
        yield spread, Layout(design.thickness, design.inset, design.along, 0.0, 0.0, False)
    for one in np.unique(lengths[~spread]):
        ends = float(design.end_length(one) / one), float(design.ends / one)
        yield lengths == one, Layout(design.thickness, design.inset, design.along, *ends, not design.pier)


@lru_cache(maxsize=512)
def _domain(layout: Layout, strengths: Strengths, first_yield: bool) -> Domain:
    return (first_yield_domain if first_yield else ultimate_domain)(_fibres(layout), strengths)


@lru_cache(maxsize=128)
def _stress_table(layout: Layout) -> StressTable:
    return stress_table(_fibres(layout))


@lru_cache(maxsize=32)
def _strips(thickness: float) -> Strips:
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (thickness / 2, 0.5)
    return cut_into_strips(np.stack([corners, np.roll(corners, -1, axis=0)], axis=1), _DIRECTIONS)


def _fibres(layout: Layout) -> Fibres:
    """Rows of two bars, one at each face."""
    if layout.end_length:
        half = 0.5 - layout.end_length
        within = np.array([0.5] if layout.in_a_row else [1 / 8, 1 / 2, 7 / 8])
        ends = 0.5 - layout.end_length * within
        z = np.concatenate([-ends, half * (np.arange(1, 2 * _WEB_ROWS, 2) / _WEB_ROWS - 1), ends])
        at_ends = np.full(len(ends), layout.end_steel / len(ends))
        areas = np.concatenate([at_ends, np.full(_WEB_ROWS, layout.along * 2 * half / _WEB_ROWS), at_ends])
    else:
        z = np.linspace(-_OUTERMOST, _OUTERMOST, _WEB_ROWS + 1)
        areas = np.r_[0.5, np.ones(_WEB_ROWS - 1), 0.5] * layout.along / _WEB_ROWS
    y = np.repeat([-1.0, 1.0], len(z)) * (layout.thickness / 2 - layout.inset)
    return Fibres(_strips(layout.thickness), np.column_stack([y, np.tile(z, 2)]), np.tile(areas / 2, 2))
