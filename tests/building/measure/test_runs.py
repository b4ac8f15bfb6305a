from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from shapely import Point, Polygon, affinity, box

from bimcheck.building.measure import runs_of
from bimcheck.building.section import Form
from bimcheck.building.sections import catalogue_section, rectangle
from tests.building.measure.solids import ALONG_X, arc, block, disguised, elevation, prism, swept, together

IPE = catalogue_section("IPE 360")
RECTANGLE = box(-0.15, -0.25, 0.15, 0.25)
SIDE = box(0, 0, 6, 0.5)

MEMBERS = {
    "box": block(0, 0, 0, 5, 0.3, 0.5),
    "mitred": swept(IPE.outline, lambda y, z: [y + z, y, z], lambda y, z: [4 - 0.6 * z, y, z]),
    "channel": prism(catalogue_section("UPN 200").outline, 0, 3, ALONG_X),
    "angle column": prism(catalogue_section("L100x75x10").outline, 0, 3),
    "tube": prism(Point(0, 0).buffer(0.1, 4).difference(Point(0, 0).buffer(0.09, 4)), 0, 3, ALONG_X),
    "holed": elevation(SIDE.difference(box(2, 0.15, 2.4, 0.35)), 0.3),
    "stepped": together(block(-0.3, -0.2, 0, 0.3, 0.2, 4), block(-0.3, -0.2, 4, 0.0, 0.2, 6.5)),
    "tapered": elevation(Polygon([(0, 0), (0, -0.9), (8, -0.4), (8, 0)]), 0.2),
    "haunched": elevation(Polygon([(0, 0), (0, -1), (2, -0.5), (8, -0.5), (8, 0)]), 0.3),
    "cranked": elevation(Polygon([(0, 0), (3, 0), (7, 3), (6.76, 3.32), (2.8666666666666667, 0.4), (0, 0.4)]), 0.2),
    "curved": swept(RECTANGLE, *arc(5, 90, 24)),
}


def length(run):
    return np.linalg.norm(run.end - run.start)


def test_a_box_is_one_run_between_the_centres_of_its_ends():
    (run,) = runs_of(MEMBERS["box"])
    assert [*run.start, *run.end, *run.z_axis] == approx([0, 0.15, 0.25, 5, 0.15, 0.25, 0, 0, 1])
    assert run.section is rectangle(0.3, 0.5)


def test_sloping_end_cuts_do_not_tilt_the_axis():
    (run,) = runs_of(MEMBERS["mitred"])
    assert [*run.start, *run.end] == approx([-0.265, 0, 0, 4.108, 0, 0], abs=1e-6)
    assert run.section is IPE
    assert not run.weakenings


def test_the_web_of_an_i_that_lies_flat_is_still_along_z():
    (run,) = runs_of(prism(affinity.rotate(IPE.outline, 90), 0, 4, ALONG_X))
    assert run.section is IPE
    assert abs(run.z_axis[1]) == approx(1)


def test_a_plank_laid_flat_is_wider_than_deep():
    assert runs_of(block(0, 0, 0, 5, 0.8, 0.24))[0].section is rectangle(0.8, 0.24)


@pytest.mark.parametrize("top", [0.0, 0.1])
def test_the_hint_says_which_way_a_stubby_block_lies(top):
    solid = elevation(box(0, 0, 1.5, 1).difference(box(0, 1 - top, 0.1, 1)), 0.3)
    assert runs_of(solid, upright=True)[0].end[2] == approx(1)
    assert runs_of(solid, upright=False)[0].end[0] == approx(1.5)


def test_the_hint_does_not_lay_down_a_slender_post():
    (run,) = runs_of(block(0, 0, 0, 0.2, 0.2, 3), upright=False)
    assert run.end - run.start == approx([0, 0, 3])


def test_a_hollow_core_drawn_as_a_column_stands_up():
    (run,) = runs_of(prism(box(0, 0, 4, 5).difference(box(0.3, 0.3, 3.7, 4.7)), 0, 3), upright=True)
    assert run.end - run.start == approx([0, 0, 3])
    assert run.section.form is Form.BOX


def test_a_slab_and_a_base_plate_are_not_lines():
    assert runs_of(block(0, 0, 0, 6, 4, 0.2)) == ()
    assert runs_of(block(0, 0, 0, 0.4, 0.4, 0.02), upright=True) == ()


def test_lumps_parted_by_columns_are_one_run():
    (run,) = runs_of(together(*(block(x, 0, 0, x + 4.5, 0.3, 0.5) for x in (0, 5, 10))))
    assert length(run) == approx(14.5)
    assert not run.weakenings


def test_lumps_far_apart_are_not_bridged():
    runs = runs_of(together(block(0, 0, 0, 4, 0.3, 0.5), block(7, 0, 0, 10, 0.3, 0.5)))
    assert [length(run) for run in runs] == approx([4, 3])


def test_the_film_left_by_a_cut_is_no_part_of_the_member():
    (run,) = runs_of(together(block(0, 0, 0, 2, 0.2, 0.4), block(2, 0, 0, 5, 0.0004, 0.4)))
    assert length(run) == approx(2)


def test_corbels_and_end_plates_do_not_change_the_section():
    (column,) = runs_of(together(block(0, 0, 0, 0.4, 0.4, 6), block(0.4, 0, 4, 0.8, 0.4, 4.5)))
    (beam,) = runs_of(together(prism(IPE.outline, 0, 4, ALONG_X), block(4, -0.1, -0.25, 4.02, 0.1, 0.25)))
    assert (column.section, column.weakenings) == (rectangle(0.4, 0.4), ())
    assert (beam.section, beam.weakenings, length(beam)) == (IPE, (), approx(4.02))


@pytest.mark.parametrize(
    ("cut", "stretch", "area"),
    [
        (box(2, 0.15, 2.4, 0.35), (2, 2.4), 0.09),
        (Point(3, 0.25).buffer(0.1), (2.9, 3.1), 0.09),
        (box(1, 0.4, 1.2, 0.5), (1, 1.2), 0.12),
        (box(3, 0, 3.01, 0.25), (3, 3.01), 0.075),  # a saw cut is no bolt hole
        (box(2, 0.15, 4, 0.35), (2, 4), 0.09),
        (box(0.25, 0.15, 0.45, 0.35), (0.25, 0.45), 0.09),  # near the end, where the shear is
        (box(0, 0, 0.8, 0.2), (0, 0.8), 0.09),  # a notch that reaches past any support
    ],
)
def test_a_hole_or_notch_is_a_weakening_with_its_net_section(cut, stretch, area):
    (run,) = runs_of(elevation(SIDE.difference(cut), 0.3))
    (weakening,) = run.weakenings
    assert run.section is rectangle(0.3, 0.5)
    assert (weakening.start, weakening.end) == approx(stretch, abs=2e-3)
    assert weakening.net.area == approx(area, rel=2e-3)


def test_a_hole_beside_a_sloping_end_is_not_lost_in_it():
    side = Polygon([(0, 0), (6, 0), (6, 0.5), (0.5, 0.5)]).difference(box(0.45, 0.1, 0.9, 0.3))
    (run,) = runs_of(elevation(side, 0.3))
    assert [weakening.end for weakening in run.weakenings] == approx([0.9])


def test_a_row_of_holes_does_not_become_the_section():
    side = SIDE
    for x in np.arange(0.6, 5.2, 0.6):
        side = side.difference(box(x, 0.15, x + 0.45, 0.35))
    (run,) = runs_of(elevation(side, 0.3))
    assert run.section is rectangle(0.3, 0.5)
    assert len(run.weakenings) == 8


@pytest.mark.parametrize("cut", [Point(3, 0.25).buffer(0.011), box(0, 0.38, 0.25, 0.5)])
def test_bolt_holes_and_short_end_cuts_are_not_weakenings(cut):
    (run,) = runs_of(elevation(SIDE.difference(cut), 0.3))
    assert (length(run), run.weakenings) == (approx(6), ())


def test_a_stepped_column_is_two_runs_going_up():
    lower, upper = runs_of(MEMBERS["stepped"])
    assert [*lower.end, *upper.start, upper.end[2]] == approx([0, 0, 4, -0.15, 0, 4, 6.5], abs=1e-6)
    assert [lower.section.area, upper.section.area] == approx([0.24, 0.12])


@pytest.mark.parametrize(
    ("name", "depth"), [("tapered", lambda x: 0.9 - x / 16), ("haunched", lambda x: max(1 - x / 4, 0.5))]
)
def test_a_varying_section_is_never_over_estimated(name, depth):
    runs = runs_of(MEMBERS[name])
    assert 2 < len(runs) < 9
    for run in runs:
        assert 0.75 * depth(run.start[0]) < run.section.height <= 1.005 * depth(run.end[0])
    assert all(np.allclose(one.end, other.start, atol=0.01) for one, other in pairwise(runs))


def test_a_cranked_beam_is_two_runs_that_meet():
    level, sloping = runs_of(MEMBERS["cranked"])
    assert level.section is sloping.section is rectangle(0.2, 0.4)
    assert level.end == approx([2.93333, 0, 0.2], abs=1e-4)
    assert (level.end == sloping.start).all()
    assert sloping.end == approx([6.88, 0, 3.16])


def test_a_hole_in_a_cranked_beam_is_kept():
    side = Polygon([(0, 0), (4, 0), (4, 3), (3.6, 3), (3.6, 0.4), (0, 0.4)])
    runs = runs_of(elevation(side.difference(box(1.8, 0.1, 2.2, 0.3)), 0.2), upright=False)
    assert [length(run) for run in runs] == approx([3.8, 2.8])
    assert [weakening.net.area for run in runs for weakening in run.weakenings] == approx([0.04])


def test_a_curved_beam_is_a_few_chords_of_its_centroid_line():
    runs = runs_of(MEMBERS["curved"], upright=False)
    assert 4 <= len(runs) <= 12
    assert sum(map(length, runs)) == approx(5 * np.pi / 2, rel=0.005)
    for run in runs:
        assert np.linalg.norm(run.end) == approx(5, abs=0.01)
        assert (run.section.width, run.section.height) == approx((0.3, 0.5), rel=0.003)


def summary(runs):
    return [sum(map(length, runs)), len(runs), sum(len(run.weakenings) for run in runs)] + [
        value for run in sorted(runs, key=lambda run: run.section.area) for value in (run.section.area, run.section.iy)
    ]


@pytest.mark.parametrize("name", MEMBERS)
@pytest.mark.parametrize("seed", range(3))
def test_runs_do_not_depend_on_placement_or_triangles(name, seed):
    assert summary(runs_of(disguised(MEMBERS[name], seed)[0])) == approx(summary(runs_of(MEMBERS[name])), rel=1e-3)


@pytest.mark.parametrize("seed", range(4))
def test_the_axis_of_a_tumbled_member_is_exact(seed):
    solid, turn, shift = disguised(MEMBERS["mitred"], seed, tumble=True)
    (run,) = runs_of(solid)
    ends = (np.array([run.start, run.end]) - shift) @ turn
    assert ends[ends[:, 0].argsort()].ravel() == approx([-0.265, 0, 0, 4.108, 0, 0], abs=1e-5)
    assert run.section is IPE
    assert run.z_axis[2] > 0
