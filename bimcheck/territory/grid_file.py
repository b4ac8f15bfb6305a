"""Reads the hazard grid from the ministry's spreadsheet, or from a CSV copy of it."""

import codecs
import io
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.errors import InputError
from bimcheck.territory.grid import HazardGrid
from bimcheck.texts import Text

NODES = 10_751
_COLUMNS = 30
_LARGEST = 40_000_000  # bytes; several times any form of the table
_XLS, _ZIP = b"\xd0\xcf\x11\xe0", b"PK\x03\x04"
_LOWEST = (1, 6, 35, *(0.01, 2.0, 0.05) * 9)
_HIGHEST = (99_999, 19, 48, *(8.0, 3.5, 0.8) * 9)

Row = Sequence[object]


def load_grid(path: Path) -> HazardGrid:
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST)
    except OSError as error:
        raise InputError(Text("site.grid.unreadable", file=str(path), cause=error.strerror or "")) from None
    return read_grid(data, str(path))


def read_grid(data: bytes, file: str) -> HazardGrid:
    if data.startswith(_ZIP):
        raise InputError(Text("site.grid.zipped", file=file))
    rows = _sheet_rows(data, file) if data.startswith(_XLS) else _text_rows(data)
    return checked_grid(np.array([node for row in rows if (node := _node(row))]).reshape(-1, _COLUMNS), file)


def checked_grid(table: Floats, file: str) -> HazardGrid:
    """A grid with nodes missing, or in other units, would give wrong spectra with no sign of it."""
    count = len(np.unique(table[:, 0]))
    if count != NODES or len(table) != NODES:
        raise InputError(Text("site.grid.incomplete", file=file, found=len(table), distinct=count, nodes=NODES))
    if table[:, 3::3].max() < 1:
        raise InputError(Text("site.grid.in_g", file=file))
    plausible = ((table >= _LOWEST) & (table <= _HIGHEST)).all(axis=1)
    if not plausible.all():
        raise InputError(Text("site.grid.implausible", file=file, node=f"{table[plausible.argmin(), 0]:g}"))
    return HazardGrid(table[table[:, 0].argsort()])


def _sheet_rows(data: bytes, file: str) -> Iterable[Row]:
    import xlrd  # type: ignore[import-untyped, unused-ignore]  # a check never needs it

    try:
        sheets = xlrd.open_workbook(file_contents=data, logfile=io.StringIO()).sheets()
        sheet = max(sheets, key=lambda sheet: sheet.nrows)
    except Exception:  # on a damaged file, xlrd raises whatever it runs into
        raise InputError(Text("site.grid.bad_spreadsheet", file=file)) from None
    return map(sheet.row_values, range(sheet.nrows))


def _text_rows(data: bytes) -> Iterable[Row]:
    """An Italian Excel saves with semicolons and decimal commas."""
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for line in data.decode("utf-16" if wide else "utf-8-sig", errors="replace").replace('"', "").splitlines():
        yield re.split("[;\t]", line.replace(",", ".")) if re.search("[;\t]", line) else line.split(",")


def _node(row: Row) -> list[float] | None:
    """None for a heading. Some copies count their rows in a first column."""
    try:
        numbers = [float(str(cell)) for cell in row if str(cell).strip()]
    except ValueError:
        return None
    return numbers[-_COLUMNS:] if len(numbers) in (_COLUMNS, _COLUMNS + 1) else None
