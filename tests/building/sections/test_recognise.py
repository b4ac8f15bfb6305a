import math

import pytest
import shapely
from pytest import approx
from shapely import Point, Polygon, affinity, box

from bimcheck.building.section import Form
from bimcheck.building.sections import catalogue_section, circle, i_section, rectangle, section_of, tube
from bimcheck.building.sections.warping import solve_stiffness

TEE = box(-0.06, 0.11, 0.06, 0.12).union(box(-0.004, 0, 0.004, 0.11))
ANGLE = box(0, 0, 0.1, 0.15).difference(box(0.01, 0.01, 0.1, 0.15))
CHANNEL = box(0, 0, 0.07, 0.25).difference(box(0.005, 0.008, 0.07, 0.242))
BOX = box(0, 0, 0.1, 0.2).difference(box(0.004, 0.004, 0.096, 0.196))


def test_equal_sections_are_one_object():
    assert section_of(shapely.segmentize(box(3, 4, 3.3, 4.5), 0.07)) is rectangle(0.3, 0.5)
    assert section_of(affinity.translate(shapely.segmentize(TEE, 0.03), 1.234, 5).reverse()) is section_of(TEE)


@pytest.mark.parametrize(
    ("outline", "form", "web", "flange"),
    [
        (TEE, Form.TEE, 0.008, 0.01),
        (affinity.scale(TEE, 1, -1), Form.TEE, 0.008, 0.01),
        (ANGLE, Form.ANGLE, 0.01, 0.01),
        (affinity.scale(CHANNEL, -1, 1), Form.CHANNEL, 0.005, 0.008),
        (BOX, Form.BOX, 0.004, 0.004),
        (i_section(0.8, 0.3, 0.01, 0.02).outline, Form.I_SECTION, 0.01, 0.02),
    ],
)
def test_forms_are_recognised_with_their_plates(outline, form, web, flange):
    section = section_of(outline)
    assert (section.form, section.catalogued) == (form, False)
    assert (section.web, section.flange, section.area) == approx((web, flange, outline.area))


@pytest.mark.parametrize(
    "outline",
    [
        TEE.union(box(-0.03, 0, 0.03, 0.01)),
        CHANNEL.union(box(0.065, 0, 0.07, 0.025)).union(box(0.065, 0.225, 0.07, 0.25)),
        affinity.rotate(i_section(0.3, 0.15, 0.007, 0.01).outline, 90),
        Point(0, 0).buffer(0.3, 2),
    ],
    ids=["unequal flanges", "lipped channel", "an I on its side", "octagon"],
)
def test_what_only_resembles_a_form_is_other(outline):
    assert section_of(outline).form is Form.OTHER


def test_the_root_radius_is_measured():
    assert section_of(i_section(0.5, 0.25, 0.01, 0.02, 0.015).outline).root_radius == approx(0.015, abs=2e-4)


def test_a_profile_drawn_without_fillets_is_still_that_profile():
    assert section_of(i_section(0.36, 0.17, 0.008, 0.0127).outline) is catalogue_section("IPE 360")


def test_a_fillet_drawn_smaller_than_the_catalogues_is_kept():
    section = section_of(i_section(0.36, 0.17, 0.008, 0.0127, 0.012).outline)
    assert (section.name, section.root_radius) == ("IPE 360", approx(0.012))


def test_a_name_counts_only_when_the_outline_agrees():
    rounded = i_section(0.36, 0.17, 0.008, 0.013).outline
    assert section_of(rounded, "IPE360") is catalogue_section("IPE 360")
    assert not section_of(rounded).catalogued
    assert section_of(catalogue_section("IPE 300").outline, "IPE 360").name == "IPE 300"


def test_faceted_circles_are_circles():
    disc = Point(1, 2).buffer(0.2, 3)
    assert section_of(shapely.segmentize(disc, 0.06)) is circle(0.4)
    assert section_of(disc.difference(Point(1, 2).buffer(0.19, 3))) is tube(0.4, 0.01)


def test_an_angle_has_a_product_of_inertia():
    # Two rectangles, of 1500 and 900 mm², whose centroids are 50 and -70 mm apart.
    assert section_of(ANGLE).iyz == approx(-1500 * 900 / 2400 * 50 * 70 * 1e-12)


def test_the_plastic_modulus_is_about_the_axis_that_halves_the_area():
    level = 1040 / 120  # mm below the top, within the flange
    modulus = 120 * level**2 / 2 + 120 * (10 - level) ** 2 / 2 + 880 * (65 - level)
    assert section_of(TEE).plastic_modulus_y == approx(modulus * 1e-9)


@pytest.mark.parametrize(("ratio", "factor"), [(1, 0.1406), (2, 0.229), (10, 0.312)])
def test_a_rectangle_has_saint_venants_torsion_constant(ratio, factor):
    solved = solve_stiffness(box(0, 0, 1, ratio))
    assert rectangle(1, ratio).torsion == approx(factor * ratio, rel=2e-3)
    assert (solved.torsion, solved.shear_area_z) == approx((factor * ratio, 5 / 6 * ratio), rel=0.01)


def test_torsion_of_any_outline_agrees_with_closed_forms():
    triangle = Polygon([(0, 0), (1, 0), (0.5, math.sqrt(3) / 2)])
    assert section_of(triangle).torsion == approx(math.sqrt(3) / 80, rel=0.005)
    bredt = 4 * (0.096 * 0.196) ** 2 * 0.004 / (2 * (0.096 + 0.196))
    assert section_of(BOX).torsion == approx(bredt, rel=0.02)


def test_warping_of_a_channel_agrees_with_thin_wall_theory():
    b, h, t = 0.1, 0.2, 0.002
    channel = box(-t / 2, -t / 2, b, h + t / 2).difference(box(t / 2, t / 2, b, h - t / 2))
    assert section_of(channel).warping == approx(t * b**3 * h**2 / 12 * (3 * b + 2 * h) / (6 * b + h), rel=0.005)
