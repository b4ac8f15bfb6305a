from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx
from shapely import affinity, box

from bimcheck.assess.diagram import Diagram
from bimcheck.assess.steel.lateral import lateral_state
from bimcheck.assess.steel.members import members_of
from bimcheck.assess.steel.profile import profile_of
from bimcheck.building.sections import catalogue_section, rectangle, section_of
from tests.assess.steel.demands import (
    ALONG,
    PARABOLA,
    capacity,
    column,
    gaps,
    member,
    outcomes,
    simple_beam,
    utilisation,
)
from tests.assess.steel.ritz import E, G, load_multiplier

TEE = section_of(box(-0.06, 0.11, 0.06, 0.12).union(box(-0.005, 0.0, 0.005, 0.11)))


def share_of_the_exact_multiplier(name, length, start, end, span, point, held):
    section = catalogue_section(name)
    moment = start + (end - start) * ALONG - span * (1 - abs(2 * ALONG - 1) if point else PARABOLA)
    state = lateral_state(members_of(member(section, length, my=moment, top_restrained=held), profile_of(section)))
    exact = load_multiplier(section, length, start * 1e3, end * 1e3, span * 1e3, point, held)
    return state.critical[0, 0] / state.moment[0, 0] / exact


@pytest.mark.parametrize(("name", "length"), [("IPE 300", 6.0), ("IPE 600", 3.0), ("HEB 200", 8.0)])
@pytest.mark.parametrize("held", [False, True])
@pytest.mark.parametrize(
    "diagram", [(1, 1, 0, False), (1, 0, 0, False), (1, -1, 0, False), (1, 1, 1.5, False), (1, 1, 2, True)]
)
def test_the_critical_moment_is_close_to_the_exact_one_and_not_above(name, length, held, diagram):
    assert 0.75 < share_of_the_exact_multiplier(name, length, *diagram, held) < 1.02


@pytest.mark.parametrize("point", [False, True])
def test_a_load_on_the_top_flange_lowers_the_critical_moment(point):
    assert 0.9 < share_of_the_exact_multiplier("IPE 300", 6.0, 0, 0, 1, point, held=False) < 1.01


def test_a_floor_prevents_buckling_in_sagging_only():
    assert "lateral_torsional" not in outcomes(simple_beam("IPE 300", 6.0, 20, top_restrained=True))
    assert "lateral_torsional" in outcomes(simple_beam("IPE 300", 6.0, -20, top_restrained=True))
    assert "lateral_torsional" in outcomes(simple_beam("IPE 300", 6.0, 20, top_restrained=True, upright=False))
    assert "lateral_torsional" not in outcomes(simple_beam("IPE 300", 6.0, -20, restrained=True))
    continuous = member("IPE 300", 6.0, my=50 - 140 * PARABOLA, top_restrained=True)
    assert outcomes(continuous)["lateral_torsional"].demand[0] == approx(50e3)


def test_part_of_a_bay_gains_nothing_from_its_own_diagram():
    part = column("IPE 300", 2.0, my=50 * ALONG, unrestrained_length=6.0)
    assert capacity(part, "lateral_torsional") == approx(capacity(column("IPE 300", 6.0, my=50), "lateral_torsional"))


@pytest.mark.parametrize("given", [3.0, 6.0])
def test_a_free_cantilever_buckles_over_two_and_a_half_times_its_length(given):
    overhang = member("IPE 300", 3.0, my=50 * ALONG**2, cantilever=True, unrestrained_length=given)
    assert capacity(overhang, "lateral_torsional") == approx(
        capacity(member("IPE 300", 7.5, my=50), "lateral_torsional")
    )


def test_a_flat_buckles_sideways_about_whichever_axis_is_its_strong_one():
    on_edge, turned = column(rectangle(0.01, 0.2), my=2), column(rectangle(0.2, 0.01), mz=2)
    assert capacity(turned, "lateral_torsional") == approx(capacity(on_edge, "lateral_torsional"))
    assert "lateral_torsional" not in outcomes(column(rectangle(0.2, 0.01), my=0.1))
    assert "lateral_torsional" not in outcomes(member("SHS 100x5", my=10))


def test_a_long_angle_buckles_about_its_minor_principal_axis():
    minor = 73.4e-8  # L 100×10 with square corners
    assert 0.9 < capacity(column("L100x100x10", 12.0, n=-1), "buckling") * 1.05e3 / (pi**2 * E * minor / 144) < 1


@pytest.mark.parametrize("mirror", [(1, 1), (-1, 1), (1, -1), (-1, -1)])
def test_an_angle_bends_about_its_principal_axes_whichever_way_it_is_drawn(mirror):
    section = section_of(affinity.scale(catalogue_section("L100x75x10").outline, *mirror))
    y, z = np.array(section.outline.exterior.coords).T
    stress = 3e3 * (section.iz * z - section.iyz * y) / (section.iy * section.iz - section.iyz**2)
    exact = np.abs(stress).max() / (235e6 / 1.05)
    assert utilisation(member(section, fy=235, my=3, restrained=True), "bending") == approx(exact)


def test_a_tee_buckles_by_bending_and_twisting_together():
    offset = TEE.outline.bounds[3] - 0.005
    polar = (TEE.iy + TEE.iz) / TEE.area + offset**2
    flexural, torsional = pi**2 * E * TEE.iz / 4, (G * TEE.torsion + pi**2 * E * TEE.warping / 4) / polar
    beta, total = 1 - offset**2 / polar, flexural + torsional
    slenderness = sqrt(TEE.area * 235e6 * 2 * beta / (total - sqrt(total**2 - 4 * beta * flexural * torsional)))
    phi = (1 + 0.49 * (slenderness - 0.2) + slenderness**2) / 2
    expected = TEE.area * 235e3 / 1.05 / (phi + sqrt(phi**2 - slenderness**2))
    assert capacity(column(TEE, 2.0, fy=235, n=-100), "buckling") == approx(expected)


def test_a_column_can_fail_in_interaction_though_each_check_alone_holds():
    loaded = column("HEB 200", 5.0, n=-650, my=90)
    assert all(utilisation(loaded, check) < 0.8 for check in ("buckling", "bending", "lateral_torsional"))
    assert utilisation(loaded, "beam_column") > 1
    assert gaps(loaded) == []


def test_double_curvature_helps_a_braced_column_but_hardly_one_that_sways():
    def moment_term(moment, **given):
        loaded = column("HEB 200", n=-300, mz=moment, **given)
        return utilisation(loaded, "beam_column") - utilisation(loaded, "buckling")

    sway = {"buckling_length": [6.0, 6.0]}
    assert moment_term(20 - 40 * ALONG) / moment_term(20) == approx(0.4)
    assert moment_term(20 - 40 * ALONG, **sway) / moment_term(20, **sway) == approx(0.9)


def test_a_column_held_sideways_but_not_against_twist_buckles_by_twisting():
    section = catalogue_section("HEB 200")
    critical = (G * section.torsion + pi**2 * E * section.warping / 64) * section.area / (section.iy + section.iz)
    slenderness = sqrt(section.area * 275e6 / critical)
    phi = (1 + 0.49 * (slenderness - 0.2) + slenderness**2) / 2
    expected = section.area * 275e3 / 1.05 / (phi + sqrt(phi**2 - slenderness**2))
    assert capacity(column(section, 1.0, n=-100, unrestrained_length=8.0), "buckling") == approx(expected)


def test_method_a_takes_a_curved_diagram_by_its_mean():
    def moment_term(moment):
        loaded = column(rectangle(0.04, 0.04), 1.0, n=-50, my=moment)
        return utilisation(loaded, "beam_column") - utilisation(loaded, "buckling")

    assert moment_term(1 - 0.4 * PARABOLA) / moment_term(1) == approx(1.3 * (1 - 0.4 * 2 / 3), rel=2e-3)
    assert moment_term(1 - 0.5 * ALONG) / moment_term(1) == approx(0.8)


def test_a_peak_away_from_the_middle_counts_in_the_moment_factor():
    diagram = Diagram.of(np.interp(ALONG, [0, 0.25, 1], [100, -95, 0])[None, :, None])
    assert diagram.moment_factor[0, 0] == approx(0.1 + 0.8 * 0.95)
