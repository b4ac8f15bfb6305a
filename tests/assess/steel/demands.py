"""A Demand of one member under one combination, in kN, kNm and m."""

from dataclasses import replace

import numpy as np

from bimcheck.assess.demand import Deflections, Demand, Forces
from bimcheck.assess.steel import check_steel
from bimcheck.building.element import Role
from bimcheck.building.material import Family, Material
from bimcheck.building.sections import catalogue_section
from bimcheck.ntc.edition import NTC2018

ALONG = np.linspace(0.0, 1.0, 21)
PARABOLA = 4 * ALONG * (1 - ALONG)
FLAGS = ("cantilever", "roof", "carries_columns", "top_restrained", "restrained", "in_diaphragm", "torsion_needed")


def member(section, length=4.0, *, role=Role.BEAM, fy=275, n=0, vy=0, vz=0, t=0, my=0, mz=0, sag=(0, 0), **changes):
    """A force is one number or a value per station; `sag` is the total and the variable deflection in mm."""
    values = 1e3 * np.array([force + 0 * ALONG for force in (n, vy, vz, t, my, mz)])
    forces = Forces(("SLU 1",), values[:, None, :, None], np.array([False]))
    rare = replace(forces, names=("SLE 1",))
    total, variable = (np.array([mm / 1e3]) for mm in sag)
    first = np.array([0])
    demand = Demand(
        edition=NTC2018,
        existing=False,
        confidence=1.0,
        role=role,
        section=catalogue_section(section) if isinstance(section, str) else section,
        material=Material(Family.STEEL, fy and f"S{fy}", 78.5e3, 210e9, 210e9 / 2.6, fy and fy * 1e6),
        reinforcement=None,
        upright=True,
        stations=length * ALONG[None],
        faces=np.array([[0.0, length]]),
        span=np.array([length]),
        position=np.array([0.0]),
        buckling_length=np.array([[length, length]]),
        unrestrained_length=np.array([length]),
        ultimate=forces,
        rare=rare,
        frequent=rare,
        quasi_permanent=rare,
        deflections=Deflections(total, first, variable, first, total - 0.7 * variable),
        **{flag: np.array([False]) for flag in FLAGS},
    )
    per_member = {key for key in changes if isinstance(getattr(demand, key), np.ndarray)}
    return replace(demand, **{key: np.array([value]) if key in per_member else value for key, value in changes.items()})


def column(section, length=4.0, **given):
    return member(section, length, role=Role.COLUMN, **given)


def brace(section, length=6.0, **given):
    return member(section, length, role=Role.BRACE, **given)


def simple_beam(section, length, load, **given):
    """Under a uniform load in kN/m."""
    return member(section, length, vz=load * length * (ALONG - 0.5), my=-load * length**2 / 8 * PARABOLA, **given)


def outcomes(demand, *factors):
    return {outcome.id.removeprefix("steel."): outcome for outcome in check_steel(demand, *factors).outcomes}


def capacity(demand, check, *factors):
    """In kN or kNm."""
    return outcomes(demand, *factors)[check].capacity[0] / 1e3


def utilisation(demand, check):
    outcome = outcomes(demand)[check]
    return outcome.demand[0] / outcome.capacity[0]


def gaps(demand):
    return [gap.name.id.removeprefix("steel.gap.") for gap in check_steel(demand).gaps]
