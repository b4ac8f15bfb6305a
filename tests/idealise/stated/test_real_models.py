"""Models that analysis programs wrote."""

import ifcopenshell
import numpy as np
import pytest
from pytest import approx

import bimcheck
from bimcheck.building.given import Given
from bimcheck.project import Project
from tests.idealise.stated.comparison import Comparison
from tests.idealise.stated.sketch import Outcome

pytestmark = pytest.mark.corpus

SITE = Project(site={"snow": 1.2, "wind": 0, "soil": "B", "hazard": {"SLV": {"ag": 0.05, "F0": 2.66, "Tc": 0.28}}})
POUND, INCH = 4.4482216, 0.0254
PURLINS = range(58, 75)


@pytest.fixture(scope="module")
def etabs(shared):
    return bimcheck.check(shared / "models" / "etabs-building-01.ifc", SITE)


def utilisations(assessment):
    return [element.utilisation for element in assessment.elements if element.role in ("beam", "column")]


def test_the_portal_has_the_reactions_that_the_ifc_specification_prints(shared):
    outcome = Outcome(bimcheck.check(shared / "models" / "bsi-4x3-portal-loads.ifc"))
    left, right = (outcome.response.reactions @ outcome.of_kind("G2"))[outcome.model.restraints[:, 2]] / POUND
    assert (left[2], right[2]) == approx((2278.5, 7321.5), rel=0.005)
    assert (left[0], right[0]) == approx((1422.7, -1422.7), rel=0.03)  # the example has no shear deformation
    assert (left[4] / INCH, right[4] / INCH) == approx((66695, -43375), rel=0.08)


def test_the_etabs_building_weighs_what_its_sizes_give_and_every_bar_is_judged(etabs):
    concrete = 16 * 3 * 0.45**2 + (8 * 7.55 + 4 * 3.55) * 0.3 * 0.45 + (64.02 + 4) * 0.175 + 5 * 0.15
    own = concrete * 25.5e3 + 48 * 0.125 * 25e3 + 96 * 0.25 * 18e3 + 4 * 3.55 * 0.98e3
    assert sum(element.weight for element in etabs.elements) == approx(own, rel=0.01)
    assert etabs.overall.weight.left_out == 0
    assert len(list(filter(None, utilisations(etabs)))) == 32


def test_its_ifc2x3_twin_agrees(etabs, shared):
    twin = bimcheck.check(shared / "models" / "etabs-building-01-2x3.ifc", SITE)
    assert utilisations(twin) == approx(utilisations(etabs), rel=1e-3)
    assert twin.overall.modes[0].period == approx(etabs.overall.modes[0].period, rel=1e-3)


def test_turned_and_moved_to_survey_coordinates_it_agrees(etabs, shared):
    file = ifcopenshell.open(shared / "models" / "etabs-building-01.ifc")
    new = file.create_entity
    far = new(
        "IfcAxis2Placement3D", new("IfcCartesianPoint", (5e8, 4.9e9, 0.0)), None, new("IfcDirection", (0.8, 0.6, 0.0))
    )
    roots, site = (
        [p for p in file.by_type("IfcLocalPlacement") if p.PlacementRelTo is None],
        new("IfcLocalPlacement", None, far),
    )
    for placement in roots:
        placement.PlacementRelTo = site
    assert utilisations(bimcheck.check(file, SITE)) == approx(utilisations(etabs), rel=0.01, abs=0.002)


@pytest.mark.parametrize("name", ["slab-on-columns", "steel-frame", "roof-truss"])
def test_the_solids_give_the_axes_sections_supports_and_weight_of_axisvm(shared, name):
    both = Comparison(shared / "models" / f"axisvm-{name}.ifc")
    assert both.axis_gaps().max() < 0.001
    assert both.section_errors().max() < 0.001
    assert both.support_gaps().max() < 0.001
    assert both.derived.own_weight == approx(both.stated.own_weight, rel=0.015)  # overlaps weigh once in ours


def test_the_columns_of_the_flat_slab_take_the_same_forces(shared):
    derived, stated = Comparison(shared / "models" / "axisvm-slab-on-columns.ifc").forces()
    assert derived == approx(stated, rel=0.04)


def test_the_steel_frame_takes_the_same_axial_forces_with_the_default_joints(shared):
    derived, stated = Comparison(shared / "models" / "axisvm-steel-frame.ifc").forces(lines=PURLINS)
    assert np.abs(derived - stated)[:, 0].max() < 0.05 * stated[:, 0].max()


def test_and_the_same_moments_once_its_joints_are_given(shared):
    def rigid(element):
        return Given(ends=None if element.profile_name.startswith("L") else "fixed")

    derived, stated = Comparison(shared / "models" / "axisvm-steel-frame.ifc", rigid).forces(lines=PURLINS)
    assert (np.abs(derived - stated).max(axis=0) < 0.01 * stated.max(axis=0)).all()


def test_the_truss_follows_statics_and_the_supports_that_its_solids_cannot_show_are_reported(shared):
    both = Comparison(shared / "models" / "axisvm-roof-truss.ifc")
    derived, stated = both.forces(point=(-11.356, -6.452, 1.75))
    assert derived[4, 0] == approx(stated[4, 0], rel=0.03)  # a rafter
    assert stated[8, 0] == approx(50e3 * 3.152 / 1.44, rel=0.05)  # the tie; rigid joints take the rest
    assert "finding.models_disagree.supports" in {f.message.id for f in both.derived.structure.findings}
