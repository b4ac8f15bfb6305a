import numpy as np
import pytest

from bimcheck.building.element import Kind
from bimcheck_ifc.read import open_model, read_building
from tests.adapters.bimcheck_ifc.read.drafting import Draft, bounds, by_kernel, volume, volume_of

ROOT = 1 - np.pi / 4  # a fillet's area over its radius squared


@pytest.mark.parametrize(
    ("ifc_class", "sizes", "area"),
    [
        ("IfcRectangleProfileDef", (300, 500), 150000),
        ("IfcCircleProfileDef", (150,), np.pi * 150**2),
        ("IfcCircleHollowProfileDef", (50, 4), np.pi * (50**2 - 46**2)),
        ("IfcRectangleHollowProfileDef", (100, 60, 5, 5, 10), 1500 - 4 * ROOT * 75),
        ("IfcIShapeProfileDef", (170, 360, 8, 12.7, 18), 7273),  # IPE 360
        ("IfcUShapeProfileDef", (200, 80, 6, 11, 13), 2901),  # UPE 200
        ("IfcLShapeProfileDef", (100, 100, 10, 12, 6), 1915),
        ("IfcTShapeProfileDef", (100, 120, 8, 10, 12), 1920 + 2 * ROOT * 144),
        ("IfcCShapeProfileDef", (200, 80, 4, 20), 4 * (200 + 2 * 76 + 2 * 16)),
    ],
)
def test_a_profile_has_its_tabled_area_and_lies_where_the_kernel_puts_it(ifc_class, sizes, area):
    draft = Draft()
    position = draft.IfcAxis2Placement2D(draft.point(40, -20), draft.direction(3, 4))
    profile = draft.file.create_entity(ifc_class, "AREA", "P", position, *map(float, sizes))
    beam = draft.product("IfcBeam", draft.extrusion(profile, at=(5, 6, 7), z=(1, 2, 2), x=(0, 1, -1)))
    element = draft.read().elements[0]
    assert volume_of(element) * 1e6 == pytest.approx(area, rel=0.003)
    assert bounds(element.solid.vertices) == pytest.approx(bounds(by_kernel(beam)[0]), abs=3e-4)
    assert element.profile_name == "P"


def test_a_stub_scaled_and_mirrored_keeps_its_faces_outwards():
    draft = Draft()
    stub = draft.mapped(draft.box(100, 200, 1), Axis2=draft.direction(0, -1, 0), Scale3=4000.0)
    draft.product("IfcBeam", stub)
    element = draft.read().elements[0]
    assert volume_of(element) == pytest.approx(0.08)
    assert bounds(element.solid.vertices) == pytest.approx([0, -0.2, 0, 0.1, 0, 4])


PLAIN = ((0, 0), (5000, 0), (5000, 200), (0, 200))
MITRED = ((0, 0), (5100, 0), (4900, 200), (0, 200))


@pytest.mark.parametrize("plan", [PLAIN, MITRED])
@pytest.mark.parametrize(
    ("boxes", "removed"),
    [
        ([((1000, 400, 1200), (1000, -100, 900))], 0.24),
        ([((1000, 200, 2000), (1000, 0, 0))], 0.4),
        ([((1000, 100, 1200), (1000, 0, 900)), ((1000, 300, 1200), (1000, 100, 900))], 0.24),
        ([((1000, 50, 1000), (1000, 0, 900))], 0.05),
        ([((1000, 200, 1000), (9000, 0, 900))], 0.0),
    ],
    ids=["window", "door", "in two halves", "recess", "beside the wall"],
)
def test_openings_are_subtracted(plan, boxes, removed):
    draft = Draft()
    placement = draft.IfcLocalPlacement(None, draft.axes(at=(700, 300, 0), x=(3, 1, 0)))
    wall = draft.product("IfcWall", draft.extrusion(draft.outline(*plan), 3000), placement=placement)
    draft.cut(wall, *(draft.box(*sizes, at=at) for sizes, at in boxes))
    assert volume_of(draft.read().elements[0]) == pytest.approx(3.0 - removed)


def test_survey_coordinates_lose_no_precision():
    draft = Draft()
    placement = draft.IfcLocalPlacement(None, draft.axes(at=(1_680_000_123.5, 4_930_000_456.5, 0)))
    draft.cut(draft.product("IfcWall", draft.box(5000, 200, 3000), placement=placement), draft.box(10, 10, 10))
    building = draft.read()
    corner = building.elements[0].solid.vertices.min(axis=0)
    assert np.abs(corner).max() < 1
    assert corner + building.origin == pytest.approx([1_680_000.1235, 4_930_000.4565, 0], abs=1e-7, rel=0)


def test_a_column_on_a_grid_stands_at_the_offset_crossing():
    draft = Draft()
    along = draft.IfcGridAxis("A", draft.polyline((0, 4000), (1000, 4000)), True)
    across = draft.IfcGridAxis("1", draft.polyline((6000, 0), (6000, 9000)), True)
    draft.product(
        "IfcGrid", placement=draft.IfcLocalPlacement(None, draft.axes(at=(0, 0, 500))), UAxes=[along], VAxes=[across]
    )
    crossing = draft.IfcVirtualGridIntersection([along, across], [100.0, 200.0])
    draft.product("IfcColumn", draft.box(300, 400, 3000), placement=draft.IfcGridPlacement(crossing))
    assert bounds(draft.read().elements[0].solid.vertices) == pytest.approx([5.8, 4.1, 0.5, 6.1, 4.5, 3.5])


def test_a_malformed_element_says_why_and_the_others_are_read():
    draft = Draft()
    draft.product("IfcBeam", draft.IfcExtrudedAreaSolid(None, draft.axes(), draft.direction(0, 0, 1), 1.0))
    looped = draft.IfcLocalPlacement(None, draft.axes())
    looped.PlacementRelTo = looped
    draft.product("IfcBeam", draft.box(1, 1, 1), placement=looped)
    draft.product("IfcBeam", draft.box(1, 1, 1))
    faults = [element.unreadable and element.unreadable.id for element in draft.read().elements]
    assert faults == ["read.body", "read.placement", None]


@pytest.mark.corpus
@pytest.mark.parametrize(
    "name", ["axisvm-steel-frame", "bonsai-simple-house", "revit-it-cpm", "revit-steel-rv", "sketchup-pcert-structural"]
)
def test_real_solids_agree_with_the_kernel(shared, name):
    model = open_model(shared / "models" / f"{name}.ifc")
    boxed = (Kind.FILLING, Kind.RAILING)  # these are only given a box
    for element in (one for one in read_building([model]).elements if one.solid and one.kind not in boxed):
        vertices, faces = by_kernel(model.file.by_id(element.record))
        assert volume_of(element) == pytest.approx(volume(vertices, faces), rel=0.003)
        assert bounds(element.solid.vertices) == pytest.approx(bounds(vertices), abs=0.002)


@pytest.mark.corpus
@pytest.mark.parametrize(("name", "ifc_class"), [("bsi-4x3-grid-frame", "IfcColumn"), ("renga-house", "IfcSlab")])
def test_what_the_kernel_refuses_is_recovered(shared, name, ifc_class):
    elements = read_building([open_model(shared / "models" / f"{name}.ifc")]).elements
    assert all(volume_of(element) > 0 for element in elements if element.ifc_class == ifc_class)


@pytest.mark.corpus
def test_every_real_model_is_read_whole(shared):
    for path in sorted((shared / "models").glob("*.ifc")):
        elements = read_building([open_model(path)]).elements
        assert elements, path.name
        assert [element.label for element in elements if element.unreadable] == [], path.name
