"""The forces at the places where members are checked."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.demand import Demand, Forces


@dataclass(frozen=True, eq=False)
class Points:
    """A row for each member, and a column for each station under each combination."""

    demand: Demand
    names: tuple[str, ...]
    members: Ints  # (m,), in the demand
    values: Floats  # (6, m, p), as in Forces but for N, which is positive in compression
    station: Ints  # (m, p)
    combination: Ints  # (m, p)
    seismic: Bools  # (m, p)

    @property
    def axial(self) -> Floats:
        return self.values[0]

    @property
    def torque(self) -> Floats:
        return self.values[3]

    @property
    def my(self) -> Floats:
        return self.values[4]

    @property
    def mz(self) -> Floats:
        return self.values[5]

    def shear(self, axis: int) -> Floats:
        return self.values[1 + axis]

    def of(self, rows: Ints, columns: Ints | None = None) -> "Points":
        """Some of the members, at all their points or at some (m, k)."""
        return self._at(rows) if columns is None else self._at(rows[:, None], columns)

    def envelope(self) -> "Points":
        """Fewer points with the same worst bending and shear, where nothing but My and Vz acts."""
        if not self.values.shape[2] or any(self.values[component].any() for component in (0, 1, 5)):
            return self
        shear, kinds = np.abs(self.shear(1)), self.seismic[0]
        columns = [
            among[extreme(values[:, among], axis=1)]
            for among in (np.flatnonzero(kinds == seismic) for seismic in np.unique(kinds))
            for values, extreme in ((self.my, np.argmax), (self.my, np.argmin), (shear, np.argmax))
        ]
        return self.of(np.arange(len(self.members)), np.column_stack(columns))

    def blocks(self, size: int) -> Iterator["Points"]:
        """Whole members, about so many points at a time."""
        step = max(size // self.values.shape[2], 1)
        return (self._at(slice(start, start + step)) for start in range(0, len(self.members), step))

    def _at(self, *index: Ints | slice) -> "Points":
        return Points(
            self.demand,
            self.names,
            self.members[index[0]].ravel(),
            self.values[:, *index],
            self.station[index],
            self.combination[index],
            self.seismic[index],
        )


def clear_points(demand: Demand, forces: Forces, members: Ints) -> Points:
    """A station inside a support moves to its face. What a diaphragm carries is taken off."""
    values = forces.values[:, members].astype(float, copy=False)
    stations, (start, end) = demand.stations[members], demand.faces[members].T
    at_start, at_end = _interpolated(values, stations, start), _interpolated(values, stations, end)
    for inside, face in ((stations < start[:, None], at_start), (stations > end[:, None], at_end)):
        row, station = np.nonzero(inside)
        values[:, row, station] = face[:, row]
    values[0] *= -1
    for component in (0, 1, 5) if demand.upright else (0,):
        values[component, demand.in_diaphragm[members]] = 0

    count, combinations = values.shape[2:]
    shape = (len(members), count * combinations)
    station, combination = np.divmod(np.arange(shape[1]), max(combinations, 1))
    return Points(
        demand,
        forces.names,
        members,
        values.reshape(6, *shape),
        np.broadcast_to(station, shape),
        np.broadcast_to(combination, shape),
        np.broadcast_to(forces.seismic[combination], shape),
    )


def _interpolated(values: Floats, stations: Floats, place: Floats) -> Floats:
    rows = np.arange(len(stations))
    after = np.clip((stations < place[:, None]).sum(axis=1), 1, stations.shape[1] - 1)
    low, high = stations[rows, after - 1], stations[rows, after]
    share = np.clip((place - low) / np.maximum(high - low, 1e-12), 0, 1)[:, None]
    return values[:, rows, after - 1] * (1 - share) + values[:, rows, after] * share
