"""A Demand of one timber member under one combination, in kN, kNm, m and, for sections and sag, mm."""

from dataclasses import replace

import numpy as np

from bimcheck.assess.timber import check_timber
from bimcheck.building.element import Role
from bimcheck.building.grades import timber
from bimcheck.building.sections import rectangle
from bimcheck.ntc.duration import Duration
from tests.assess.steel import demands as steel
from tests.assess.steel.demands import ALONG, PARABOLA


def member(size=(100, 200), length=4.0, *, grade="C24", duration=Duration.MEDIUM, service_class=1, **given):
    section = rectangle(size[0] / 1e3, size[1] / 1e3) if isinstance(size, tuple) else size
    demand = steel.member(section, length, **given)
    return replace(
        demand,
        material=timber(grade),
        ultimate=replace(demand.ultimate, durations=np.array([duration])),
        service_class=np.array([service_class]),
    )


def post(size=(150, 150), length=3.0, **given):
    return member(size, length, role=Role.COLUMN, **given)


def joist(size, length, load, **given):
    return member(size, length, vz=load * length * (ALONG - 0.5), my=-load * length**2 / 8 * PARABOLA, **given)


def outcomes(demand):
    return {outcome.id.removeprefix("timber."): outcome for outcome in check_timber(demand).outcomes}


def utilisation(demand, check):
    outcome = outcomes(demand)[check]
    return outcome.demand[0] / outcome.capacity[0]


def gaps(demand):
    return [gap.name.id.rpartition(".")[2] for gap in check_timber(demand).gaps]
