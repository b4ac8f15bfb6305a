"""One structure under the earthquake."""

from dataclasses import dataclass

import numpy as np

from bimcheck.analysis.ritz import Vibration
from bimcheck.arrays import Floats
from bimcheck.assess.bodies import Body
from bimcheck.assess.seismic.patterns import Ordinate, Push, modal_push, static_push
from bimcheck.assess.seismic.regularity import Shape
from bimcheck.assess.seismic.survey import Cut, Survey
from bimcheck.assess.seismic.typology import Behaviour
from bimcheck.assess.storeys import Storeys
from bimcheck.ntc import lateral_force
from bimcheck.ntc.behaviour import System
from bimcheck.ntc.second_order import seismic_amplification


@dataclass(frozen=True, eq=False)
class Studied:
    """What is known of a structure before any earthquake is chosen."""

    survey: Survey
    shape: Shape
    vibration: Vibration

    def push(self, axis: int, ordinate: Ordinate, tc: float, modal: bool) -> Push:
        stack, period = self.survey.stack, self.survey.periods[axis]
        factor = lateral_force.mass_factor(period, tc, len(stack.levels))
        shear = lateral_force.base_shear(ordinate(period), float(stack.weights.sum()), factor)
        return modal_push(stack, axis, self.vibration, ordinate, shear) if modal else static_push(stack, axis, shear)


@dataclass(frozen=True, eq=False)
class Direction:
    period: float
    push: Push  # at SLV, without second-order effects
    storeys: Storeys  # under the forces of [7.3.7] that add up to 1
    ductility: float  # μd

    @property
    def shear(self) -> float:
        return self.push.shear

    @property
    def thetas(self) -> Floats:
        return self.storeys.theta * self.ductility

    @property
    def theta(self) -> float:
        return float(self.thetas.max())

    @property
    def amplification(self) -> float:
        return seismic_amplification(self.theta)


@dataclass(frozen=True, eq=False)
class Shaken(Studied):
    behaviour: Behaviour
    directions: tuple[Direction, ...]  # along each of its axes
    vertical: float = 0.0  # the vertical ordinate, in g, where §7.2.2 asks for it

    @property
    def body(self) -> Body:
        return self.survey.stack.body

    def sure_of_sway(self, cut: Cut, axis: int) -> bool:
        """Whether a storey's sway may fail the building.

        Mechanisms are held where they happen to be, walls are rough out of their plane, and timber lacks its sheathing.
        """
        sideways = cut.shares[axis] @ (cut.wall & (np.abs(cut.along[:, axis]) < 0.5))
        timber = self.behaviour.system in (System.TIMBER, System.TIMBER_DETERMINATE)
        return not (self.survey.unstable or sideways >= 0.5 or timber)
