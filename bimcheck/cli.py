"""The `bimcheck` command. Heavy imports wait until a command runs, so that `--help` is instant."""

import argparse
import os
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

from bimcheck import console, folder
from bimcheck.errors import InputError
from bimcheck.progress import Progress
from bimcheck.texts import LANGUAGES, Text
from bimcheck.version import __version__

EXIT_STATUS = {"pass": 0, "fail": 1, "incomplete": 3}
COULD_NOT_RUN = 2
_BLAS_THREADS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


def main(arguments: Sequence[str] | None = None) -> int:
    console.tolerate_any_encoding()
    options = _parser().parse_args(arguments)
    for variable in _BLAS_THREADS:  # read when numpy loads; on busy cores, BLAS threads slow a solve many times over
        os.environ.setdefault(variable, "1")
    try:
        with console.progress_on(sys.stderr, options.lang) as meter, console.heeding_ctrl_c(meter) as progress:
            output, status = options.run(options, progress)
        console.say(output, sys.stdout)
    except (Exception, KeyboardInterrupt) as error:
        if os.environ.get("BIMCHECK_DEBUG") == "1":
            sys.excepthook(type(error), error, error.__traceback__)
        console.say(console.one_line(f"bimcheck: {_cause(error).render(options.lang)}"), sys.stderr)
        return COULD_NOT_RUN
    return status


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="bimcheck", description="Structural checks of IFC models to the Italian building code (NTC 2018)."
    )
    parser.add_argument("--version", action="version", version=f"bimcheck {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    check = commands.add_parser(
        "check",
        help="check a building and write the results",
        description="Check a building, and write report.html, issues.bcf, checked.ifc and results.json.",
        epilog="Exit status: 0 pass, 1 something fails, 2 could not run, 3 nothing fails but not all was checked.",
    )
    check.add_argument("models", nargs="+", type=Path, metavar="MODEL.ifc", help="one or more files of one building")
    check.add_argument("--project", type=Path, metavar="FILE.toml", help="site, materials, loads and reinforcement")
    check.add_argument("--out", type=Path, default="bimcheck-results", metavar="DIR", help="default: %(default)s")
    check.add_argument("--lat", metavar="DEG", help="the site's latitude, in place of the project file's")
    check.add_argument("--lon", metavar="DEG", help="the site's longitude")
    check.add_argument("--lang", choices=LANGUAGES, default="en", help="of messages and results; default: %(default)s")
    check.set_defaults(run=_check)
    return parser


def _check(options: argparse.Namespace, progress: Progress) -> tuple[str, int]:
    """What to print, and the exit status."""
    from bimcheck import api
    from bimcheck.project import Project, load_project, with_coordinates
    from bimcheck_report import terminal_summary

    project = load_project(options.project) if options.project else Project()
    project = with_coordinates(project, options.lat, options.lon)
    inputs = api.open_inputs(options.models, progress)
    folder.require_room(options.out, inputs.checked_names, inputs.paths)  # now, not after a long analysis
    assessment = api.check(inputs, project, progress=progress)
    summary = terminal_summary(assessment, options.lang, shutil.get_terminal_size((100, 24)).columns)
    written = api.write(assessment, inputs, options.out, options.lang, progress=progress)
    names = tuple(str(path.relative_to(options.out)) for path in written)
    where = Text("run.written", folder=str(options.out), files=names).render(options.lang)
    return f"{summary.rstrip()}\n\n{console.one_line(where)}", EXIT_STATUS[assessment.verdict]


def _cause(error: BaseException) -> Text:
    match error:
        case InputError():
            return error.text
        case KeyboardInterrupt():
            return Text("run.interrupted")
        case MemoryError():
            return Text("run.out_of_memory")
        case _:
            return Text("run.unexpected", cause=f"{type(error).__name__}: {error}"[:300])
