"""Where the project asks for less of an earthquake than the code's own, which the results must say."""

from bimcheck.assess.remarks import Remarks
from bimcheck.project import Project
from bimcheck.results import Assumption, Finding, Severity
from bimcheck.texts import Text

_LEAST_STIFFNESS = 0.5  # §7.2.6


def departures(project: Project) -> Remarks:
    zeta, stiffness = project.building.target_zeta, project.analysis.cracked_stiffness
    if project.analysis.seismic == "none":
        return Remarks(assumptions=(Assumption("seismic", Text("site.left_out"), remedy=Text("site.remedy.left_out")),))
    said = Remarks()
    if zeta not in (None, 1.0) and project.building.existing:
        said += Remarks(assumptions=(Assumption("target_zeta", Text("site.zeta.used", zeta=zeta)),))
    elif zeta not in (None, 1.0):
        said += Remarks(findings=(Finding("target_zeta", Severity.WARNING, Text("site.zeta.ignored", zeta=zeta)),))
    if stiffness is not None and stiffness < _LEAST_STIFFNESS:
        said += Remarks(findings=(Finding("low_stiffness", Severity.WARNING, Text("site.soft", share=stiffness)),))
    return said
