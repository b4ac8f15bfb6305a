"""The colours are read back through IfcOpenShell's geometry kernel, as a viewer built on it would show them."""

from dataclasses import replace

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.validate
import pytest

from bimcheck.building.element import Role
from bimcheck.results import Assessment, ElementResult, Overall, Status, Weights
from bimcheck_ifc.read import open_model, read_building
from bimcheck_ifc.write.coloured import coloured_ifc
from samples.ifc_builder import IfcBuilder, Rectangle

RED, GREEN, YELLOW = (229, 50, 45), (92, 184, 120), (242, 193, 78)
CYCLE = {Status.FAIL: RED, Status.PASS: GREEN, Status.CONDITIONAL: YELLOW}


def coloured(source, change=lambda assessment: assessment):
    """The elements take the statuses in turn. Returns the file, and the colour that each GlobalId should have."""
    model = open_model(source)
    building = read_building([model])
    results = [ElementResult(e.global_id, Role.BEAM, list(CYCLE)[n % 3]) for n, e in enumerate(building.elements)]
    assessment = change(Assessment("NTC2018", building, tuple(results), Overall(Weights(1.0, 1.0, 0.0))))
    wanted = {r.global_id: CYCLE[r.status] for r, e in zip(results, building.elements, strict=True) if e.solid}
    return coloured_ifc(model.data, model.file, 0, assessment), wanted


def parsed(data, folder):
    (folder / "coloured.ifc").write_bytes(data)
    return ifcopenshell.open(folder / "coloured.ifc")


def seen(file, global_id):
    shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), file.by_guid(global_id))
    styles = [shape.geometry.materials[index] for index in set(shape.geometry.material_ids)]
    return {tuple(round(255 * part) for part in (s.diffuse.r(), s.diffuse.g(), s.diffuse.b())) for s in styles}


def four_beams(schema, sharing):
    """One blue solid serves them all."""
    model = IfcBuilder(schema=schema)
    model.storey("Piano 1")
    beams = [model.beam((0, n, 3), (5, n, 3), Rectangle(0.2, 0.4), name="#1; 'x'") for n in range(4)]
    new, first = model.file.create_entity, beams[0].Representation
    body = first.Representations[0]
    blue = new("IfcSurfaceStyleShading", new("IfcColourRgb", None, 0.0, 0.0, 1.0))
    style = new("IfcSurfaceStyle", "Blue", "BOTH", [blue])
    new(
        "IfcStyledItem",
        body.Items[0],
        [new("IfcPresentationStyleAssignment", [style]) if schema == "IFC2X3" else style],
    )
    origin = new("IfcCartesianPoint", (0.0, 0.0, 0.0))

    def mapped(source):
        item = new("IfcMappedItem", source, new("IfcCartesianTransformationOperator3D", LocalOrigin=origin))
        return new("IfcShapeRepresentation", body.ContextOfItems, "Body", "MappedRepresentation", [item])

    source = body
    for _ in range({"map": 1, "nested map": 2}.get(sharing, 0)):
        source = new(
            "IfcRepresentationMap", new("IfcAxis2Placement3D", origin), body if source == body else mapped(source)
        )
    for beam in beams:
        if sharing == "shape":
            beam.Representation = first
        elif sharing == "item":
            beam.Representation.Representations[0].Items = body.Items
        else:
            beam.Representation.Representations = [mapped(source)]
    return model.file


def faults(file):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, logger)
    return {(statement["instance"].id(), statement.get("attribute")) for statement in logger.statements}


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
@pytest.mark.parametrize("sharing", ["item", "shape", "map", "nested map"])
def test_elements_that_share_a_body_each_show_their_own_status(tmp_path, schema, sharing):
    model = four_beams(schema, sharing)
    data, wanted = coloured(model)
    file = parsed(data, tmp_path)
    assert [seen(file, global_id) for global_id in wanted] == [{RED}, {GREEN}, {YELLOW}, {RED}]
    assert {beam.Name for beam in file.by_type("IfcBeam")} == {"#1; 'x'"}
    assert {fault for fault in faults(file) if fault[0] not in {known for known, _ in faults(model)}} == set()


def test_a_part_takes_the_colour_of_its_whole(tmp_path):
    def as_part(assessment):
        first, part, *rest = assessment.building.elements
        building = replace(assessment.building, elements=(first, replace(part, whole=0), *rest))
        results = list(assessment.elements)
        results[1] = ElementResult(part.global_id, Role.PART, Status.NOT_STRUCTURAL)
        return replace(assessment, building=building, elements=tuple(results))

    data, wanted = coloured(four_beams("IFC4", "map"), as_part)
    assert seen(parsed(data, tmp_path), list(wanted)[1]) == {RED}


@pytest.mark.corpus
@pytest.mark.parametrize(
    "name", ["tekla-small-frame", "revit-steel-dtv", "revit-steel-rv", "archicad-fzk-haus", "sketchup-pcert-structural"]
)
def test_real_models_show_only_the_colour_of_each_status(shared, tmp_path, name):
    data, wanted = coloured(shared / "models" / f"{name}.ifc")
    file = parsed(data, tmp_path)
    drawn = [global_id for global_id in wanted if file.by_guid(global_id).Representation]
    sample = drawn[:: len(drawn) // 40 + 1]
    assert sample and [seen(file, global_id) for global_id in sample] == [{wanted[one]} for one in sample]
