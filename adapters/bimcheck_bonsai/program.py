"""Finding the `bimcheck` program, installing it, and its command lines."""

import re
import shutil
import sys
from pathlib import Path

from .job import Command
from .words import Refusal

_SCRIPTS, _SUFFIX = ("Scripts", ".exe") if sys.platform == "win32" else ("bin", "")


def typed(text: str) -> str:
    """Windows' "Copy as path" adds quotes."""
    return text.strip().strip('"')


def program_at(place: Path) -> Path | None:
    """`place` is the program, its folder or its environment."""
    name = f"bimcheck{_SUFFIX}"
    if place.name.lower() == name and place.is_file():
        return place
    return next((path for path in (place / name, place / _SCRIPTS / name) if path.is_file()), None)


def find(located: Path | None, environment: Path) -> Path | None:
    """What the user chose, and then nothing else; or our own environment's; or the one on the PATH."""
    if located:
        return program_at(located)
    return program_at(environment) or (Path(on_path) if (on_path := shutil.which("bimcheck")) else None)


def recorded_source() -> str:
    record = Path(__file__).with_name("source.txt")
    return record.read_text(encoding="utf-8") if record.is_file() else ""


def requirement(source: str) -> str:
    """Always a direct reference: on PyPI, the name could be anybody's."""
    source = typed(source)
    if short := re.fullmatch(r"(\w+@[\w.-]+):/?(\S+)", source):
        source = f"ssh://{short[1]}/{short[2]}"
    if re.fullmatch(r"https://\S+\.whl", source):
        return f"bimcheck @ {source}"
    if re.fullmatch(r"(git\+)?(https|ssh|file)://\S+", source):
        if not shutil.which("git"):
            raise Refusal("no_git")
        return f"bimcheck @ git+{source.removeprefix('git+')}"
    path = Path(source)
    if path.is_absolute() and ((path.suffix == ".whl" and path.is_file()) or (path / "pyproject.toml").is_file()):
        return f"bimcheck @ {path.as_uri()}"
    raise Refusal("bad_source", source=source)


def install_commands(source: str, environment: Path) -> list[Command]:
    wanted = requirement(source)
    python = environment / _SCRIPTS / f"python{_SUFFIX}"
    isolated = ["-I", "-X", "utf8", "-m"]
    pip: Command = [python, *isolated, "pip", "install", "--no-input", "--disable-pip-version-check", "--prefer-binary"]
    # Nothing is cleared first, so an update that fails leaves what worked; but pip would keep an equal version number.
    again: list[Command] = [[*pip, "--force-reinstall", "--no-deps", wanted]] if program_at(environment) else []
    return [
        [sys.executable, *isolated, "venv", environment],
        [*pip, wanted],
        *again,
        [environment / _SCRIPTS / f"bimcheck{_SUFFIX}", "--version"],
    ]


def check_options(project: Path | None, latitude: str, longitude: str) -> list[str]:
    site = [text.strip().replace(",", ".") for text in (latitude, longitude)]
    if any(site) and not all(site):
        raise Refusal("half_site")
    if project and not project.is_file():
        raise Refusal("no_project", path=project)
    options = [f"--project={project}"] if project else []
    return options + ([f"--lat={site[0]}", f"--lon={site[1]}"] if all(site) else [])
