import numpy as np
import pytest
from pytest import approx

from samples.ifc_builder import IfcBuilder
from tests.assess.floors.drawings import IMPOSED, PERMANENT, ULTIMATE, checked, forces, on_walls
from tests.idealise.checked import block
from tests.idealise.drawings import BRICK, COLUMN, CONCRETE, RIBBED, flat_slab, frame, rectangle, room


@pytest.mark.parametrize("placement", [{}, {"rotation": 27, "translation": (5e5, 4e6, 80)}])
def test_a_ribbed_floor_on_two_walls_is_simply_supported(placement):
    result = checked(on_walls(model=IfcBuilder(**placement)))
    assert forces(result) == approx((ULTIMATE * 25 / 8, 0, ULTIMATE * 2.35), rel=1e-3)


def test_two_spans_are_continuous_and_the_imposed_load_is_patterned():
    sagging, hogging, shear = forces(checked(on_walls((0, 5, 10))))
    reaction = 5 * (3 / 8 * PERMANENT + 7 / 16 * IMPOSED)
    assert (sagging, hogging) == approx((reaction**2 / 2 / ULTIMATE, ULTIMATE * 25 / 8), rel=0.005)
    assert shear == approx(ULTIMATE * (5 * 5 / 8 - 0.15), rel=0.005)


def test_ends_said_to_be_pinned_or_fixed_are_taken_so():
    assert forces(checked(on_walls((0, 5, 10)), ends="pinned"))[:2] == approx((ULTIMATE * 25 / 8, 0), rel=1e-3)
    assert forces(checked(on_walls(), ends="fixed"))[:2] == approx((ULTIMATE * 25 / 24, ULTIMATE * 25 / 12), rel=0.006)


def test_floors_drawn_bay_by_bay_may_or_may_not_be_continuous():
    model = frame(xs=(0, 4, 8), ys=(0, 9), floor=None)
    for name, x in (("F", 0), ("G", 4)):
        model.slab(rectangle(x, 0, x + 4, 9), 3, RIBBED, name=name)
    assert forces(checked(model))[:2] == approx((ULTIMATE * 16 / 8,) * 2, rel=0.005)


def test_an_overhang_hogs_over_its_support():
    assert forces(checked(on_walls(overhang=2.0)))[1] == approx(ULTIMATE * 2**2 / 2, rel=1e-3)


def test_a_balcony_drawn_by_itself_is_a_cantilever_whose_root_needs_holding():
    model = frame()
    model.slab(rectangle(1, 4.15, 5, 5.5), 3, 0.16, name="B", material=CONCRETE)
    result = checked(model)
    assert forces(result, "B")[:2] == approx((0, ULTIMATE * 1.5**2 / 2), rel=0.02)
    assert "cantilevers from one edge" in str(result["B"].reason)


def test_a_square_solid_panel_shares_its_load_between_the_two_directions():
    result = checked(frame(xs=(0, 5), ys=(0, 5), floor=[(CONCRETE, 0.2)]), ends="pinned")
    assert [one.least / 1e3 for one in result["F-1"].forces[:2]] == approx([-ULTIMATE * 25 / 16] * 2, rel=0.01)
    # The favourable moment is that of plate theory with no Poisson effect, 0.0368 q L².
    assert result.demand("F-1", "slab.bending") == approx(0.0368 * ULTIMATE * 25, rel=0.02)


def test_a_given_span_direction_is_followed_though_it_is_the_longer():
    result = checked(frame(), ends="pinned", floor={"span": "x"})
    assert forces(result, "F-1")[0] == approx(ULTIMATE * 36 / 8, rel=0.005)


def test_a_point_load_spreads_over_one_metre():
    result = checked(on_walls(), load=[block("IfcSlab", case="G1", point=10)])
    assert forces(result)[0] == approx(ULTIMATE * 25 / 8 + 1.3 * 10 * 5 / 4, rel=1e-3)


@pytest.mark.parametrize(("start", "end", "lever"), [((2.5, 0), (2.5, 4), 5 / 4), ((0.15, 2), (4.85, 2), 25 / 8)])
def test_a_wall_that_stands_on_the_floor_bends_it(start, end, lever):
    model = on_walls()
    model.wall((*start, 3.24), (*end, 3.24), 2.5, 0.12, name="Tramezzo", material=BRICK)
    result = checked(model)
    line = result.weight("Tramezzo") / np.hypot(*np.subtract(end, start))
    assert forces(result)[0] == approx(ULTIMATE * 25 / 8 + 1.5 * line * lever, rel=0.02)


def test_snow_loads_a_roof_that_is_no_plate():
    result = checked(on_walls(), floor={"category": "H"}, site={"snow": 3.0, "wind": 0})
    assert forces(result)[0] == approx((PERMANENT + 1.5 * 3) * 25 / 8, rel=1e-3)


def test_a_flight_spans_along_its_slope_with_its_loads_on_plan():
    model = IfcBuilder()
    for x, height in ((0, 3.0), (4, 5.0)):
        model.wall((x, 0, 0), (x, 1.2, 0), height, 0.2, name=f"W{x}", material=BRICK)
    outline = rectangle(-0.1, 0, 4.1, 1.2)
    model.slab(outline, 3.1, 0.16, slope=(0.5, 0), name="F", material=CONCRETE, predefined_type="LANDING")
    assert forces(checked(model))[0] == approx((PERMANENT * np.hypot(1, 0.5) + IMPOSED) * 16 / 8, rel=0.01)


def test_an_opening_that_cuts_the_ribs_is_a_condition_and_a_service_hole_is_one_too():
    for size in (1.2, 0.4):
        result = checked(on_walls(holes=[rectangle(2, 1, 2 + size, 1 + size)]))
        assert forces(result)[0] == approx(ULTIMATE * 25 / 8, rel=1e-3)
        assert "openings" in str(result["F"].reason)


@pytest.mark.parametrize(("span", "width"), [(5, 4.0), (3, 10.0), (6, 1.5), (7, 8.0)])
def test_a_plate_on_two_walls_bends_no_less_than_a_beam(span, width):
    result = checked(on_walls((0, span), 0.2, width=width))
    assert result.structure.decks[0].plate
    sagging, hogging, shear = forces(result)
    assert 1 <= sagging / (ULTIMATE * span**2 / 8) < 1.1
    assert hogging < 0.15 * sagging
    assert 1 <= shear / (ULTIMATE * (span / 2 - 0.15)) < 1.2


@pytest.mark.parametrize("span", [3, 5])
def test_a_plate_hogs_over_a_wall_no_less_than_a_beam_does(span):
    """Less the F t / 8 that the wall's width takes off the peak, EN 1992-1-1 (5.9)."""
    hogging = forces(checked(on_walls((0, span, 2 * span), 0.2, width=10.0)))[1]
    assert 1 <= hogging / (ULTIMATE * span * (span - 1.25 * 0.3) / 8) < 1.1


@pytest.mark.parametrize("placement", [{}, {"rotation": 27, "translation": (5e5, 4e6, 80)}])
def test_a_square_plate_on_four_walls_has_the_moment_of_plate_theory(placement):
    model = room(IfcBuilder(**placement), length=6, width=6)
    model.slab(rectangle(-0.15, -0.15, 6.15, 6.15), 3.2, 0.2, name="F", material=CONCRETE)
    # Timoshenko's 0.0479 for ν = 0.3 is 0.0442 for 0.2; bars along the sides also take the twist, 0.046 at most.
    assert 1 <= forces(checked(model))[0] / (0.046 * ULTIMATE * 36) < 1.12


def test_a_flat_slab_has_about_the_moments_of_its_column_strips():
    lines = (0, 6, 12, 18)
    sagging, hogging, _ = forces(checked(flat_slab(xs=lines, ys=lines)), "F-1")
    static = ULTIMATE * 6 * 5.7**2 / 8
    # The direct design method: an end span sags by 0.52 to 0.63 of the static moment and hogs by 0.70, and its column
    # strip, 3 m wide, takes 60 % and 75 % of those. EN 1992-1-1 §9.4.1 puts half the hogging within 1.5 m.
    assert 0.52 * 0.6 * static / 3 < sagging < 1.15 * 0.63 * 0.6 * static / 3
    assert 0.70 * 0.75 * static / 3 < hogging < 1.35 * 0.70 * 0.5 * static / 1.5


@pytest.mark.parametrize("placement", [{}, {"rotation": 27, "translation": (5e5, 4e6, 80)}])
def test_the_flights_of_a_dog_leg_stair_span_with_their_landing(placement):
    model = IfcBuilder(**placement)
    model.wall((0, 0, 0), (0, 1.2, 0), 2.85, 0.2, name="Foot", material=BRICK)
    model.wall((0, 1.2, 0), (0, 2.4, 0), 5.85, 0.2, name="Head", material=BRICK)
    model.wall((4.5, 0, 0), (4.5, 2.4, 0), 4.34, 0.2, name="Back", material=BRICK)
    stair = {"material": CONCRETE, "predefined_type": "LANDING"}
    model.slab(rectangle(0, 0, 3, 1.2), 3.0, 0.16, slope=(0.5, 0), name="Up", **stair)
    model.slab(rectangle(0, 1.2, 3, 2.4), 6.0, 0.16, slope=(-0.5, 0), name="On", **stair)
    model.slab(rectangle(3, 0, 4.6, 2.4), 4.5, 0.16, name="Landing", **stair)
    result, flight = checked(model), PERMANENT * np.hypot(1, 0.5) + IMPOSED
    reaction = (flight * 3 * 3 + ULTIMATE * 1.5 * 0.75) / 4.5
    for name in ("Up", "On", "Landing"):
        assert forces(result, name)[0] == approx(reaction**2 / 2 / flight, rel=0.02)


def test_snow_that_drifts_against_a_higher_building_loads_the_roof_beside_it():
    site = {"snow_zone": "I-A", "altitude": 100, "wind": 0}
    alone = forces(checked(on_walls(), floor={"category": "H"}, site=site))
    model = on_walls()
    for x in (5.6, 15.6):
        model.wall((x, 0, 0), (x, 4, 0), 7.0, 0.3, name=f"High{x}", material=BRICK)
    model.slab(rectangle(5.2, 0, 15.8, 4), 7.4, 0.4, name="Upper", material=CONCRETE)
    assert alone[0] == approx((PERMANENT + 1.5 * 0.8 * 1.5) * 25 / 8, rel=1e-3)
    assert (
        1.1 * alone[0]
        < forces(checked(model, floor={"category": "H"}, site=site))[0]
        < (PERMANENT + 1.5 * 4.8 * 1.5) * 25 / 8
    )


def test_a_pitched_slab_on_columns_alone_has_no_strips_and_says_so():
    model = IfcBuilder()
    for x, y in rectangle(0, 0, 4, 4):
        model.column((x, y, 0), (x, y, 3 + 0.3 * x), COLUMN, material=CONCRETE)
    model.slab(rectangle(-0.5, -0.5, 4.5, 4.5), 3.0, 0.2, slope=(0.3, 0), name="F", material=CONCRETE)
    assert "no span could be found" in str(checked(model)["F"].reason)
