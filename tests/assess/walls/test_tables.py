import numpy as np
import pytest
from pytest import approx

from bimcheck.analysis.shares import Cantilevers
from samples.ifc_builder import Opening
from tests.assess.walls.drawings import CALM, check, pinwheel, rows_of

FLAT = {"code": "NTC2008", "site": CALM | {"seismic_zone": 4}, "analysis": {"seismic": "simplified"}}


def test_two_parallel_walls_share_a_force_by_the_lever_rule_whatever_their_stiffness():
    walls = Cantilevers(
        np.array([[0, 0], [10, 0], [5, 3.0]]), np.array([[0, 1], [0, 1], [1, 0.0]]), np.array([1, 4, 2.0])
    )
    assert walls.shears(np.array([0, 100.0]), np.array([3, 0.0])) == approx([70, 30, 0])
    assert walls.centre == approx([8, 3])


def test_walls_that_all_point_at_one_spot_cannot_hold_a_floor():
    directions = np.array([[1, 0], [0, 1], [0.6, 0.8]])
    assert not Cantilevers(5 * directions, directions, np.ones(3)).stable


@pytest.mark.parametrize("placement", [{}, {"rotation": 27, "translation": (5e5, 4e6, 80)}])
def test_four_like_walls_take_half_the_force_and_a_quarter_of_the_torque(placement):
    assessment = check(pinwheel(**placement), **FLAT)
    force = assessment.overall.base_shear[0]
    rows = rows_of(assessment, "wall_shares")
    assert [row["V_classical"] for row in rows] == approx([force / 2 + force * 0.05 * 6.2 / (4 * 3)] * 4, rel=1e-3)
    assert [row["V_model"] for row in rows] == approx([row["V_classical"] for row in rows], rel=0.03)


def test_a_wall_with_doors_carries_its_whole_overturning_moment_with_the_couple_of_its_piers():
    assessment = check(pinwheel(length=4.0, openings=[Opening(1.5, 0, 1.0, 2.1)]), **FLAT)
    lower, upper = (row for row in rows_of(assessment, "wall_forces") if row["wall"] == "S")
    assert lower["length"] == approx(3.0)
    assert lower["M"] == approx(3 * (lower["V"] + upper["V"]), rel=0.03)
    at_base = sum(row["N"] for row in rows_of(assessment, "wall_forces") if row["level"] == 0)
    assert at_base == approx(assessment.overall.seismic_weight + 4 * 3.0 * 0.2 * 1.5 * 25e3, rel=0.01)


def test_masonry_has_its_storey_forces_and_no_share_by_bending_stiffness():
    assessment = check(pinwheel(thickness=0.4, material="Muratura in mattoni pieni"), **FLAT)
    assert (len(rows_of(assessment, "wall_forces")), rows_of(assessment, "wall_shares")) == (8, [])


def test_with_no_earthquake_there_are_no_tables():
    assert rows_of(check(pinwheel(storeys=1), site=CALM), "wall_forces") == []
