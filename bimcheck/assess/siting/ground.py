"""The soil category, where the project gives the ground's layers."""

from bimcheck.assess.remarks import Remarks
from bimcheck.assess.siting.defaults import with_site
from bimcheck.ntc.edition import EDITIONS
from bimcheck.ntc.soil import classify_ground
from bimcheck.project import Project
from bimcheck.results import Assumption, Finding, Severity
from bimcheck.texts import Text


def with_soil(project: Project) -> tuple[Project, Remarks]:
    site, edition = project.site, EDITIONS[project.code]
    if not site.vs_profile:
        return project, Remarks()
    ground = classify_ground(site.layers, edition.deepest_soil_e, edition.vs_through_bedrock)
    found = {"category": ground.category, "velocity": ground.velocity}
    said = Remarks()
    if site.soil is None:
        said += Remarks(assumptions=(Assumption("soil", Text("site.soil.derived", **found)),))
    elif site.soil != ground.category:
        message = Text("site.soil.differs", stated=site.soil, **found)
        said += Remarks(findings=(Finding("soil_differs", Severity.WARNING, message),))
    if not ground.fits and project.analysis.seismic != "none":
        said += Remarks(skipped=(Text("site.skipped.response", category=site.soil or ground.category),))
    return with_site(project, soil=site.soil or ground.category), said
