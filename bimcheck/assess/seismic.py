"""The lateral-force method, on each separate structure along its own directions."""

from dataclasses import dataclass

import numpy as np

from bimcheck.analysis.static import Response
from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.bodies import Body
from bimcheck.assess.lateral import Lateral, horizontal_forces
from bimcheck.assess.site import Earthquake
from bimcheck.assess.storeys import limp, storeys
from bimcheck.ntc import lateral_force
from bimcheck.ntc.second_order import seismic_amplification
from bimcheck.ntc.spectrum import GRAVITY

_CASES = ("Ex", "Ey", "Mx", "My")  # the forces along each axis, and the accidental torque of each
_LIMP_SHARE = 0.1  # of the weight: with more swaying apart, one mode does not describe the structure


@dataclass(frozen=True)
class Direction:
    period: float
    shear: float  # Fh
    theta: float
    irregular: bool
    floors: int


@dataclass(frozen=True, eq=False)
class Shaken:
    body: Body
    directions: tuple[Direction, ...]  # along each of its axes
    adrift: float  # the share of its weight that mechanisms move


@dataclass(frozen=True, eq=False)
class Seismic:
    response: Response  # under Ex, Ey, Mx and My, with second-order effects
    shaken: tuple[Shaken, ...]
    members: Bools  # (m,): those that it speaks for

    @property
    def terms(self) -> dict[str, dict[str, float]]:
        """The factors of each combination, by its name."""
        columns = enumerate(lateral_force.direction_factors().T.tolist(), start=1)
        return {f"SLV {number}": dict(zip(_CASES, column, strict=True)) for number, column in columns}

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self.terms)

    def member_forces(self, members: Ints, fractions: Floats) -> Floats:
        """(6, m, s, c): of the earthquake alone, in each combination."""
        return self.response.member_forces(members, fractions) @ lateral_force.direction_factors()

    @property
    def reactions(self) -> Floats:
        """(n, 6, c)."""
        return self.response.reactions @ lateral_force.direction_factors()

    @property
    def base_shear(self) -> tuple[float, float]:
        x, y = (float(sum(one.directions[axis].shear for one in self.shaken)) for axis in (0, 1))
        return x, y


def analyse_seismic(lateral: Lateral, earthquake: Earthquake, loose_nodes: Bools, loose_members: Bools) -> Seismic:
    """Loose nodes and members are those that a mechanism moves."""
    weight = lateral.masses.weight
    standing = [
        body
        for body in lateral.bodies
        if weight[body.nodes].any() and not (len(body.members) and loose_members[body.members].all())
    ]
    forces = _unit_forces(lateral, standing)
    moved = lateral.under(forces[:2]).displacements
    shaken = []
    for body in standing:
        directions = tuple(
            _direction(lateral, body, moved[:, :2, axis] @ body.axes[axis], earthquake) for axis in (0, 1)
        )
        sizes = [direction.shear * seismic_amplification(direction.theta) for direction in directions]
        forces[:, body.nodes] *= np.tile(sizes, 2)[:, None, None]
        shaken.append(Shaken(body, directions, float(np.average(loose_nodes[body.nodes], weights=weight[body.nodes]))))
    return Seismic(lateral.under(forces), tuple(shaken), ~loose_members)


def _masses(lateral: Lateral, body: Body) -> tuple[Ints, Floats, Floats]:
    """The nodes that have mass, their heights above the base, and their weights."""
    nodes = body.nodes[lateral.masses.weight[body.nodes] > 0]
    return nodes, lateral.model.nodes[nodes, 2] - body.base, lateral.masses.weight[nodes]


def _unit_forces(lateral: Lateral, standing: list[Body]) -> Floats:
    """(4, n, 6): Ex, Ey, Mx and My, for a base shear of 1 on each structure."""
    count = len(lateral.model.nodes)
    shares, axes, torques = np.zeros(count), np.zeros((2, count, 2)), np.zeros((2, count, 6))
    for body in standing:
        nodes, heights, weights = _masses(lateral, body)
        shares[nodes] = lateral_force.force_shares(heights, weights)
        axes[:, nodes] = body.axes[:, None]
        torque = _unit_torque(lateral, nodes, shares[nodes])
        for axis, width in enumerate(_plan_size(lateral, body)[::-1]):
            torques[axis, nodes] = lateral_force.accidental_eccentricity(width) * torque
    pushes = [horizontal_forces(lateral.masses, shares, directions, lateral.model) for directions in axes]
    return np.concatenate([pushes, torques])


def _plan_size(lateral: Lateral, body: Body) -> Floats:
    """(2,): along its axes."""
    nodes = lateral.model.nodes[body.nodes, :2]
    ends = lateral.model.member_ends[body.members, :, :2].reshape(-1, 2)
    return np.ptp(np.vstack([nodes, ends]) @ body.axes.T, axis=0)


def _unit_torque(lateral: Lateral, nodes: Ints, shares: Floats) -> Floats:
    """(k, 6): a torque of 1, shared as the forces are. Rigid floors take moments, and other nodes a couple."""
    plan, loose = lateral.model.nodes[nodes, :2], lateral.model.diaphragm[nodes] < 0
    torque = np.zeros((len(nodes), 6))
    torque[~loose, 5] = shares[~loose]
    if loose.any():
        arms = plan[loose] - np.average(plan[loose], axis=0, weights=shares[loose])
        # A few masses that stand close together are not twisted harder than the whole would be.
        whole = shares @ ((plan - shares @ plan) ** 2).sum(axis=1)
        spread = max(np.average((arms**2).sum(axis=1), weights=shares[loose]), whole / 2, 1e-2)
        torque[loose, :2] = shares[loose, None] * np.column_stack([-arms[:, 1], arms[:, 0]]) / spread
    return torque


def _direction(lateral: Lateral, body: Body, sways: Floats, earthquake: Earthquake) -> Direction:
    nodes, heights, weights = _masses(lateral, body)
    forces, spectrum = lateral_force.force_shares(heights, weights), earthquake.spectrum
    # A limp part would lengthen the period, and so lower the forces on all the rest.
    firm = ~limp(heights, forces, sways[nodes])
    period = _period(weights[firm], forces[firm], sways[nodes][firm])
    stack = storeys(heights, weights, forces, sways[nodes])
    ordinate = earthquake.share * spectrum.design(period, earthquake.q)
    factor = lateral_force.mass_factor(period, spectrum.tc, len(stack))
    theta = stack.theta * lateral_force.displacement_ductility(period, spectrum.tc, earthquake.q)
    shear = lateral_force.base_shear(ordinate, float(weights.sum()), factor)
    irregular = stack.plainly_irregular or bool(weights[~firm].sum() > _LIMP_SHARE * weights.sum())
    return Direction(period, shear, theta, irregular, len(stack))


def _period(weights: Floats, forces: Floats, sways: Floats) -> float:
    """Rayleigh's quotient. What cannot move at all gets a period that is short, and not zero."""
    work = float(forces @ sways)
    return max(2 * np.pi * (float(weights @ sways**2) / (GRAVITY * work)) ** 0.5 if work > 0 else 0.0, 1e-6)
