"""A perspective camera, as BCF describes one."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bimcheck.arrays import Floats

FIELD_OF_VIEW = 45.0  # degrees, vertical; BCF 2.1 allows 45 to 60
FROM_ABOVE = (0.5, 0.72, -0.48)
_HALF_VIEW = float(np.tan(np.radians(FIELD_OF_VIEW / 2)))


@dataclass(frozen=True, eq=False)
class Camera:
    eye: Floats  # about the building's local origin
    direction: Floats
    up: Floats
    size: tuple[int, int]  # pixels across and down

    def project(self, points: Floats) -> Floats:
        """(x·d, y·d, d) of each point, for its pixel (x, y) and its distance d along the line of sight."""
        width, height = self.size
        focal = height / 2 / _HALF_VIEW
        across = focal * np.cross(self.direction, self.up) + width / 2 * self.direction
        down = -focal * self.up + height / 2 * self.direction
        return (points - self.eye) @ np.stack([across, down, self.direction], axis=1)

    def pixels(self, points: Floats) -> Floats:
        projected = self.project(points)
        return projected[..., :2] / projected[..., 2:]


def framing(
    points: Floats, target: Floats, direction: ArrayLike, size: tuple[int, int], fill: float, nearest: float = 1.0
) -> Camera:
    """The closest camera that looks at `target` and keeps `points` within the share `fill` of its picture."""
    forward = _unit(np.asarray(direction, float))
    right = _unit(np.cross(forward, (0.0, 0.0, 1.0) if abs(forward[2]) < 0.999 else (0.0, 1.0, 0.0)))
    up = np.cross(right, forward)
    offsets = points - target
    spread = np.maximum(np.abs(offsets @ right) * size[1] / size[0], np.abs(offsets @ up))
    distance = np.max(np.maximum(spread / (_HALF_VIEW * fill), 0.5) - offsets @ forward, initial=nearest)
    return Camera(target - distance * forward, forward, up, size)


def _unit(vector: Floats) -> Floats:
    return vector / np.linalg.norm(vector)
