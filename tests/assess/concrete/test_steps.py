from dataclasses import replace

import numpy as np
import pytest

from bimcheck.assess.concrete import check_concrete
from bimcheck.assess.demand import Forces
from bimcheck.assess.ledger import Ledger
from bimcheck.building.reinforcement import Reinforcement
from tests.assess.concrete.builder import BEAM_BARS, COLUMN_BARS, STATIONS, bars, beam, column, concrete, stirrups
from tests.assess.concrete.formulas import assert_steps_add_up

COUNT = 24
POOR = Reinforcement(top=bars(2, 8), bottom=bars(2, 8), stirrups=stirrups(5, 400), cover=0.01)


def random_forces(seed):
    random = np.random.default_rng(seed)
    sizes = np.array([3e6, 1e5, 3e5, 3e4, 2e5, 1e5])[:, None] * random.random((6, COUNT)) ** 3
    values = random.normal(size=(6, COUNT, STATIONS, 3)) * sizes[..., None, None]
    return Forces(("SLU 1", "SLU 2", "SLV 1"), values, np.array([False, False, True]))


def checks(demand):
    ledger = Ledger(COUNT)
    ledger.enter(np.arange(COUNT), check_concrete(demand))
    return [record.checks for record in ledger.records]


@pytest.mark.parametrize("changes", [{}, {"existing": True, "confidence": 1.2}, {"allowable": True}])
@pytest.mark.parametrize(
    ("member", "cage", "fck"),
    [(beam, BEAM_BARS, 25), (beam, POOR, 12), (beam, None, None), (column, COLUMN_BARS, 25), (column, POOR, None)],
)
def test_every_check_shows_a_calculation_that_gives_its_demand_and_capacity(member, cage, fck, changes):
    half = np.arange(COUNT) % 2 == 0
    demand = member(random_forces(1), random_forces(2), length=6.0, sag=0.004, reinforcement=cage, **changes)
    demand = replace(demand, material=concrete(fck), torsion_needed=half, in_diaphragm=half & (member is beam))
    for found in checks(demand):
        for check in found.values():
            assert check.steps
            assert_steps_add_up(check)


def test_the_envelope_of_a_beam_in_a_floor_misses_nothing():
    plane = random_forces(3)
    plane.values[[0, 1, 5]] = 0
    nudged = replace(plane, values=plane.values + np.array([0, 1e-6, 0, 0, 0, 0])[:, None, None, None])
    for few, every in zip(*(checks(beam(one, one, sag=0.004)) for one in (plane, nudged)), strict=True):
        assert {id: check.utilisation for id, check in few.items()} == pytest.approx(
            {id: check.utilisation for id, check in every.items()}, rel=1e-6
        )


def test_a_column_holds_where_its_forces_lie_inside_the_domain_that_is_drawn():
    demand = column(random_forces(1), random_forces(2), reinforcement=COLUMN_BARS)
    found = [own["concrete.bending"] for own in checks(demand)]
    clear = [check for check in found if abs(check.utilisation - 1) > 0.05]
    assert {check.fails for check in clear} == {True, False}
    for check in clear:
        axial, moment = check.interaction.acting
        resisted = np.interp(axial, check.interaction.axial, check.interaction.moment, left=0, right=0)
        assert (moment > resisted) == check.fails
