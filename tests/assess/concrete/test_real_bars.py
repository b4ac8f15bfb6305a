"""The models that come with their bars. Expected values are worked out from the bars' sizes and places."""

import numpy as np
import pytest

import bimcheck
from bimcheck.building.cages import BarIndex
from bimcheck.building.element import Role
from bimcheck.project import Project
from bimcheck_ifc.read import open_model, read_building

pytestmark = pytest.mark.corpus

FCD, FYD = 0.85 * 25e6 / 1.5, 500e6 / 1.15  # the bars are of CA-50
D10, D6 = np.pi * 0.005**2, np.pi * 0.00315**2


def judged(shared, name):
    project = Project(material=[{"select": "IfcBeam, IfcColumn", "grade": "C25/30"}], site={"snow": 0, "wind": 0})
    return bimcheck.check(shared / "models" / f"{name}.ifc", project)


@pytest.fixture(scope="module")
def frame(shared):
    return judged(shared, "revit-rc-frame-rebar")


def checks_of(assessment, tag):
    (index,) = (i for i, element in enumerate(assessment.building.elements) if element.name.endswith(f":{tag}"))
    return {check.id.removeprefix("concrete."): check for check in assessment.elements[index].checks}


def test_the_frame_is_judged_with_its_own_bars(frame):
    members = [result for result in frame.elements if result.role in (Role.BEAM, Role.COLUMN)]
    assert len(members) == 36 and all(result.checks for result in members)
    # One beam is drawn without its bottom bars.
    assert sum("reinforcement" in result.assumed for result in members) == 1
    assert "check_error" not in {finding.id for finding in frame.findings}


def test_its_columns_have_four_bars_of_10_mm_where_12_are_the_least(frame):
    found = checks_of(frame, 466730)
    assert found["axial"].capacity == pytest.approx(0.04 * FCD + 4 * D10 * 400e6, rel=0.005)  # the bars at εc2
    assert found["bar_diameter"].utilisation == pytest.approx(1.2)


def test_its_beams_have_their_own_bars_and_stirrups(frame):
    found, force = checks_of(frame, 467148), 2 * D10 * FYD  # 200×350, 2Ø10 at d = 314 on each face, Ø6.3 at 149
    assert found["bending"].capacity == pytest.approx(force * (0.314 - 0.416 * force / (0.81 * 0.2 * FCD)), rel=0.03)
    assert found["shear"].capacity == pytest.approx(0.9 * 0.314 * 2 * D6 / 0.149 * FYD * 2.5, rel=0.01)


def test_a_span_of_6_m_on_two_bars_of_6_mm_fails(frame):
    found = checks_of(frame, 467150)
    assert found["bending"].utilisation > 3 and found["minimum_steel"].capacity == pytest.approx(2 * D6)


def test_lapped_starter_bars_count_once_and_the_footing_keeps_its_own(shared):
    assessment = judged(shared, "allplan-crane-foundation-rebar")
    for pedestal in (result for result in assessment.elements if result.role is Role.COLUMN):
        failing = {check.id: check.utilisation for check in pedestal.checks if check.fails}
        assert failing == {"concrete.stirrup_spacing": pytest.approx(200 / (12 * 14))}
    (table,) = (table for table in assessment.overall.tables if table.id == "drawn_steel")
    assert len(table.rows) == 1 and table.rows[0][2] > 20


@pytest.mark.parametrize(("name", "count"), [("bsi-4x3-beam-rebar", 34), ("tekla-precast-rebar", 42)])
def test_bars_are_found_in_their_concrete_though_the_file_assembles_them_apart(shared, name, count):
    elements = read_building([open_model(shared / "models" / f"{name}.ifc")]).elements
    index = BarIndex(elements)
    assert max(len(index.within(element.solid)) for element in elements if element.solid) == len(index) == count
