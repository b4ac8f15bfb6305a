"""Programs run one after another, and watched without ever waiting for them."""

import json
import os
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .words import Refusal

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Step:
    name: str
    done: int = 0
    total: int = 0


class Job:
    """Output goes to a file: a pipe would need a thread to drain it, and Blender is not safe with threads."""

    def __init__(self) -> None:
        self._scratch = tempfile.TemporaryDirectory(prefix="bimcheck-", ignore_cleanup_errors=True)
        self.folder = Path(self._scratch.name)
        self.step: Step | None = None
        self.output: list[str] = []
        self._log = self.folder / "output.log"
        self._read = 0
        self._waiting: list[Command] = []
        self._process: subprocess.Popen[bytes] | None = None

    def start(self, first: Command, *rest: Command) -> None:
        self._waiting = list(rest)
        environment = {name: value for name, value in os.environ.items() if name != "PYTHONHOME"}  # Blender's own
        try:
            with self._log.open("ab") as log:
                self._process = subprocess.Popen(
                    first,
                    stdin=subprocess.DEVNULL,
                    stdout=log,
                    stderr=log,
                    env=environment | {"BIMCHECK_PROGRESS": "json", "PYTHONIOENCODING": "utf-8"},
                    creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                )
        except OSError as error:
            raise Refusal("cannot_start", path=first[0], cause=error.strerror or error) from None

    def poll(self) -> int | None:
        """The exit status of the last program, or of the first that failed; None while one runs."""
        assert self._process
        status = self._process.poll()
        self._take_output(whole=status is not None)
        if status == 0 and self._waiting:
            self.start(*self._waiting)
            return None
        return status

    def failure(self, status: int) -> Refusal:
        if self.output and self.output[-1].startswith("bimcheck: "):
            return Refusal("said", output=self.output[-1].removeprefix("bimcheck: "))
        return Refusal("stopped", status=status, output=" ".join(self.output[-3:])[-500:])

    def close(self) -> None:
        """Stops whatever still runs, and removes the folder."""
        if self._process and self._process.poll() is None:
            self._process.kill()
            self._process.wait()
        self._scratch.cleanup()

    def _take_output(self, whole: bool) -> None:
        with self._log.open("rb") as log:
            log.seek(self._read)
            news = log.read()
        news = news if whole else news[: news.rfind(b"\n") + 1]
        self._read += len(news)
        for line in filter(None, map(str.strip, news.decode("utf-8", "replace").splitlines())):
            try:
                said = json.loads(line)
                self.step = Step(str(said["step"]), int(said["done"]), int(said["total"]))
            except (ValueError, LookupError, TypeError):
                self.output.append(line)
