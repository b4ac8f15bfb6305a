"""Hands our classes and handlers to Blender, and takes them back."""

import bpy

from . import failures, legend, overlay, panels, running, session, settings, using

_CLASSES = (
    *(settings.Preferences, settings.Inputs, failures.Row, failures.Shown, failures.FailureList),
    *(running.Check, running.Cancel, running.Install, running.Locate, running.DownloadGrid, running.OpenGrid),
    *(using.Colour, using.Restore, using.Sort, using.Select, using.SelectAll),
    *(using.WriteSets, using.LoadTopics, using.OpenReport),
    *(panels.Main, panels.View, panels.Failures, panels.Element),
)
_drawing: list[object] = []


@bpy.app.handlers.persistent
def _before_another_file(*_: object) -> None:
    session.forget()


def register() -> None:
    for each in _CLASSES:
        bpy.utils.register_class(each)
    bpy.types.Scene.bimcheck = bpy.props.PointerProperty(type=settings.Inputs)
    bpy.types.WindowManager.bimcheck = bpy.props.PointerProperty(type=failures.Shown)
    legend.register()
    bpy.app.handlers.load_pre.append(_before_another_file)
    bpy.app.handlers.depsgraph_update_post.append(session.notice_changes)
    _drawing.append(bpy.types.SpaceView3D.draw_handler_add(overlay.draw, (), "WINDOW", "POST_VIEW"))


def unregister() -> None:
    session.forget()
    bpy.types.SpaceView3D.draw_handler_remove(_drawing.pop(), "WINDOW")
    overlay.batches.cache_clear()
    bpy.app.handlers.depsgraph_update_post.remove(session.notice_changes)
    bpy.app.handlers.load_pre.remove(_before_another_file)
    legend.unregister()
    del bpy.types.WindowManager.bimcheck, bpy.types.Scene.bimcheck
    for each in reversed(_CLASSES):
        bpy.utils.unregister_class(each)
