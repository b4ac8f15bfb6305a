import numpy as np

from bimcheck.ntc import combinations
from bimcheck.ntc.combinations import G1, G2, G2_DEFINED, snow_psi, variable
from bimcheck.ntc.imposed import PSI

ACTIONS = [G1, G2, variable("Q", PSI["A"]), variable("snow", snow_psi(200))]


def columns(matrix):
    return {tuple(np.round(column, 6)) for column in matrix.T}


def test_each_variable_action_leads_with_the_others_and_alone():
    found = columns(combinations.fundamental(ACTIONS))
    assert {(1.3, 1.5, 1.5, 0.75), (1.3, 1.5, 1.05, 1.5), (1.3, 1.5, 1.5, 0), (1.3, 1.5, 0, 0)} <= found


def test_permanent_actions_are_also_taken_as_favourable():
    assert {(1, 0.8, 1.5, 0), (1, 0.8, 0, 0)} <= columns(combinations.fundamental(ACTIONS))


def test_well_defined_finishes_take_the_factors_of_the_structure():
    assert columns(combinations.fundamental([G1, G2_DEFINED])) == {(1.3, 1.3), (1, 1)}


def test_no_combination_is_repeated():
    assert combinations.fundamental(ACTIONS[:3]).shape == (3, 4)


def test_service_combinations():
    assert {(1, 1, 1, 0.5), (1, 1, 0.7, 1)} <= columns(combinations.rare(ACTIONS))
    assert columns(combinations.frequent(ACTIONS)) == {(1, 1, 0.5, 0), (1, 1, 0.3, 0.2)}
    assert columns(combinations.quasi_permanent(ACTIONS)) == {(1, 1, 0.3, 0)}


def test_mountain_snow_lasts():
    assert snow_psi(1000).psi2 == 0
    assert snow_psi(1001).psi2 == 0.2
