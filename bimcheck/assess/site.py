"""What the project file says about the actions, with defaults where it is silent."""

from dataclasses import dataclass

from bimcheck.building.element import Building
from bimcheck.ntc.edition import EDITIONS, Edition
from bimcheck.ntc.flat_force import ALLOWABLE_1996, FlatForce
from bimcheck.ntc.knowledge import CONFIDENCE_FACTORS
from bimcheck.ntc.lateral_force import NON_DISSIPATIVE_Q
from bimcheck.ntc.spectrum import EXCEEDANCE, Spectrum, horizontal_spectrum, return_period, vertical_spectrum
from bimcheck.project import Project
from bimcheck.results import Assumption, Finding
from bimcheck.texts import Text

_SOIL, _TOPOGRAPHY = "C", "T1"
_NOMINAL_LIFE, _USE_CLASS = 50.0, "II"
_KNOWLEDGE = "LC1"
_CRACKED_STIFFNESS = 0.5


@dataclass(frozen=True)
class Earthquake:
    """The action at SLV."""

    spectrum: Spectrum
    q: float
    share: float  # of the action on a new building


@dataclass(frozen=True)
class Located:
    """The project with its hazard, soil, province and zones filled in, and what was assumed to do so."""

    project: Project
    assumptions: tuple[Assumption, ...] = ()
    findings: tuple[Finding, ...] = ()
    skipped: tuple[Text, ...] = ()

    @property
    def edition(self) -> Edition:
        return EDITIONS[self.project.code]

    @property
    def flat(self) -> FlatForce | None:
        """The forces that take the place of the spectrum, where the project asks for such a method."""
        methods = {"simplified": self.edition.simplified, "allowable-1996": ALLOWABLE_1996}
        return methods.get(self.project.analysis.seismic or "")

    @property
    def spectra(self) -> dict[str, dict[str, float]]:
        return spectra(self.project)

    def horizontal(self, state: str) -> Spectrum | None:
        return _spectrum(self.project, state) if state in self.project.site.hazard else None

    def vertical(self, state: str) -> Spectrum | None:
        site = self.project.site
        hazard = site.hazard.get(state)
        return vertical_spectrum(hazard.ag, hazard.F0, site.topography or _TOPOGRAPHY) if hazard else None


def locate(building: Building, project: Project) -> Located:
    return Located(project)


def earthquake(project: Project) -> Earthquake | None:
    if "SLV" not in project.site.hazard or project.analysis.seismic == "none":
        return None
    share = project.building.target_zeta if project.building.existing else None
    return Earthquake(_spectrum(project, "SLV"), project.analysis.q or NON_DISSIPATIVE_Q, share or 1.0)


def spectra(project: Project) -> dict[str, dict[str, float]]:
    return {state: _parameters(project, state) for state in EXCEEDANCE if state in project.site.hazard}


def confidence(project: Project) -> float:
    return CONFIDENCE_FACTORS[project.building.knowledge_level or _KNOWLEDGE] if project.building.existing else 1.0


def cracked_stiffness(project: Project) -> float:
    return project.analysis.cracked_stiffness or _CRACKED_STIFFNESS


def default_assumptions(project: Project, cracks: bool) -> list[Assumption]:
    """`cracks` says whether the structure has any concrete or masonry."""
    site, building, analysis = project.site, project.building, project.analysis
    shaken = earthquake(project) is not None
    defaults: dict[str, tuple[bool, object]] = {
        "soil": (shaken and site.soil is None, _SOIL),
        "topography": (shaken and site.topography is None, _TOPOGRAPHY),
        "behaviour_factor": (shaken and analysis.q is None, NON_DISSIPATIVE_Q),
        "use_class": (shaken and building.use_class is None, _USE_CLASS),
        "nominal_life": (shaken and building.nominal_life is None, _NOMINAL_LIFE),
        "knowledge_level": (bool(building.existing) and building.knowledge_level is None, _KNOWLEDGE),
        "cracked_stiffness": (cracks and analysis.cracked_stiffness is None, _CRACKED_STIFFNESS),
        "altitude": (bool(site.snow) and site.altitude is None, 1000),
    }
    return [
        Assumption(key, Text(f"assess.default.{key}", value=value), remedy=Text(f"assess.remedy.{key}"))
        for key, (applies, value) in defaults.items()
        if applies
    ]


def _spectrum(project: Project, state: str) -> Spectrum:
    site, hazard = project.site, project.site.hazard[state]
    return horizontal_spectrum(hazard.ag, hazard.F0, hazard.Tc, site.soil or _SOIL, site.topography or _TOPOGRAPHY)


def _parameters(project: Project, state: str) -> dict[str, float]:
    spectrum, building = _spectrum(project, state), project.building
    return {
        "TR": round(return_period(state, building.nominal_life or _NOMINAL_LIFE, building.use_class or _USE_CLASS)),
        "ag": spectrum.ag,
        "F0": spectrum.f0,
        "Tc": project.site.hazard[state].Tc,
        "S": spectrum.s,
        "TB": spectrum.tb,
        "TC": spectrum.tc,
        "TD": spectrum.td,
    }
