import io
import signal
import sys
import time
from contextlib import suppress

import pytest

from bimcheck import console
from bimcheck.progress import silent
from bimcheck.texts import Text

STEP = Text("run.opening")


class Terminal(io.StringIO):
    def isatty(self):
        return True


def shown(stream, monkeypatch, patience):
    monkeypatch.setattr(console, "TICK", 0.001)
    monkeypatch.setattr(console, "PATIENCE", patience)
    with console.progress_on(stream, "en") as progress:
        progress(STEP, 3, 10)
        deadline = time.monotonic() + (0.02 if patience else 10)
        while not stream.getvalue() and time.monotonic() < deadline:
            time.sleep(0.005)
    return stream.getvalue()


def test_a_log_gets_one_plain_line_for_a_long_step(monkeypatch):
    assert shown(io.StringIO(), monkeypatch, patience=0) == "Opening the model 3/10\n"


def test_a_log_hears_nothing_of_a_quick_step(monkeypatch):
    assert shown(io.StringIO(), monkeypatch, patience=60) == ""


def test_a_terminal_gets_one_line_that_is_wiped_at_the_end(monkeypatch):
    line = "Opening the model 3/10"
    output = shown(Terminal(), monkeypatch, patience=0)
    assert output.startswith(f"\r{line}")
    assert output.endswith(f"\r{' ' * len(line)}\r")


def test_what_a_windows_console_cannot_show_is_spelt_out(monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), encoding="cp1252", newline="")
    monkeypatch.setattr(sys, "stdout", stream)
    console.tolerate_any_encoding()
    console.say("θ ≤ 0,1 più mm² 梁", stream)
    assert stream.buffer.getvalue().decode("cp1252") == "theta <= 0,1 più mm² ?\n"


def test_a_ctrl_c_that_a_library_swallows_still_stops_the_run():
    with console.heeding_ctrl_c(silent) as progress:
        progress(STEP, 0, 0)
        with suppress(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)
        with pytest.raises(KeyboardInterrupt):
            progress(STEP, 0, 0)
