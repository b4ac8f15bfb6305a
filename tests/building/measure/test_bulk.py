import numpy as np
import pytest
from pytest import approx
from shapely import Polygon, box

from bimcheck.building.element import Solid
from bimcheck.building.measure import extents_of, floor_sheets, runs_of, volume_of, wall_sheets
from tests.building.measure.solids import block, disguised, from_triangles, prism, together

BLOCK = block(0, 0, 0, 1, 2, 3)
HOLLOW = prism(box(0, 0, 0.4, 0.6).difference(box(0.1, 0.1, 0.3, 0.5)), 0, 5)


def inverted(solid):
    return Solid(solid.vertices, solid.faces[:, ::-1])


def without_caps(solid):
    return Solid(solid.vertices, solid.faces[np.ptp(solid.vertices[solid.faces, 2], axis=1) > 0])


@pytest.mark.parametrize(
    ("solid", "volume"),
    [
        (inverted(BLOCK), 6),
        (Solid(BLOCK.vertices, BLOCK.faces[1:]), 6),
        (without_caps(BLOCK), 6),
        (without_caps(HOLLOW), 0.8),
        (together(BLOCK, inverted(block(5, 0, 0, 6, 1, 1))), 7),
        (together(BLOCK, inverted(block(0.25, 0.5, 1, 0.75, 1.5, 2))), 5.5),
    ],
    ids=["inside out", "a face missing", "open", "open tube", "one lump inside out", "void"],
)
def test_the_volume_survives_a_bad_mesh(solid, volume):
    assert volume_of(solid) == approx(volume)
    assert volume_of(disguised(solid, 1, tumble=True)[0]) == approx(volume)


def test_a_surface_drawn_twice_counts_once():
    assert [volume_of(together(BLOCK, copy)) for copy in (BLOCK, inverted(BLOCK))] == approx([6, 6])


def test_a_badly_wound_lump_that_overlaps_another_is_not_lost():
    lumps = together(block(0, 0, 0, 4, 4, 1), block(0.1, 0.1, 0.99, 3.9, 3.9, 1.1))
    assert volume_of(disguised(lumps, 0)[0]) == approx(17.444, rel=0.01)


def test_an_open_ended_tube_has_its_section():
    assert runs_of(without_caps(HOLLOW))[0].section.area == approx(0.16)


@pytest.mark.parametrize("seed", range(3))
def test_extents_are_those_of_the_solids_own_axes(seed):
    ell = prism(box(0, 0, 5, 4).difference(box(3, 3, 5, 4)), 0, 0.2)
    for solid, sides in [(BLOCK, [1, 2, 3]), (HOLLOW, [0.4, 0.6, 5]), (ell, [0.2, 4, 5])]:
        assert extents_of(disguised(solid, seed, tumble=True)[0]) == approx(sides)


@pytest.mark.parametrize(
    "solid",
    [
        Solid(np.zeros((0, 3)), np.zeros((0, 3), dtype=np.int64)),
        Solid(np.zeros((36, 3)), BLOCK.faces),
        Solid(BLOCK.vertices * [1, 1, 0], BLOCK.faces),
        Solid(BLOCK.vertices * [1, 0, 0], BLOCK.faces),
        Solid(BLOCK.vertices * np.nan, BLOCK.faces),
        Solid(BLOCK.vertices, BLOCK.faces + 100),
        from_triangles([[0, 0, 0], [1, 0, 0], [0, 1, 0]]),
    ],
)
def test_a_degenerate_solid_measures_nothing(solid):
    assert (volume_of(solid), runs_of(solid), wall_sheets(solid), floor_sheets(solid)) == (0, (), (), ())
    assert extents_of(solid)[0] == approx(0)


@pytest.mark.parametrize("seed", range(20))
def test_a_heap_of_triangles_raises_nothing(seed):
    random = np.random.default_rng(seed)
    points = random.integers(0, 3, (12, 3)) * [2.0, 0.2, 0.5] if seed % 2 else random.normal(size=(12, 3))
    heap = Solid(points, random.integers(0, 12, (20, 3)))
    sliver = prism(
        Polygon(random.normal(size=(3, 2)) * 10.0 ** random.uniform(-5, 1, 2)), 0, 10 ** random.uniform(-5, 1)
    )
    for solid in (heap, sliver):
        assert volume_of(solid) >= 0
        assert np.isfinite(extents_of(solid)).all()
        assert all(run.section.area > 0 for run in runs_of(solid, upright=bool(seed % 3)))
        assert all(sheet.thickness > 0 for sheet in wall_sheets(solid) + floor_sheets(solid))


def test_a_moved_copy_gives_the_same_shape_in_its_own_place():
    (here,), (there,) = runs_of(HOLLOW), runs_of(Solid(HOLLOW.vertices + np.array([7, 8, 9]), HOLLOW.faces))
    assert there.section is here.section
    assert there.start - here.start == approx([7, 8, 9])
