"""Each step's formula gives its value, and the steps arrive at the check's own figures."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from bimcheck.assess.members import judge
from bimcheck.building.element import Role
from bimcheck.building.sections import box_section, circle, i_section, rectangle
from tests.assess.steel import demands as steel
from tests.assess.steel.demands import ALONG, FLAGS, PARABOLA
from tests.assess.steel.test_bays import together
from tests.assess.timber import demands as timber
from tests.explanation.arithmetic import by_formula

STEEL_SECTIONS = [
    *("IPE 300", "HEA 300", "UPN 200", "L80x80x8", "L150x100x6", "CHS 168x5", "RHS 300x100x5"),
    *(i_section(1.0, 0.3, 0.008, 0.012), box_section(0.6, 0.2, 0.005), rectangle(0.02, 0.2), circle(0.05)),
]
TIMBER_SECTIONS = [(100, 200), (50, 300), (200, 60), (140, 140), circle(0.2)]


def members(build, section, seed, scale, **fixed):
    """Several at once, so that they take different branches of one calculation."""
    dice = random.Random(seed)
    shared = {"role": dice.choice([Role.BEAM, Role.COLUMN]), "confidence": dice.choice([1.0, 1.2]), **fixed}

    def force(size):
        shape = dice.choice([1.0, PARABOLA, ALONG - 0.3])
        return dice.choice([0, 1, -1]) * scale * size * 10 ** dice.uniform(-1.5, 0.5) * shape

    def one():
        forces = {"n": force(10), "vy": force(2), "vz": force(5), "t": force(0.2), "my": force(2), "mz": force(0.4)}
        flags = {flag: dice.random() < 0.25 for flag in FLAGS}
        return build(section, dice.uniform(1, 7), sag=(12, 5), **forces, **flags, **shared)

    parts = [one() for _ in range(25)]
    joined = together(*parts)
    return joined.__class__(**vars(joined) | dict.fromkeys(("rare", "frequent", "quasi_permanent"), joined.ultimate))


def assert_consistent(demand):
    for outcome in judge(demand).outcomes:
        for member in np.flatnonzero(outcome.applies):
            known = {}
            for step in outcome.steps:
                if math.isnan(value := float(step.values[member])):
                    continue
                assert step.symbol not in known, (outcome.id, step.symbol)
                if step.formula:
                    assert by_formula(step.formula, known) == approx(value, rel=1e-3, abs=1e-7), (outcome.id, step)
                known[step.symbol] = value
            for figure in {outcome.demand[member], outcome.capacity[member]} - {0.0, 1.0}:
                assert approx(figure, rel=1e-3) in known.values(), (outcome.id, known)


@pytest.mark.parametrize("fy", [275, None])
@pytest.mark.parametrize("place", range(len(STEEL_SECTIONS)))
def test_steel(place, fy):
    assert_consistent(members(steel.member, STEEL_SECTIONS[place], f"{place}{fy}", 40, fy=fy))


@pytest.mark.parametrize("grade", ["C24", None])
@pytest.mark.parametrize("place", range(len(TIMBER_SECTIONS)))
def test_timber(place, grade):
    assert_consistent(members(timber.member, TIMBER_SECTIONS[place], f"{place}{grade}", 3, grade=grade))
