"""The site's spectra, and their tables for the results."""

from bimcheck.assess.siting.defaults import NOMINAL_LIFE, SOIL, TOPOGRAPHY, USE_CLASS, years_between
from bimcheck.ntc.spectrum import Spectrum, horizontal_spectrum, vertical_spectrum
from bimcheck.project import Project
from bimcheck.project.schema import LIMIT_STATES
from bimcheck.results import Cell, Column, Table, Unit
from bimcheck.texts import Text

_PERIODS = (0.0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0)
_UNITS: dict[str, Unit] = {"ag": "g", "F0": "", "Tc": "s", "S": "", "TB": "s", "TC": "s", "TD": "s"}


def horizontal(project: Project, state: str) -> Spectrum | None:
    site, hazard = project.site, project.site.hazard.get(state)
    if hazard is None:
        return None
    return horizontal_spectrum(hazard.ag, hazard.F0, hazard.Tc, site.soil or SOIL, site.topography or TOPOGRAPHY)


def vertical(project: Project, state: str) -> Spectrum | None:
    hazard = project.site.hazard.get(state)
    return vertical_spectrum(hazard.ag, hazard.F0, project.site.topography or TOPOGRAPHY) if hazard else None


def spectra(project: Project) -> dict[str, dict[str, float]]:
    return {
        state: {
            "TR": round(years_between(project, state)),
            "ag": spectrum.ag,
            "F0": spectrum.f0,
            "Tc": project.site.hazard[state].Tc,
            "S": spectrum.s,
            "TB": spectrum.tb,
            "TC": spectrum.tc,
            "TD": spectrum.td,
        }
        for state, spectrum in _all(project).items()
    }


def parameter_table(project: Project) -> Table:
    columns = (Column(key, "Tc*" if key == "Tc" else key, unit) for key, unit in _UNITS.items())
    rows: list[tuple[Cell, ...]] = [
        (state, int(row["TR"]), *(row[key] for key in _UNITS)) for state, row in spectra(project).items()
    ]
    life, use = project.building.nominal_life or NOMINAL_LIFE, project.building.use_class or USE_CLASS
    title = Text("site.table.parameters", life=life, use_class=use)
    return Table("hazard", title, (Column("state", ""), Column("TR", "TR"), *columns), tuple(rows))


def spectrum_tables(project: Project, q: float | None = None) -> tuple[Table, ...]:
    """The ordinates at round periods and at the corners of SLV; with `q`, those of the design spectrum too."""
    known = _all(project)
    main, upward = known.get("SLV"), vertical(project, "SLV")
    if main is None or upward is None:
        return ()
    curves = [(Column(f"Se_{state}", f"Se {state}", "g"), spectrum.elastic) for state, spectrum in known.items()]
    design = [(Column("Sd_SLV", f"Sd SLV (q = {q:g})", "g"), lambda period: main.design(period, q))] if q else []
    others = [
        (Column("Sve_SLV", "Sve SLV", "g"), upward.elastic),
        (Column("SDe_SLV", "SDe SLV", "mm"), main.displacement),
    ]
    columns, ordinates = zip(*curves, *design, *others, strict=True)
    periods = sorted({round(period, 3): period for period in (*_PERIODS, main.tb, main.tc, main.td)}.values())
    rows = tuple((period, *(ordinate(period) for ordinate in ordinates)) for period in periods if period <= 4)
    site = project.site
    note = Text("site.table.spectra_note", soil=site.soil or SOIL, topography=site.topography or TOPOGRAPHY)
    return (Table("spectra", Text("site.table.spectra"), (Column("T", "T", "s"), *columns), rows, note),)


def _all(project: Project) -> dict[str, Spectrum]:
    return {state: spectrum for state in LIMIT_STATES if (spectrum := horizontal(project, state))}
