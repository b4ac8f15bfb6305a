"""Which assumed pins to fix, so that a mechanism is one no longer."""

from dataclasses import replace

import numpy as np

from bimcheck.analysis.stiffness import Stiffness
from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.bodies import standing
from bimcheck.model.frame import Model

BENDING = slice(4, 6)  # my and mz among an end's releases
_TURNING = 0.05  # of the largest hinge rotation in a mechanism
_STILL = 1e-6


def with_fixed(model: Model, fixed: Bools) -> Model:
    """`fixed` is (m, 2, 2): by end, about y and about z."""
    releases = model.members.releases.copy()
    releases[:, :, BENDING] &= ~fixed
    return replace(model, members=replace(model.members, releases=releases))


def pins_to_fix(stiffness: Stiffness, mechanisms: Ints, assumed: Bools) -> Bools:
    """(m, 2, 2). For each mechanism, the first of these that it has: the hinges that it turns where a beam meets
    a column; any that it turns; any at the nodes that it moves.
    """
    model = stiffness.model
    nodes, axes, lengths = model.members.nodes, model.member_axes, model.member_lengths
    pins = assumed[:, :, None] & model.members.releases[:, :, BENDING]
    upright, level = standing(model), np.abs(axes[:, 0, 2]) < 0.4
    on_column = np.isin(nodes, nodes[upright]) & level[:, None]
    chosen = np.zeros_like(pins)
    for number in mechanisms.tolist():
        mechanism = stiffness.mechanisms[number]
        involved = np.isin(nodes, mechanism.nodes)
        involved[mechanism.members] = True
        near = np.flatnonzero((pins & involved[:, :, None]).any(axis=(1, 2)))
        turning = np.zeros_like(pins[near])
        if len(near) and len(mechanism.nodes):
            shape = stiffness.holds.shapes[:, [number]].toarray().reshape(-1, 6)[nodes[near]]
            turns = _hinge_rotations(shape, model.members.offsets[near], axes[near], lengths[near]) * pins[near]
            turning = turns > max(_TURNING * turns.max(), _STILL)
        options = (turning & on_column[near, :, None], turning, pins[near] & involved[near, :, None])
        chosen[near] |= next((option for option in options if option.any()), turning)
    return chosen


def _hinge_rotations(shape: Floats, offsets: Floats, axes: Floats, lengths: Floats) -> Floats:
    """(k, 2, 2): between each node and its member, which in a mechanism stays straight."""
    ends = shape[:, :, :3] + np.cross(shape[:, :, 3:], offsets)
    chord = np.cross(axes[:, 0], ends[:, 1] - ends[:, 0]) / lengths[:, None]
    return np.abs(np.einsum("kaj,kej->kea", axes[:, 1:], shape[:, :, 3:] - chord[:, None]))
