"""What must hold for any member, whatever its numbers. That a suggestion passes is in test_suggestions.py."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from bimcheck.assess.members import judge
from bimcheck.building.element import Role
from bimcheck.building.sections import rectangle
from tests.assess.concrete import builder as concrete
from tests.assess.steel import demands as steel
from tests.assess.timber import demands as timber

ROLES = st.sampled_from([Role.BEAM, Role.COLUMN])
LENGTHS, LOADS, GROWTHS = st.floats(2, 8), st.floats(0.05, 3), st.floats(1.02, 2)
SHARES = st.tuples(st.sampled_from([-1, -0.3, 0, 0.5]), st.sampled_from([0, 0.2, 1]), st.sampled_from([0, 0.15]))
PROFILES = ["IPE 200", "IPE 450", "HEA 300", "HEB 200", "UPN 200", "SHS 200x200x10"]
ROUNDING = 1 - 2e-3  # concrete's resistances are read from tables

quickly = settings(max_examples=40, deadline=None, derandomize=True, database=None)


def span_forces(along, length, axial, moment, shares):
    """Of a simple span with an axial force, and uniform loads both ways."""
    n, my, mz = shares
    slope, curve = 8 * moment / length * (along - 0.5), -4 * moment * along * (1 - along)
    return {"n": n * axial, "vz": my * slope, "my": my * curve, "vy": -mz * slope, "mz": mz * curve}


def of_steel(rung, size, role, length, load, shares):
    forces = span_forces(steel.ALONG, length, 500 * load, 80 * load, shares)
    return steel.member(PROFILES[size], length, role=role, fy=(235, 275, 355)[rung], sag=(9 * load, 4 * load), **forces)


def of_timber(rung, size, role, length, load, shares):
    forces = span_forces(steel.ALONG, length, 80 * load, 8 * load, shares)
    grade = (("C16", "C24", "C30"), ("GL24h", "GL28h", "GL32h"))[size % 2][rung]
    demand = timber.member((60 + 25 * size, 240), length, role=role, grade=grade, sag=(9 * load, 4 * load), **forces)
    return replace(demand, material=replace(demand.material, unit_weight=0.0))  # so that any load is a deck's


def of_concrete(rung, size, role, length, load, shares):
    ultimate, service = (
        concrete.forces(**span_forces(np.linspace(0, 1, concrete.STATIONS), length, 600 * one, 70 * one, shares))
        for one in (load, 0.7 * load)
    )
    demand = (concrete.beam if role is Role.BEAM else concrete.column)(ultimate, service, length, sag=0.002 * load)
    return replace(demand, material=concrete.concrete((25, 32, 45)[rung]), section=rectangle(0.3, (0.4, 0.6)[size % 2]))


def ratios(demand):
    found = {}
    for one in judge(demand).outcomes:
        if one.applies[0]:
            found[one.id] = max(found.get(one.id, 0), min(one.demand[0] / max(one.capacity[0], 1e-9), 99))
    return found


@pytest.mark.parametrize("member", [of_steel, of_timber, of_concrete])
@quickly
@given(st.integers(0, 2), st.integers(0, 5), ROLES, LENGTHS, LOADS, GROWTHS, SHARES)
def test_more_load_never_lowers_the_utilisation(member, rung, size, role, length, load, growth, shares):
    before, after = (ratios(member(rung, size, role, length, one, shares)) for one in (load, growth * load))
    assert max(after.values(), default=0) >= ROUNDING * max(before.values(), default=0)


CHANGING_CLASS = ("IPE 450", "HEA 300")  # with ε, by Tab. 4.2.III
BY_THE_CODE = {"concrete.minimum_steel"}  # a stronger concrete needs more, §4.1.6.1.1


@pytest.mark.parametrize("member", [of_steel, of_timber, of_concrete])
@quickly
@given(st.integers(0, 1), st.integers(0, 5), ROLES, LENGTHS, LOADS, SHARES)
def test_a_stronger_material_never_raises_a_utilisation(member, rung, size, role, length, load, shares):
    assume(member is not of_steel or PROFILES[size] not in CHANGING_CLASS)
    weaker, stronger = (ratios(member(one, size, role, length, load, shares)) for one in (rung, rung + 1))
    for check in (weaker.keys() & stronger.keys()) - BY_THE_CODE:
        assert ROUNDING * stronger[check] <= weaker[check], check
