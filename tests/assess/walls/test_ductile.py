"""Each expected value is the code's formula, worked by hand."""

import numpy as np
import pytest
from pytest import approx

from bimcheck.ntc import walls
from tests.assess.walls.piers import CLASS_A, CLASS_B, FCD, FYD, MESH, SPREAD, area, bounds, loaded, used

BARS = MESH | {"boundary": "8d16", "hoops": "5d8/80"}
WALL = bounds(BARS, regime=CLASS_B)


def straddles(check, limits, limit, key, **others):
    others = {"seismic": True, "amplification": 1.0} | others
    under, over = (used(check, loaded(**others | {key: limit * share}), limits) for share in (0.99, 1.01))
    return 0 < under < 1 < over


def test_the_height_of_the_dissipative_zone():
    length, height, storey = np.array([2, 2, 4, 1.0]), np.array([9, 15, 15, 30.0]), np.full(4, 3.0)
    assert walls.critical_height(length, height, storey, 5) == approx([2, 2.5, 3, 2])
    assert walls.critical_height(length, height, storey, 7)[2] == 4


def test_the_envelopes():
    assert walls.moment_envelope(np.array([0, 3, 9, 15.0]), 15.0, 3.0) == approx([1, 1, 0.6, 0.2])
    assert walls.dual_shear_envelope(np.array([0, 5, 10, 15.0]), 15.0, 100.0, 80.0) == approx([50, 80, 65, 50])


def test_the_amplification_of_the_shear_stays_between_its_limits():
    found = walls.slender_amplification(np.array([1.0, 1.44, 5.0]), 3.0, np.array([1, 2, 1.0]))
    assert found == approx([1.5, 3 * ((1.44 / 3) ** 2 + 0.4) ** 0.5, 3])
    assert walls.squat_amplification(np.array([1.3, 4.0]), 2.0) == approx([1.3, 2])


def test_the_demand_of_curvature():
    assert [walls.curvature_ductility(np.array(3.0), period, 0.4) for period in (0.5, 0.2)] == approx([6, 10.8])


@pytest.mark.parametrize(("regime", "share"), [(CLASS_A, 0.35), (CLASS_B, 0.40)])
def test_the_limit_on_the_axial_force(regime, share):
    assert straddles("wall.axial_limit", bounds(BARS, regime=regime), share * 0.6 * FCD / 1e3, "n")


@pytest.mark.parametrize(("critical", "left"), [(True, 0.4), (False, 1.0)])
def test_the_web_keeps_two_fifths_in_the_dissipative_zone(critical, left):
    struts = left * 2.4 * 0.2 * 0.5 * FCD / 2e3
    assert straddles("wall.web_compression", WALL, struts / 1.5, "v", amplification=1.5, critical=critical)


def test_the_ties_of_a_slender_wall_work_at_45_degrees():
    assert straddles("concrete.shear", WALL, 2.4 * SPREAD * FYD / 1e3, "v", m=9000)


@pytest.mark.parametrize("share", [0.99, 1.01])
def test_a_short_shear_span_in_tension_has_only_the_ties_that_the_vertical_bars_balance(share):
    ties = 0.75 * (SPREAD * FYD - 100e3 / 2.4) * 1.2 * 3 / 1e3
    forces = loaded(n=-100, v=share * ties, m=1.2 * 3 * share * ties, seismic=True, amplification=1.0)
    assert used("concrete.shear", forces, WALL) == approx(share)


def test_sliding_is_held_by_dowels_and_friction():
    steel = 2 * area(8, 16) + 1.8 * SPREAD
    web = SPREAD / 0.2 * FYD / FCD
    share = (600e3 / (0.6 * FCD) + web) / (0.8 + 2 * web)
    friction = min(0.6 * ((steel * FYD + 600e3) * share + 500e3 / 2.4), 0.5 * 0.54 * FCD * share * 0.6)
    assert straddles("wall.sliding", WALL, (1.3 * steel * (FCD * FYD) ** 0.5 + friction) / 1e3, "v", n=600, m=500)


def test_a_squat_wall_needs_inclined_bars_for_half_its_shear():
    inclined = bounds(BARS | {"diagonal": "2d16"}, regime=CLASS_B)
    assert straddles("wall.inclined_bars", inclined, 2 * area(4, 16) * FYD * 0.7071 / 1e3, "v", squat_base=True)
    assert used("wall.inclined_bars", loaded(v=100, seismic=True, squat_base=False), WALL) == 0


def test_the_hoops_confine_the_ends_up_to_an_axial_force():
    width, length = 0.132, 0.566
    volume = area(1, 8) * (2 * length + 5 * width) / (0.08 * width * length) * FYD / FCD
    in_plan = 1 - (2 * width**2 + 8 * (length / 4) ** 2) / (6 * width * length)
    given = volume * in_plan * (1 - 0.04 / width) * (1 - 0.04 / length)
    relative = (given + 0.035) / (30 * 6 * FYD / 200e9 * 0.2 / width) - SPREAD / 0.2 * FYD / FCD
    assert straddles("wall.confinement", WALL, relative * 0.6 * FCD / 1e3, "n", ductility=6.0)


def test_a_short_coupling_beam_beyond_the_tensile_strength_rests_on_its_diagonals():
    bars = {"top": "2d16", "bottom": "2d16", "horizontal": "d10/100", "stirrups": "d10/100", "diagonal": "4d20"}
    beam, sizes = bounds(bars, regime=CLASS_B, pier=False), {"length": 1.0, "span": 1.2, "reach": 1.2}
    assert straddles("wall.coupling", beam, 2 * area(4, 20) * FYD * np.sin(np.arctan(0.82 / 1.2)) / 1e3, "v", **sizes)
    plain = 0.7 * 2.565e3 / 1.5 * 0.2 * 0.955
    under, over = (loaded(v=share * plain, seismic=True, amplification=1.0, **sizes) for share in (0.99, 1.01))
    assert used("wall.coupling", under, beam) == 0 < used("wall.coupling", over, beam)


@pytest.mark.parametrize(
    ("check", "meets", "breaks"),
    [
        ("wall.vertical_steel", {"vertical": "d8/250"}, {"vertical": "d8/255"}),
        ("wall.horizontal_steel", {"horizontal": "d8/250"}, {"horizontal": "d8/255"}),
        ("concrete.bar_spacing", {"vertical": "d12/300"}, {"vertical": "d12/305"}),
        ("wall.bar_diameter", {"vertical": "d20/200"}, {"vertical": "d22/200"}),
        ("wall.boundary_steel", {"boundary": "6d16"}, {"boundary": "10d12"}),
        ("concrete.maximum_steel", {"boundary": "15d20"}, {"boundary": "16d20"}),
        ("wall.hoop_spacing", {"hoops": "5d8/100"}, {"hoops": "5d8/105"}),
        ("wall.hoop_legs", {"hoops": "4d8/80"}, {"hoops": "3d8/80"}),
        ("wall.hoop_ratio", {"hoops": "4d6/210"}, {"hoops": "4d6/215"}),
    ],
)
def test_the_limits_on_the_bars_show_only_where_they_are_broken(check, meets, breaks):
    found = [used(check, loaded(), bounds(BARS | bars, regime=CLASS_B)) for bars in (meets, breaks)]
    assert found[0] == 0 and found[1] > 1


def test_the_limits_on_the_thickness_and_the_grade():
    thin = [used("wall.thickness", loaded(), bounds(BARS, one, regime=CLASS_B)) for one in (0.15, 0.145)]
    tall = [used("wall.thickness", loaded(span=span), WALL) for span in (4.1, 4.5)]
    weak = [used("concrete.minimum_grade", loaded(), bounds(BARS, fck=fck, regime=CLASS_B)) for fck in (20, 16)]
    assert all(meets == 0 and breaks > 1 for meets, breaks in (thin, tall, weak))
