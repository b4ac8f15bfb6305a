import re

import numpy as np
import pytest
from pytest import approx

from bimcheck.building.element import Kind
from bimcheck.building.measure import floor_sheets, runs_of, volume_of, wall_sheets
from bimcheck.building.section import Form
from bimcheck_ifc.read import open_model, read_building

pytestmark = pytest.mark.corpus


def elements(shared, model, *kinds):
    building = read_building([open_model(shared / "models" / f"{model}.ifc")])
    return [element for element in building.elements if element.kind in kinds and element.solid is not None]


@pytest.mark.parametrize("model", ["revit-steel-dtv", "revit-steel-rv", "tekla-small-frame"])
def test_rolled_members_weigh_what_their_names_say(shared, model):
    for element in elements(shared, model, Kind.BEAM, Kind.COLUMN):
        (run,) = runs_of(element.solid, element.profile_name, element.kind is Kind.COLUMN)
        assert run.section.form is Form.I_SECTION
        assert run.section.area * 7850 == approx(float(re.split("[x*]", element.profile_name)[-1]), rel=0.03)
        assert run.section.area * np.linalg.norm(run.end - run.start) == approx(volume_of(element.solid), rel=0.05)


def test_the_sheets_of_a_house_fill_its_walls_and_slabs(shared):
    for element in elements(shared, "archicad-it-course-house", Kind.WALL, Kind.SLAB):
        sheets = (wall_sheets if element.kind is Kind.WALL else floor_sheets)(element.solid)
        assert sum(s.thickness * s.outline.area for s in sheets) == approx(volume_of(element.solid), rel=0.05)
