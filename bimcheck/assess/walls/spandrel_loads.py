"""The forces for which each spandrel is checked: those of the analysis, and the load that lies straight on it."""

from dataclasses import replace

import numpy as np
import shapely

from bimcheck.arrays import Floats, Ints
from bimcheck.assess.demands import Demands
from bimcheck.assess.walls.loaded import Efforts, Loaded, column, efforts_on
from bimcheck.assess.walls.piers import FLOOR_GAP, PARALLEL, Piers

_MOMENTS = np.array([1 / 12, 1 / 8, 1 / 12])[:, None]  # of w l²: fixed for its ends, and simply held for its middle
_SHEARS = np.array([0.5, 0, 0.5])[:, None]


def load_spandrels(demands: Demands, members: Ints, piers: Piers) -> Loaded:
    """`piers` are all those of the model."""
    span = column(demands.lengths[members])
    depth = column(np.array([demands.structure.facts.section[member].height for member in members.tolist()]))
    cases, actions = _line_loads(demands, members, piers), demands.actions
    families = actions.fundamental, actions.rare, actions.frequent, actions.quasi_permanent
    ultimate, rare, frequent, lasting = (np.maximum(cases @ one.factors, 0).max(axis=1) for one in families)
    forces = efforts_on(demands, members)
    loads = np.where(forces[0].seismic, column(lasting), column(ultimate)), *map(column, (rare, frequent, lasting))
    shaken, usual, often, always = (_with_load(one, load, span) for one, load in zip(forces, loads, strict=True))
    return Loaded(depth, span, span, span, span, 0 * span, np.ones(span.shape, bool), shaken, usual, often, always)


def _with_load(forces: Efforts, load: Floats, span: Floats) -> Efforts:
    """Across the wall, and in twist, a spandrel only follows its piers."""
    return replace(
        forces,
        shear=forces.shear + load * span * _SHEARS,
        moment=forces.moment + load * span**2 * _MOMENTS,
        cross_shear=0 * forces.shear,
        cross_moment=0 * forces.moment,
    )


def _line_loads(demands: Demands, members: Ints, piers: Piers) -> Floats:
    """(m, cases). The model takes these straight to the piers, so they are found again from what those gain."""
    model, pairs = demands.structure.model, piers.overlaps
    weighs = np.array([case.weighs for case in demands.structure.cases], float)
    foot, head = -demands.gravity.member_forces(piers.member, np.array([0.0, 1.0]))[0].swapaxes(0, 1) * weighs
    under_head = np.full(len(model.nodes), -1)
    under_head[piers.nodes[:, 1]] = np.arange(len(piers))
    sides, spans = under_head[model.members.nodes[members]], demands.lengths[members]
    lintels = sides.min(axis=1) >= 0
    served, seated = piers.length.copy(), np.bincount(pairs.upper, pairs.length, len(piers))
    np.add.at(served, sides[lintels], spans[lintels, None] / 2)
    np.subtract.at(head, pairs.lower, foot[pairs.upper] * (pairs.length / seated[pairs.upper])[:, None])
    from_floor = head[sides].sum(axis=1) / served[sides].sum(axis=1)[:, None]
    return np.asarray((from_floor + _from_above(demands, members, piers, foot)) * lintels[:, None])


def _from_above(demands: Demands, members: Ints, piers: Piers, foot: Floats) -> Floats:
    """Piers that stand over the opening, with no help from arching."""
    ends, found = demands.structure.model.member_ends[members], np.zeros((len(members), foot.shape[1]))
    middle, along = ends.mean(axis=1), demands.axes[members, 0, :2]
    depth = np.array([demands.structure.facts.section[member].height for member in members.tolist()])
    tree = shapely.STRtree(shapely.linestrings(piers.ends))
    own, pier = tree.query(shapely.linestrings(ends[:, :, :2]), "dwithin", 0.1)
    over = np.abs(piers.bottom[pier] - middle[own, 2] - depth[own] / 2) < FLOOR_GAP
    over &= (piers.bottom[pier] > middle[own, 2]) & (np.abs(np.sum(piers.along[pier] * along[own], axis=1)) > PARALLEL)
    own, pier = own[over], pier[over]
    span, length = demands.lengths[members][own], piers.length[pier]
    shift = np.abs(np.sum((piers.centre[pier] - middle[own, :2]) * along[own], axis=1))
    shared = np.clip((span + length) / 2 - shift, 0, np.minimum(span, length))
    # A load on part of the span does up to twice what it would if it were spread.
    np.add.at(found, own, foot[pier] * (np.minimum(2 * shared / span, 1) / length)[:, None])
    return found
