from datetime import datetime

import pytest

from bimcheck.results import Finding, Severity, Status
from bimcheck.results_wording import verbatim
from bimcheck_bcf import bcf_archive
from tests.adapters.bimcheck_bcf.team import (
    comments,
    discuss,
    edited,
    markups,
    rechecked,
    schema_faults,
    status,
    unzipped,
    with_status,
    zipped,
)
from tests.assessments import SKIPPED, assessed, check, judged

BEAM = "1" * 22
both_versions = pytest.mark.parametrize("version", ["2.1", "3.0"])


def beam(*checks, overall=None, **more):
    return assessed(judged(*checks, global_id=BEAM, **more), overall=overall)


@both_versions
def test_the_teams_work_stays_while_the_figures_change(tmp_path, version):
    before = edited(bcf_archive(beam(1.3), "en", version), discuss)
    (markup,) = markups(rechecked(tmp_path, before, beam(1.2)))
    kept = [markup.findtext(f"Topic/{tag}") for tag in ("AssignedTo", "DueDate", "Priority")]
    assert kept == ["luca@example.com", "2030-02-01T00:00:00Z", "Urgent"]
    assert (status(markup), comments(markup)) == ("In Progress", ["Già detto a Luca"])
    assert "1.20" in markup.findtext("Topic/Title")


@both_versions
def test_a_fix_closes_the_topic_and_a_relapse_reopens_it_each_with_one_comment(tmp_path, version):
    data, seen = edited(bcf_archive(beam(1.3), "en", version), discuss), []
    for utilisation in (0.9, 0.8, 1.1, 1.2, 0.7):
        data = rechecked(tmp_path, data, beam(utilisation))
        (markup,) = markups(data)
        seen.append((status(markup), len(comments(markup))))
    assert seen == [("Closed", 2), ("Closed", 2), ("Open", 3), ("Open", 3), ("Closed", 4)]
    assert "fixed" in comments(markup)[1] and "is back" in comments(markup)[2]
    dates = [datetime.fromisoformat(node.text) for node in markup.iterfind(".//Comment/Date")]
    assert dates == sorted(set(dates))
    assert markup.findtext("Topic/AssignedTo") == "luca@example.com"


@both_versions
def test_checking_the_same_model_again_changes_no_byte(tmp_path, version):
    first = bcf_archive(beam(1.3), "en", version)
    assert rechecked(tmp_path, first, beam(1.3)) == first
    closed = rechecked(tmp_path, first, beam(0.5))
    assert rechecked(tmp_path, closed, beam(0.5)) == closed


@pytest.mark.parametrize(
    "after",
    [
        beam(status=Status.NOT_CHECKED),
        beam(check(0.5, "steel.shear"), status=Status.CONDITIONAL),
        beam(0.5, overall={"skipped": (SKIPPED,)}),
    ],
)
def test_what_was_not_checked_again_is_not_closed(tmp_path, after):
    once = rechecked(tmp_path, bcf_archive(beam(1.3)), after)
    (markup,) = markups(rechecked(tmp_path, once, after))
    assert status(markup) == "Open" and [text[:10] for text in comments(markup)] == ["Not closed"]


def test_an_analysis_that_was_skipped_before_too_does_not_keep_a_topic_open(tmp_path):
    before, after = (beam(u, overall={"skipped": (verbatim(f"nonlinear, as θ = {u / 4}"),)}) for u in (1.28, 0.88))
    assert status(markups(rechecked(tmp_path, bcf_archive(before, "it"), after))[0]) == "Closed"


@pytest.mark.parametrize(("checks", "wanted"), [((), "Open"), ((check(0.9, "steel.shear"),), "Closed")])
def test_a_check_of_the_building_closes_only_if_it_was_repeated(tmp_path, checks, wanted):
    before = bcf_archive(beam(0.5, overall={"checks": (check(1.2, "steel.shear"),)}))
    assert status(markups(rechecked(tmp_path, before, beam(0.5, overall={"checks": checks})))[0]) == wanted


@pytest.mark.parametrize(
    ("after", "words"),
    [
        (beam(1.3, storey="Renamed"), "not fixed: it continues in the topic “Renamed"),
        (beam(1.1, check(1.5, "steel.shear")), "not fixed"),
        (beam(0.9, check(1.5, "steel.shear")), "1 still failing"),
        (beam(0.9, status=Status.CONDITIONAL), "only on a condition"),
        (assessed(judged(0.5)), "1 no longer in the model"),
    ],
)
def test_a_topic_that_ends_for_another_reason_is_not_called_fixed(tmp_path, after, words):
    markup = markups(rechecked(tmp_path, bcf_archive(beam(1.3)), after))[-1]
    assert status(markup) == "Closed" and words in comments(markup)[0] and "Closed: fixed" not in comments(markup)[0]


@pytest.mark.parametrize("claim", ["Closed", "Resolved", "chiuso"])
def test_a_failure_that_somebody_closed_is_reopened(tmp_path, claim):
    (markup,) = markups(rechecked(tmp_path, with_status(bcf_archive(beam(1.3)), claim), beam(1.3)))
    assert status(markup) == "Open" and "still there" in comments(markup)[0]


@pytest.mark.parametrize(("elements", "wanted"), [((0,), "Closed"), ((0, 1), "Open")])
def test_a_warning_that_somebody_closed_stays_closed_until_it_spreads(tmp_path, elements, wanted):
    pairs = (judged(0.5), judged(0.5))
    before, after = (assessed(*pairs, findings=(Finding("a", Severity.WARNING, SKIPPED, e),)) for e in ((0,), elements))
    assert status(markups(rechecked(tmp_path, with_status(bcf_archive(before), "Closed"), after))[0]) == wanted


@pytest.mark.parametrize(("skipped", "wanted"), [((), "Closed"), ((SKIPPED,), "Open")])
def test_a_warning_that_is_gone_closes_unless_less_was_analysed(tmp_path, skipped, wanted):
    before = bcf_archive(assessed(judged(0.5), findings=(Finding("a", Severity.WARNING, verbatim("gap"), (0,)),)))
    assert status(markups(rechecked(tmp_path, before, beam(0.5, overall={"skipped": skipped})))[0]) == wanted


def test_a_waiver_closes_the_topic_with_its_reason_and_withdrawing_it_reopens(tmp_path):
    waived = rechecked(tmp_path, bcf_archive(beam(1.3)), beam(check(1.3, waiver="precambered")))
    assert status(markups(waived)[0]) == "Closed" and "precambered" in comments(markups(waived)[0])[0]
    assert status(markups(rechecked(tmp_path, waived, beam(1.3)))[0]) == "Open"


def test_a_viewers_export_may_rename_files_and_put_its_own_viewpoint_under_our_names(tmp_path):
    def add_view(root):
        ours = root.find("Viewpoints")
        theirs = ours.__deepcopy__({})
        theirs.set("Guid", "99999999-2222-4333-8444-555555555555")
        ours[0].text, ours[1].text = "ours.bcfv", "ours.png"
        ours.addprevious(theirs)

    files = unzipped(edited(bcf_archive(beam(1.3)), add_view))
    folder = list(files)[-1].split("/")[0]
    files |= {f"{folder}/ours.bcfv": files[f"{folder}/viewpoint.bcfv"], f"{folder}/ours.png": b"stale"}
    files |= {f"{folder}/viewpoint.bcfv": b"<VisualizationInfo/>", f"{folder}/snapshot.png": b"sketch"}
    exported = zipped({"unzipped\\" + name.replace(folder, folder.upper()): data for name, data in files.items()})
    after = rechecked(tmp_path, exported, beam(1.2))
    (markup,), files = markups(after), unzipped(after)
    pictures = [files[f"{folder.upper()}/{node.text}"][:6] for node in markup.iter("Snapshot")]
    assert pictures == [b"\x89PNG\r\n", b"sketch"] and b"stale" not in files.values()


def tower(storeys):
    return assessed(*(judged(1.2, storey=f"L{n % storeys}", global_id=f"{n:022}") for n in range(500)))


def test_500_like_failures_give_a_handful_of_topics():
    assert [len(markups(bcf_archive(tower(storeys)))) for storeys in (1, 5, 6, 25)] == [1, 5, 1, 1]


@pytest.mark.parametrize(("before", "after", "count"), [(6, 2, 1), (5, 7, 6)])
def test_topics_stay_grouped_as_the_team_knows_them(tmp_path, before, after, count):
    found = markups(rechecked(tmp_path, bcf_archive(tower(before)), tower(after)))
    assert [status(markup) for markup in found] == ["Open"] * count


@pytest.mark.corpus
@pytest.mark.parametrize(("old", "new"), [("2.1", "2.1"), ("2.1", "3.0"), ("3.0", "3.0")])
def test_a_topic_with_a_history_meets_the_schemas(shared, tmp_path, old, new):
    data = edited(bcf_archive(beam(1.3), "it", old), discuss)
    for utilisation in (0.5, 1.5):
        data = rechecked(tmp_path, data, beam(utilisation), new, "it")
        assert schema_faults(shared, data) == []
