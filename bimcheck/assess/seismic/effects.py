"""What the earthquake does to the model, in the form that the checks take."""

from collections.abc import Callable
from dataclasses import dataclass

from bimcheck.analysis.static import Response
from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.bodies import Body
from bimcheck.assess.storeys import Storeys
from bimcheck.ntc.behaviour import Ductility

_COMPONENTS = ("Ex", "Ey", "Mx", "My")  # the action along each axis, and the accidental torque of each

Effect = Callable[[Response], Floats]  # anything linear in the response, with the load cases on its last axis


@dataclass(frozen=True, eq=False)
class Direction:
    period: float
    shear: float  # at the base, without second-order effects
    theta: float
    irregular: bool
    storeys: Storeys  # under the forces of [7.3.7] that add up to 1


@dataclass(frozen=True, eq=False)
class Shaken:
    body: Body
    directions: tuple[Direction, ...]  # along each of its axes
    adrift: float  # the share of its weight that mechanisms move


@dataclass(frozen=True, eq=False)
class Seismic:
    """Each structure's x and y are its own axes. Second-order effects are included; gravity is not."""

    response: Response  # its cases are not combinations: read it through `combined` and `by_direction`
    factors: Floats  # (components, c)
    shaken: tuple[Shaken, ...]  # the heaviest first
    members: Bools  # (m,): those that it speaks for
    q: float
    ductility: Ductility

    @property
    def period(self) -> float:
        """T1 of the heaviest structure: the shorter of its two directions', which asks for more ductility."""
        return min((direction.period for one in self.shaken[:1] for direction in one.directions), default=0.0)

    @property
    def terms(self) -> dict[str, dict[str, float]]:
        """The factors of each combination, by its name."""
        columns = enumerate(self.factors.T.tolist(), start=1)
        return {f"SLV {number}": dict(zip(_COMPONENTS, column, strict=True)) for number, column in columns}

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self.terms)

    def combined(self, effect: Effect) -> Floats:
        """(..., c): any linear effect in each combination, such as `lambda one: one.plate_forces().moments`.

        Take sums and differences inside `effect`: peaks of a modal analysis do not add up. Put quantities that are
        checked together, as N, Vy, Vz, T, My, Mz or mxx, myy, mxy, along the first axis.
        """
        return effect(self.response) @ self.factors

    def by_direction(self, effect: Effect) -> Floats:
        """(..., 4): under Ex, Ey, and the anticlockwise accidental torque of each."""
        return effect(self.response)

    def member_forces(self, members: Ints, fractions: Floats) -> Floats:
        """(6, m, s, c)."""
        return self.combined(lambda response: response.member_forces(members, fractions))

    @property
    def reactions(self) -> Floats:
        """(n, 6, c)."""
        return self.combined(lambda response: response.reactions)

    @property
    def base_shear(self) -> tuple[float, float]:
        x, y = (float(sum(one.directions[axis].shear for one in self.shaken)) for axis in (0, 1))
        return x, y
