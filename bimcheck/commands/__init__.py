"""The sub-commands, one to a module.

Each module has `add_parser(commands)`, whose parser takes `--lang` and has a default `run(options, progress)` that
returns what to print and the exit status. Heavy imports wait inside `run`, so that `--help` is instant.
"""

import argparse
from typing import TypeAlias

from bimcheck.texts import LANGUAGES

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def add_language(parser: argparse.ArgumentParser, of: str) -> None:
    parser.add_argument("--lang", choices=LANGUAGES, default="en", help=f"of {of}; default: %(default)s")
