import ast
import re
import string
import subprocess
import sys
import tomllib
import zipfile

from bimcheck.version import __version__
from bimcheck_bonsai.build import HERE, build
from bimcheck_bonsai.palette import LINES, PALETTES
from bimcheck_bonsai.words import catalogue, figure, ratio

SOURCES = {path: path.read_text(encoding="utf-8") for path in HERE.rglob("*.py")}


def imported(source):
    nodes = list(ast.walk(ast.parse(source)))
    names = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    names += [node.module for node in nodes if isinstance(node, ast.ImportFrom) and not node.level]
    return {name.partition(".")[0] for name in names} - sys.stdlib_module_names


def test_the_zip_is_an_extension_of_this_version_with_no_wheels(tmp_path):
    first = build(tmp_path).read_bytes()
    with zipfile.ZipFile(build(tmp_path)) as archive:
        manifest = tomllib.loads(archive.read("blender_manifest.toml").decode())
        assert {"__init__.py", "words.toml", "blender/host.py"} <= set(archive.namelist())
        assert not {"build.py", "source.txt"} & set(archive.namelist())
    assert (manifest["version"], manifest["blender_version_min"]) == (__version__, "4.2.0")
    assert "wheels" not in manifest
    assert build(tmp_path).read_bytes() == first


def test_the_command_records_a_source_but_no_password(tmp_path):
    command = [sys.executable, HERE / "build.py", "--out", tmp_path, "--source"]
    assert subprocess.run([*command, "https://me:secret@example.invalid/b.git"], capture_output=True).returncode == 2
    subprocess.run([*command, "."], cwd=tmp_path, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.zip"))) as archive:
        assert archive.read("source.txt").decode() == str(tmp_path.resolve())


def test_it_imports_only_what_blender_has_and_bonsai_only_in_one_module():
    for path, source in SOURCES.items():
        allowed = {"numpy"} | ({"bpy", "mathutils", "gpu", "gpu_extras"} if path.parent.name == "blender" else set())
        assert imported(source) <= allowed | ({"bonsai", "ifcopenshell"} if path.name == "host.py" else set()), path


def test_both_languages_word_everything_with_the_same_values():
    for id, wordings in catalogue().items():
        english, italian = ({field[1] for field in string.Formatter().parse(wordings[key])} for key in ("en", "it"))
        assert english - {None} == italian - {None}, id


def test_every_id_in_the_source_is_worded():
    source = "".join(SOURCES.values())
    used = set(re.findall(r'(?:say|Refusal)\("(\w+)"', source))
    used |= {f"{name}_tip" for name in re.findall(r'"bimcheck\.(\w+)"', source)}
    used |= {*LINES, *PALETTES, *(key for palette in PALETTES.values() for key in palette)}
    assert len(used) > 50
    assert used - catalogue().keys() == set()


def test_a_failure_is_never_shown_as_one():
    assert [ratio(each, "it") for each in (1.0, 1.001, 0.456, None)] == ["1,00", "1,01", "0,46", "–"]
    assert [figure(each, "en") for each in (23499.5001, 55.5511, 999.99, -1e-9)] == ["23500", "55.55", "1000", "0"]
