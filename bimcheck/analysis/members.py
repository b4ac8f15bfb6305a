"""Timoshenko members, by flexibility.

A member's state is the six internal forces at its middle, where its flexibility is diagonal. A release removes a state
that the member can carry, so nothing is condensed and no set of releases is singular.
"""

from dataclasses import dataclass

import numpy as np

from bimcheck.analysis.elements import Elements, diagonal, local_motion
from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.model.frame import Model

# Each plane of bending: its shear, its moment, and the moment's slope along the member under a unit shear.
PLANES = ((1, 5, -1.0), (2, 4, 1.0))
TORSION = 3


@dataclass(frozen=True, eq=False)
class Bars:
    """A model's members, prepared for analysis."""

    lengths: Floats
    axes: Floats  # (m, 3, 3)
    motion: Floats  # (m, 2, 6, 6): local motion at the tip of each rigid arm, from that of its node
    compliance: Floats  # (m, 6): strain or curvature under a unit N, Vy, Vz, T, My, Mz
    flexibility: Floats  # (m, 6): of the whole member, under the same forces at its middle
    states: Floats  # (m, 6, 6): as rows, the states that the releases allow; zeros for the others
    rigidity: Floats  # (m, 6): against each of those
    statics: Floats  # (m, 12, 6): the forces on both ends, from the state
    relief: Floats  # (m, 6, 12): the state that puts given forces on the released freedoms
    loose: Bools  # (m, 2, 6): releases that would let the member move by itself, and so are held
    elements: Elements


def prepare(model: Model) -> Bars:
    lengths, compliance = model.member_lengths, _compliance(model)
    axes = model.member_axes
    releases = model.members.releases.astype(bool)
    releases[:, 1, TORSION] |= (compliance[:, TORSION] == 0) & ~releases[:, 0, TORSION]
    loose = _loose(releases)
    releases &= ~loose

    flexibility = compliance * lengths[:, None]
    for shear, moment, _ in PLANES:
        flexibility[:, shear] += compliance[:, moment] * lengths**3 / 12
    states = _states(releases, lengths)
    give = np.einsum("mij,mj->mi", states**2, flexibility)
    rigidity = np.divide(1.0, give, out=np.zeros_like(give), where=give > 0)

    motion, statics = local_motion(axes, model.members.offsets), _statics(lengths)
    deformation = (states[:, None] @ statics.reshape(-1, 2, 6, 6).swapaxes(2, 3) @ motion).swapaxes(1, 2)
    elements = Elements(model.members.nodes, deformation, diagonal(rigidity))
    relief = _relief(releases, lengths)
    return Bars(lengths, axes, motion, compliance, flexibility, states, rigidity, statics, relief, loose, elements)


def _compliance(model: Model) -> Floats:
    """A torsion constant of 0 gives 0 here, and counts as a release."""
    m = model.members
    areas = [m.elastic_modulus * m.area, m.shear_modulus * m.shear_area_y, m.shear_modulus * m.shear_area_z]
    inertias = [m.shear_modulus * m.torsion, m.elastic_modulus * m.iy, m.elastic_modulus * m.iz]
    section = np.stack(areas + inertias, axis=1).astype(float)
    sound = (np.delete(section, TORSION, axis=1) > 0).all(axis=1) & (model.member_lengths > 0)
    if not sound.all():
        raise ValueError(f"members {np.flatnonzero(~sound)[:10].tolist()} have no length or no stiffness")
    return np.divide(1.0, section, out=np.zeros_like(section), where=section > 0)


def _loose(releases: Bools) -> Bools:
    loose = np.zeros_like(releases)
    loose[:, 0, :4] = releases[:, :, :4].all(axis=1)
    for shear, moment, _ in PLANES:
        swings = releases[:, 0, moment] & releases[:, 1, moment]
        loose[:, :, shear] |= releases[:, :, shear] & swings[:, None]
    return loose


def _states(releases: Bools, lengths: Floats) -> Floats:
    states = diagonal(np.where(releases.any(axis=1), 0.0, 1.0))
    for shear, moment, slope in PLANES:
        first, second = releases[:, :, moment].T
        states[:, shear, shear] *= ~(first & second)
        states[:, shear, moment] = states[:, shear, shear] * slope * (1.0 * first - second) * lengths / 2
    return states


def _statics(lengths: Floats) -> Floats:
    statics = np.tile(np.vstack([-np.eye(6), np.eye(6)]), (len(lengths), 1, 1))
    for shear, moment, slope in PLANES:
        statics[:, moment, shear] = statics[:, 6 + moment, shear] = slope * lengths / 2
    return statics


def _relief(releases: Bools, lengths: Floats) -> Floats:
    """Worked out once for each pattern of releases, on a member of unit length."""
    flat = releases.reshape(-1, 12)
    codes: Ints = flat @ (1 << np.arange(12))
    _, first, pattern = np.unique(codes, return_index=True, return_inverse=True)
    released = flat[first]
    unit = np.linalg.pinv(_statics(np.ones(1)) * released[:, :, None], 1e-9) * released[:, None, :]
    scale = np.where(np.arange(6) < 3, 1.0, lengths[:, None])
    return scale[:, :, None] * unit[pattern] / np.tile(scale, 2)[:, None, :]
