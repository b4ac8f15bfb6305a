"""What the user adds to a model: the project file, and `BimCheck_Input` property sets."""

from bimcheck.project.file import load_project
from bimcheck.project.schema import Project

__all__ = ["Project", "load_project"]
