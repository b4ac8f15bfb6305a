"""Closing a surface and winding it outwards."""

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from bimcheck.arrays import Floats, Ints
from bimcheck.building.measure.vectors import cross, norm, unit

_SKEW = np.array([0.0131, 0.0217, 0.0173])  # keeps rays off the edges of drawn shapes
_RAYS = 3
_MOST_RAY_TESTS = 3e7  # rays × triangles; past it, patches face away from the middle


def wound_outwards(vertices: Floats, faces: Ints) -> Ints:
    """The same surface with every edge run as often one way as the other."""
    if _is_closed(faces, len(vertices)):
        volumes = _volumes(vertices, faces)
        one_lump = len(faces) == 2 * len(vertices) - 4 and len(faces) <= 12
        if one_lump:
            return faces if volumes.sum() > 0 else faces[:, ::-1]
        if abs(volumes.sum()) > 1e-9 * np.abs(volumes).sum():
            return _lumps_outwards(vertices, _without_copies(faces, len(vertices)))
    faces, patch = _consistent_patches(_without_pairs(faces), len(vertices))
    return _capped(_patches_outwards(vertices, faces, patch), len(vertices))


def _edges(faces: Ints) -> tuple[Ints, Ints]:
    return faces.ravel(), faces[:, [1, 2, 0]].ravel()


def _is_closed(faces: Ints, count: int) -> bool:
    start, end = _edges(faces)
    return bool((np.sort(start * count + end) == np.sort(end * count + start)).all())


def _volumes(vertices: Floats, faces: Ints) -> Floats:
    a, b, c = (vertices - vertices.mean(axis=0))[faces.T]
    return (a * cross(b, c)).sum(axis=1) / 6


def _components(start: Ints, end: Ints, count: int) -> Ints:
    graph = coo_matrix((np.ones(len(start), dtype=bool), (start, end)), shape=(count, count))
    return connected_components(graph, directed=False)[1].astype(np.int64)


def _without_copies(faces: Ints, count: int) -> Ints:
    """A body that the file holds twice counts once."""
    if len(faces) < 3 * count:
        return faces
    rolled = np.take_along_axis(faces, (faces.argmin(axis=1)[:, None] + np.arange(3)) % 3, axis=1)
    single = np.unique(rolled, axis=0)
    return single if _is_closed(single, count) else faces


def _without_pairs(faces: Ints) -> Ints:
    """Two equal triangles are where lumps touch, unless the whole surface is drawn twice."""
    _, first, copies = np.unique(np.sort(faces, axis=1), axis=0, return_index=True, return_counts=True)
    odd = copies % 2 == 1
    return faces[np.sort(first[odd] if odd.mean() > 0.1 else first)]


def _lumps_outwards(vertices: Floats, faces: Ints) -> Ints:
    """A lump wound inwards is a void if it lies within another, else a mistake."""
    lump = _components(*_edges(faces), len(vertices))[faces[:, 0]]
    volumes = np.bincount(lump, _volumes(vertices, faces))
    if volumes[np.abs(volumes).argmax()] < 0:
        faces, volumes = faces[:, ::-1], -volumes
    for inverted in np.flatnonzero(volumes < 0):
        own = lump == inverted
        point = vertices[faces[own][0]].mean(axis=0)
        if not own.all() and _crossings(vertices[faces[~own]], point, unit(_SKEW))[0] % 2 == 0:
            faces = np.where(own[:, None], faces[:, ::-1], faces)
    return faces


def _consistent_patches(faces: Ints, count: int) -> tuple[Ints, Ints]:
    """Faces wound like their neighbours across every edge that only two share, and the patch that each is in."""
    start, end = _edges(faces)
    keys = np.minimum(start, end) * count + np.maximum(start, end)
    order = np.argsort(keys, kind="stable")
    _, first, uses = np.unique(keys[order], return_index=True, return_counts=True)
    one, other = order[first[uses == 2]], order[first[uses == 2] + 1]
    # Each face is two nodes, as it is and reversed; neighbours join those that agree.
    n, clash = len(faces), start[one] == start[other]
    a, b = one // 3, other // 3 + n * clash
    label = _components(np.concatenate([a, a + n]), np.concatenate([b, (b + n) % (2 * n)]), 2 * n)
    patch = np.unique(np.minimum(label[:n], label[n:]), return_inverse=True)[1]
    return np.where((label[:n] > label[n:])[:, None], faces[:, ::-1], faces), patch


def _patches_outwards(vertices: Floats, faces: Ints, patch: Ints) -> Ints:
    """A ray that leaves the material crosses the rest of the surface an even number of times."""
    votes = 0.5 * np.sign(np.bincount(patch, _volumes(vertices, faces)))
    buried = np.zeros(len(votes))
    if len(votes) > 1 and _RAYS * len(votes) * len(faces) < _MOST_RAY_TESTS:
        corners = vertices[faces]
        normals = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        sizes = (normals**2).sum(axis=1)
        by_size = np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)]
        for k in range(len(votes)):
            own = by_size[patch[by_size] == k]
            net, gross = norm(normals[own].sum(axis=0)), np.sqrt(sizes[own]).sum()
            if net < 1e-6 * gross and _sticks_out(corners[patch == k], corners[patch != k]):
                continue  # a whole lump, which may overlap another; its volume tells its outside
            flat = net > 0.999 * gross
            for face in own[:_RAYS]:
                ahead, behind = _crossings(corners, corners[face].mean(axis=0), unit(normals[face]) + _SKEW)
                votes[k] += behind % 2 - ahead % 2
                buried[k] += 1 if flat and ahead % 2 and behind % 2 else -1  # a face between two lumps
    return np.where((votes[patch] < 0)[:, None], faces[:, ::-1], faces)[buried[patch] <= 0]


def _sticks_out(corners: Floats, others: Floats) -> bool:
    low, high = others.min(axis=(0, 1)), others.max(axis=(0, 1))
    return bool(((corners < low - 1e-4) | (corners > high + 1e-4)).any())


def _crossings(corners: Floats, point: Floats, direction: Floats) -> tuple[int, int]:
    """How many triangles the line through the point meets ahead of it, and behind it."""
    relative = corners - point
    spans = cross(relative, relative[:, [1, 2, 0]])
    turns = spans @ direction
    met = (turns > 0).all(axis=1) | (turns < 0).all(axis=1)
    distances = (relative[met, 2] * spans[met, 0]).sum(axis=1) / turns[met].sum(axis=1)
    return int((distances > 1e-6).sum()), int((distances < -1e-6).sum())


def _capped(faces: Ints, count: int) -> Ints:
    """A fan closes each opening. It is exact for a flat one, where its parts outside the opening cancel."""
    start, end = open_edges(faces, count)
    if not len(start):
        return faces
    _, first, opening = np.unique(_components(start, end, count)[start], return_index=True, return_inverse=True)
    fans = np.column_stack([end, start, start[first][opening]])
    return np.vstack([faces, fans[(fans[:, :2] != fans[:, 2:]).all(axis=1)]])


def open_edges(faces: Ints, count: int) -> tuple[Ints, Ints]:
    """The starts and ends of the edges that no face runs back along."""
    start, end = _edges(faces)
    keys, index = np.unique(np.minimum(start, end) * count + np.maximum(start, end), return_inverse=True)
    excess = np.bincount(index, np.sign(end - start)).astype(np.int64)
    low, high = np.divmod(np.repeat(keys, np.abs(excess)), count)
    forward = np.repeat(excess > 0, np.abs(excess))
    return np.where(forward, low, high), np.where(forward, high, low)
