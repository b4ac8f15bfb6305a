"""Builds the extension's zip: python adapters/bimcheck_bonsai/build.py"""

import argparse
import runpy
import zipfile
from pathlib import Path
from urllib.parse import urlsplit

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
MANIFEST = """\
schema_version = "1.0.0"
id = "bimcheck_bonsai"
version = "{version}"
name = "bimcheck"
tagline = "Structural checks of Bonsai models to the Italian code"
maintainer = "bimcheck"
type = "add-on"
blender_version_min = "4.2.0"
license = ["SPDX:MIT"]
tags = ["3D View"]

[permissions]
files = "Run bimcheck on a copy of the model and read its results"
network = "Install bimcheck and the hazard grid on request"
"""


def build(out: Path, source: str = "") -> Path:
    """The same sources give the same bytes."""
    version = runpy.run_path(str(ROOT / "bimcheck" / "version.py"))["__version__"]
    paths = [path for pattern in ("*.py", "*.toml") for path in HERE.rglob(pattern) if path != HERE / "build.py"]
    files = {path.relative_to(HERE).as_posix(): path.read_bytes() for path in paths}
    files["LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files["blender_manifest.toml"] = MANIFEST.format(version=version).encode()
    if source:
        files["source.txt"] = source.encode()
    out.mkdir(parents=True, exist_ok=True)
    target = out / f"bimcheck_bonsai-{version}.zip"
    with zipfile.ZipFile(target, "w") as archive:
        for name, data in sorted(files.items()):
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return target


def _source(text: str) -> str:
    if urlsplit(text).password:
        raise argparse.ArgumentTypeError("everybody who gets the zip would get the password in this URL")
    return str(Path(text).resolve()) if text and Path(text).exists() else text


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Build the Blender extension.")
    parser.add_argument("--out", type=Path, default=ROOT / "dist", metavar="DIR", help="default: dist")
    parser.add_argument("--source", type=_source, default="", help="wheel, folder or git URL to offer for installing")
    options = parser.parse_args()
    print(build(options.out, options.source))
