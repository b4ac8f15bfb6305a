"""Turns states found by neutral axis into a table by axial level and direction of the moment, and reads it.

A direction is a position from 0 to 4 round the diamond |a| + |b| = 1: it costs less than an angle, and a
straight stretch of a contour stays straight in it.
"""

import numpy as np

from bimcheck.arrays import Floats, Ints


def direction(a: Floats, b: Floats) -> tuple[Floats, Floats]:
    """The direction of (a, b), and its size |a| + |b|."""
    size = np.abs(a) + np.abs(b)
    share = (a + 1e-30) / (size + 1e-30)
    return np.where(b >= 0, 1 - share, 3 + share), size


def contours(states: Floats, key: Floats, levels: Floats) -> Floats:
    """(level, a, q): the states (a, k, q) where their key (a, k), which grows along k, has each level."""
    key = np.maximum.accumulate(key, axis=1)
    upper = np.clip(_search_rows(key, levels), 1, key.shape[1] - 1).T
    rows = np.arange(len(key))
    low, high = key[rows, upper - 1], key[rows, upper]
    share = np.clip((levels[:, None] - low) / np.maximum(high - low, 1e-30), 0, 1)[..., None]
    return states[rows, upper - 1] * (1 - share) + states[rows, upper] * share


def by_direction(contour: Floats) -> Floats:
    """(level, direction, q): where evenly spread rays meet contours (level, a, q) that start with their a and b.

    A ray that meets nothing, as the contour does not go round the origin, gets zeros.
    """
    count = contour.shape[1]
    rays = np.linspace(0, 4, 2 * count + 1)
    ray_a = np.abs(rays - 2) - 1
    ray_b = np.sign(2 - rays) * (1 - np.abs(ray_a))
    rows = np.arange(len(contour))[:, None]
    position = direction(contour[..., 0], contour[..., 1])[0]
    order = np.argsort(position, axis=1, kind="stable")
    following = _search_rows(position[rows, order], rays)
    start, end = contour[rows, order[rows, (following - 1) % count]], contour[rows, order[rows, following % count]]
    behind = start[..., 0] * ray_b - start[..., 1] * ray_a
    ahead = end[..., 1] * ray_a - end[..., 0] * ray_b
    share = np.clip(behind / np.maximum(behind + ahead, 1e-30), 0, 1)[..., None]
    met = start + (end - start) * share
    return met * (met[..., 0] * ray_a + met[..., 1] * ray_b > 0)[..., None]


def read(table: Floats, row: Floats, position: Floats) -> Floats:
    """Bilinear in a table (..., level, direction), at a fractional row and a direction."""
    levels, columns = table.shape[-2:]
    column = position * ((columns - 1) / 4)
    i, j = np.clip(row.astype(np.int64), 0, levels - 2), np.clip(column.astype(np.int64), 0, columns - 2)
    flat, index, across = table.reshape(*table.shape[:-2], -1), i * columns + j, column - j
    step = np.diff(flat, append=0.0)
    low = flat.take(index, axis=-1) + across * step.take(index, axis=-1)
    index += columns
    high = flat.take(index, axis=-1) + across * step.take(index, axis=-1)
    return low + (row - i) * (high - low)


def _search_rows(ascending: Floats, wanted: Floats) -> Ints:
    """(row, wanted): how many of each row's values are below each wanted one, which also ascend."""
    rows, bins = len(ascending), len(wanted) + 1
    first_above = np.searchsorted(wanted, ascending, side="right") + bins * np.arange(rows)[:, None]
    return np.bincount(first_above.ravel(), minlength=rows * bins).reshape(rows, bins).cumsum(axis=1)[:, :-1]
