"""Each storey's centres of mass and stiffness, from how its floors move under two forces and a torque."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.assess.seismic.stack import Stack
from bimcheck.assess.storeys import quantile

_BULK = 0.9  # of a floor's weight; the rest may be parapets and the like
_SHAPELESS = 0.3  # of its sway: a floor that distorts more does not turn as one
_POINT = 1e-2  # m²: masses closer together than this show no turn


@dataclass(frozen=True, eq=False)
class Centres:
    """One row for each storey, along the structure's axes. NaN where it is too narrow or too loose to twist."""

    mass: Floats  # (s, 2): of the floor on top of it
    action: Floats  # (s, 2): where its shear acts
    stiffness: Floats  # (s, 2): the point about which a torque turns it
    radii: Floats  # (s, 2): the torsional stiffness about that point over each lateral one, r²
    distortion: Floats  # (s,): how far the floor on top departs from a rigid motion, over its sway

    @property
    def eccentricity(self) -> Floats:
        """(s,): across either direction, over the torsional radius for that direction."""
        return (np.abs(self.action - self.stiffness)[:, ::-1] / np.sqrt(self.radii)).max(axis=1)


def find_centres(stack: Stack, moved: Floats, firm: Bools) -> Centres:
    """`moved` is (p, 2, 3): the masses' motion under a base shear of 1 along each axis, and a torque of 1."""
    axes, weights = stack.body.axes, stack.weights
    points, moved = stack.points @ axes.T, axes @ moved
    fits = [_fit(points[on], weights[on], moved[on], firm[on]) for on in stack.on_floor]
    slide_x, slide_y, turn = np.diff([fit for fit, _ in fits], axis=0, prepend=0.0).swapaxes(0, 1)
    shear, on_floor = stack.above @ stack.shares, stack.on_floor * weights
    distortion = np.array([left for _, left in fits])
    twist = np.where((turn[:, 2] > 0) & (distortion <= _SHAPELESS), turn[:, 2], np.nan)
    x, y = -slide_y[:, 2] / twist, slide_x[:, 2] / twist
    slides = np.column_stack([slide_x[:, 0] - turn[:, 0] * y, slide_y[:, 1] + turn[:, 1] * x])
    return Centres(
        mass=on_floor @ points / on_floor.sum(axis=1, keepdims=True),
        action=(stack.above * stack.shares) @ points / shear[:, None],
        stiffness=np.column_stack([x, y]),
        radii=np.where(slides > 0, slides, np.nan) / twist[:, None],
        distortion=distortion,
    )


def _fit(points: Floats, weights: Floats, moved: Floats, firm: Bools) -> tuple[Floats, float]:
    """The rigid motion (3, cases) nearest to a floor's, as that of the origin and a turn; and what is left over."""
    shares = weights * firm if firm.any() else weights
    shares = shares / shares.sum()
    centre, slide = shares @ points, np.tensordot(shares, moved, 1)
    across = (points - centre)[:, ::-1] * [-1.0, 1.0]
    spread = shares @ (across**2).sum(axis=1)
    turn = np.einsum("p,pi,pic->c", shares, across, moved) / spread if spread > _POINT else np.zeros(3)
    left = np.linalg.norm(moved - slide - across[:, :, None] * turn, axis=1)[:, :2]
    distortion = (left / np.maximum(np.linalg.norm(slide, axis=0)[:2], 1e-20)).max(axis=1)
    origin = slide + np.outer([centre[1], -centre[0]], turn)
    return np.vstack([origin, turn]), quantile(distortion, weights, _BULK)
