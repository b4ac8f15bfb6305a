"""What holds for any section under any forces."""

from dataclasses import fields, replace

import numpy as np
import pytest
from pytest import approx
from shapely import box

from bimcheck.assess.demand import Deflections, Forces
from bimcheck.assess.steel import check_steel
from bimcheck.building.element import Role
from bimcheck.building.sections import box_section, circle, i_section, rectangle, section_of, tube
from bimcheck.texts import LANGUAGES, Text
from tests.assess.steel.demands import ALONG, FLAGS, PARABOLA, column, member, outcomes, utilisation

SECTIONS = [
    *("IPE 600", "HEA 300", "UPN 200", "L100x75x6", "RHS 200x80x4"),
    *(i_section(1.2, 0.5, 0.006, 0.01), box_section(0.2, 0.5, 0.004), tube(0.5, 0.003)),
    *(circle(0.02), rectangle(0.1, 0.008), rectangle(0.3, 0.3)),
    section_of(box(-0.1, 0.19, 0.1, 0.2).union(box(-0.003, 0.0, 0.003, 0.19))),
    section_of(box(-0.1, -0.005, 0.1, 0.005).union(box(-0.005, -0.1, 0.005, 0.1))),
]


def crowd(section, role, fy, count=60, combinations=4):
    """Members of any length under forces from nothing to far too much."""
    rng = np.random.default_rng(7)
    one = member(section, role=role, fy=fy)
    size = (6, count, 1, combinations)
    shape = sum(rng.normal(size=size) * curve[:, None] for curve in (ALONG, 1 - ALONG, PARABOLA))
    values = shape * 10 ** rng.uniform(-4, 0.5, size) * (rng.random(size) < 0.7) * one.section.area * 100e6
    values[3:] *= one.section.height / 4
    length = 10 ** rng.uniform(-2, 1.3, count)
    longer = length * rng.choice([1, 1, 2.5], count)
    forces = Forces(tuple(f"SLU {c}" for c in range(combinations)), values, np.zeros(combinations, bool))
    return replace(
        one,
        ultimate=forces,
        stations=length[:, None] * ALONG,
        span=longer,
        position=np.zeros(count),
        buckling_length=np.column_stack([longer, length]),
        unrestrained_length=longer,
        deflections=Deflections(*(np.repeat(getattr(one.deflections, f.name), count) for f in fields(Deflections))),
        **{flag: rng.random(count) < 0.25 for flag in FLAGS},
    )


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("role", [Role.BEAM, Role.COLUMN, Role.BRACE])
@pytest.mark.parametrize("section", SECTIONS)
def test_outcomes_are_finite_consistent_and_worded(section, role):
    judgement = check_steel(crowd(section, role, fy=None))
    texts = {gap.name for gap in judgement.gaps}
    assert np.any([outcome.applies for outcome in judgement.outcomes], axis=0).all()
    for outcome in judgement.outcomes:
        assert np.isfinite([outcome.demand, outcome.capacity]).all()
        assert min(outcome.demand.min(), outcome.capacity.min()) >= 0
        holds = outcome.demand <= outcome.capacity
        assert holds[outcome.assured & outcome.applies].all()
        assert list(outcome.conditions) == list(np.flatnonzero(outcome.applies & holds & ~outcome.assured))
        texts |= {Text(f"check.{outcome.id}"), outcome.suggestion, *outcome.conditions.values()}
    assert all(text.render(language) for text in texts for language in LANGUAGES)


def test_the_worst_station_and_combination_govern():
    beam = member("IPE 300", restrained=True)
    values = np.zeros((6, 1, len(ALONG), 3))
    values[4, 0, 3, 1], values[4, 0, 9, 0], values[2, 0, 20, 2] = -90e3, 80e3, 40e3
    found = outcomes(replace(beam, ultimate=Forces(("a", "b", "c"), values, np.zeros(3, bool))))
    assert (found["bending"].demand[0], found["bending"].combination) == (90e3, ("b",))
    assert (found["shear"].demand[0], found["shear"].combination) == (40e3, ("c",))


def test_a_floor_takes_the_axial_force_and_sideways_bending():
    found = outcomes(member("IPE 300", n=-5000, vy=900, my=-50, mz=90, in_diaphragm=True, top_restrained=True))
    assert list(found) == ["bending", "shear", "deflection", "deflection_imposed"]
    assert found["bending"].demand[0] == approx(50e3)


def test_bending_keeps_growing_with_the_load_once_the_section_is_crushed():
    squash, plastic = 78.08e-4 * 275e3 / 1.05, 642.5e-6 * 275e3 / 1.05
    found = [utilisation(column("HEB 200", n=-n * squash, my=0.1 * plastic), "bending") for n in (0.9, 0.99, 1.01, 2)]
    assert found == sorted(found)
    assert found[0] < 1
    assert found[1:] == approx([1.09, 1.11, 2.1], rel=2e-3)
    assert "bending" not in outcomes(column("HEB 200", n=-3000, my=1e-9))


def test_torsion_lowers_the_axial_resistance_where_there_is_no_moment():
    bar, fyd = circle(0.04), 275e3 / 1.05
    torque = 0.8 * np.pi * 0.04**3 / 16 * fyd / np.sqrt(3)
    for share in (0.59, 0.61):
        loaded = member(bar, n=share * bar.area * fyd, t=torque, torsion_needed=True)
        assert utilisation(loaded, "axial") == approx(share / 0.6, rel=0.01)
