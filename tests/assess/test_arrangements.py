from itertools import pairwise, product

import numpy as np
import pytest
from pytest import approx

from bimcheck.analysis.static import solve
from bimcheck.analysis.stiffness import factorise
from bimcheck.idealise.structure import Case
from bimcheck.model.loads import LineLoads, Loads
from tests.assess.structures import BAR, FORK, G1, G2, PINNED, E, Q, Sketch, rectangle

LIVE = 10e3


def continuous(spans, length=6.0, loads=None):
    sketch = Sketch()
    for k in range(spans + 1):
        sketch.support((k * length, 0, 0), PINNED if k else FORK)
    for k in range(spans):
        sketch.span((k * length, 0, 0), ((k + 1) * length, 0, 0), loads=loads or {G1: 1e-6, Q: LIVE})
    return sketch


def test_one_span_of_two_is_loaded_alone(demands):
    continuous(2).assess()
    moments = demands[0].ultimate.values[4] / (1.5 * LIVE * 36)
    assert (moments.min(), moments.max()) == approx((-49 / 512, 1 / 8), rel=3e-3)
    assert moments[0, 12].max() == approx(1 / 32)  # its neighbour lifts it
    assert demands[0].deflections.variable == approx([0.00915 * LIVE * 6**4 / (E * BAR.iy)] * 2, rel=2e-3)


def test_three_spans_have_the_coefficients_of_the_tables(demands):
    continuous(3).assess()
    values = demands[0].ultimate.values
    moments = values[4] / (1.5 * LIVE * 36)
    assert [moments[0].min(), moments[1].min(), moments.max()] == approx([-0.1013, -0.075, 0.1167], rel=3e-3)
    assert np.abs(values[2]).max() == approx(0.6167 * 1.5 * LIVE * 6, rel=1e-3)


def test_an_overhang_does_not_relieve_the_span_behind_it(demands):
    sketch = Sketch()
    sketch.simple_beam(6.0, loads={G1: 1e-6, Q: LIVE})
    sketch.span((6, 0, 0), (9, 0, 0), free=(0, 1), loads={Case("Q", "A-stairs"): LIVE})
    sketch.assess()
    assert demands[0].ultimate.values[4, 0].min() == approx(-1.5 * LIVE * 36 / 8)


def test_a_girder_is_patterned_by_the_joists_that_it_carries(demands):
    sketch = continuous(0)
    for x in (0, 6):
        sketch.support((x + 6, 0, 0), PINNED)
        sketch.span((x, 0, 0), (x + 3, 0, 0), (x + 6, 0, 0), loads={G1: 1e-6})
        sketch.support((x + 3, 4, 0))
        sketch.span((x + 3, 0, 0), (x + 3, 4, 0), pins=(1, 1), section=rectangle(0.01, 0.3), loads={Q: LIVE})
    sketch.assess()
    assert demands[0].ultimate.values[4].min() == approx(-13 / 64 * 1.5 * 2 * LIVE * 6, rel=2e-3)


def test_a_column_between_equal_spans_is_bent_by_one_of_them(demands):
    sketch = continuous(2)
    del sketch.supports[sketch.node((6, 0, 0))]
    sketch.support((6, 0, -4))
    sketch.span((6, 0, -4), (6, 0, 0))
    sketch.assess()
    moments = demands[1].ultimate.values[4, 0, :, 0]
    assert np.abs(moments[-1]) == approx(1.5 * LIVE * 36 / 8 * (4 / 4) / (4 / 4 + 2 * 3 / 6), rel=0.01)
    assert moments[0] / moments[-1] == approx(-0.5, rel=0.01)  # a diagram that can occur, not an envelope


def test_many_spans_lie_between_the_envelope_of_their_own_storey_and_that_of_all(demands):
    sketch, xs, ys, zs = Sketch(), (0, 5, 11, 15, 21), (0, 4, 10, 15), (0, 3, 6, 9, 12)
    column, beam = rectangle(0.2, 0.2), rectangle(0.2, 0.3)
    for (x, y), (low, z) in product(product(xs, ys), pairwise(zs)):
        sketch.support((x, y, 0))
        sketch.span((x, y, low), (x, y, z), section=column)
    for z in zs[1:]:
        sketch.floor([(x, y, z) for x, y in product(xs, ys)])
        ends = [((a, y, z), (b, y, z)) for (a, b), y in product(pairwise(xs), ys)]
        for pair in ends + [((x, a, z), (x, b, z)) for (a, b), x in product(pairwise(ys), xs)]:
            sketch.span(*pair, section=beam, loads={G1: 1e-6, Q: LIVE})
    sketch.assess()
    structure = sketch.structure()
    line = structure.loads.mixed(np.array([[0.0], [1.0]])).line
    alone = LineLoads(np.arange(len(line.case)), line.member, line.stretch, line.intensity)
    each = solve(factorise(structure.model), Loads(len(line.case), line=alone))
    moments = each.member_forces(line.member, np.linspace(0, 1, 25))[4]
    level = structure.model.member_ends[line.member, 0, 2]
    same_storey = (level[:, None] == level)[:, None]
    for sign in (1, -1):
        found = (sign * demands[1].rare.values[4]).max(axis=(1, 2))
        exact = (sign * moments).clip(0).sum(axis=2).max(axis=1)
        by_storey = np.where(same_storey, (sign * moments).clip(0), sign * moments).sum(axis=2).max(axis=1)
        assert (found > 0.97 * by_storey).all()
        assert (found > 0.95 * exact).all()
        assert (found < exact * (1 + 1e-6)).all()


@pytest.mark.parametrize(
    ("category", "length", "moment"),
    [("H", 4.0, 1.2e3), ("F", 3.0, 7.5e3), ("F", 6.0, 20e3 * (6 - 0.9) ** 2 / 24)],
)
def test_the_concentrated_load_governs_a_beam_that_carries_little_floor(demands, category, length, moment):
    sketch = Sketch()
    sketch.simple_beam(length, loads={G1: 1e-6, Case("Q", category): 200.0})
    result = sketch.assess()
    (check,) = result.elements[0].checks
    assert check.demand == approx(1.5 * moment, rel=2e-3)
    assert result.combinations[check.combination] == "1.3 G1 + 1.5 Qk"


def test_the_concentrated_load_stands_at_the_tip_of_a_cantilever(demands):
    sketch = Sketch()
    sketch.support((0, 0, 0))
    sketch.span((0, 0, 0), (1.5, 0, 0), free=(0, 1), loads={G1: 100.0, Case("Q", "A-stairs"): 1e3})
    sketch.assess()
    assert demands[0].ultimate.values[4].max() == approx(1.5 * 4e3 * 1.5 + 1.3 * 100 * 1.5**2 / 2)


@pytest.mark.parametrize(
    ("by", "factor"), [({}, 1), ({"load_reduction": "area"}, 0.75), ({"load_reduction": "storeys"}, 1)]
)
def test_a_beam_under_forty_square_metres_is_relieved_on_request(demands, by, factor):
    continuous(1, 8.0).assess(analysis=by)
    assert demands[0].ultimate.values[4].min() == approx(-factor * 1.5 * LIVE * 8)


def test_a_column_under_five_floors_is_relieved_on_request(demands):
    sketch = Sketch()
    sketch.tower([1e-3] * 5, rectangle(0.3, 0.3))
    for level in range(1, 6):
        sketch.weigh((0, 0, 3.0 * level), LIVE, Q)
    sketch.assess(analysis={"load_reduction": "storeys"})
    carried = -demands[0].ultimate.values[0, ::4, 0, 0] / (1.5 * LIVE)
    assert carried == approx([2 + 3 * 0.7, 2 + 2 * 0.7, 2 + 0.7, 2, 1], rel=1e-3)


@pytest.mark.parametrize(("code", "formula"), [("NTC2018", "G1 + 0.8 G2"), ("NTC2008", "G1")])
def test_finishes_that_help_count_for_less_in_2008(code, formula):
    result = continuous(1, loads={G1: 1e3, G2: 1e3}).assess(code=code)
    assert result.combinations["SLU 2"] == formula
