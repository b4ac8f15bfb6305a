import io
from functools import cache

import numpy as np
import pytest
import xlwt

from bimcheck.errors import InputError
from bimcheck.territory.grid_file import read_grid
from tests.grids import as_csv, made_up_grid

TABLE = made_up_grid().table


@cache
def csv():
    return as_csv(TABLE)


def counted():
    return "".join(f"{number},{line}" for number, line in enumerate(csv().splitlines(keepends=True))).encode()


def italian_excel():
    text = "Località;\n;;\n" + csv().replace(",", ";").replace(".", ",") + ";;;\n"
    return text.replace("\n", ";\r\n").encode("cp1252")


def unicode_text():
    return csv().replace(",", "\t").encode("utf-16")


def spreadsheet():
    book, data = xlwt.Workbook(), io.BytesIO()
    book.add_sheet("Note").write(0, 0, "Allegato B")
    sheet = book.add_sheet("Tabella 1")
    for number, row in enumerate([["", "", "", "TR = 30"], ["ID", "LON", "LAT", "ag"], *TABLE.tolist()]):
        for column, value in enumerate(row):
            sheet.write(number, column, value)
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize("saved", [counted, italian_excel, unicode_text, spreadsheet])
def test_each_form_of_the_table_gives_the_same_grid(saved):
    assert np.array_equal(read_grid(saved(), "grid").table, TABLE)


def in_g():
    table = TABLE.copy()
    table[:, 3::3] /= 10
    return as_csv(table).encode()


@pytest.mark.parametrize(
    ("saved", "cause"),
    [
        (lambda: b"", "0 rows"),
        (lambda: csv()[:50_000].encode(), "not the whole"),
        (lambda: as_csv(np.vstack([TABLE[:-1], TABLE[:1]])).encode(), "10750 nodes"),
        (lambda: as_csv(TABLE[:, [0, 2, 1, *range(3, 30)]]).encode(), "node 1000"),
        (lambda: csv().replace("2.5,", "nan,", 1).encode(), "node 1000"),
        (in_g, "tenths of g"),
        (lambda: b"PK\x03\x04rest", "CSV"),
        (lambda: b"\xd0\xcf\x11\xe0 cut short", "damaged"),
    ],
)
def test_a_table_that_would_give_wrong_spectra_is_refused(saved, cause):
    with pytest.raises(InputError, match=f"mine.csv.*{cause}"):
        read_grid(saved(), "mine.csv")
