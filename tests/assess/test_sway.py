import numpy as np
from pytest import approx

from bimcheck.results import Status
from tests.assess.structures import BAR, PINNED, E, Sketch, rectangle

SQUARE = rectangle(0.1, 0.1)
EULER = np.pi**2 * E * SQUARE.iy / 8**2 / 1.3  # the weight that buckles a flagpole 4 m high, once factored


def test_a_slender_flagpole_buckles_over_twice_its_height(demands):
    sketch = Sketch()
    sketch.flagpole(4, EULER / 5, section=SQUARE)
    assert sketch.assess().elements[0].status is Status.PASS
    assert demands[0].buckling_length == approx(np.full((1, 2), 8))


def test_a_splice_does_not_shorten_it(demands):
    sketch = Sketch()
    sketch.support((0, 0, 0))
    sketch.span((0, 0, 0), (0, 0, 1), section=SQUARE)
    sketch.span((0, 0, 4), (0, 0, 2), (0, 0, 1), section=SQUARE)
    sketch.weigh((0, 0, 4), EULER / 5)
    sketch.assess()
    assert demands[0].buckling_length == approx(np.full((3, 2), 8))


def test_each_plane_is_judged_by_itself(demands):
    sketch = Sketch(turn=0.7)
    sketch.flagpole(4, EULER / 4, section=BAR)
    sketch.assess()
    assert demands[0].buckling_length[0] == approx([4, 8])


def test_a_column_held_at_its_top_keeps_its_length(demands):
    sketch = Sketch()
    sketch.flagpole(4, EULER, section=SQUARE)
    sketch.support((0, 0, 4), (1, 1, 0, 0, 0, 0))
    sketch.assess()
    assert demands[0].buckling_length[0] == approx([4, 4])


def test_a_column_buckles_sooner_for_those_that_lean_on_it(demands):
    sketch = Sketch()
    sketch.flagpole(4, EULER / 16, section=SQUARE)
    sketch.flagpole(4, 3 * EULER / 16, at=(5, 0, 0), section=SQUARE)
    sketch.support((5, 0, 0), PINNED)
    sketch.span((0, 0, 4), (5, 0, 4), section=rectangle(0.3, 0.3), pins=(1, 1))
    sketch.assess()
    assert demands[0].buckling_length[:, 0] == approx([16, 4], rel=1e-3)


def test_a_column_near_sway_buckling_needs_a_second_order_analysis(demands):
    sketch = Sketch()
    sketch.flagpole(4, EULER / 2, section=SQUARE)
    assert sketch.assess().elements[0].status is Status.CONDITIONAL
