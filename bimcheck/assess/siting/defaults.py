"""What stands in for the site's data where the project file is silent, and how it is filled in."""

from bimcheck.ntc.edition import EDITIONS
from bimcheck.ntc.spectrum import return_period
from bimcheck.project import Project

SOIL, TOPOGRAPHY = "C", "T1"
NOMINAL_LIFE, USE_CLASS = 50.0, "II"


def with_site(project: Project, **values: object) -> Project:
    """The values are SI already, and are not validated again."""
    return project.model_copy(update={"site": project.site.model_copy(update=values)})


def years_between(project: Project, state: str) -> float:
    building, least = project.building, EDITIONS[project.code].least_reference_period
    return return_period(state, building.nominal_life or NOMINAL_LIFE, building.use_class or USE_CLASS, least)
