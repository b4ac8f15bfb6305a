"""The operators that use the results."""

from typing import ClassVar

import bpy
from bpy.props import EnumProperty

from ..palette import PALETTES
from ..property_sets import copy_sets
from ..results import ORDERS, Results
from ..words import Refusal
from . import failures, host, session, viewport
from .action import Action, Editing
from .settings import say


def _results() -> Results:
    if results := session.results():
        return results
    raise Refusal("no_results")


class Colour(Action, bpy.types.Operator):
    bl_idname, bl_label = "bimcheck.colour", "Colour by results"
    bl_options: ClassVar = {"UNDO"}
    needs = ("no_results",)
    mode: EnumProperty(items=[(mode, mode, "") for mode in PALETTES])

    def act(self, context: bpy.types.Context) -> None:
        viewport.colour(context, self.mode)


class Restore(Action, bpy.types.Operator):
    bl_idname, bl_label = "bimcheck.restore", "Restore colours"
    bl_options: ClassVar = {"UNDO"}

    def act(self, context: bpy.types.Context) -> None:
        viewport.restore(context.scene)


class Sort(Action, bpy.types.Operator):
    bl_idname, bl_label = "bimcheck.sort", "Sort failures"
    order: EnumProperty(items=[(order, order, "") for order in ORDERS])

    def act(self, context: bpy.types.Context) -> None:
        shown = context.window_manager.bimcheck
        shown.reverse = shown.order == self.order and not shown.reverse
        shown.order = self.order
        failures.fill(shown)


class Select(Action, bpy.types.Operator):
    bl_idname, bl_label = "bimcheck.select", "Select failure"
    bl_options: ClassVar = {"UNDO"}
    needs = ("no_results", "object_mode")

    def act(self, context: bpy.types.Context) -> None:
        failure = failures.chosen(context.window_manager.bimcheck)
        if not (failure and viewport.select(context, failure.global_ids)):
            raise Refusal("nothing_shown")


class SelectAll(Action, bpy.types.Operator):
    bl_idname, bl_label = "bimcheck.select_all", "Select all failures"
    bl_options: ClassVar = {"UNDO"}
    needs = ("no_results", "object_mode")

    def act(self, context: bpy.types.Context) -> None:
        if not viewport.select(context, (each for failure in _results().failures for each in failure.global_ids)):
            raise Refusal("nothing_shown")


class WriteSets(Editing, bpy.types.Operator):
    bl_idname, bl_label = "bimcheck.write_sets", "Write BimCheck property sets"
    needs = ("busy", "no_results", "stale", "object_mode")

    def act(self, context: bpy.types.Context) -> None:
        self.checked = host.open_other(_results().file("checked.ifc"))
        assert session.state.baseline
        with session.state.baseline.excusing():
            host.as_one_undo_step(self, context)
        del self.checked

    def _execute(self, context: bpy.types.Context) -> None:
        session.tell(say("sets_written", count=copy_sets(self.checked, host.model())))


class LoadTopics(Action, bpy.types.Operator):
    bl_idname, bl_label = "bimcheck.load_topics", "Load BCF topics"
    needs = ("busy", "no_results")

    def invoke(self, context: bpy.types.Context, event: bpy.types.Event) -> set[str]:
        if not host.has_topics():
            return self.execute(context)
        words = {"title": say("load_topics"), "message": say("replace_topics"), "translate": False}
        return context.window_manager.invoke_confirm(self, event, **words)

    def act(self, context: bpy.types.Context) -> None:
        host.load_topics(_results().copy_of_topics())
        session.tell(say("topics_loaded"))


class OpenReport(Action, bpy.types.Operator):
    bl_idname, bl_label = "bimcheck.open_report", "Open report"
    needs = ("no_results",)

    def act(self, context: bpy.types.Context) -> None:
        bpy.ops.wm.url_open(url=_results().file("report.html").as_uri())
