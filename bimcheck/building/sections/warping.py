"""Saint-Venant's torsion and flexure problems on any outline, by six-node triangles. Poisson's ratio is taken as 0."""

from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse import coo_matrix
from scipy.sparse.linalg import splu
from shapely import MultiPolygon, Polygon

from bimcheck.arrays import Floats, Ints

_BOUNDARY_DIVISIONS = 64

# A six-point rule of degree 4, in area coordinates.
_A, _B = 0.445948490915965, 0.091576213509771
_POINTS = np.array([np.roll([1 - 2 * a, a, a], k) for a in (_A, _B) for k in range(3)])
_WEIGHTS = np.repeat([0.223381589678011, 0.109951743655322], 3)
_NEXT = [1, 2, 0]
_SHAPES = np.hstack([_POINTS * (2 * _POINTS - 1), 4 * _POINTS * _POINTS[:, _NEXT]])
_SLOPES = np.concatenate(  # (point, node, area coordinate)
    [
        (4 * _POINTS - 1)[:, :, None] * np.eye(3),
        4 * (_POINTS[:, _NEXT, None] * np.eye(3) + _POINTS[:, :, None] * np.eye(3)[_NEXT]),
    ],
    axis=1,
)


class Stiffness(NamedTuple):
    torsion: float
    warping: float
    shear_area_y: float
    shear_area_z: float


def solve_stiffness(outline: Polygon | MultiPolygon) -> Stiffness:
    """Pieces that do not touch each twist and shear alone."""
    return Stiffness(*np.sum([_of_piece(piece) for piece in shapely.get_parts(outline)], axis=0).tolist())


def _with_midpoints(nodes: Floats, triangles: Ints) -> tuple[Floats, Ints]:
    ends = np.sort(np.stack([triangles, triangles[:, _NEXT]], axis=2), axis=2)
    sides, index = np.unique(ends[..., 0] * len(nodes) + ends[..., 1], return_inverse=True)
    middles = (nodes[sides // len(nodes)] + nodes[sides % len(nodes)]) / 2
    return np.vstack([nodes, middles]), np.hstack([triangles, index.reshape(-1, 3) + len(nodes)])


def _mesh(piece: Polygon) -> tuple[Floats, Ints]:
    divided = shapely.segmentize(piece, piece.length / _BOUNDARY_DIVISIONS)
    corners = shapely.get_coordinates(shapely.constrained_delaunay_triangles(divided)).reshape(-1, 4, 2)[:, :3]
    corners = corners[np.abs(_twice_areas(corners)) > 1e-10 * piece.area]
    points, index = np.unique(corners[..., 0] + 1j * corners[..., 1], return_inverse=True)
    nodes = np.column_stack([points.real, points.imag]) - shapely.get_coordinates(piece.centroid)
    nodes, coarse = _with_midpoints(nodes, index.reshape(-1, 3))
    return _with_midpoints(nodes, coarse[:, [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5]].reshape(-1, 3))


def _twice_areas(corners: Floats) -> Floats:
    a, b = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    return a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]


def _of_piece(piece: Polygon) -> Stiffness:
    nodes, elements = _mesh(piece)
    corners = nodes[elements[:, :3]]
    twice = _twice_areas(corners)
    opposite = corners[:, [2, 0, 1]] - corners[:, _NEXT]
    gradients = _SLOPES @ (opposite[..., ::-1] * [-1, 1] / twice[:, None, None])[:, None]  # (element, point, node, 2)
    weights = np.abs(twice)[:, None] / 2 * _WEIGHTS
    at = _POINTS @ corners
    spin = at[..., ::-1] * [1, -1]
    inertia = np.einsum("ep,epi,epj->ij", weights, at, at)
    stress_rates = at @ np.linalg.inv(inertia)  # along the member, under a unit shear along y or z

    weighted = gradients * weights[..., None, None]
    local = (weighted @ gradients.swapaxes(2, 3)).sum(axis=1)
    rows, columns = np.repeat(elements, 6, axis=1).ravel(), np.tile(elements, 6).ravel()
    matrix = coo_matrix((local.ravel(), (rows, columns))).tocsc()
    loads = np.zeros((len(nodes), 3))
    np.add.at(loads[:, 0], elements, np.einsum("epni,epi->en", weighted, spin))
    np.add.at(loads[:, 1:], elements, _SHAPES.T @ (stress_rates * weights[..., None]))
    fields = np.zeros_like(loads)
    fields[1:] = splu(matrix[1:, 1:]).solve(loads[1:])

    strain = np.einsum("epni,en->epi", gradients, fields[elements, 0]) - spin
    warp = fields[elements, 0] @ _SHAPES.T
    # Taking out the plane that fits the warping best moves its pole to the shear centre.
    warp = warp - (weights * warp).sum() / weights.sum() - stress_rates @ np.einsum("ep,epi->i", weights * warp, at)
    flexibility = (loads * fields).sum(axis=0)
    return Stiffness(
        (weights * (strain**2).sum(axis=2)).sum(), (weights * warp**2).sum(), 1 / flexibility[1], 1 / flexibility[2]
    )
