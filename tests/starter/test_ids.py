import pytest
from lxml import etree

from bimcheck import api
from bimcheck.building.grades import parse_grade
from bimcheck.project.properties import as_blocks
from bimcheck.starter import information_requirements
from samples.ifc_builder import IfcBuilder, Rectangle

IDS = etree.fromstring(information_requirements().encode("utf-8"))
FLOOR = {"BimCheck_Input": {"category": "B2", "g2": 2.5}}


def bay(schema="IFC4", beam=None, slab=None):
    """It supplies all that is asked."""
    ifc, concrete = IfcBuilder(schema=schema), {"material": "Calcestruzzo C25/30", "load_bearing": True}
    ifc.site.RefLatitude, ifc.site.RefLongitude = (44, 35, 13), (11, 15, 8)
    ifc.storey("Terra")
    for y in (0, 4):
        for x in (0, 5):
            ifc.column((x, y, 0), (x, y, 3), Rectangle(0.4, 0.4), **concrete)
        ifc.beam((0.2, y, 2.75), (4.8, y, 2.75), Rectangle(0.3, 0.5), **concrete | (beam or {}))
    outline = [(-0.2, -0.2), (5.2, -0.2), (5.2, 4.2), (-0.2, 4.2)]
    ifc.slab(outline, 3.2, 0.2, **concrete | {"properties": FLOOR} | (slab or {}))
    return ifc


def unmet(ifc, folder):
    import ifcopenshell
    from ifctester import ids

    (folder / "bimcheck.ids").write_text(information_requirements(), encoding="utf-8")
    requirements = ids.open(str(folder / "bimcheck.ids"), validate=True)
    model = ifcopenshell.open(str(ifc.write(folder / "model.ifc")))
    requirements.validate(model)
    identifiers = [each.get("identifier") for each in IDS.iter("{*}specification")]
    return {id for id, each in zip(identifiers, requirements.specifications, strict=True) if not each.status}


def test_every_value_that_it_offers_is_one_that_bimcheck_takes():
    offered = [
        (asked.findtext("{*}baseName/{*}simpleValue"), option.get("value"))
        for asked in IDS.iter("{*}property")
        for option in asked.iter("{*}enumeration")
    ]
    assert offered
    assert [entry for entry in offered if as_blocks((entry,))[1]] == []


def test_a_model_that_meets_it_has_no_material_or_load_assumed(tmp_path):
    def assumed(ifc):
        return {each.id for each in api.check(ifc.write(tmp_path / "model.ifc")).assumptions}

    bare = bay(slab={"properties": {}}, beam={"material": "Calcestruzzo"})
    assert assumed(bare) - assumed(bay()) >= {"material", "category", "g2"}


@pytest.mark.corpus
def test_it_is_valid_ids(shared):
    import xmlschema  # comes with IfcTester, and holds the W3C schemas that this one imports

    xmlschema.XMLSchema(str(shared / "schemas" / "ids" / "ids.xsd"), allow="local").validate(IDS)


@pytest.mark.oracle
@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_a_complete_model_meets_it(tmp_path, schema):
    assert unmet(bay(schema), tmp_path) == set()


@pytest.mark.oracle
@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"beam": {"material": None}}, {"material", "grade"}),
        ({"beam": {"material": "Calcestruzzo gettato in opera"}}, {"grade"}),
        ({"beam": {"load_bearing": None}}, {"load-bearing"}),
        ({"beam": {"properties": {"BimCheck_Input": {"ends": "cerniera"}}}}, {"joints"}),
        ({"beam": {"properties": {"BimCheck_Input": {"ends": "pinned"}}}}, set()),
        ({"beam": {"ifc_class": "IfcBuildingElementProxy"}}, {"proxies"}),
        ({"slab": {"properties": {"BimCheck_Input": {"category": "B2"}}}}, {"floor-loads"}),
        ({"slab": {"properties": {"BimCheck_Input": {"category": "uffici", "g2": 2.0}}}}, {"floor-loads"}),
        ({"slab": {"properties": {}, "load_bearing": False, "material": "Massetto"}}, set()),
    ],
)
def test_each_omission_fails_its_own_specification(tmp_path, change, expected):
    assert unmet(bay(**change), tmp_path) == expected


@pytest.mark.oracle
def test_a_site_a_room_and_a_bar_without_their_data(tmp_path):
    ifc = bay()
    ifc.site.RefLatitude = None
    ifc.space("1", [(0, 0), (5, 0), (5, 4)], 0, 3).LongName = None
    ifc.rooted("IfcReinforcingBar", "Ferro")
    assert unmet(ifc, tmp_path) == {"site", "spaces", "bars"}


@pytest.mark.oracle
@pytest.mark.parametrize("grade", ["C28/35", "Rck 30", "S355JR", "Fe430", "GL24h", "C24"])
def test_each_spelling_of_a_grade_is_accepted_by_both(tmp_path, grade):
    assert parse_grade(grade)
    assert unmet(bay(beam={"material": f"Materiale {grade}"}), tmp_path) == set()
