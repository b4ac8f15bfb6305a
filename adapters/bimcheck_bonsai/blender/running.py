"""The operators that start or stop a program."""

import tempfile
from functools import partial
from pathlib import Path

import bpy

from .. import program
from ..job import Command, Job
from ..results import EXIT_STATUS, Results, previous_options, stamp
from ..words import Refusal
from . import failures, host, session, settings, viewport
from .action import Action, Browsing, Editing
from .session import Baseline, Running
from .settings import language, path_of, preferences, say


class Check(Editing, bpy.types.Operator):
    bl_idname, bl_label = "bimcheck.check", "Check"
    needs = ("busy", "no_model", "object_mode")

    def act(self, context: bpy.types.Context) -> None:
        given, saved, bimcheck = context.scene.bimcheck, host.path(), _program()
        options = program.check_options(path_of(given.project), given.latitude, given.longitude)
        out = path_of(given.folder) or _default_folder(saved)
        options = [*options, *previous_options(out)]
        job = Job()
        try:
            self.copy = job.folder / f"{saved.stem if saved else 'model'}.ifc"
            host.as_one_undo_step(self, context)
            context.view_layer.update()
            baseline, earlier = Baseline(context.scene), stamp(out / "results.json")
            job.start([bimcheck, "check", self.copy, f"--out={out}", f"--lang={language()}", "--lines", *options])
        except BaseException:
            job.close()
            raise
        session.watch(Running(job, say("starting"), partial(_checked, job, out, earlier, baseline), baseline))

    def _execute(self, context: bpy.types.Context) -> None:
        host.write_copy(self.copy)


def _default_folder(saved: Path | None) -> Path:
    return (
        saved.with_name(f"{saved.stem}-bimcheck") if saved else Path(bpy.app.tempdir or tempfile.mkdtemp(), "results")
    )


def _checked(job: Job, out: Path, earlier: object, baseline: Baseline, status: int) -> str:
    # Python too exits with 1 when it crashes, and the folder then holds the results of the run before.
    if status not in EXIT_STATUS.values() or stamp(out / "results.json") in (earlier, None):
        raise job.failure(status)
    session.state.results, session.state.baseline = Results(out), baseline
    failures.fill(bpy.context.window_manager.bimcheck)
    viewport.recolour(bpy.context.scene)
    return ""


class Cancel(Action, bpy.types.Operator):
    bl_idname, bl_label = "bimcheck.cancel", "Cancel"

    def act(self, context: bpy.types.Context) -> None:
        session.stop()
        session.tell(say("cancelled"))


class Install(Action, bpy.types.Operator):
    bl_idname, bl_label = "bimcheck.install", "Install bimcheck"
    needs = ("busy",)

    def act(self, context: bpy.types.Context) -> None:
        source = program.typed(preferences().source) or program.recorded_source()
        source = str(path_of(source)) if source.startswith("//") else source
        commands = program.install_commands(source, settings.environment())
        _require_network()
        job = Job()
        job.start(*commands)
        session.watch(Running(job, say("installing"), partial(_installed, job)))


def _installed(job: Job, status: int) -> str:
    if status:
        raise job.failure(status)
    _remember("")
    return say("installed")


class Locate(Browsing, bpy.types.Operator):
    bl_idname, bl_label = "bimcheck.locate", "Locate bimcheck"

    def act(self, context: bpy.types.Context) -> None:
        place = path_of(self.filepath)
        if not (found := place and program.program_at(place)):
            raise Refusal("not_there", path=self.filepath)
        _remember(str(found))
        session.tell("")


class DownloadGrid(Action, bpy.types.Operator):
    bl_idname, bl_label = "bimcheck.download_grid", "Download hazard grid"
    needs = ("busy",)

    def act(self, context: bpy.types.Context) -> None:
        _require_network()
        _store_grid([])


class OpenGrid(Browsing, bpy.types.Operator):
    bl_idname, bl_label = "bimcheck.open_grid", "Open hazard grid"
    needs = ("busy",)

    def act(self, context: bpy.types.Context) -> None:
        _store_grid([path_of(self.filepath) or Path()])


def _store_grid(file: Command) -> None:
    def finish(status: int) -> str:
        if status:
            raise job.failure(status)
        return " ".join(job.output)

    command: Command = [_program(), "hazard", "install", f"--lang={language()}", *file]
    job = Job()
    job.start(command)
    session.watch(Running(job, say("starting"), finish))


def _program() -> Path:
    if found := settings.found_program():
        return found
    raise Refusal("not_found")


def _remember(located: str) -> None:
    preferences().program = located
    bpy.context.preferences.is_dirty = True  # or Blender would not save them


def _require_network() -> None:
    if not bpy.app.online_access:
        raise Refusal("offline")
