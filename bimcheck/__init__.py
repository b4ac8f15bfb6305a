"""Structural checks of IFC models to the Italian building code."""

from importlib import import_module
from typing import TYPE_CHECKING

from bimcheck.version import __version__

if TYPE_CHECKING:
    from bimcheck.api import check, write
    from bimcheck.errors import InputError
    from bimcheck.project import load_project

__all__ = ["InputError", "__version__", "check", "load_project", "write"]

# Imported on first use, so that `bimcheck --help` does not wait for numpy and IfcOpenShell.
_MODULES = {"check": "api", "write": "api", "load_project": "project", "InputError": "errors"}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
