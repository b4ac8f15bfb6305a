"""A z-buffer made of array operations.

Triangles stay in homogeneous coordinates (Olano and Greer, 1997), so one that passes behind the eye needs no clipping.
"""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Floats, Ints

_INDEX_BITS = 26  # a pixel's key is its nearness, then its triangle's number: one maximum settles both
_NEARNESS_STEPS = 2.0**32  # in 1/m
_NEAREST = 0.1  # m
_PIXELS_AT_ONCE = 100_000  # few enough to stay in the processor's cache


@dataclass(frozen=True, eq=False)
class Raster:
    triangle: Ints  # (height, width): the nearest triangle's number plus one, and 0 where there is none
    nearness: Ints  # grows as the inverse of distance


def rasterise(corners: Floats, size: tuple[int, int]) -> Raster:
    """`corners` is (n, 3, 3), as `Camera.project` gives them."""
    width, height = size
    keys = np.zeros(width * height, np.int64)
    start, length, key, step = _spans(corners, width, height)
    cuts = np.flatnonzero(np.diff(np.cumsum(length) // _PIXELS_AT_ONCE)) + 1
    for batch in map(slice, np.r_[0, cuts], np.r_[cuts, len(length)]):
        pixels = ramps(start[batch], length[batch], 1)
        np.maximum.at(keys, pixels, ramps(key[batch], length[batch], step[batch]))
    image = keys.reshape(height, width)
    return Raster(image & (2**_INDEX_BITS - 1), image >> _INDEX_BITS)


def ramps(first: Ints, length: Ints, step: Ints | int) -> Ints:
    """Arithmetic sequences, one after another. None may be empty."""
    steps = np.repeat(np.broadcast_to(step, first.shape), length)
    last = first + (length - 1) * step
    steps[np.cumsum(length) - length] = first - np.r_[0, last][:-1]
    return np.cumsum(steps, out=steps)


def _spans(corners: Floats, width: int, height: int) -> tuple[Ints, Ints, Ints, Ints]:
    """Each stretch of a row that a triangle covers: its first pixel, length, first key and the key's step."""
    top, bottom = _rows(corners, width, height)
    drawn = np.flatnonzero(bottom > top)
    kept = corners[drawn]
    sides = np.cross(kept[:, [1, 2, 0]], kept[:, [2, 0, 1]])
    volume = np.einsum("ij,ij->i", sides[:, 0], kept[:, 0])
    facing = np.abs(volume) > 1e-9
    # A pixel p = (x, y, 1) is inside where all three side·p are positive; their sum is 1 / distance.
    drawn, sides = drawn[facing], sides[facing] / volume[facing, None, None]
    count = (bottom - top)[drawn]
    row = ramps(top[drawn], count, 1)
    left, right = np.zeros(len(row)), np.full(len(row), float(width))
    for a, b, c in sides.transpose(1, 2, 0):
        a = np.where(np.abs(a) < 1e-12, 1e-12, a)
        crossing = np.repeat(-b / a, count) * (row + 0.5) - np.repeat(c / a, count)
        opens = np.repeat(a > 0, count)
        np.maximum(left, crossing, out=left, where=opens)
        np.minimum(right, crossing, out=right, where=~opens)
    first, stop = (np.ceil(np.clip(x, 0, width) - 0.5).astype(np.int64) for x in (left, right))
    filled = np.flatnonzero(stop > first)
    owner = np.repeat(np.arange(len(drawn)), count)[filled]
    row, first, length = row[filled], first[filled], (stop - first)[filled]
    a, b, c = sides.sum(axis=1)[owner].T
    at_first = a * (first + 0.5) + b * (row + 0.5) + c
    near, far = (np.clip(x, 0, 1 / _NEAREST) * _NEARNESS_STEPS for x in (at_first, at_first + a * (length - 1)))
    step = ((far - near) / np.maximum(length - 1, 1)).astype(np.int64)
    return row * width + first, length, near.astype(np.int64) << _INDEX_BITS | drawn[owner] + 1, step << _INDEX_BITS


def _rows(corners: Floats, width: int, height: int) -> tuple[Ints, Ints]:
    """The first row that each triangle may cover, and the one after its last."""
    x, y, distance = np.ascontiguousarray(corners.T)
    outside = (distance < _NEAREST).all(0) | (x < 0).all(0) | (x > width * distance).all(0)
    outside |= (y < 0).all(0) | (y > height * distance).all(0)
    unbounded = (distance < _NEAREST).any(0)
    rows = np.ceil(np.clip(y / np.maximum(distance, _NEAREST), 0, height) - 0.5).astype(np.int64)
    top, bottom = np.where(unbounded, 0, rows.min(0)), np.where(unbounded, height, rows.max(0))
    return top, np.where(outside, top, bottom)
