"""The classical share of a storey's shear among separate cantilevers under a rigid floor."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Floats

_SINGULAR = 1e-9


@dataclass(frozen=True, eq=False)
class Cantilevers:
    """Each resists only along its own direction."""

    position: Floats  # (k, 2)
    direction: Floats  # (k, 2), unit
    stiffness: Floats  # (k,), to any one scale

    @property
    def stable(self) -> bool:
        """Not where they are all parallel, or all point at one spot."""
        stiffnesses = np.linalg.eigvalsh(self._matrix(self.position.mean(axis=0)))
        return bool(stiffnesses[0] > _SINGULAR * stiffnesses[-1])

    @property
    def centre(self) -> Floats:
        """(2,): the point through which a force does not turn the floor."""
        middle = self.position.mean(axis=0)
        x, y, turn = np.linalg.solve(self._matrix(middle), [0.0, 0.0, 1.0])
        return middle + np.array([-y, x]) / turn

    def shears(self, force: Floats, through: Floats) -> Floats:
        """(k,): along each one's direction, under a force (2,) that acts through a point (2,)."""
        motion = np.linalg.solve(self._matrix(through), np.append(force, 0.0))
        return self.stiffness * (self._levers(through) @ motion)

    def _levers(self, origin: Floats) -> Floats:
        """(k, 3): how far each moves for a unit shift along x and y, and a unit turn about the origin."""
        (x, y), (along_x, along_y) = (self.position - origin).T, self.direction.T
        return np.column_stack([along_x, along_y, x * along_y - y * along_x])

    def _matrix(self, origin: Floats) -> Floats:
        levers = self._levers(origin)
        return levers.T @ (self.stiffness[:, None] * levers)
