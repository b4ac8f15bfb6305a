import io
import sys
import time

import pytest

from bimcheck import console
from bimcheck.texts import Text
from bimcheck_bonsai.job import Job, Step
from bimcheck_bonsai.words import Refusal


@pytest.fixture
def job():
    yield (job := Job())
    job.close()


def python(code):
    return [sys.executable, "-c", code]


def until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_bimchecks_progress_is_read_while_the_program_runs_and_closing_stops_it(job, monkeypatch):
    monkeypatch.setenv("BIMCHECK_PROGRESS", "json")
    with console.progress_on(stream := io.StringIO(), "en") as progress:
        progress(Text("run.writing", file="è.ifc"), 2, 5)
        until(stream.getvalue)
    said = stream.getvalue() + '{"step": "half a li'
    job.start(python(f"import time; print({said!r}, end='', flush=True); time.sleep(600)"))
    until(lambda: job.poll() is None and job.step)
    assert (job.step, job.output) == (Step("Writing è.ifc", 2, 5), [])
    job.close()
    assert not job.folder.exists()


def test_programs_run_in_turn_until_one_fails(job):
    job.start(python("print('x' * 200_000)"), python("import sys; sys.exit('bimcheck: Città')"), python("print('no')"))
    until(job.poll)
    assert [len(line) for line in job.output] == [200_000, 15]
    assert str(job.failure(job.poll())) == "Città"


def test_a_crash_is_told_by_its_last_lines(job):
    job.start(python("import no_such_thing"))
    until(job.poll)
    assert "exit status 1" in str(job.failure(1))
    assert "no_such_thing" in str(job.failure(1))


def test_a_program_that_cannot_start_is_named(job, tmp_path):
    with pytest.raises(Refusal, match=r"Cannot run .*gone"):
        job.start([tmp_path / "gone"])
