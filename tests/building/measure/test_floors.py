import numpy as np
import pytest
import shapely
from pytest import approx
from shapely import LineString, Point, Polygon, box

from bimcheck.building.measure import floor_sheets, volume_of
from tests.building.measure.solids import ALONG_X, block, disguised, elevation, prism, together

PLAN = box(0, 0, 8, 6).difference(box(2, 2, 3, 4)).difference(box(6, 4, 8, 6))
GOING, RISE, WAIST = 0.3, 0.16, 0.15
COSINE = GOING / np.hypot(GOING, RISE)
DROP = WAIST / COSINE
STEPS = [(GOING * (k + side), RISE * (k + 1)) for k in range(10) for side in (0, 1)]
FLIGHT = Polygon([(0, -DROP), *STEPS, (3, 1.6 - DROP)])
CORES = shapely.union_all([Point(y, 0.1).buffer(0.07, 4) for y in np.arange(0.1, 1.2, 0.2)])
STEMS = [box(0, 0.45, 2.4, 0.5), box(0.53, 0, 0.67, 0.45), box(1.73, 0, 1.87, 0.45)]
WAVES = [(0.2 * k + y, z) for k in range(5) for y, z in [(0, 0), (0.04, 0), (0.08, 0.075), (0.16, 0.075)]]

FLOORS = {
    "box": block(0, 0, 0, 6, 4, 0.2),
    "holed": prism(PLAN, 2.8, 3),
    "layered": together(prism(PLAN, 0, 0.2), prism(PLAN, 0.2, 0.25)),
    "pitched": elevation(Polygon([(0, 0), (4, 3), (4, 3.25), (0, 0.25)]), 6),
    "folded": elevation(Polygon([(0, 0), (4, 3), (8, 0), (8, 0.25), (4, 3.25), (0, 0.25)]), 6),
    "stepped": elevation(shapely.union_all([box(0, 0, 4.2, 0.2), box(4, 0, 4.2, 0.7), box(4, 0.5, 9, 0.7)]), 6),
    "flight": elevation(FLIGHT, 1.2),
    "landing": elevation(FLIGHT.union(box(3, 1.6 - DROP, 4.5, 1.76)), 1.2),
    "hollow core": prism(box(0, 0, 1.2, 0.2).difference(CORES), 0, 6, ALONG_X),
    "double tee": prism(shapely.union_all(STEMS), 0, 12, ALONG_X),
    "sheeting": prism(LineString(WAVES).buffer(0.0005, cap_style="flat", join_style="mitre"), 0, 5, ALONG_X),
}


def normal(sheet):
    return np.cross(sheet.u, sheet.v)


def centre(sheet):
    return sheet.origin + shapely.get_coordinates(sheet.outline.centroid)[0] @ [sheet.u, sheet.v]


def test_a_level_slab_keeps_its_holes_and_only_its_corners():
    (sheet,) = floor_sheets(FLOORS["holed"])
    assert (sheet.thickness, sheet.outline.area, centre(sheet)[2], sheet.ribs) == (
        approx(0.2),
        approx(42),
        approx(2.9),
        None,
    )
    assert shapely.get_num_coordinates(sheet.outline) == 7 + 5


def test_layers_are_one_sheet():
    (sheet,) = floor_sheets(FLOORS["layered"])
    assert sheet.thickness == approx(0.25)


@pytest.mark.parametrize(("name", "count"), [("pitched", 1), ("folded", 2)])
def test_a_roof_has_a_sheet_for_each_pitch(name, count):
    sheets = floor_sheets(FLOORS[name])
    assert len(sheets) == count
    for sheet in sheets:
        assert (sheet.thickness, sheet.outline.area, normal(sheet)[2], sheet.u[2]) == approx((0.2, 30, 0.8, 0))


def test_a_stepped_floor_has_a_sheet_for_each_level():
    sheets = floor_sheets(FLOORS["stepped"])
    assert [(sheet.thickness, centre(sheet)[2]) for sheet in sheets] == [approx((0.2, 0.1)), approx((0.2, 0.6))]


def test_a_downstand_beam_is_no_rib_and_does_not_thicken_the_slab():
    (sheet,) = floor_sheets(together(block(0, 0, 0, 6, 5, 0.2), block(0, 0, -0.3, 6, 0.3, 0)))
    assert (sheet.thickness, sheet.volume, sheet.ribs) == (approx(0.2), approx(6.54), None)


def test_a_flight_is_one_sloping_sheet_as_thick_as_its_waist():
    (sheet,) = floor_sheets(FLOORS["flight"])
    assert (sheet.thickness, normal(sheet)[2], sheet.volume) == approx((WAIST, COSINE, FLIGHT.area * 1.2))
    assert centre(sheet) == approx([1.5, 0, 0.8 - DROP / 2], abs=1e-6)
    assert sheet.ribs is None


def test_a_landing_is_a_sheet_of_its_own():
    flight, landing = floor_sheets(FLOORS["landing"])
    assert (flight.thickness, flight.volume) == approx((WAIST, FLIGHT.area * 1.2))
    assert (landing.outline.area, normal(landing)[2]) == approx((1.8, 1))


@pytest.mark.parametrize(("name", "depth"), [("hollow core", 0.2), ("double tee", 0.5), ("sheeting", 0.076)])
def test_ribs_and_cores_give_a_direction_and_a_smaller_volume(name, depth):
    (sheet,) = floor_sheets(FLOORS[name])
    assert (*sheet.ribs, sheet.thickness) == approx((1, 0, 0, depth))
    assert sheet.volume < 0.7 * depth * sheet.outline.area


def summary(sheets):
    return [value for s in sheets for value in (s.thickness, s.outline.area, normal(s)[2], float(s.ribs is None))]


@pytest.mark.parametrize("name", FLOORS)
@pytest.mark.parametrize("seed", range(3))
def test_sheets_do_not_depend_on_placement_or_triangles(name, seed):
    sheets = floor_sheets(disguised(FLOORS[name], seed)[0])
    assert summary(sheets) == approx(summary(floor_sheets(FLOORS[name])), rel=1e-3)
    assert sum(sheet.volume for sheet in sheets) == approx(volume_of(FLOORS[name]), rel=1e-5)
