"""`bimcheck explain`: one element's checks, with their formulas and numbers."""

import argparse
from pathlib import Path

from bimcheck.commands import Commands, add_language
from bimcheck.errors import InputError
from bimcheck.progress import Progress
from bimcheck.texts import Text


def add_parser(commands: Commands) -> None:
    parser = commands.add_parser(
        "explain",
        help="show one element's checks: clause, formula and numbers",
        description="Show each check of one element: its clause, combination, formulas, numbers and their origin.",
        epilog="Put a GlobalId in single quotes: a shell drops whatever follows a $.",
    )
    parser.add_argument("results", type=Path, metavar="DIR", help="a folder that `bimcheck check` wrote")
    parser.add_argument("element", metavar="GLOBALID", help="or an element's name, or `building` for its own checks")
    add_language(parser, "the explanation")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace, progress: Progress) -> tuple[str, int]:
    from bimcheck.explanation import explain, read_results

    document = read_results(options.results)
    try:
        return explain(document, options.element, options.lang), 0
    except (LookupError, TypeError, ValueError, AttributeError) as error:  # edited by hand, or by another program
        raise InputError(Text("explain.not_results", file=str(options.results))) from error
