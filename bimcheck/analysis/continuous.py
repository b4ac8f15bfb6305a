"""Continuous beams of one stiffness on rigid supports, by the method of fixed points. Sagging is positive."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Bools, Floats

STATIONS = np.linspace(0, 1, 21)
WEIGHTS = np.r_[0.5, np.ones(19), 0.5] / 20  # the share of a span that each station stands for
SHEAR_STATIONS = np.r_[0.0, (STATIONS[:-1] + STATIONS[1:]) / 2, 1.0]

_AT, _LOAD = STATIONS[:, None], STATIONS[None, :]
_SIMPLE = np.minimum(_AT, _LOAD) * (1 - np.maximum(_AT, _LOAD))
# By kind of span: held at both ends, free at its start, free at its end.
_MOMENTS = np.array([_SIMPLE, -np.maximum(_AT - _LOAD, 0), -np.maximum(_LOAD - _AT, 0)])
_PASSED = (np.arange(len(SHEAR_STATIONS))[:, None] > np.arange(len(STATIONS))).astype(float)
_SHEARS = np.array([1 - _LOAD - _PASSED, -_PASSED, 1 - _PASSED])
_END_TURNS = STATIONS * (1 - STATIONS) * np.array([2 - STATIONS, 1 + STATIONS])  # times 6 EI / P L²


@dataclass(frozen=True, eq=False)
class Spans:
    """The spans of any number of beams, each beam's in order."""

    length: Floats
    free: Bools  # (b, 2): a cantilever's free end
    joined: Bools  # (b,): continuous with the span before it
    fixity: Floats  # (b, 2): of an end that is not joined, from 0 for a pin to 1 for a clamp

    @property
    def held(self) -> Bools:
        return ~(self.free[:, 0] | self.free[:, 1])

    @property
    def kind(self) -> np.ndarray:
        return self.free[:, 0] + 2 * self.free[:, 1]

    def reversed(self) -> "Spans":
        joined = np.r_[self.joined[1:], False][::-1]
        return Spans(self.length[::-1], self.free[::-1, ::-1], joined, self.fixity[::-1, ::-1])


def envelopes(spans: Spans, loads: Floats, patterned: Bools) -> tuple[Floats, Floats]:
    """The least and the most moment, (2, b, STATIONS, c), and shear, (2, b, SHEAR_STATIONS, c).

    `loads` are (b, STATIONS, c) forces. Each span carries its load of a `patterned` case only where that is worse.
    """
    length, held = spans.length[:, None, None], spans.held[:, None, None]
    back = spans.reversed()
    before, after = _fixed_points(spans)[:, None, None], _fixed_points(back)[::-1, None, None]
    first, last = np.split(length * (_END_TURNS @ loads), 2, axis=1)
    start, end = (
        near * (far * other - turn) / (1 - near * far)
        for near, far, turn, other in ((before, after, first, last), (after, before, last, first))
    )
    moments = length * (_MOMENTS[spans.kind] @ loads) + start * (1 - _AT) + end * _AT
    shears = _SHEARS[spans.kind] @ loads + (end - start) / length
    from_start = held * _arriving(spans, moments[:, -1], after[:, 0])[:, :, None]
    from_end = held * _arriving(back, moments[::-1, 0], before[::-1, 0])[:, ::-1, None]

    def envelope(own: Floats, start_shape: Floats, end_shape: Floats) -> Floats:
        parts = (own[None], from_start * start_shape, from_end * end_shape)
        least = sum(np.minimum(part, 0).sum(axis=0) for part in parts)
        most = sum(np.maximum(part, 0).sum(axis=0) for part in parts)
        return np.where(patterned, np.array([least, most]), least + most)

    return (
        envelope(moments, 1 - _AT - after * _AT, _AT - before * (1 - _AT)),
        envelope(shears, -(1 + after) / length, (1 + before) / length),
    )


def sags(spans: Spans, least: Floats, most: Floats) -> Floats:
    """The largest deflection of each span times EI, from its (b, STATIONS) moments. A cantilever's root turns."""
    length = spans.length
    inner = length**2 * ((most * WEIGHTS) @ _SIMPLE).max(axis=1)
    levers = np.array([STATIONS, 1 - STATIONS]).T * WEIGHTS[:, None]
    tips = -(least @ levers) * length[:, None] ** 2
    turns = np.maximum(tips, 0) / length[:, None] * spans.held[:, None]  # at its end, and at its start
    from_next = np.r_[turns[1:, 1] * spans.joined[1:], 0.0]
    from_previous = np.r_[0.0, turns[:-1, 0]] * spans.joined
    return np.choose(spans.kind, [inner, tips[:, 0] + length * from_next, tips[:, 1] + length * from_previous])


def _in_order(spans: Spans) -> list[np.ndarray]:
    """The rows of the second span of each beam, then of the third, and so on."""
    rows = np.arange(len(spans.joined))
    place = rows - np.maximum.accumulate(np.where(spans.joined, 0, rows))
    return [np.flatnonzero(place == number) for number in range(1, int(place.max(initial=0)) + 1)]


def _fixed_points(spans: Spans) -> Floats:
    """The share of a moment at each span's end that is carried over, reversed, to its start."""
    length, held = spans.length, spans.held
    carried = spans.fixity[:, 0] / 2 * held
    for rows in _in_order(spans):
        flexibility = length[rows - 1] * (2 - carried[rows - 1])
        carried[rows] = length[rows] / (2 * length[rows] + flexibility) * held[rows] * held[rows - 1]
    return carried


def _arriving(spans: Spans, own: Floats, carried: Floats) -> Floats:
    """(2, b, c): the negative and the positive moments at each span's start from the loads on those before it."""
    signed = np.array([np.minimum(own, 0), np.maximum(own, 0)])
    arriving = np.zeros_like(signed)
    for rows in _in_order(spans):
        arriving[:, rows] = signed[:, rows - 1] - carried[rows - 1] * arriving[::-1, rows - 1]
    return arriving
