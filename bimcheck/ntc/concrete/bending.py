"""Resistance to biaxial bending with axial force, by strain compatibility (§4.1.2.3.4)."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.ntc.concrete import surface
from bimcheck.ntc.concrete.fibres import Fibres
from bimcheck.ntc.concrete.materials import Strengths, concrete_stress, steel_stress

_IN_TENSION, _IN_COMPRESSION = 16, 56  # rows of the table on each side of N = 0


@dataclass(frozen=True, eq=False)
class Domain:
    """The forces that a section resists."""

    tension: float  # NRd with no moment; both are positive
    compression: float
    size: Floats  # the section's extent along y and z, which scales Mz and My
    reach: Floats  # (level, direction): |My| / height + |Mz| / width on the boundary

    def axial_resistance(self, axial: Floats) -> Floats:
        return np.where(axial < 0, self.tension, self.compression)

    def moment_resistance(self, axial: Floats, my: Floats, mz: Floats) -> Floats:
        """MRd(NEd) of [4.1.18a], in the direction of the acting moment; 0 beyond the axial resistance."""
        width, height = self.size
        my = np.where((my == 0) & (mz == 0), -1e-9, my)
        position, size = surface.direction(my / height, mz / width)
        share = axial / self.axial_resistance(axial)
        row = _IN_TENSION + np.clip(share, -1, 1) * np.where(axial < 0, _IN_TENSION, _IN_COMPRESSION)
        return surface.read(self.reach, row, position) * np.sqrt(my * my + mz * mz) / size * (np.abs(share) <= 1)


def ultimate_domain(fibres: Fibres, strengths: Strengths) -> Domain:
    """MRd of §4.1.2.3.4.2: εcu at the edge, falling to εc2 as the compression becomes uniform (§4.1.2.1.2.1)."""
    peak, ultimate = strengths.peak_strain, strengths.ultimate_strain
    neutral_axis = np.linspace(0.04, 1, 56) ** 1.7
    uniformity = np.linspace(0, 1, 11)[1:]
    top = np.r_[-1.0, np.full_like(neutral_axis, ultimate), ultimate + (peak - ultimate) * uniformity]
    bottom = np.r_[-1.0, ultimate * (1 - 1 / neutral_axis), peak * uniformity]
    return _domain(fibres, strengths, top, bottom)


def first_yield_domain(fibres: Fibres, strengths: Strengths) -> Domain:
    """M'yd of §4.1.2.3.4.2, the limit of a non-dissipative member (§7.4.1): a bar yields, or concrete reaches εc2."""
    peak, stretch = strengths.peak_strain, strengths.yield_strain
    farthest = np.maximum(fibres.bar_depth.max(axis=1, keepdims=True), 1e-3)
    rising = np.r_[-stretch, -stretch / 2, peak * np.linspace(0, 1, 30) ** 1.3]
    with_bar_yielding = rising - (rising + stretch) / farthest
    balanced = peak * farthest / (peak + stretch)
    neutral_axis = balanced + (1 - balanced) * np.linspace(0, 1, 19)[1:] ** 1.3
    uniform = np.tile(peak * np.linspace(0, 1, 9)[1:], (len(farthest), 1))
    bottom = np.hstack([with_bar_yielding, peak * (1 - 1 / neutral_axis), uniform])
    top = np.r_[rising, np.full(bottom.shape[1] - len(rising), peak)]
    return _domain(fibres, strengths, top, bottom)


def bending_check(domain: Domain, axial: Floats, my: Floats, mz: Floats) -> tuple[Floats, Floats]:
    """MEd and MRd(NEd), [4.1.18a].

    MRd vanishes at the axial resistance, so the ratio of a failing section is capped at NEd/NRd + MEd/MRd(0),
    which is finite and grows with the load. The domain is convex, so that line lies inside it and passes nothing.
    """
    demand, capacity = np.sqrt(my * my + mz * mz), domain.moment_resistance(axial, my, mz)
    over = (demand > capacity) | (capacity <= 0)
    n, moment, resistance = axial[over], demand[over], capacity[over]
    plain = domain.moment_resistance(np.zeros_like(n), my[over], mz[over])
    equivalent = moment + plain * np.abs(n) / domain.axial_resistance(n)
    capped = (equivalent > plain) & ((equivalent * resistance < moment * plain) | (resistance <= 0))
    demand[over], capacity[over] = np.where(capped, equivalent, moment), np.where(capped, plain, resistance)
    return demand, capacity


def minimum_eccentricity(buckling_length: Floats) -> Floats:
    """Of a compressed column, §4.1.2.3.4.2."""
    return np.maximum(buckling_length / 200, 0.020)


def _domain(fibres: Fibres, strengths: Strengths, top: Floats, bottom: Floats) -> Domain:
    laws = partial(concrete_stress, strengths=strengths), partial(steel_stress, strengths=strengths)
    states = fibres.resultants(top, bottom, *laws)
    normals, size = fibres.strips.normals, fibres.strips.size
    axial = states[..., 0]
    moment = states[..., 2] * normals[:, :1] - states[..., 1] * normals[:, 1:]
    tension = max(-_axial_where_moment_starts(axial, moment).max(), 1e-6)
    compression = _axial_where_moment_starts(axial[:, ::-1], moment[:, ::-1]).min()
    # The end rows lie just inside, where a contour still goes round the origin.
    levels = np.r_[
        np.linspace(-tension, 0, _IN_TENSION, endpoint=False), np.linspace(0, compression, _IN_COMPRESSION + 1)
    ] * (1 - 1e-6)
    boundary = surface.by_direction(surface.contours(states[..., 1:] / size[::-1], axial, levels))
    return Domain(float(tension), float(compression), size, np.abs(boundary[..., 0]) + np.abs(boundary[..., 1]))


def _axial_where_moment_starts(axial: Floats, moment: Floats) -> Floats:
    """With uneven bars the section needs a moment to carry its extreme axial forces, so NRd is less than those."""
    rows, after = np.arange(len(axial)), np.argmax(moment > 0, axis=1)
    before = np.maximum(after - 1, 0)
    share = -moment[rows, before] / np.maximum(moment[rows, after] - moment[rows, before], 1e-30)
    return axial[rows, before] + np.clip(share, 0, 1) * (axial[rows, after] - axial[rows, before])
