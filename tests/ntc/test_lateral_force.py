import numpy as np
from pytest import approx

from bimcheck.ntc import lateral_force
from bimcheck.ntc.second_order import seismic_amplification

HEIGHTS = np.array([2.83, 5.98, 9.16, 12.31, 15.46])
WEIGHTS = np.array([2739.15, 2638.04, 2638.04, 2638.04, 2257.18])


def test_base_shear_of_the_five_storey_wall_building():
    factor = lateral_force.mass_factor(0.39, 0.45, floors=5)
    assert lateral_force.base_shear(0.07, WEIGHTS.sum(), factor) == approx(768.4, rel=1e-3)


def test_storey_forces_on_its_longest_wall():
    forces = 484.0 * lateral_force.force_shares(HEIGHTS, WEIGHTS)
    assert forces == approx([32.61, 66.36, 101.65, 136.60, 146.79], rel=1e-3)


def test_low_or_flexible_buildings_get_no_reduction():
    assert lateral_force.mass_factor(0.3, 0.45, floors=2) == 1
    assert lateral_force.mass_factor(0.9, 0.45, floors=5) == 1


def test_each_direction_leads_with_every_sign_and_both_torques():
    columns = {tuple(column) for column in lateral_force.direction_factors().T}
    assert len(columns) == 16
    assert {(1, -0.3, 1, 0.3), (1, -0.3, -1, -0.3), (-0.3, -1, 0.3, 1)} <= columns


def test_stiff_structures_move_more_than_q_times_their_linear_displacement():
    ductility = [lateral_force.displacement_ductility(period, 0.4, q=2) for period in (0.5, 0.2, 0.01)]
    assert ductility == approx([2, 3, 6])


def test_second_order_effects_count_from_a_tenth():
    assert [seismic_amplification(theta) for theta in (0.09, 0.2)] == approx([1, 1.25])
