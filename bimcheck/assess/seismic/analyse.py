"""The lateral-force method, on each separate structure along its own directions."""

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.bodies import Body
from bimcheck.assess.lateral import Lateral, horizontal_forces
from bimcheck.assess.seismic.effects import Direction, Seismic, Shaken
from bimcheck.assess.site import Earthquake, Located
from bimcheck.assess.storeys import limp, storeys
from bimcheck.ntc import lateral_force
from bimcheck.ntc.behaviour import Ductility
from bimcheck.ntc.flat_force import FlatForce
from bimcheck.ntc.second_order import seismic_amplification
from bimcheck.ntc.spectrum import GRAVITY

_LIMP_SHARE = 0.1  # of the weight: with more swaying apart, one mode does not describe the structure


def analyse_seismic(
    lateral: Lateral, located: Located, earthquake: Earthquake | FlatForce, loose_nodes: Bools, loose_members: Bools
) -> Seismic:
    """Loose nodes and members are those that a mechanism moves."""
    weight = lateral.masses.weight
    standing = [
        body
        for body in lateral.bodies
        if weight[body.nodes].any() and not (len(body.members) and loose_members[body.members].all())
    ]
    standing.sort(key=lambda body: -weight[body.nodes].sum())
    forces = _unit_forces(lateral, standing)
    moved = lateral.under(forces[:2]).displacements
    shaken = []
    for body in standing:
        directions = tuple(
            _direction(lateral, body, moved[:, :2, axis] @ body.axes[axis], located, earthquake) for axis in (0, 1)
        )
        sizes = [direction.shear * seismic_amplification(direction.theta) for direction in directions]
        forces[:, body.nodes] *= np.tile(sizes, 2)[:, None, None]
        shaken.append(Shaken(body, directions, float(np.average(loose_nodes[body.nodes], weights=weight[body.nodes]))))
    if isinstance(earthquake, FlatForce):
        return Seismic(
            lateral.under(forces), lateral_force.lone_direction_factors(), tuple(shaken), ~loose_members, 1.0, "none"
        )
    ductility: Ductility = "A" if located.project.analysis.ductility == "A" else "B"
    if earthquake.q <= lateral_force.NON_DISSIPATIVE_Q:
        ductility = "none"
    factors = lateral_force.direction_factors()
    return Seismic(lateral.under(forces), factors, tuple(shaken), ~loose_members, earthquake.q, ductility)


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


def _direction(
    lateral: Lateral, body: Body, sways: Floats, located: Located, earthquake: Earthquake | FlatForce
) -> Direction:
    nodes, heights, weights = _masses(lateral, body)
    forces = lateral_force.force_shares(heights, weights)
    # A limp part would lengthen the period, and so lower the forces on all the rest.
    firm = ~limp(heights, forces, sways[nodes])
    period = _period(weights[firm], forces[firm], sways[nodes][firm])
    stack = storeys(heights, weights, forces, sways[nodes])
    if isinstance(earthquake, FlatForce):
        site = located.horizontal("SLV")
        taken = period if site else min(period, lateral_force.estimated_period(float(stack.level[-1])))
        coefficient = earthquake.coefficient(taken, site.tc if site else None, len(stack))
        return Direction(period, coefficient * float(weights.sum()), stack.theta, False, stack)
    spectrum = earthquake.spectrum
    ordinate = earthquake.share * spectrum.design(period, earthquake.q)
    factor = lateral_force.mass_factor(period, spectrum.tc, len(stack))
    theta = stack.theta * lateral_force.displacement_ductility(period, spectrum.tc, earthquake.q)
    shear = lateral_force.base_shear(ordinate, float(weights.sum()), factor)
    irregular = stack.plainly_irregular or bool(weights[~firm].sum() > _LIMP_SHARE * weights.sum())
    return Direction(period, shear, theta, irregular, stack)


def _period(weights: Floats, forces: Floats, sways: Floats) -> float:
    """Rayleigh's quotient. What cannot move at all gets a period that is short, and not zero."""
    work = float(forces @ sways)
    return max(2 * np.pi * (float(weights @ sways**2) / (GRAVITY * work)) ** 0.5 if work > 0 else 0.0, 1e-6)
