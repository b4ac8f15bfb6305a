import hashlib
import zipfile

import pytest

from bimcheck.errors import InputError
from bimcheck_ifc.read import open_model, read_building
from tests.adapters.bimcheck_ifc.read.drafting import Draft, volume_of


def step_text(schema="IFC4"):
    draft = Draft(schema)
    draft.product("IfcColumn", draft.box(300, 300, 3000), Name="NAME")
    return draft.file.to_string().encode()


def first_element(tmp_path, data):
    (tmp_path / "a.IFC").write_bytes(data)
    return read_building([open_model(tmp_path / "a.IFC")]).elements[0]


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda data: b" \n", "file.empty"),
        (lambda data: b"%PDF-1.7", "file.not_ifc"),
        (lambda data: data[: len(data) // 2], "file.truncated"),
        (lambda data: data[: data.rindex(b"#")], "file.truncated"),
        (lambda data: data.replace(b"'IFC4'", b"'IFC2X2_FINAL'"), "file.schema"),
        (lambda data: data[: data.index(b"#1=")] + data[data.rindex(b"ENDSEC") :], "file.no_content"),
        (lambda data: b"PK\x03\x04" + data, "file.archive_damaged"),
    ],
)
def test_a_bad_file_is_refused_with_its_name_and_the_cause(tmp_path, spoil, cause):
    with pytest.raises(InputError) as raised:
        first_element(tmp_path, spoil(step_text()))
    assert raised.value.text.id == cause
    assert "a.IFC" in raised.value.text.render("it")


def test_a_missing_file_and_a_folder_are_told_apart(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        open_model(tmp_path / "none.ifc")
    with pytest.raises(InputError, match="folder"):
        open_model(tmp_path)


def test_an_archive_gives_its_model_and_is_known_by_its_own_hash(tmp_path):
    path, data = tmp_path / "a.ifczip", step_text()
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("inner.ifc", data)
    model = open_model(path)
    assert model.data == data
    assert model.source.sha256 == hashlib.sha256(path.read_bytes()).hexdigest()


@pytest.mark.parametrize(("schema", "declared"), [("IFC2X3", "IFC2X3"), ("IFC4X3_ADD2", "IFC4X3_RC4")])
def test_every_edition_of_a_supported_schema_is_read(tmp_path, schema, declared):
    data = step_text(schema).replace(schema.encode(), declared.encode())
    assert volume_of(first_element(tmp_path, data)) == pytest.approx(0.27)


def test_a_misspelt_metre_is_a_metre_and_a_parameter_stays_one(tmp_path):
    data = step_text().replace(b".METRE.", b".METER.").replace(b"NAME'", b".PARAMETER.)'")
    element = first_element(tmp_path, data)
    assert volume_of(element) == pytest.approx(0.27)
    assert element.name == ".PARAMETER.)"


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Città più", "latin-1"), ("Größe", "latin-1"), ("dell’atrio", "cp1252"), ("柱", "utf-8"), ("構造柱", "cp932")],
)
def test_raw_text_is_read_in_its_own_encoding(tmp_path, name, encoding):
    data = step_text().replace(b"'NAME'", f"'{name}'".encode(encoding))
    assert first_element(tmp_path, data).name == name


def test_shift_jis_escaped_byte_by_byte_is_read(tmp_path):
    assert first_element(tmp_path, step_text().replace(b"'NAME'", rb"'\X\92\X\8C'")).name == "柱"
