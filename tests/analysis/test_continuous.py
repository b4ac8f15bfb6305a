from itertools import product

import numpy as np
import pytest
from pytest import approx

from bimcheck.analysis.continuous import STATIONS, WEIGHTS, Spans, envelopes, sags


def beam(lengths, fixity=(0, 0), overhangs=(False, False)):
    count = len(lengths)
    free, held = np.zeros((count, 2), bool), np.zeros((count, 2))
    (free[0, 0], free[-1, 1]), (held[0, 0], held[-1, 1]) = overhangs, fixity
    return Spans(np.array(lengths, float), free, np.arange(count) > 0, held)


def solved(spans, patterned=False, on=1.0):
    loads = (spans.length * on)[:, None] * WEIGHTS
    moments, shears = envelopes(spans, loads[:, :, None], np.array([patterned]))
    return moments[..., 0], shears[..., 0]


@pytest.mark.parametrize(
    ("fixity", "hogging", "sagging", "sag"),
    [((0, 0), 0, 1 / 8, 5 / 384), ((1, 1), 1 / 12, 1 / 24, 1 / 384), ((1, 0), 1 / 8, 9 / 128, 1 / 185)],
)
def test_a_single_span_has_the_textbook_moments_and_sag(fixity, hogging, sagging, sag):
    spans = beam([2], fixity)
    (least, most), _ = solved(spans)
    assert (-least.min(), most.max()) == approx((4 * hogging, 4 * sagging), rel=0.006, abs=1e-12)
    assert sags(spans, least, most) == approx([16 * sag], rel=0.021)  # the load is lumped at 21 stations


def test_three_equal_spans_have_the_tabulated_coefficients():
    (least, most), (_, shear) = solved(beam([1, 1, 1]))
    assert (least.min(), most.max(), most[1].max(), shear[0, 0]) == approx((-0.1, 0.08, 0.025, 0.4), rel=0.011)
    (least, most), (shear, _) = solved(beam([1, 1, 1]), patterned=True)
    assert (least.min(), most.max(), most[1].max(), shear.min()) == approx((-0.1167, 0.1013, 0.075, -0.617), rel=0.01)


def test_the_envelope_is_the_worst_of_every_pattern():
    spans = beam([1.5, 4, 2, 6, 3, 1], overhangs=(True, True))
    each = [solved(spans, on=np.array(on)) for on in product((0, 1), repeat=6)]
    for found, patterns in zip(solved(spans, patterned=True), zip(*each, strict=True), strict=True):
        assert found == approx(np.array([np.min(patterns, axis=(0, 1)), np.max(patterns, axis=(0, 1))]))


@pytest.mark.parametrize("flipped", [False, True])
def test_a_loaded_overhang_turns_on_the_span_behind_it(flipped):
    order = slice(None, None, -1 if flipped else 1)
    spans = beam([5, 2][order], overhangs=(False, True)[order])
    (least, most), _ = solved(spans, on=np.array([0, 1][order]))
    assert least[order, order][0] == approx(-2 * STATIONS)
    assert sags(spans, least, most)[order][1] == approx(2**3 * (4 * 5 + 3 * 2) / 24, rel=0.003)
