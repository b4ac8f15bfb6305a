"""The figures are those of a worked example of the zone 4 method, in kN and kNm."""

from pathlib import Path

import pytest
from pytest import approx

import bimcheck
from tests.assess.walls.drawings import rows_of

MODEL = Path(__file__).parents[2] / "samples" / "wall-building.ifc"
SHEARS = {
    "AB": (36.0, 52.1),
    "CDGH": (66.7, 66.7),
    "EF": (89.5, 66.5),
    "IM": (211.9, 211.9),
    "L": (484.0, 498.4),
    "NP": (64.0, 64.0),
}


@pytest.fixture(scope="module")
def assessment():
    return bimcheck.check(MODEL, MODEL.with_suffix(".toml"))


@pytest.fixture(scope="module")
def shares(assessment):
    return {row["wall"][-1]: row for row in rows_of(assessment, "wall_shares")}


def test_it_has_the_weight_and_the_base_shear_of_the_example(assessment):
    assert assessment.overall.seismic_weight == approx(12910e3, abs=1e3)
    # The example rounds 0.07 W up to 904 kN before it applies λ.
    assert assessment.overall.base_shear == approx((768.4e3, 768.4e3), rel=5e-4)


@pytest.mark.parametrize(("letters", "expected"), SHEARS.items())
def test_the_classical_shares_are_those_of_the_example_on_both_sides(shares, letters, expected):
    for letter in letters:
        assert (shares[letter]["V_plus"] / 1e3, shares[letter]["V_minus"] / 1e3) == approx(expected, rel=2e-3)
        assert shares[letter]["V_classical"] / 1e3 == approx(max(expected), rel=2e-3)


def test_the_short_wall_of_the_core_and_the_base_moment_of_the_long_one(shares):
    assert shares["O"]["V_plus"] == approx(33.4e3, rel=2e-3)
    assert shares["L"]["M_classical"] == approx(5371e3 * 498.4 / 484.0, rel=2e-3)


def test_the_finite_elements_leave_the_walls_most_of_the_shear_and_no_more(shares):
    along_y = sum(shares[letter]["V_model"] for letter in "ABEFLO")
    assert 0.9 * 768.4e3 < along_y < sum(shares[letter]["V_classical"] for letter in "ABEFLO")


def test_each_wall_has_a_row_for_each_storey(assessment):
    levels = [row["level"] for row in rows_of(assessment, "wall_forces") if row["wall"] == "Setto L"]
    assert levels == approx([0, 2.83, 5.98, 9.16, 12.31])


def test_nothing_fails(assessment):
    assert not assessment.has_failures and not assessment.has_errors
    assert assessment.overall.weight.left_out == 0


def test_its_walls_pass_with_the_bars_of_its_project_file(assessment):
    assert [result.status for result in assessment.elements if result.role == "wall"] == ["pass"] * 14
