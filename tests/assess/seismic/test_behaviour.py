"""Regularity and the behaviour factor, against §7.2.1 and Tab. 7.3.II worked by hand."""

from dataclasses import replace
from itertools import product

import pytest
import shapely
from pytest import approx

from bimcheck.assess import run
from bimcheck.assess.seismic_limits import CAPACITY_DESIGN
from bimcheck.building.element import Role
from bimcheck.building.material import Family
from bimcheck.ntc import regularity
from bimcheck.results import Status
from tests.assess.seismic.shaking import SQUARE, criterion, findings, shaken, site, skipped, tower
from tests.assess.structures import CONCRETE, STEEL, Sketch, rectangle

pytestmark = pytest.mark.usefixtures("demands")
SLIM = replace(SQUARE, torsion=0.0)
COLUMN = rectangle(0.4, 0.4)
MASONRY = replace(CONCRETE, family=Family.MASONRY, grade=None)


def stiffened(sketch, factor, rows):
    for row in rows:
        sketch.rows[row]["section"] = replace(SLIM, iy=SLIM.iy * factor, iz=SLIM.iz * factor)
    return sketch


def box(floors, length, material):
    """A wall of this length in the middle of each side of a square, under rigid floors."""
    sketch, places = Sketch(), {(0, -5): 0, (0, 5): 0, (-5, 0): 1, (5, 0): 1}
    for floor in range(floors):
        sketch.floor([(x, y, 3 * floor + 3) for x, y in places])
        for (x, y), axis in places.items():
            sketch.support((x, y, 0))
            wall = sketch.span(
                (x, y, 3 * floor), (x, y, 3 * floor + 3), section=rectangle(0.2, length), material=material
            )
            sketch.change(wall, role=Role.WALL)
            sketch.rows[wall]["z"] = [1 - axis, axis, 0]
            sketch.weigh((x, y, 3 * floor + 3), 100e3)
    return sketch


@pytest.mark.parametrize(("upper", "met"), [(124e3, True), (126e3, False), (76e3, True), (74e3, False)])
def test_mass_may_change_by_a_quarter(upper, met):
    result, _ = shaken(tower([100e3, upper]))
    assert (criterion(result, "mass").met, result.overall.regularity.height) == (met, met)
    assert ("irregular_height" in findings(result)) is not met
    assert not result.has_failures


@pytest.mark.parametrize(
    ("factor", "name", "met"),
    [(1.09, "rise", True), (1.11, "rise", False), (0.71, "fall", True), (0.69, "fall", False)],
)
def test_stiffness_may_rise_by_a_tenth_and_fall_by_three(factor, name, met):
    found = criterion(shaken(stiffened(tower([100e3] * 2, SLIM), factor, range(4, 8)))[0], f"stiffness_{name}")
    assert (found.met, found.value) == (met, approx(abs(factor - 1)))


def test_walls_of_one_section_are_regular_though_they_bend_as_cantilevers():
    assert shaken(box(4, 3.0, CONCRETE))[0].overall.regularity.height


@pytest.mark.parametrize(("factor", "met"), [(2.0, True), (2.2, False)])
def test_the_centre_of_stiffness_and_torsional_radius_are_those_of_four_springs(factor, met):
    result, _ = shaken(stiffened(tower([100e3], SLIM), factor, (0, 1)))
    centre = 6 / (1 + factor)
    radius = (2**2 + (factor * centre**2 + (6 - centre) ** 2) / (1 + factor)) ** 0.5
    table = next(one for one in result.overall.tables if one.id == "storey_centres")
    assert table.rows[0][4:] == approx((3, 2, centre, 2, radius, radius))
    assert (criterion(result, "symmetry").value, result.overall.regularity.plan) == (
        approx((3 - centre) / radius, 1e-5),
        met,
    )
    assert criterion(result, "torsion").value == approx(radius**2 / ((6**2 + 4**2) / 12))


@pytest.mark.parametrize(("length", "met"), [(15.9, True), (16.0, False)])
def test_the_plan_must_be_less_than_four_times_as_long_as_wide(length, met):
    assert criterion(shaken(tower([100e3], size=(length, 4)))[0], "aspect").met is met


def test_each_recess_counts_alone_and_a_courtyard_is_none():
    plan = shapely.box(0, 0, 10, 10) - shapely.union_all([shapely.box(x, 0, x + 2, 2) for x in (1, 6)])
    assert regularity.largest_recess(plan - shapely.box(3, 4, 7, 8)) == approx(4 / 92, rel=0.01)


@pytest.mark.parametrize(("upper", "met"), [(5.41, True), (5.39, False)])
def test_a_setback_may_be_a_tenth_and_its_planted_columns_are_told(upper, met):
    sketch = tower([100e3])
    for y in (0, 4):
        sketch.floors[sketch.node((upper, y, 3))] = 0
        sketch.span((0, y, 3), (upper, y, 3), (6, y, 3), section=COLUMN)
    sketch.floor([(x, y, 6) for x, y in product((0, upper), (0, 4))])
    for x, y in product((0, upper), (0, 4)):
        sketch.span((x, y, 3), (x, y, 6), section=SQUARE)
        sketch.weigh((x, y, 6), 25e3)
    result, _ = shaken(sketch)
    assert (criterion(result, "setback").met, criterion(result, "continuity").met) == (met, False)


@pytest.mark.parametrize(
    ("sketch", "ductility", "q"),
    [
        (tower([100e3] * 2, COLUMN, material=CONCRETE), None, 1.5),
        (tower([100e3] * 2, COLUMN, material=CONCRETE), "B", 3.0 * 1.2),
        (tower([100e3] * 2, COLUMN, material=CONCRETE), "A", 4.5 * 1.2),
        (tower([100e3, 200e3], COLUMN, material=CONCRETE), "A", 4.5 * 1.2 * 0.8),
        (tower([100e3] * 2, COLUMN, size=(17, 4), material=CONCRETE), "B", 3.0 * 1.1),
        (tower([100e3], COLUMN, material=CONCRETE), "B", 2.5),
        (tower([100e3] * 2, material=STEEL), "A", 5.0 * 1.2),
        (box(4, 3.0, CONCRETE), "A", 4.0),
        (box(1, 3.0, CONCRETE), "B", 3.0 * (1 + 1) / 3),
        (box(1, 3.0, CONCRETE), None, 2 / 3 * 3.0 * (1 + 1) / 3),
        (box(2, 4.0, MASONRY), None, 1.75 * 1.7),
        (box(2, 4.0, MASONRY), "none", 1.5),
    ],
)
def test_q_follows_from_type_class_and_regularity(sketch, ductility, q):
    result, seismic = shaken(sketch, analysis={"ductility": ductility})
    assert seismic.q == approx(q)
    assert [one.message.parameters["q"] for one in result.assumptions if one.id == "behaviour_factor"] == approx([q])


@pytest.mark.parametrize(("apex", "q"), [(6, 4.0), (3, 2.0)])
def test_braces_that_meet_a_beam_dissipate_less_than_diagonals(apex, q):
    sketch = tower([100e3], rectangle(0.05, 0.05))
    for y in (0, 4):
        sketch.span((0, y, 3), (3, y, 3), (6, y, 3))
        for foot, head in ((0, apex), (6, 6 - apex)):
            sketch.change(sketch.span((foot, y, 0), (head, y, 3), pins=(1, 1)), role=Role.BRACE)
    assert shaken(sketch, analysis={"ductility": "B"})[1].q == approx(q)


@pytest.mark.parametrize(("sketch", "q"), [(tower([100e3] * 2), 1.5), (box(2, 4.0, MASONRY), 1.75 * 1.5)])
def test_existing_buildings_have_their_own_q(sketch, q):
    _, seismic = shaken(sketch, building={"existing": True})
    assert (seismic.q, seismic.ductility) == (approx(q), "none")


@pytest.mark.parametrize(("q", "allowed"), [(4.0, True), (4.01, False)])
def test_a_given_q_over_the_limit_of_its_class_is_told(q, allowed):
    result, _ = shaken(tower([100e3] * 2), analysis={"q": q, "ductility": "B"})
    assert ("behaviour_factor" in findings(result), "high_q" in skipped(result)) == (not allowed, not allowed)


@pytest.mark.parametrize(("guessed", "status"), [(False, Status.PASS), (True, Status.CONDITIONAL)])
def test_a_column_does_not_pass_on_the_q_of_walls_that_are_only_guessed_to_be_masonry(guessed, status):
    sketch = box(1, 4.0, replace(MASONRY, guessed=guessed))
    column = sketch.flagpole(3, 1e3, section=SQUARE)
    sketch.floors[sketch.node((0, 0, 3))] = 0
    assert shaken(sketch)[0].elements[column].status is status


def test_with_a_ductility_class_only_what_has_had_capacity_design_passes(monkeypatch):
    judge = run.judge_shaking

    def after_capacity_design(shaking, demands, ledger):
        ledger.cover([0], CAPACITY_DESIGN)
        return judge(shaking, demands, ledger)

    monkeypatch.setattr(run, "judge_shaking", after_capacity_design)
    result, seismic = shaken(tower([100e3]), analysis={"q": 3})
    assert seismic.ductility == "B"
    assert [one.status for one in result.elements] == [Status.PASS] + [Status.CONDITIONAL] * 3


@pytest.mark.parametrize(("use_class", "ordinate"), [("II", 0.2 * 2.5 / 4), ("III", 0.1 * 2.5 / 1.5)])
def test_an_important_building_must_resist_sld_too(use_class, ordinate):
    project = {"site": site(SLD=0.1), "building": {"use_class": use_class}, "analysis": {"q": 4}}
    assert shaken(tower([500e3]), **project)[0].overall.base_shear[0] == approx(500e3 * ordinate)
