import numpy as np
import pytest

from samples.ifc_builder import IfcBuilder, Opening
from tests.assess.concrete.rebar import draw
from tests.idealise.checked import Checked
from tests.idealise.drawings import flat_slab, rectangle


def listed(checked):
    table = next(table for table in checked.assessment.overall.tables if table.id == "drawn_steel")
    return {row[0]: row[2:] for row in table.rows}


@pytest.mark.parametrize("builder", [{}, {"triangles": True, "rotation": 20, "unit": "mm"}])
def test_bars_belong_to_the_wall_slab_or_footing_that_they_lie_in(builder):
    model = IfcBuilder(**builder)
    model.footing((2, 0, 0), (4.4, 1, 0.4), name="Strip", material="C25/30")
    for name, y in (("Wall", 0), ("Bare", 4)):
        model.wall((0, y, 0), (4, y, 0), 3, 0.25, [Opening(1.6, 0.5, 0.8, 2)], name=name, material="C25/30")
    model.slab(rectangle(0, -0.125, 4, 4.125), 3.2, 0.2, name="Slab", material="C25/30")
    draw(model, [[(x, 0, 3.04), (x, 4, 3.04)] for x in np.linspace(0.1, 3.9, 20)], 10, "IfcReinforcingMesh")
    draw(model, [[(x, 0.08, -0.3), (x, 0.08, 2.95)] for x in (0.2, 0.6, 3.4)], 12)
    draw(model, [[(2, 0, 0.6), (2, 0, 2.4)]], 12)  # in the opening
    draw(model, [[(0, y, -0.35), (4, y, -0.35)] for y in (-0.4, 0.4)], 16)
    found = listed(Checked(model))
    assert {name: row[:3] for name, row in found.items()} == {
        "Slab": (20, 0.01, 0.01),
        "Wall": (3, 0.012, 0.012),
        "Strip": (2, 0.016, 0.016),
    }
    assert found["Slab"][3:] == pytest.approx((80, 80 * 78.5e3 * np.pi * 0.005**2))


def test_a_model_with_no_bars_has_no_such_table():
    assert "drawn_steel" not in [table.id for table in Checked(flat_slab()).assessment.overall.tables]
