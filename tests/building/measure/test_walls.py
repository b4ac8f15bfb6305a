import numpy as np
import pytest
from pytest import approx
from shapely import Polygon, box

from bimcheck.building.measure import volume_of, wall_sheets
from tests.building.measure.solids import ALONG_X, arc, block, disguised, elevation, prism, swept, together

FRONT = Polygon([(0, 0), (6, 0), (6, 3), (3, 4), (0, 3)]).difference(box(1, 0, 2, 2)).difference(box(3, 1, 4, 2))

WALLS = {
    "box": block(0, 0, 0, 5, 0.3, 3),
    "gable": elevation(FRONT, 0.3),
    "mitred": prism(Polygon([(0, 0), (5, 0), (4.7, 0.3), (0.3, 0.3)]), 0, 3),
    "layered": together(*(block(0, a, 0, 5, b, 3) for a, b in [(0, 0.02), (0.02, 0.16), (0.16, 0.32)])),
    "cavity": together(block(0, 0, 0, 5, 0.12, 3), block(0, 0.2, 0, 5, 0.32, 3)),
    "corner": prism(box(0, 0, 5, 4).difference(box(0.2, 0.3, 5, 4)), 0, 3),
    "tee": prism(box(0, 0, 6, 0.2).union(box(2, 0, 2.2, 3)), 0, 3),
    "shaft": prism(box(0, 0, 2.4, 1.2).difference(box(0.2, 0.2, 2.2, 1.0)), 0, 3),
    "curved": swept(box(-0.15, 0, 0.15, 3), *arc(4, 120, 32)),
    "battered": prism(Polygon([(0, 0), (0.8, 0), (0.3, 3), (0, 3)]), 0, 8, ALONG_X),
}


def width(sheet):
    return sheet.outline.bounds[2] - sheet.outline.bounds[0]


def test_windows_are_holes_and_doors_are_notches():
    (sheet,) = wall_sheets(WALLS["gable"])
    assert sheet.outline.normalize().equals_exact(FRONT.normalize(), 1e-6)
    assert [*sheet.origin, *sheet.u, *sheet.v, sheet.thickness] == approx([0, 0, 0, 1, 0, 0, 0, 0, 1, 0.3])


def test_a_mitre_counts_by_half():
    (sheet,) = wall_sheets(WALLS["mitred"])
    assert (width(sheet), sheet.thickness) == approx((4.7, 0.3), rel=1e-4)


@pytest.mark.parametrize(("name", "material"), [("layered", 0.32), ("cavity", 0.24)])
def test_layers_are_one_sheet(name, material):
    (sheet,) = wall_sheets(WALLS[name])
    assert (sheet.thickness, sheet.outline.area, sheet.volume) == approx((0.32, 15, 15 * material))


def test_a_shallow_recess_only_takes_volume():
    (sheet,) = wall_sheets(prism(box(0, 0, 5, 0.4).difference(box(1, 0.3, 2, 0.4)), 0, 3))
    assert (sheet.thickness, sheet.outline.area, sheet.volume) == approx((0.4, 15, 5.7))


def test_a_wall_that_is_thinner_over_half_its_length_is_taken_as_that_thin():
    (sheet,) = wall_sheets(prism(box(0, 0, 6, 0.3).difference(box(3, 0.2, 6, 0.3)), 0, 3))
    assert (sheet.thickness, sheet.volume) == approx((0.2, 4.5))


def test_pieces_that_do_not_touch_are_separate_sheets():
    sheets = wall_sheets(together(block(0, 0, 0, 3, 0.3, 3), block(4, 0, 0, 6, 0.3, 3)))
    assert [width(sheet) for sheet in sheets] == approx([3, 2])


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("corner", [(3.85, 0.2), (4.9, 0.3)]),
        ("tee", [(2.9, 0.2), (6, 0.2)]),
        ("shaft", [(1, 0.2), (1, 0.2), (2.2, 0.2), (2.2, 0.2)]),
    ],
)
def test_walls_that_turn_meet_on_their_centre_lines(name, expected):
    found = sorted((width(sheet), sheet.thickness) for sheet in wall_sheets(WALLS[name]))
    assert np.array(found) == approx(np.array(expected))


def test_a_curved_wall_is_a_chain_of_flat_sheets():
    sheets = wall_sheets(WALLS["curved"])
    assert 4 < len(sheets) < 20
    assert sum(map(width, sheets)) == approx(4 * np.radians(120), rel=0.01)
    assert [sheet.thickness for sheet in sheets] == approx([0.3] * len(sheets), rel=0.01)


def test_a_battered_wall_has_its_mean_thickness():
    (sheet,) = wall_sheets(WALLS["battered"])
    assert (sheet.thickness, sheet.outline.area) == approx((0.55, 24))


def summary(sheets):
    return [len(sheets), sum(sheet.outline.area for sheet in sheets), *sorted(sheet.thickness for sheet in sheets)]


@pytest.mark.parametrize("name", WALLS)
@pytest.mark.parametrize("seed", range(3))
def test_sheets_do_not_depend_on_placement_or_triangles(name, seed):
    sheets = wall_sheets(disguised(WALLS[name], seed)[0])
    assert summary(sheets) == approx(summary(wall_sheets(WALLS[name])), rel=1e-3)
    assert sum(sheet.volume for sheet in sheets) == approx(volume_of(WALLS[name]))
