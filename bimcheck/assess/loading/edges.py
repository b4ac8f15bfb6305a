"""The wind's peaks at the edges and corners of roofs, for the purlins and rafters that lie straight under them."""

from dataclasses import replace
from functools import cache

import numpy as np
import shapely

from bimcheck.arrays import Floats, Ints
from bimcheck.assess.loading.envelope import Envelope
from bimcheck.assess.loading.gusts import CASES, Block, Gusts, blocks, level_with, on_roof, square_to
from bimcheck.assess.loading.roofs import FACING, Surface, companions
from bimcheck.model.loads import Loads, superposed
from bimcheck.ntc import wind_zones as zones

_GAP = 1.0  # m: half the widest gap between roofs that the wind does not take for an edge
_SMALL = 20.0  # m²
_WITHIN_CELL = np.array([-0.375, -0.125, 0.125, 0.375])


def at_edges(envelope: Envelope, gusts: Gusts, span: Ints) -> Loads:
    """What the local coefficients add to the global ones, in the same cases. `span` is (m,): each member's."""
    seen, top = blocks(envelope, gusts), float(gusts.peak(envelope.top))
    smallness, outline = zones.smallness(_carried(envelope, span)), cache(_outline)
    parts = []
    for roof in (one for one in envelope.roofs if len(one.roof.loads.line.member)):
        plan = outline(tuple(level_with(roof, envelope)))
        large, small = np.stack([_local(roof, envelope, plan, block) for block in seen], axis=2)
        overall = np.stack([on_roof(roof, envelope, block) for block in seen], axis=1)
        added, more = (roof.under(square_to(roof, top * one)).line for one in (large - overall, small - large))
        more = replace(more, intensity=more.intensity * smallness[more.member, None, None])
        parts += [Loads(CASES, line=added), Loads(CASES, line=more)]
    return superposed(parts, CASES)


def small_spans(envelope: Envelope, span: Ints) -> Ints:
    """The members whose span carries so little roof that one zone of it may take in the whole."""
    areas = _carried(envelope, span)
    return np.flatnonzero((areas > 0) & (areas < _SMALL))


def _carried(envelope: Envelope, span: Ints) -> Floats:
    """(m,): the area of roof on each member's span."""
    areas = np.zeros(span.max(initial=0) + 1)
    for roof in envelope.roofs:
        line = roof.roof.loads.line
        lengths = np.diff(line.stretch)[:, 0] * roof.model.member_lengths[line.member]
        np.add.at(areas, span[line.member], -line.intensity[:, :, 2].mean(axis=1) * lengths)
    return areas[span]


def _outline(roofs: tuple[Surface, ...]) -> shapely.Geometry:
    grown = shapely.union_all(shapely.buffer([one.roof.plan for one in roofs], _GAP, join_style="mitre"))
    filled = shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(grown))))
    return filled.buffer(-_GAP, join_style="mitre")


def _local(roof: Surface, envelope: Envelope, plan: shapely.Geometry, block: Block) -> Floats:
    """(2, points, 2): cpe,10 and cpe,1, each pressing and lifting."""
    turn, alone = float(roof.downhill @ block.direction), not companions(roof, envelope.roofs)[0]
    size, upwind = zones.size(block.breadth, block.height), -block.direction

    def near_edge(way: Floats, share: float) -> Floats:
        """(points,): how much of the cell round each is within that share of e from an edge that way."""
        probes = roof.points[:, None, :2] + np.outer(share * size + roof.step * _WITHIN_CELL, way)
        return 1 - shapely.contains_xy(plan, probes[..., 0], probes[..., 1]).mean(axis=1)

    edge, aside = near_edge(upwind, zones.EDGE), upwind[::-1] * (-1, 1)
    if not roof.downhill.any():
        tables = [zones.flat(pressing) for pressing in (True, False)]
    elif turn < -FACING:
        tables = [zones.windward(roof.pitch, pressing) for pressing in (True, False)]
    elif turn <= FACING:
        tables = [zones.along_ridge(roof.pitch, alone)] * 2
    else:
        tables = [zones.leeward(roof.pitch, alone)] * 2
        if not alone:
            from_ridge = (roof.levels[1] - roof.points[:, 2]) / np.linalg.norm(roof.slope)
            edge = (0.5 - (from_ridge - zones.EDGE * size) / roof.step).clip(0, 1)
    corner = edge * np.maximum(near_edge(aside, zones.CORNER), near_edge(-aside, zones.CORNER))
    inner = np.maximum(near_edge(upwind, zones.INNER), edge)
    shares = np.column_stack([corner, edge - corner, inner - edge, 1 - inner])
    return np.asarray(np.einsum("pz,wza->apw", shares, np.array(tables)))
