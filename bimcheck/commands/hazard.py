"""`bimcheck hazard`: installs the national hazard grid, and shows a site's spectra."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from bimcheck import console
from bimcheck.commands import Commands, add_language
from bimcheck.errors import InputError
from bimcheck.progress import Progress
from bimcheck.texts import Text

if TYPE_CHECKING:
    from bimcheck.results import Table

_OPTIONS = {  # the project file's key, its table, and the option's help
    "soil": ("site", "A to E; default: C"),
    "topography": ("site", "T1 to T4; default: T1"),
    "nominal_life": ("building", "in years; default: 50"),
    "use_class": ("building", "I to IV; default: II"),
    "q": ("analysis", "behaviour factor, to show the design spectrum"),
}


def add_parser(commands: Commands) -> None:
    parser = commands.add_parser("hazard", help="install the national hazard grid, or show a site's spectra")
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)

    installing = actions.add_parser(
        "install",
        help="store the national hazard grid for this user",
        description="Store the national hazard grid for this user, or in the folder that BIMCHECK_DATA names.",
    )
    source = "the ministry's spettri2008.xls, or a CSV of it; default: download a public copy"
    installing.add_argument("file", nargs="?", type=Path, metavar="FILE", help=source)
    add_language(installing, "messages")
    installing.set_defaults(run=install)

    showing = actions.add_parser("show", help="show a site's spectra", description="Show a site's zones and spectra.")
    showing.add_argument("--lat", required=True, metavar="DEG", help="the site's latitude")
    showing.add_argument("--lon", required=True, metavar="DEG", help="the site's longitude")
    for key, (_, meaning) in _OPTIONS.items():
        showing.add_argument(f"--{key.replace('_', '-')}", help=meaning)
    add_language(showing, "the output")
    showing.set_defaults(run=show)


def install(options: argparse.Namespace, progress: Progress) -> tuple[str, int]:
    from bimcheck.territory import download, grid_file, store

    if options.file is None:
        progress(Text("site.download.running"), 0, 0)
        grid = grid_file.read_grid(download.download_grid(), download.ADDRESS)
    else:
        grid = grid_file.load_grid(options.file)
    said = Text("site.grid.installed", nodes=len(grid.table), file=str(store.store_grid(grid)))
    return console.one_line(said.render(options.lang)), 0


def show(options: argparse.Namespace, progress: Progress) -> tuple[str, int]:
    from bimcheck.assess.site import locate_project
    from bimcheck.assess.siting.spectra import parameter_table, spectrum_tables
    from bimcheck.project import with_coordinates
    from bimcheck.project.file import from_options

    said = {(table, key): getattr(options, key) for key, (table, _) in _OPTIONS.items()}
    located = locate_project(with_coordinates(from_options(said), options.lat, options.lon))
    project, site = located.project, located.project.site
    if located.no_hazard:
        raise InputError(located.no_hazard)
    notes = [remark.message for remarks in (located.findings, located.assumptions) for remark in remarks]
    if site.province:
        notes.insert(0, Text("site.zones", province=site.province, snow=site.snow_zone, wind=site.wind_zone))
    tables = (parameter_table(project), *spectrum_tables(project, project.analysis.q))
    typed = [f"{state} = {{ ag = {at.ag:g}, F0 = {at.F0:g}, Tc = {at.Tc:g} }}" for state, at in site.hazard.items()]
    paragraphs = [
        [note.render(options.lang) for note in notes],
        *(_lines(table, options.lang) for table in tables),
        [Text("site.as_lines").render(options.lang), "[site.hazard]", *typed],
    ]
    return "\n\n".join("\n".join(lines) for lines in paragraphs), 0


def _lines(table: "Table", language: str) -> list[str]:
    from bimcheck.results_wording import cell_text

    columns = []
    for index, column in enumerate(table.columns):
        cells = [cell_text(column.title, "").render(language), column.unit]
        cells += [cell_text(row[index], column.unit).render(language) for row in table.rows]
        columns.append([cell.rjust(max(map(len, cells))) for cell in cells])
    heading = [text.render(language) for text in (table.title, table.note) if text]
    return [*heading, *("  ".join(row).rstrip() for row in zip(*columns, strict=True))]
