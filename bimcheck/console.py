"""Writing to a terminal, or to whatever stands in for one."""

import codecs
import io
import json
import os
import shutil
import signal
import sys
import threading
import time
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

from bimcheck.progress import Progress
from bimcheck.texts import Text

TICK = 0.2  # s
PATIENCE = 1.0  # s that a step runs before a log hears of it
LOG_INTERVAL = 15.0  # s between lines about the same step
_PLAIN = {"≤": "<=", "≥": ">=", "→": "->", "×": "x", "−": "-", "–": "-", "—": "-", "─": "-", "·": "-", "§": "par. "}


def tolerate_any_encoding() -> None:
    """Spell out what the console's code page lacks, where Python would raise."""
    codecs.register_error("bimcheck", _spelt_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="bimcheck")


def _spelt_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    if (name := unicodedata.name(letter, "")).startswith("GREEK SMALL LETTER"):
        return name.split()[3].lower(), error.start + 1
    unaccented = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode("ascii")
    return _PLAIN.get(letter) or unaccented or "?", error.start + 1


def say(text: str, stream: TextIO) -> None:
    """A reader that has gone, as `head` does, changes neither the results nor the exit status."""
    try:
        print(text, file=stream, flush=True)
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def one_line(text: str) -> str:
    """Names from a model may hold line breaks and escape codes."""
    return "".join(letter if letter.isprintable() else " " for letter in text)


class _Meter:
    """On a terminal, one line that is rewritten. Elsewhere, a line for each step that takes long."""

    def __init__(self, stream: TextIO, language: str) -> None:
        self.stream, self.language = stream, language
        self.state: tuple[Text, int, int] | None = None
        self.due = 0.0
        self.width = 0

    def report(self, step: Text, done: int, total: int) -> None:
        if self.state is None or self.state[0] != step:
            self.due = time.monotonic() + PATIENCE
        self.state = step, done, total

    def show(self) -> None:
        if self.state is None:
            return
        step, done, total = self.state
        line = one_line(step.render(self.language)) + (f" {done}/{total}" if total > 1 else "...")
        if self.stream.isatty():
            self.rewrite(line[: shutil.get_terminal_size().columns - 1])
        elif time.monotonic() >= self.due:
            self.due = time.monotonic() + LOG_INTERVAL
            say(line, self.stream)

    def rewrite(self, line: str) -> None:
        if line or self.width:
            print(f"\r{line:{self.width}}", end="" if line else "\r", file=self.stream, flush=True)
        self.width = len(line)


class _JsonMeter(_Meter):
    """For a program that runs us: a line of JSON, in ASCII, whenever there is news."""

    shown: tuple[Text, int, int] | None = None

    def show(self) -> None:
        if (state := self.state) is not None and state != self.shown:
            step, done, total = self.shown = state
            say(json.dumps({"step": step.render(self.language), "done": done, "total": total}), self.stream)


@contextmanager
def progress_on(stream: TextIO, language: str) -> Iterator[Progress]:
    """Shown by a thread, because a step that only announces itself may still turn out to be long."""
    kind = _JsonMeter if os.environ.get("BIMCHECK_PROGRESS") == "json" else _Meter
    meter, finished = kind(stream, language), threading.Event()

    def keep_showing() -> None:
        while not finished.wait(TICK):
            meter.show()

    thread = threading.Thread(target=keep_showing, daemon=True)
    thread.start()
    try:
        yield meter.report
    finally:
        finished.set()
        thread.join()
        meter.rewrite("")


@contextmanager
def heeding_ctrl_c(progress: Progress) -> Iterator[Progress]:
    """Libraries with a bare `except` swallow Ctrl-C, so it is raised again at the next report of progress."""
    pressed = False

    def interrupt(*_: object) -> None:
        nonlocal pressed
        pressed = True
        raise KeyboardInterrupt

    def report(step: Text, done: int, total: int) -> None:
        if pressed:
            raise KeyboardInterrupt
        progress(step, done, total)

    earlier = signal.signal(signal.SIGINT, interrupt)
    try:
        yield report
    except Exception:
        if pressed:  # an interrupted extension module reports an error of its own
            raise KeyboardInterrupt from None
        raise
    finally:
        signal.signal(signal.SIGINT, earlier)
