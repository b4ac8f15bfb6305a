"""Each step's formula gives its value, and the steps arrive at the check's own figures."""

from pytest import approx

from tests.assess.floors.drawings import checked, on_walls
from tests.explanation.arithmetic import by_formula
from tests.idealise.checked import block
from tests.idealise.drawings import CONCRETE, flat_slab


def test_the_calculations_of_floors_and_foundations_add_up():
    founded = flat_slab(xs=(0, 5), ys=(0, 5), edge=1.0)
    for x, y in ((0, 0), (0, 5), (5, 0), (5, 5)):
        founded.footing((x, y, 0), (2, 1.6, 0.4), name=f"P{x}{y}", material=CONCRETE)
    soils = [block("P00", friction_angle=30, cohesion=5), block("P05", undrained_strength=80)]
    results = [
        checked(founded, support=soils),
        checked(on_walls(overhang=1.5)),
        checked(on_walls((0, 2.5), [("Soletta collaborante su lamiera grecata", 0.12)])),
        checked(on_walls((0, 4), 0.2, material="C24"), grade="C24"),
    ]
    elements = [element for result in results for element in result.assessment.elements]
    checks = [check for element in elements for check in element.checks if check.id.startswith(("slab", "foundation"))]
    assert len({check.id for check in checks}) == 19
    for check in checks:
        known = {}
        for step in check.steps:
            assert step.symbol not in known, check.id
            if step.formula:
                assert by_formula(step.formula, known) == approx(step.value, rel=1e-3), (check.id, step)
            known[step.symbol] = step.value
        assert all(approx(figure) in known.values() for figure in (check.demand, check.capacity)), check.id
