"""Published beams, from their drawings, so that the analysis gives the moment and the sag."""

from pytest import approx

from samples.ifc_builder import IfcBuilder, IShape, Rectangle
from tests.idealise.checked import Checked, block


def simple_span(profile, span, *loads):
    model, z = IfcBuilder(), 3 - profile.depth / 2
    for x in (0, span):
        model.column((x, 0, 0), (x, 0, 3), Rectangle(0.3, 0.3), name="Post", material="S275")
    model.beam((0.15, 0, z), (span - 0.15, 0, z), profile, name="B", material="S275")
    return Checked(
        model,
        load=[block("B", **load) for load in loads],
        member=[block("B", ends="pinned", restrained=True)],
        site={"snow": 0, "wind": 0},
        analysis={"seismic": "none"},
    )


def test_the_beam_of_the_composite_deck():
    loads = {"case": "G1", "line": 4.246}, {"case": "G2", "line": 2.184}, {"case": "Q", "line": 4.095, "category": "C1"}
    checked = simple_span(IShape(0.36, 0.17, 0.008, 0.0127, 0.018), 8.5, *loads)
    assert checked.check("B", "steel.bending").utilisation == approx(0.530, rel=0.01)
    assert checked.demand("B", "steel.deflection") == approx(22.07, rel=0.01)


def test_the_sag_of_sci_p364_example_2():
    loads = ({"case": "Q", "category": "B2", **size} for size in ({"line": 30}, {"point": 50}))
    checked = simple_span(IShape(0.5331, 0.2093, 0.0101, 0.0156, 0.0127), 6.5, *loads)
    assert checked.demand("B", "steel.deflection_imposed") == approx(8.5, rel=0.01)
