"""Stress resultants of plane strain states on a section of any outline (§4.1.2.3.4.1).

Resultants are N, My, Mz about the origin: a positive My stretches the +z side, a positive Mz the -y side.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Bools, Floats

Law = Callable[[Floats], Floats]

# Thinner towards the compressed edge, where a lightly reinforced section has all of its compression.
_CUTS = np.linspace(0, 1, 41) ** 2


@dataclass(frozen=True, eq=False)
class Strips:
    """The concrete, cut parallel to each of several neutral axes."""

    size: Floats  # (2,): extent along y and z
    normals: Floats  # (a, 2): towards the compressed edge, anticlockwise from +y
    edge: Floats  # (a,): distance of that edge from the origin
    height: Floats  # (a,): from that edge to the opposite one
    depth: Floats  # (a, j): of each strip's centroid, as a share of the height
    weights: Floats  # (a, j, 3): resultants of a unit stress on each strip


@dataclass(frozen=True, eq=False)
class Fibres:
    """Gross concrete and bars."""

    strips: Strips
    positions: Floats  # (b, 2)
    areas: Floats  # (b,)
    loose: Bools | None = None  # (b,): the bars that nothing keeps from buckling, which carry only tension

    @property
    def bar_depth(self) -> Floats:
        """(a, b), as a share of the height."""
        return (self.strips.edge[:, None] - self.strips.normals @ self.positions.T) / self.strips.height[:, None]

    @property
    def bar_weights(self) -> Floats:
        return _weights(self.areas, self.areas[:, None] * self.positions)

    def resultants(self, top: Floats, bottom: Floats, concrete: Law, steel: Law) -> Floats:
        """(a, k, 3) for strains (k,) or (a, k) at the compressed edge and at the opposite one."""
        start, slope = top[..., None], (bottom - top)[..., None]
        in_concrete = concrete(start + slope * self.strips.depth[:, None])
        in_bars = steel(start + slope * self.bar_depth[:, None])
        if self.loose is not None:
            in_bars = np.where(self.loose, np.minimum(in_bars, 0), in_bars)
        return in_concrete @ self.strips.weights + in_bars @ self.bar_weights


def cut_into_strips(edges: Floats, directions: int) -> Strips:
    """Exact strips, by Green's theorem, of the outline with these edges (e, 2 ends, 2); holes run the other way."""
    size = np.ptp(edges[:, 0], axis=0)
    turn = np.arange(directions) * 2 * np.pi / directions
    normals = np.round(np.stack([np.cos(turn), np.sin(turn)], axis=1), 12) / size  # even on the section's own scale
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    tangents = normals[:, ::-1] * [-1, 1]
    along = np.einsum("epc,ac->pae", edges, normals)[:, :, None]
    across = np.einsum("epc,ac->pae", edges, tangents)[:, :, None]
    edge, height = along[0].max(axis=(1, 2)), np.ptp(along[0], axis=(1, 2))
    cuts = (edge[:, None] - height[:, None] * _CUTS)[..., None]

    u0, u1 = np.clip(along, cuts[:, 1:], cuts[:, :-1])
    rise = along[1] - along[0]
    slope = np.divide(across[1] - across[0], rise, out=np.zeros_like(rise), where=np.abs(rise) > 1e-12)
    v0, v1 = across[0] + slope * (u0 - along[0]), across[0] + slope * (u1 - along[0])
    terms = [3 * (v0 + v1), u0 * (2 * v0 + v1) + u1 * (v0 + 2 * v1), v0 * v0 + v0 * v1 + v1 * v1]
    integrals = (np.stack(terms) * (u1 - u0)).sum(axis=-1) / 6
    area, first_along, first_across = integrals * np.sign(integrals[0].sum())

    centroid = np.divide(first_along, area, out=np.zeros_like(area), where=area > 1e-14)
    first = first_along[..., None] * normals[:, None] + first_across[..., None] * tangents[:, None]
    return Strips(size, normals, edge, height, (edge[:, None] - centroid) / height[:, None], _weights(area, first))


def _weights(area: Floats, first_moments: Floats) -> Floats:
    return np.stack([area, -first_moments[..., 1], first_moments[..., 0]], axis=-1)
