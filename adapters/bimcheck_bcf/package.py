"""The files of a BCF archive, in memory."""

import io
import zipfile
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, fromstring

from bimcheck_bcf.markup import Markup
from bimcheck_bcf.trees import leaf, serialised

VERSIONS = ("2.1", "3.0")  # those that we write
VERSION_FILE, MARKUP = "bcf.version", "markup.bcf"
_LONGEST_COMMENT = 0xFFFF


@dataclass
class Package:
    version: str
    files: dict[str, bytes] = field(default_factory=dict)  # by path; no folder entries, and no bcf.version

    def folders(self) -> list[str]:
        """One for each topic."""
        return [folder for folder, _, name in (path.partition("/") for path in self.files) if name == MARKUP]

    def markup(self, folder: str) -> Markup:
        return Markup(fromstring(self.files[f"{folder}/{MARKUP}"]), self.version)

    def store(self, folder: str, markup: Markup) -> None:
        self.files[f"{folder}/{MARKUP}"] = markup.to_bytes()

    def zipped(self, comment: str, first: list[str]) -> bytes:
        """With the folders in `first` before the rest, since some viewers list topics as they find them."""
        places = {folder: place for place, folder in enumerate(first)}
        entries = {VERSION_FILE: self._version_file()}
        for path in sorted(self.files, key=lambda path: self._order(path, places)):
            if "/" in path:
                entries[path.partition("/")[0] + "/"] = b""
            entries[path] = self.files[path]
        stream = io.BytesIO()
        with zipfile.ZipFile(stream, "w") as archive:
            archive.comment = comment.encode()[:_LONGEST_COMMENT]
            for path, content in entries.items():
                archive.writestr(_entry(path), content)
        return stream.getvalue()

    @staticmethod
    def _order(path: str, places: dict[str, int]) -> tuple[int, str, bool, bool, str]:
        folder, _, name = path.rpartition("/")
        return places.get(folder, len(places)) if folder else -1, folder, name != MARKUP, name.endswith(".png"), name

    def _version_file(self) -> bytes:
        root = Element("Version", VersionId=self.version)
        if self.version == "2.1":
            leaf(root, "DetailedVersion", self.version)
        return serialised(root)


def _entry(name: str) -> zipfile.ZipInfo:
    """The same on every system and every day."""
    entry = zipfile.ZipInfo(name, date_time=(1980, 1, 1, 0, 0, 0))
    entry.create_system = 3
    entry.external_attr = 0o40755 << 16 | 0x10 if entry.is_dir() else 0o100644 << 16
    entry.compress_type = zipfile.ZIP_STORED if name.endswith(("/", ".png")) else zipfile.ZIP_DEFLATED
    return entry
