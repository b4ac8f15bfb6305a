"""What a new user starts from: a project file filled in from the model, and the IDS for the model's author."""

from importlib import resources

from bimcheck.starter.document import project_file

__all__ = ["information_requirements", "project_file"]


def information_requirements() -> str:
    return resources.files(__name__).joinpath("bimcheck.ids").read_text(encoding="utf-8")
