"""The hazard at each limit state, from the national grid where the project does not give it."""

from bimcheck.assess.remarks import Remarks
from bimcheck.assess.siting.defaults import with_site, years_between
from bimcheck.assess.siting.place import Place
from bimcheck.errors import InputError
from bimcheck.project import Project
from bimcheck.project.schema import LIMIT_STATES, Hazard
from bimcheck.results import Assumption, Finding, Severity
from bimcheck.territory.grid import RETURN_PERIODS, HazardCurve
from bimcheck.territory.store import stored_grid
from bimcheck.texts import Text

_AGREEMENT = 0.95  # programs interpolate the grid in different ways, and differ by a few per cent


def find_curve(project: Project, place: Place | None) -> HazardCurve | Text:
    """The grid's values at the site, or what the user must do for the lack of them."""
    if place is None or (place.proposed and project.site.hazard):  # typed values may well be for another place
        return Text("site.hazard.no_place", by_hand=Text("site.hazard.by_hand"))
    try:
        curve = stored_grid().curve(place.latitude, place.longitude)
    except InputError as error:
        return error.text
    return curve or Text("site.hazard.off_grid", by_hand=Text("site.hazard.by_hand"), **place.degrees)


def with_hazard(project: Project, curve: HazardCurve | None) -> tuple[Project, Remarks]:
    if curve is None:
        return project, Remarks()
    national = {state: _hazard(curve, years_between(project, state)) for state in LIMIT_STATES}
    said = Remarks() if project.analysis.seismic == "none" else _against_grid(project, national)
    return with_site(project, hazard=national | dict(project.site.hazard)), said


def _hazard(curve: HazardCurve, years: float) -> Hazard:
    """Rounded, so that no platform's last digit shows in the results."""
    ag, f0, tc = curve.at(years)
    return Hazard(ag=round(ag, 5), F0=round(f0, 4), Tc=round(tc, 4))


def _against_grid(project: Project, national: dict[str, Hazard]) -> Remarks:
    typed, said = project.site.hazard, Remarks()
    low = [state for state in LIMIT_STATES if state in typed and typed[state].ag < _AGREEMENT * national[state].ag]
    if low:
        state = "SLV" if "SLV" in low else low[0]
        years = round(years_between(project, state))
        message = Text("site.hazard.low", state=state, typed=typed[state].ag, grid=national[state].ag, years=years)
        said += Remarks(findings=(Finding("hazard_below_grid", Severity.WARNING, message),))
    taken = tuple(state for state in LIMIT_STATES if state not in typed)
    if typed and taken:
        message, remedy = Text("site.hazard.mixed", states=taken), Text("site.remedy.hazard")
        said += Remarks(assumptions=(Assumption("hazard", message, remedy=remedy),))
    if capped := tuple(state for state in taken if years_between(project, state) >= RETURN_PERIODS[-1]):
        message, remedy = Text("site.hazard.capped", states=capped), Text("site.remedy.hazard")
        said += Remarks(assumptions=(Assumption("return_period", message, remedy=remedy),))
    return said
