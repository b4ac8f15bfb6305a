from io import BytesIO
from pathlib import Path

import pytest
from pypdf import PdfReader

import bimcheck
from bimcheck.results import Assumption
from bimcheck.results_wording import verbatim
from bimcheck_report import pdf_report
from tests.adapters.bimcheck_report.test_page import full
from tests.assessments import SKIPPED, SOURCE, assessed, judged

SAMPLES = Path(__file__).parents[3] / "samples"
# The headings and items of NTC 2018 §10.2.1, in its order.
ORDER = (
    "Tipo di analisi svolta",
    "Origine e caratteristiche dei codici di calcolo",
    "Descrizione dell'opera e della tipologia strutturale",
    "Inquadramento normativo",
    "Parametri di progetto",
    "caratteristiche meccaniche",
    "Criteri di progettazione e modellazione",
    "Combinazione delle azioni",
    "Codice di calcolo impiegato",
    "Rispetto delle verifiche per gli stati limite considerati",
    "Informazioni generali sull'elaborazione",
    "Giudizio motivato di accettabilità dei risultati",
)


def packed(text):
    return "".join(text.split())


def text_of(pdf):
    return packed("".join(page.extract_text() for page in PdfReader(BytesIO(pdf)).pages))


def test_a_sample_has_the_chapters_of_the_code_in_order_with_figures_and_calculations():
    assessment = bimcheck.check(SAMPLES / "concrete-frame.ifc", SAMPLES / "concrete-frame.toml")
    text = text_of(pdf_report(assessment, "it"))
    places = [text.rindex(packed(heading)) for heading in ORDER]
    assert places == sorted(places)
    wanted = (
        "Figura 6",
        "Dominio di interazione",
        "Spettri di risposta orizzontali",
        "fck = 25,0 MPa",
        "fcd = 0,85 · fck / 1,5",
    )
    assert [words for words in wanted if packed(words) not in text] == []
    assert all(result.global_id in text for result in assessment.elements)


def test_it_gives_the_verdict_what_was_skipped_the_waivers_and_the_input():
    text = text_of(pdf_report(full()))
    wanted = ("Fail", str(SKIPPED), "Waived", "give the grade", "768.4 kN", "1.3 G1 + 1.5 G2", SOURCE.sha256)
    assert [words for words in wanted if packed(words) not in text] == []
    assert text.count(packed("does not replace the engineer")) == 1


def test_text_from_the_model_stays_text():
    names = ['#read("x")', "<script>", "=1+1", "Città d'Italia", "$x$ *a* _b_ \\ ] @c // d -- ~"]
    assumptions = tuple(Assumption("material", verbatim(f"of {name}")) for name in names)
    pairs = [judged(1.3, name=f"n{name}", storey=f"s{name}") for name in names]
    pdf = pdf_report(assessed(*pairs, name=names[0], assumptions=assumptions))
    text = text_of(pdf)
    assert [start + name for name in names for start in ("n", "s", "of") if packed(start + name) not in text] == []
    assert PdfReader(BytesIO(pdf)).metadata.title.endswith(names[0])


def test_the_same_assessment_gives_the_same_bytes_dated_by_the_model():
    assessment = full()
    pdf = pdf_report(assessment)
    assert pdf == pdf_report(assessment)
    assert PdfReader(BytesIO(pdf)).metadata.creation_date.date().isoformat() == SOURCE.timestamp[:10]


@pytest.mark.parametrize("pairs", [(), (judged(1.3, solid=None, name="梁\ud800\x00"),)])
def test_a_model_with_nothing_to_draw_still_has_one(pairs):
    assert packed("No analytical model") in text_of(pdf_report(assessed(*pairs, name="")))


def test_a_long_list_of_elements_keeps_the_worst_and_says_so():
    pairs = [judged(number / 1000, name=f"B{number}.", solid=None) for number in range(501)]
    text = text_of(pdf_report(assessed(*pairs)))
    assert "B500." in text and "B0." not in text and packed("first 500 rows of 501") in text
