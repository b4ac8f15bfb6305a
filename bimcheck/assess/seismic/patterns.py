"""The horizontal forces that a spectrum puts on one structure.

A direction is a set of force patterns whose effects combine by the root of the sum of their squares. The lateral-force
method has one. The modal analysis has several, mixed so that this sum is the CQC of [7.3.4].
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from bimcheck.analysis.ritz import Vibration
from bimcheck.arrays import Floats
from bimcheck.assess.seismic.stack import Stack
from bimcheck.ntc import lateral_force
from bimcheck.ntc.modal import correlation
from bimcheck.ntc.spectrum import GRAVITY

RIGID_PERIOD = 0.03  # s; shorter modes follow the ground, in step with each other: they are the missing mass
_NEGLIGIBLE = 3e-4  # of the largest pattern; what is dropped counts by its square

Ordinate = Callable[[float], float]  # in g, from the period


@dataclass(frozen=True, eq=False)
class Push:
    """The action on one structure along one of its axes."""

    patterns: Floats  # (p, 2, k): on its masses; the first is what acts with the peak base shear, and has all of it
    shear: float
    torque: float  # accidental, in all


def static_push(stack: Stack, axis: int, shear: float) -> Push:
    return Push(shear * stack.unit_forces(axis), shear, shear * _eccentricity(stack, axis))


def modal_push(stack: Stack, axis: int, vibration: Vibration, ordinate: Ordinate, static_shear: float) -> Push:
    """§7.3.3 takes the accidental torque from the lateral-force method; it is never less than the modes give."""
    periods, participation = vibration.periods, vibration.participation[axis]
    peaks = participation * GRAVITY * np.array([ordinate(period) for period in periods])
    values, vectors = np.linalg.eigh(correlation(np.maximum(periods, RIGID_PERIOD)))
    directions, sizes, _ = np.linalg.svd(peaks[:, None] * vectors * np.sqrt(np.maximum(values, 0.0)))
    mix = (directions * sizes)[:, sizes >= _NEGLIGIBLE * sizes[0]]
    mix = mix @ np.linalg.qr((participation @ mix)[:, None], mode="complete")[0]
    mix *= np.copysign(1.0, participation @ mix[:, 0])
    shear = float(participation @ mix[:, 0])
    patterns = stack.masses.mass[:, None, None] * (vibration.shapes @ mix)
    return Push(patterns, shear, max(shear, static_shear) * _eccentricity(stack, axis))


def nodal_forces(nodes: int, stacks: Sequence[Stack], pushes: Sequence[Sequence[Push]], scales: Floats) -> Floats:
    """(n, 6, 2 k + 2): the patterns along x, those along y, and the two torques. `scales` is (structures, 2)."""
    count = max((push.patterns.shape[2] for pair in pushes for push in pair), default=1)
    forces = np.zeros((nodes, 6, 2 * count + 2))
    for stack, pair, scale in zip(stacks, pushes, scales, strict=True):
        for axis, push in enumerate(pair):
            stack.masses.push(scale[axis] * push.patterns, forces[:, :, axis * count :])
        stack.twist(scale * [push.torque for push in pair], forces[:, :, -2:])
    return forces


def signed_peaks(values: Floats) -> Floats:
    """(..., 4): Ex, Ey, Mx and My from an effect of `nodal_forces`, signed as when the base shear is at its peak."""
    parts = values[..., :-2].reshape(*values.shape[:-1], 2, values.shape[-1] // 2 - 1)
    return np.concatenate([np.copysign(np.linalg.norm(parts, axis=-1), parts[..., 0]), values[..., -2:]], axis=-1)


def largest(values: Floats) -> Floats:
    """(...): the size of an effect of `nodal_forces` in the worst combination of [7.3.10]."""
    return (np.abs(signed_peaks(values)) @ lateral_force.component_factors(vertical=False)).max(axis=-1)


def _eccentricity(stack: Stack, axis: int) -> float:
    return lateral_force.accidental_eccentricity(float(stack.size[1 - axis]))
