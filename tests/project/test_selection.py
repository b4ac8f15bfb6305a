import numpy as np
import pytest

from bimcheck.building.element import Building, Element, Kind
from bimcheck.building.given import AddedLoad, Given, MeasuredMasonry, Waiver
from bimcheck.building.reinforcement import Bars, Reinforcement
from bimcheck.errors import InputError
from bimcheck.project import Project, givens
from bimcheck.results import Severity


def element(name, kind=Kind.BEAM, whole=None, **said):
    return Element(name, "IfcBeam", kind, name, whole=whole, properties={"BimCheck_Input": said})


def resolve(*elements, **blocks):
    """A `select` here is the one-letter names of its elements."""
    building = Building("", elements, (), np.zeros(3))

    def select(query):
        return frozenset(index for index, each in enumerate(elements) if each.name in query)

    return givens(Project(**blocks), building, select)


def test_silence_gives_nothing():
    assert resolve(element("a")) == ((Given(),), ())


def test_a_later_block_wins_key_by_key_and_only_where_it_selects():
    floors = [{"select": "ab", "g1": 3, "g2": 2, "g2_defined": True}, {"select": "b", "g2": 0, "g2_defined": False}]
    (a, b, c), _ = resolve(element("a"), element("b"), element("c"), floor=floors)
    assert (a, b, c) == (Given(g1=3000, g2=2000, g2_defined=True), Given(g1=3000, g2=0), Given())


def test_the_project_file_wins_over_the_property_set():
    drawn = element("a", Grade="S235", ends="pinned", restrained="TRUE", top="2d16", cover=25.0, base="")
    (given,), findings = resolve(
        drawn, material=[{"select": "a", "grade": "S355"}], reinforcement=[{"select": "a", "cover": 40}]
    )
    bars = Reinforcement(top=(Bars(2, 0.016),), cover=0.04)
    assert given == Given(grade="S355", ends="pinned", restrained=True, reinforcement=bars)
    assert findings == ()


def test_loads_add_up():
    loads = [{"select": "a", "case": "G2", "area": 0.3}, {"select": "a", "case": "Q", "line": 1, "category": "E1"}]
    (given,), _ = resolve(element("a", case="G1", point=2.0), load=loads)
    assert given.loads == (AddedLoad("G1", point=2000), AddedLoad("G2", area=300), AddedLoad("Q", 0, 1000, 0, "E1"))


def test_a_later_layout_of_bars_replaces_the_other_kind():
    blocks = [{"select": "a", "bars": "8d16", "cover": 30}, {"select": "a", "bottom": "3d20"}]
    (given,), _ = resolve(element("a"), reinforcement=blocks)
    assert given.reinforcement == Reinforcement(bottom=(Bars(3, 0.02),), cover=0.03)


def test_measured_masonry_refines_a_masonry_type_and_gives_way_to_concrete():
    blocks = [{"select": "a", "grade": "solid brick", "masonry": {"E": 1200}}, {"select": "b", "grade": "C25/30"}]
    (a, b), _ = resolve(element("a", fm=2.0), element("b", fm=2.0), material=blocks)
    assert a == Given(grade="solid brick", masonry=MeasuredMasonry(fm=2e6, elastic_modulus=1.2e9))
    assert b == Given(grade="C25/30")


@pytest.mark.parametrize(
    ("bad", "named"),
    [({"g2": 1600.0}, "g2"), ({"catgory": "A"}, "category"), ({"area": 1.0}, "case"), ({"E": 1.0}, "E")],
)
def test_a_bad_property_is_one_warning_and_the_good_ones_still_count(bad, named):
    given, (finding,) = resolve(element("a"), element("b", g1=3.0, **bad), element("c", g1=2.0, **bad))
    assert given == (Given(), Given(g1=3000), Given(g1=2000))
    assert (finding.severity, finding.elements) == (Severity.WARNING, (1, 2))
    assert named in str(finding.message)


def test_a_select_that_matches_nothing_is_an_error_that_names_it():
    with pytest.raises(InputError, match=r'floor\[2\].*"zz"'):
        resolve(element("a"), floor=[{"select": "a"}, {"select": "zz"}])


@pytest.mark.parametrize(
    ("waiver", "named"), [({"select": "zz"}, "zz"), ({"select": "a", "check": "steel.x"}, "steel.x")]
)
def test_a_waiver_that_can_do_nothing_is_only_a_warning(waiver, named):
    _, (finding,) = resolve(element("a"), waiver=[{**waiver, "reason": "precambered"}])
    assert finding.severity is Severity.WARNING
    assert named in str(finding.message)


def test_a_waiver_keeps_its_reason():
    (given,), findings = resolve(
        element("a"), waiver=[{"select": "a", "check": "steel.deflection", "reason": "camber"}]
    )
    assert (given.waivers, findings) == ((Waiver("steel.deflection", "camber"),), ())


def test_what_is_said_of_an_assembly_reaches_its_members_but_not_its_bolts():
    truss = element("a", Kind.ASSEMBLY, ends="pinned"), element("b", whole=0), element("c", Kind.ACCESSORY, 0)
    (_, chord, bolt), _ = resolve(*truss, material=[{"select": "a", "grade": "S275"}])
    assert (chord, bolt) == (Given(grade="S275", ends="pinned"), Given())
