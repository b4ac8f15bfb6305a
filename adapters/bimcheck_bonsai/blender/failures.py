"""The list of failures, and the rest of the panel's state that lasts only as long as the window."""

from typing import Any

import bpy
from bpy.props import BoolProperty, CollectionProperty, IntProperty, StringProperty

from ..results import Failure, in_order
from ..words import ratio
from . import session, viewport
from .settings import language, say

listed: list[Failure] = []  # what each row stands for


def fill(shown: "Shown") -> None:
    results, before = session.results(), chosen(shown)
    listed[:] = in_order(results.failures, shown.order, shown.reverse) if results else []
    shown.rows.clear()
    for failure in listed:
        shown.rows.add().name = f"{failure.name} {failure.storey} {failure.check}"  # for the list's search box
    shown.sorting = True
    shown.row = next((index for index, failure in enumerate(listed) if failure is before), -1)
    shown.sorting = False


def chosen(shown: "Shown") -> Failure | None:
    return listed[shown.row] if 0 <= shown.row < len(listed) else None


def _clicked(shown: "Shown", context: bpy.types.Context) -> None:
    if not shown.sorting and session.results() and context.mode == "OBJECT" and (failure := chosen(shown)):
        viewport.select(context, failure.global_ids)


class Row(bpy.types.PropertyGroup):
    pass


class Shown(bpy.types.PropertyGroup):
    rows: CollectionProperty(type=Row)
    row: IntProperty(default=-1, update=_clicked)
    order: StringProperty(default="utilisation")
    reverse: BoolProperty()
    sorting: BoolProperty()  # the chosen row moves, but the view must not
    overlay: BoolProperty(update=lambda shown, context: session.redraw())


class FailureList(bpy.types.UIList):
    bl_idname = "BIMCHECK_UL_failures"

    def draw_item(
        self, context: Any, layout: Any, data: Any, item: Any, icon: int, active: Any, name: str, index: int
    ) -> None:
        failure, row = listed[index], layout.row()
        row.active = not failure.waived
        cells = (ratio(failure.utilisation, language()), failure.name or say("building"), failure.storey, failure.check)
        for cell, column in zip(cells, columns(row), strict=True):
            column.label(text=cell, translate=False)

    def draw_filter(self, context: bpy.types.Context, layout: bpy.types.UILayout) -> None:
        layout.prop(self, "filter_name", text="", icon="VIEWZOOM")


def columns(layout: bpy.types.UILayout) -> list[bpy.types.UILayout]:
    found = []
    for share in (0.18, 0.42, 0.45):  # of what is left
        layout = layout.split(factor=share, align=True)
        found.append(layout.row(align=True))
    return [*found, layout.row(align=True)]
