"""With the real checks of steel and concrete."""

import numpy as np
from pytest import approx

from bimcheck.building.shape import Weakening
from bimcheck.results import Status
from bimcheck.texts import LANGUAGES
from tests.assess.structures import CONCRETE, G1, HAZARD, E, Sketch, rectangle

FLAT = rectangle(0.075, 0.15)


def checks(element):
    return {check.id: check for check in element.checks}


def test_a_steel_beam_is_checked_for_its_factored_moment():
    sketch = Sketch()
    sketch.simple_beam(4.0, section=FLAT, loads={G1: 1e4})
    element = sketch.assess().elements[0]
    assert element.status is Status.PASS
    assert checks(element)["steel.bending"].demand == approx(1.3e4 * 2)


def test_a_notch_fails_a_beam_that_would_hold_without_it():
    sketch = Sketch()
    sketch.simple_beam(4.0, section=FLAT, loads={G1: 1e4})
    sketch.weakenings[0] = (Weakening(1.9, 2.1, rectangle(0.075, 0.05)),)
    element = sketch.assess().elements[0]
    assert (element.status, element.governing.id) == (Status.FAIL, "steel.bending")


def test_a_flagpole_fails_under_a_load_that_a_propped_column_holds():
    sketch = Sketch()
    weight = np.pi**2 * E * FLAT.iz / 12**2 / 1.3
    sketch.flagpole(6, weight, section=FLAT)
    sketch.flagpole(6, weight, section=FLAT, at=(5, 0, 0))
    sketch.support((5, 0, 6), (1, 1, 0, 0, 0, 0))
    assert [element.status for element in sketch.assess().elements] == [Status.FAIL, Status.PASS]


def test_concrete_with_unknown_bars_is_bounded_under_the_earthquake():
    sketch = Sketch()
    sketch.tower([600e3] * 2, rectangle(0.45, 0.45), material=CONCRETE)
    result = sketch.assess(site=HAZARD)
    assert not result.findings
    assert result.elements[0].status is Status.CONDITIONAL
    assert checks(result.elements[0])["concrete.bending"].combination.startswith("SLV")
    assert all(result.elements[0].reason.render(language) for language in LANGUAGES)
