"""What the user adds to a model: the project file, and `BimCheck_Input` property sets."""

from bimcheck.project.file import load_project, with_coordinates
from bimcheck.project.schema import Project
from bimcheck.project.selection import givens

__all__ = ["Project", "givens", "load_project", "with_coordinates"]
