"""Files with solids and an analytical model."""

import pytest
from pytest import approx

from bimcheck import InputError
from tests.idealise.stated.sketch import FIXED, HINGE, PINNED, Sketch


def portal(size=(0.3, 0.5), level=2.75, base=FIXED, ends=(None, None), assigned=True):
    """Drawn alike each time; the arguments change only the analytical model."""
    sketch = Sketch()

    def draw(ifc_class, name, box, member):
        element = sketch.product(ifc_class, box, Name=name)
        sketch.make_of(element, sketch.IfcMaterial("C25/30"))
        if assigned:
            sketch.root("IfcRelAssignsToProduct", RelatedObjects=[member], RelatingProduct=element)

    for name, x in (("left", 0), ("right", 5)):
        sketch.node((x, 0, 0), base if x else FIXED)
        member = sketch.bar("c", (x, 0, 0), (x, 0, level), (0.3, 0.3))
        draw("IfcColumn", name, sketch.box(300, 300, 3000, at=(x * 1000 - 150, -150, 0)), member)
    member = sketch.bar("b", (0, 0, level), (5, 0, level), size, ends)
    draw("IfcBeam", "beam", sketch.box(4700, 300, 500, at=(150, -150, 2500)), member)
    return sketch, member


@pytest.mark.parametrize("assigned", [True, False])
@pytest.mark.parametrize(
    ("change", "found"),
    [
        ({}, {}),
        ({"size": (0.3, 0.51)}, {}),
        ({"size": (0.3, 0.53)}, {"section": {"beam"}}),
        ({"size": (0.5, 0.3)}, {"section": {"beam"}}),
        ({"level": 3.15}, {"axis": {"beam"}}),
        ({"base": PINNED}, {"supports": {"right"}}),
        ({"ends": (HINGE, None)}, {"joints": {"beam"}}),
    ],
)
def test_each_disagreement_is_a_finding_on_its_elements(change, found, assigned):
    assert portal(**change, assigned=assigned)[0].check().found("models_disagree") == found


def test_a_base_that_the_file_contradicts_is_a_condition_until_the_user_confirms_it():
    sketch, _ = portal(base=PINNED)
    assert "other joints or supports" in str(sketch.check()["right"].reason)
    confirmed = sketch.check(support=[{"select": "Name=right", "base": "fixed"}])
    assert "other joints or supports" not in str(confirmed["right"].reason)


def test_another_grade_is_a_disagreement():
    sketch, _ = portal()
    sketch.file.by_type("IfcMaterial")[-1].Name = "C35/45"
    assert sketch.check().found("models_disagree") == {"material": {"beam"}}


def test_the_solids_are_analysed_unless_the_file_model_is_asked_for():
    sketch, member = portal(size=(0.3, 0.6))
    sketch.load(member, "live", -10e3)
    derived, stated = sketch.check(), sketch.check(use_file_model=True)
    assert (derived["beam"].section, stated["beam"].section) == ("300×500", "300×600")
    assert (derived.total("Q"), stated.total("Q")) == approx((0, 50e3))
    assert "loads that were not applied" in str(derived["beam"].reason)
    assert "differs from the member that was analysed" in str(stated["beam"].reason)


def test_nothing_vanishes_that_only_one_of_the_models_has():
    sketch, _ = portal()
    sketch.bar("ghost", (5, 0, 2.75), (5, 2, 2.75), (0.3, 0.5))
    extra = sketch.product("IfcColumn", sketch.box(400, 400, 3000, at=(0, 8000, 0)), Name="extra")
    sketch.make_of(extra, sketch.IfcMaterial("C25/30"))
    assert sketch.check().found("models_disagree") == {"absent": {"extra"}, "undrawn": set()}
    stated = sketch.check(use_file_model=True)
    assert (stated["extra"].status, bool(stated["ghost"].checks)) == ("not_checked", True)
    assert stated.assessment.overall.weight.left_out == approx(0.16 * 3 * 25e3)


def test_asking_for_a_model_that_the_file_lacks_is_refused():
    sketch = Sketch()
    sketch.product("IfcColumn", sketch.box(400, 400, 3000))
    with pytest.raises(InputError, match="has no analytical model"):
        sketch.check(use_file_model=True)
