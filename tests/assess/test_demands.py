from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from shapely import MultiPolygon, box

from bimcheck.assess.demand import Judgement
from bimcheck.building.shape import Weakening
from bimcheck.idealise.structure import Case
from bimcheck.results import Status
from tests.assess.elastic import STRESS, bending
from tests.assess.structures import BAR, FORK, G1, G2, PINNED, E, Q, Sketch, rectangle

DEEP = rectangle(0.05, 0.5, shear=5 / 6)


def test_the_reference_floor_beam_has_its_forces_and_deflections(demands):
    ipe = replace(BAR, iy=16270e-8, shear_area_z=0.36 * 0.008)
    sketch = Sketch()
    sketch.simple_beam(8.9, section=ipe, loads={G1: 4.8e3 * 1.365 + 560, Q: 3e3 * 1.365})
    sketch.assess()
    (demand,) = demands
    assert np.abs(demand.ultimate.values[[2, 4]]).max(axis=(1, 2, 3)) == approx([68.48e3, 152.36e3], rel=1e-3)
    assert demand.deflections.total == approx([17.01e-3 + 9.79e-3], rel=1e-3)
    assert demand.deflections.variable == approx([9.79e-3], rel=1e-3)
    assert demand.deflections.lasting == approx([17.01e-3 + 0.3 * 9.79e-3], rel=1e-3)


def test_the_sagging_peak_of_a_propped_cantilever_is_found(demands):
    sketch = Sketch()
    sketch.simple_beam(7.0)
    sketch.support((0, 0, 0))
    sketch.assess()
    assert demands[0].ultimate.values[4].min() == approx(-1.3e3 * 7**2 * 9 / 128, rel=3e-3)


def test_a_span_of_several_members_deflects_as_one_and_without_shear(demands):
    sketch = Sketch()
    sketch.support((0, 0, 0), FORK)
    sketch.support((4, 0, 0), PINNED)
    sketch.span((0, 0, 0), (1, 0, 0), (3, 0, 0), (4, 0, 0), section=DEEP, loads={G1: 1e4})
    sketch.assess()
    assert demands[0].deflections.total == approx([5e4 * 4**4 / (384 * E * DEEP.iy)] * 3)
    assert (demands[0].position, demands[0].span) == (approx([0, 1, 3]), approx([4, 4, 4]))


def test_a_beam_on_a_sagging_girder_deflects_from_its_own_chord(demands):
    sketch = Sketch()
    for end in ((0, -3, 0), (0, 3, 0), (4, 0, 0)):
        sketch.support(end)
    sketch.span((0, -3, 0), (0, 0, 0), (0, 3, 0), section=rectangle(0.05, 0.05))
    sketch.span((0, 0, 0), (4, 0, 0), pins=(1, 1), loads={G1: 1e3})
    sketch.assess()
    assert demands[1].deflections.total == approx([5e3 * 4**4 / (384 * E * BAR.iy)])


@pytest.mark.parametrize("outwards", [True, False])
def test_an_overhang_deflects_with_the_rotation_of_its_root(demands, outwards):
    sketch = Sketch()
    sketch.simple_beam(6.0, loads={})
    points, free = [(6, 0, 0), (7, 0, 0), (8, 0, 0)], [0, 1]
    step = 1 if outwards else -1
    sketch.span(*points[::step], section=replace(BAR, shear_area_z=1e-4), free=free[::step])
    sketch.weigh((8, 0, 0), 1e3)
    sketch.assess()
    assert demands[1].deflections.total == approx([1e3 * 2**2 * (6 + 2) / (3 * E * BAR.iy)] * 2)


def test_cases_of_one_letter_act_together_and_combinations_have_formulas(demands):
    sketch = Sketch()
    sketch.simple_beam(4.0, loads={G1: 1e3, G2: 1e3, Q: 1e3, Case("Q", "A-stairs"): 1e3})
    result = sketch.assess()
    (check,) = result.elements[0].checks
    assert check.demand == approx((1.3 + 1.5 + 3) * 1e3 * 2)
    assert result.combinations[check.combination] == "1.3 G1 + 1.5 G2 + 1.5 Q(A)"
    assert result.combinations["SLE rara 1"] == "G1 + G2 + Q(A)"


def test_the_knowledge_of_an_existing_building_reaches_the_checks(demands):
    sketch = Sketch()
    sketch.simple_beam()
    sketch.assess(building={"existing": True, "knowledge_level": "LC2"})
    sketch.assess(building={"existing": True})
    sketch.assess(building={"knowledge_level": "LC2"})
    assert [demand.confidence for demand in demands] == [1.2, 1.35, 1]


def weakened(weakening):
    sketch = Sketch()
    sketch.simple_beam(6.0)
    sketch.weakenings[0] = (weakening,)
    return sketch.assess().elements[0]


def test_a_notch_is_checked_on_its_net_section_under_the_moment_there(demands):
    net = rectangle(0.1, 0.05)
    (check,) = weakened(Weakening(0.5, 1.0, net)).checks
    assert (check.demand, check.capacity) == approx((1.3e3 * 1 * 5 / 2, STRESS * net.elastic_modulus_y))


def test_a_weakening_that_was_not_measured_is_no_pass(demands):
    assert weakened(Weakening(1.0, 1.1, None)).status is Status.CONDITIONAL


@pytest.mark.parametrize(("length", "status"), [(0.03, Status.PASS), (0.3, Status.CONDITIONAL)])
def test_only_a_short_hole_can_pass(demands, length, status):
    chords = MultiPolygon([box(-0.05, -0.1, 0.05, -0.02), box(-0.05, 0.02, 0.05, 0.1)])
    assert weakened(Weakening(1.0, 1.0 + length, replace(BAR, outline=chords))).status is status


def test_concrete_that_lacks_shear_strength_only_at_a_recess_is_conditional(monkeypatch):
    def judged(demand):
        return Judgement((replace(bending(demand), id="concrete.shear"),))

    monkeypatch.setattr("bimcheck.assess.members.judge", judged)
    assert weakened(Weakening(2.9, 3.0, rectangle(0.002, 0.2))).status is Status.CONDITIONAL
