"""Reads the team's BCF file. All of it is tried now, so that a damaged one stops the run before anything is written."""

import lzma
import zipfile
import zlib
from pathlib import Path
from xml.etree.ElementTree import ParseError, fromstring

from bimcheck.errors import InputError
from bimcheck.texts import Text
from bimcheck_bcf.package import MARKUP, VERSION_FILE, VERSIONS, Package
from bimcheck_bcf.upgrade import to_2_1, to_3_0

_LARGEST = 2 << 30  # bytes, unpacked
_XML_ENDINGS = (VERSION_FILE, f"/{MARKUP}", ".bcfv", ".bcfp")
_XML_NAMES = ("extensions.xml", "extensions.xsd", "documents.xml")
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, ValueError, RuntimeError, OSError)


class _Damage(Exception):
    def __init__(self, cause: Text) -> None:
        self.cause = cause


def read_previous(path: Path, version: str | None = None) -> Package:
    """In `version`; by default in its own, or in 2.1 if it is older."""
    try:
        package = _package(_unpacked(path))
    except _Damage as damage:
        raise InputError(Text("previous.damaged", file=str(path), cause=damage.cause)) from None
    if package.version not in ("2.0", *VERSIONS):
        raise InputError(Text("previous.unknown_version", file=str(path), version=package.version))
    if (package.version, version) == ("3.0", "2.1"):
        raise InputError(Text("previous.newer", file=str(path)))
    if package.version == "2.0":
        to_2_1(package)
    if (package.version, version) == ("2.1", "3.0"):
        to_3_0(package)
    return package


def _unpacked(path: Path) -> dict[str, bytes]:
    try:
        stream = path.open("rb")
    except OSError as error:
        raise InputError(Text("previous.unreadable", file=str(path), cause=error.strerror or str(error))) from None
    try:
        with stream, zipfile.ZipFile(stream) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > _LARGEST:
                raise _Damage(Text("previous.too_large", gigabytes=_LARGEST >> 30))
            files: dict[str, bytes] = {}
            for entry in archive.infolist():
                name, content = entry.filename.replace("\\", "/").lstrip("/"), archive.read(entry)
                if not name or name.endswith("/"):
                    continue
                if ".." in name.split("/") or files.setdefault(name, content) != content:
                    raise _Damage(Text("previous.bad_entry", entry=name))
            return files
    except _ZIP_FAULTS:
        raise _Damage(Text("previous.no_zip")) from None


def _package(files: dict[str, bytes]) -> Package:
    marks = [name for name in files if name.rpartition("/")[2] == VERSION_FILE]
    if VERSION_FILE not in files and len(marks) != 1:
        raise _Damage(Text("previous.no_version"))
    # Whoever unpacks a BCF and zips its folder again puts everything one level down.
    top = min(marks, key=len).removesuffix(VERSION_FILE)
    files = {name.removeprefix(top): content for name, content in files.items()}
    for name, content in files.items():
        if name in _XML_NAMES or (name.endswith(_XML_ENDINGS) and not name.startswith("__MACOSX/")):
            try:
                fromstring(content)
            except (ParseError, ValueError, LookupError):
                raise _Damage(Text("previous.bad_entry", entry=name)) from None
    package = Package(fromstring(files.pop(VERSION_FILE)).get("VersionId", "?").strip(), files)
    seen = set()
    for folder in package.folders():
        try:
            guid = package.markup(folder).guid
        except ValueError:
            raise _Damage(Text("previous.no_topic", entry=f"{folder}/{MARKUP}")) from None
        if guid in seen:
            raise _Damage(Text("previous.twice", guid=str(guid)))
        seen.add(guid)
    return package
