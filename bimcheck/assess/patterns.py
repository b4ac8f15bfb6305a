"""Divides the imposed load into parts that may each be there or not.

A part is the load on one span, where there are few. Else spans far apart share a part, so that a building of any
size takes a bounded number of cases. The worst arrangement of the parts is one that can occur, so it never exceeds
the exact envelope; and it reaches about what the free arrangement of any one storey gives.
"""

from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from bimcheck.arrays import Floats, Ints
from bimcheck.assess.bodies import standing
from bimcheck.assess.spans import Spans
from bimcheck.idealise.structure import Structure
from bimcheck.model.frame import Model
from bimcheck.model.loads import LineLoads, Loads, NodalLoads, side_by_side, superposed
from bimcheck.ntc.imposed import CATEGORIES

_PARTS = (24, 96)  # for each letter of Tab. 2.5.I: in the largest models, and in small ones
_EFFORT = 120_000  # parts times members and plates
_LESSER_PARTS = 12  # for a letter that loads under a quarter as many spans as another
_STOREYS = np.array([1.0, 1.0, 1.5])  # a storey parts two spans about as well as a bay does


def imposed_parts(structure: Structure, model: Model, spans: Spans) -> tuple[Loads, list[int]]:
    """A case for each part, and a case of the structure's that takes the same factors."""
    letters = np.array([CATEGORIES[one.category].group if one.kind == "Q" else "" for one in structure.cases], str)
    chosen = [letters == letter for letter in np.unique(letters) if letter]
    within = _span_within(model, spans)
    divided = [_by_span(model, spans, within, structure.loads.mixed(1.0 * cases[:, None])) for cases in chosen]
    most = max((loads.cases for loads in divided), default=0)
    count = _part_count(model)
    parts = [_gathered(model, loads, count if 4 * loads.cases >= most else _LESSER_PARTS) for loads in divided]
    parents = [int(np.argmax(cases)) for cases, loads in zip(chosen, parts, strict=True) for _ in range(loads.cases)]
    return side_by_side(parts), parents


def coarsely_patterned(structure: Structure) -> bool:
    """Whether the model is too large for its imposed load to be divided as finely as that of a small one."""
    return _part_count(structure.model) < _PARTS[1] and any(case.kind == "Q" for case in structure.cases)


def _part_count(model: Model) -> int:
    return int(np.clip(_EFFORT // max(len(model.members) + len(model.plates.element), 1), *_PARTS))


def _span_within(model: Model, spans: Spans) -> Ints:
    """(n,): the beam's span that a node is inside, or rests inside, or is the tip of; -1 for none."""
    nodes, rows = model.members.nodes, np.arange(len(model.members))
    inner = np.column_stack([rows != spans.first, rows != spans.last]) | spans.free_ends
    member, end = np.nonzero(inner & ~standing(model)[:, None])
    within = np.full(len(model.nodes), -1)
    within[nodes[member, end]] = spans.first[member]
    linked = within.copy()
    np.maximum.at(linked, model.links.nodes, within[model.links.nodes[:, ::-1]])
    return np.where(within >= 0, within, linked)


def _by_span(model: Model, spans: Spans, within: Ints, loads: Loads) -> Loads:
    """The loads of one case, as a case for each span. A pinned beam hands its load to the girders that carry it."""
    members, line, nodal = model.members, loads.line, loads.nodal
    first, last = spans.first[line.member], spans.last[line.member]
    supports = np.column_stack([members.nodes[first, 0], members.nodes[last, 1]])
    handed = (members.releases[first, 0, 4] & members.releases[last, 1, 4]).astype(bool)
    handed &= (within[supports] >= 0).any(axis=1) & ~spans.cantilever[line.member]

    lengths = model.member_lengths[line.member]
    far = (spans.position[line.member] + line.stretch.mean(axis=1) * lengths) / spans.length[line.member]
    total = line.intensity.mean(axis=1) * (np.diff(line.stretch)[:, 0] * lengths)[:, None]
    forces = (np.column_stack([1 - far, far])[:, :, None] * total[:, None])[handed].reshape(-1, 3)
    arms = np.stack([members.offsets[first, 0], members.offsets[last, 1]], axis=1)[handed].reshape(-1, 3)
    ends = supports[handed].ravel()
    on_girders = np.where(within[ends] >= 0, within[ends], np.repeat(first[handed], 2))

    on_nodes = np.where(within[nodal.node] >= 0, within[nodal.node], _panel(model, nodal.node))
    placed = on_nodes >= 0
    keys = np.unique(np.concatenate([first[~handed], on_girders, on_nodes[placed]]))
    kept = LineLoads(
        keys.searchsorted(first[~handed]), *(one[~handed] for one in (line.member, line.stretch, line.intensity))
    )
    passed = NodalLoads(keys.searchsorted(on_girders), ends, np.column_stack([forces, np.cross(arms, forces)]))
    direct = NodalLoads(keys.searchsorted(on_nodes[placed]), nodal.node[placed], nodal.force[placed])
    return superposed([Loads(0, passed, kept), Loads(0, direct)], len(keys))


def _panel(model: Model, nodes: Ints) -> Ints:
    """For the nodes of plates, a number for the two uprights that they lie between; -1 for the others."""
    ends = model.member_ends[standing(model)]
    heads = ends[np.arange(len(ends)), ends[:, :, 2].argmax(axis=1)]
    if len(heads) < 2:
        return np.full(len(nodes), -1)
    flattened = np.array([1.0, 1.0, 5.0])
    pairs = np.sort(KDTree(heads * flattened).query(model.nodes[nodes] * flattened, k=2)[1], axis=1)
    bending = np.isin(nodes, model.plates.nodes[model.plates.thickness > 0])
    return np.where(bending, len(model.members) + pairs @ [len(heads), 1], -1)


def _gathered(model: Model, loads: Loads, most: int) -> Loads:
    if loads.cases <= most:
        return loads
    part = _far_apart(_centres(model, loads) * _STOREYS, most)
    return Loads(
        most, replace(loads.nodal, case=part[loads.nodal.case]), replace(loads.line, case=part[loads.line.case])
    )


def _centres(model: Model, loads: Loads) -> Floats:
    case = np.concatenate([loads.nodal.case, loads.line.case])
    points = np.concatenate([model.nodes[loads.nodal.node], model.member_ends[loads.line.member].mean(axis=1)])
    total = np.zeros((loads.cases, 3))
    np.add.at(total, case, points)
    return total / np.bincount(case)[:, None]


def _far_apart(points: Floats, count: int) -> Ints:
    """Each point in turn joins the part whose nearest point is furthest from it."""
    from_middle = np.linalg.norm(points - points.mean(axis=0), axis=1)
    nearest, part = np.full((count, len(points)), np.inf), np.zeros(len(points), np.int64)
    for index in np.argsort(from_middle.round(4), kind="stable").tolist():
        part[index] = np.argmax(nearest[:, index].round(4))
        np.minimum(nearest[part[index]], ((points - points[index]) ** 2).sum(axis=1), out=nearest[part[index]])
    return part
