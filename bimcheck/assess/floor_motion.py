"""How the earthquake shakes the floors, for what stands on them and is not in the analysis."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from bimcheck.arrays import Floats
from bimcheck.assess import site
from bimcheck.assess.demands import Demands


@dataclass(frozen=True, eq=False)
class FloorMotion:
    """At each of several points, along a direction of its own."""

    ground: float  # α S at SLV, in g
    height: Floats  # z / H
    period: Floats  # T1 of the structure
    earthquake: site.Earthquake | None

    def largest_ordinate(self, shortest: Floats, longest: Floats) -> Floats:
        """Of the ground's elastic spectrum, between two periods."""
        if self.earthquake is None:
            return np.full(len(shortest), self.ground)
        spectrum = self.earthquake.spectrum
        periods = np.minimum(np.maximum(spectrum.tb, shortest), longest).tolist()
        return self.earthquake.share * np.array([spectrum.elastic(period) for period in periods])


def floor_motion(demands: Demands, points: Floats, directions: Floats) -> FloorMotion | None:
    """Each point (k, 3) moves with the building nearest to it. None where no earthquake was analysed."""
    located, seismic = demands.located, demands.seismic
    earthquake = site.earthquake(located.project)
    if seismic is None or not seismic.shaken or not (earthquake or located.flat):
        return None
    shaken, nodes = seismic.principal or seismic.shaken, demands.structure.model.nodes
    owners = np.concatenate([np.full(len(one.body.nodes), number) for number, one in enumerate(shaken)])
    nearest = owners[KDTree(np.concatenate([nodes[one.body.nodes] for one in shaken])).query(points)[1]]
    base, top = np.array([(one.body.base, nodes[one.body.nodes, 2].max()) for one in shaken])[nearest].T
    periods = np.array([[direction.period for direction in one.directions] for one in shaken])[nearest]
    axis = np.abs(np.einsum("kij,kj->ki", np.array([one.body.axes for one in shaken])[nearest], directions))
    if earthquake:
        ground = earthquake.share * earthquake.spectrum.ag * earthquake.spectrum.s
    else:
        ground = located.flat.ordinate if located.flat else 0.0
    height = np.clip((points[:, 2] - base) / np.maximum(top - base, 1e-3), 0, 1)
    return FloorMotion(ground, height, periods[np.arange(len(points)), axis.round(6).argmax(axis=1)], earthquake)
