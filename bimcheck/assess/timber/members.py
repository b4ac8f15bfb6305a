"""The forces that the timber itself must carry, and how long they last."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.demand import Demand, Forces
from bimcheck.assess.governing import NOISE, SHORTEST
from bimcheck.building.element import Role
from bimcheck.ntc.duration import Duration
from bimcheck.ntc.timber.strength import modification_factor

COVERED = 2  # the service class where the user gives none
_STRUT_SLENDERNESS = 200.0
_REVERSAL = 0.1  # of the compression


@dataclass(frozen=True, eq=False)
class Members:
    """Forces are (m, s, c), and pairs are along or about (y, z)."""

    demand: Demand
    axial: Floats  # positive in tension
    shears: list[Floats]
    torque: Floats  # size; zero where equilibrium does not need it
    moments: list[Floats]
    given_class: Ints  # (m,): the service class, or 0
    tension_only: Bools  # (m,)
    unsolved: Bools  # (m,): the analysis gave them no finite forces

    @cached_property
    def service_class(self) -> Ints:
        return np.where(self.given_class > 0, self.given_class, COVERED)

    @cached_property
    def kmod(self) -> Floats:
        """(m, c)."""
        return modification_factor(self.service_class[:, None], _durations(self.demand.ultimate))

    @cached_property
    def length(self) -> Floats:
        return np.maximum(self.demand.stations[:, -1], SHORTEST)

    @cached_property
    def decked(self) -> Bools:
        """(m,): beams that carry something all along their top, which may or may not be fixed to them."""
        demand = self.demand
        load = np.median(np.abs(np.diff(self.shears[1], axis=1)), axis=1).max(axis=1)
        own = demand.material.unit_weight * demand.section.area * self.length / (demand.stations.shape[1] - 1)
        return (load > 2 * own + 1e-3 * NOISE) & (demand.role is not Role.COLUMN)


def members_of(demand: Demand) -> Members:
    solved = np.asarray(np.isfinite(demand.ultimate.values).all(axis=(0, 2, 3)))
    sideways = solved & ~(demand.in_diaphragm & demand.upright)
    kept = (solved & ~demand.in_diaphragm, sideways, solved, solved & demand.torsion_needed, solved, sideways)
    n, vy, vz, t, my, mz = np.where(np.array(kept)[:, :, None, None], demand.ultimate.values, 0.0)
    given = np.zeros(len(solved), int) if demand.service_class is None else demand.service_class
    ties = _ties(demand, n)
    n[ties] = 2 * np.abs(n[ties])  # when one diagonal buckles, its twin takes the share of both
    return Members(demand, n, [vy, vz], np.abs(t), [my, mz], given, ties, ~solved)


def _ties(demand: Demand, axial: Floats) -> Bools:
    """Boards that brace a frame: far too slender to have been meant as struts, and pulled as well as pushed."""
    section = demand.section
    slenderness = (demand.buckling_length * np.sqrt(section.area / np.array([section.iy, section.iz]))).max(axis=1)
    pull, push = axial.max(axis=(1, 2)), -axial.min(axis=(1, 2))
    reversing = (push > NOISE) & (pull > _REVERSAL * push)
    return (slenderness > _STRUT_SLENDERNESS) & reversing & ~demand.restrained & (demand.role is Role.BRACE)


def _durations(forces: Forces) -> Ints:
    durations = np.where(forces.seismic, Duration.INSTANTANEOUS, Duration.PERMANENT)
    if forces.durations is not None:
        durations[: len(forces.durations)] = forces.durations
    return durations
