import codecs
import csv
import io

import pytest

from bimcheck_report.spreadsheet import elements_csv
from tests.assessments import SOURCE, assessed, judged


def rows(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline=""), delimiter=";"))


def test_it_is_written_as_an_italian_excel_reads_it_with_the_worst_first():
    data = elements_csv(assessed(judged(0.5), judged(1.0004, name='Città; "A"\nB')), "it")
    assert data.startswith(codecs.BOM_UTF8) and data.count(b"\r\n") == data.count(b"\n") == 3
    worst, other = rows(data)
    wanted = ['Città; "A" B', "non verificato", "1,001", "200,08", "200"]
    assert [worst[key] for key in ("Nome", "Esito", "Sfruttamento", "Domanda", "Capacità")] == wanted
    assert other["Sfruttamento"] == "0,5" and SOURCE.sha256 in other["Verifica eseguita con"]


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "＝1", "1-2", "3/4", "007", "1E5", "1.10"])
def test_what_excel_would_compute_or_convert_is_marked_as_text(name):
    (row,) = rows(elements_csv(assessed(judged(0.5, name=name, storey=name))))
    assert row["Name"] == row["Storey"] == f"'{name}"


@pytest.mark.parametrize("name", ["T1", "12", "300×240", "C25/30", "a=b"])
def test_other_names_are_left_alone(name):
    assert rows(elements_csv(assessed(judged(0.5, name=name))))[0]["Name"] == name
