"""Whether the site allows the method for low seismicity that the project asks for."""

from bimcheck.assess.remarks import Remarks
from bimcheck.assess.siting.defaults import years_between
from bimcheck.assess.siting.spectra import horizontal
from bimcheck.ntc.edition import EDITIONS
from bimcheck.ntc.flat_force import (
    ALLOWABLE_1996,
    VERY_LOW_2018,
    VERY_LOW_SEISMICITY,
    ZONE_4_HAZARD,
    ZONE_TOLERANCE,
    FlatForce,
)
from bimcheck.project import Project
from bimcheck.results import Finding, Severity
from bimcheck.territory.grid import HazardCurve
from bimcheck.texts import Text

_ZONING_YEARS = 475
_GROWTH = 0.41  # ag goes with this power of the return period, on average over Italy (D.M. 65/2017, Allegato A)


def flat_force(project: Project) -> FlatForce | None:
    methods = {"simplified": EDITIONS[project.code].simplified, "allowable-1996": ALLOWABLE_1996}
    return methods.get(project.analysis.seismic or "")


def with_allowed_method(project: Project, curve: HazardCurve | None) -> tuple[Project, Remarks]:
    """A method that the site is not shown to allow gives way to the ordinary analysis.

    Any site may have the forces of 1996, if only as a comparison.
    """
    flat = flat_force(project)
    obstacle = None if flat is None or flat is ALLOWABLE_1996 else _obstacle(project, flat, curve)
    if flat is None or obstacle is None:
        return project, Remarks()
    finding = Finding(
        "method_not_allowed", Severity.WARNING, Text("site.method.refused", method=flat.source, obstacle=obstacle)
    )
    analysis = project.analysis.model_copy(update={"seismic": None})
    return project.model_copy(update={"analysis": analysis}), Remarks(findings=(finding,))


def against_allowable_stresses(project: Project, curve: HazardCurve | None) -> Text | None:
    """Why the route of 1996, where it is asked for, is only a comparison (NTC 2008 §2.7)."""
    if flat_force(project) is not ALLOWABLE_1996:
        return None
    if not EDITIONS[project.code].allowable_stresses:
        return Text("site.method.withdrawn")
    if project.building.use_class in ("III", "IV"):
        return Text("site.method.important")
    return _obstacle(project, ALLOWABLE_1996, curve)


def _obstacle(project: Project, flat: FlatForce, curve: HazardCurve | None) -> Text | None:
    if project.building.existing:
        return Text("site.method.existing")
    if flat is VERY_LOW_2018:
        spectrum = horizontal(project, "SLV")
        if spectrum is None:
            return Text("site.method.no_hazard")
        peak = round(spectrum.ag * spectrum.s, 9)
        return Text("site.method.too_seismic", peak=peak) if peak > VERY_LOW_SEISMICITY else None
    zone = project.site.seismic_zone
    if zone is None:
        return Text("site.method.no_zone")
    if zone != 4:
        return Text("site.method.other_zone", zone=zone)
    typed = project.site.hazard.get("SLV")
    scaled = typed.ag * (_ZONING_YEARS / years_between(project, "SLV")) ** _GROWTH if typed else 0.0
    ag = curve.at(_ZONING_YEARS)[0] if curve else scaled
    return Text("site.method.not_zone_4", ag=ag) if ag > ZONE_4_HAZARD + ZONE_TOLERANCE else None
