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


@dataclass(frozen=True, eq=False)
class Members:
    """Forces are (m, s, c), and pairs are along or about (y, z)."""

    demand: Demand
    axial: Floats  # positive in tension
    shears: list[Floats]
    torque: Floats  # size; zero where equilibrium does not need it
    moments: list[Floats]
    given_class: Ints  # (m,): the service class, or 0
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
        """(m,): beams that carry something all along, which may or may not be fixed to them."""
        demand = self.demand
        load = np.hypot(*(np.median(np.abs(np.diff(shear, axis=1)), axis=1) for shear in self.shears)).max(axis=1)
        own = demand.material.unit_weight * demand.section.area * self.length / (demand.stations.shape[1] - 1)
        return (load > 2 * own + 1e-3 * NOISE) & (demand.role is not Role.COLUMN)


def members_of(demand: Demand) -> Members:
    solved = np.asarray(np.isfinite(demand.ultimate.values).all(axis=(0, 2, 3)))
    sideways = solved & ~(demand.in_diaphragm & demand.upright)
    kept = (solved & ~demand.in_diaphragm, sideways, solved, solved & demand.torsion_needed, solved, sideways)
    n, vy, vz, t, my, mz = np.where(np.array(kept)[:, :, None, None], demand.ultimate.values, 0.0)
    given = np.zeros(len(solved), int) if demand.service_class is None else demand.service_class
    return Members(demand, n, [vy, vz], np.abs(t), [my, mz], given, ~solved)


def _durations(forces: Forces) -> Ints:
    durations = np.where(forces.seismic, Duration.INSTANTANEOUS, Duration.PERMANENT)
    if forces.durations is not None:
        durations[: len(forces.durations)] = forces.durations
    return durations
