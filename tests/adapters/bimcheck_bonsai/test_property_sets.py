import ifcopenshell
import ifcopenshell.guid
import pytest

from bimcheck_bonsai.property_sets import copy_sets


def with_set(file, name, status, history=None):
    new, value = file.create_entity, file.createIfcLabel(status)
    members = [new("IfcPropertySingleValue", "Status", None, value)]
    pset = new("IfcPropertySet", ifcopenshell.guid.new(), history, name, None, members)
    new("IfcRelDefinesByProperties", ifcopenshell.guid.new(), history, None, None, file.by_type("IfcBeam"), pset)
    return file


def beam(schema):
    file = ifcopenshell.file(schema=schema)
    file.createIfcBeam("0" * 22)
    return with_set(file, "BimCheck_Input", "mine")


def statuses(file):
    psets = (relation.RelatingPropertyDefinition for relation in file.by_type("IfcBeam")[0].IsDefinedBy)
    return sorted((pset.Name, pset.HasProperties[0].NominalValue.wrappedValue) for pset in psets)


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_earlier_results_are_replaced_and_leave_nothing_behind(schema):
    model = with_set(with_set(beam(schema), "BimCheck_Result", "pass"), "BimCheck_Checks", "old")
    checked = beam(schema)
    history = checked.createIfcOwnerHistory() if schema == "IFC2X3" else None
    with_set(checked, "BimCheck_Result", "fail", history)
    assert copy_sets(checked, model) == 1
    assert statuses(model) == [("BimCheck_Input", "mine"), ("BimCheck_Result", "fail")]
    assert sorted(each.is_a() for each in model) == sorted(each.is_a() for each in checked)
    before = model.to_string()
    assert copy_sets(checked, model) == 1
    assert model.to_string() == before
