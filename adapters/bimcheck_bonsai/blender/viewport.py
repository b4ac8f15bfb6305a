"""Colouring, selecting and framing. Colours are the objects' own viewport colours, which never reach the IFC."""

from collections.abc import Iterable, Iterator

import bpy
from mathutils import Vector

from ..palette import PALETTES, key_of, linear
from . import host, session

_BEFORE = "bimcheck_before"  # kept on the object or screen itself, so that restoring works after saving and reopening


def colour(context: bpy.types.Context, mode: str) -> None:
    context.scene.bimcheck.colouring, screen = mode, context.screen
    recolour(context.scene)
    if _BEFORE not in screen:
        screen[_BEFORE] = " ".join(f"{view.shading.type}:{view.shading.color_type}" for view in _views(screen))
    for view in _views(screen):
        view.shading.type, view.shading.color_type = "SOLID", "OBJECT"


@bpy.app.handlers.persistent
def recolour(scene: bpy.types.Scene, *_: object) -> None:
    """Also after undo, which may bring back the colours of an earlier check."""
    if not ((mode := scene.bimcheck.colouring) and (results := session.results())):
        return
    _restore_objects()
    colours = {key: linear(code) for key, code in PALETTES[mode].items()}
    for obj in scene.objects:
        if not obj.library and (entry := results.speaking_for(host.lineage(obj))):
            obj[_BEFORE] = [*obj.color, float(obj.show_in_front)]
            obj.color = colours[key_of(entry, mode)]
            obj.show_in_front |= scene.bimcheck.in_front and entry["status"] == "fail"  # or floors hide their beams


def restore(scene: bpy.types.Scene) -> None:
    _restore_objects()
    for screen in bpy.data.screens:
        for view, before in zip(_views(screen), screen.pop(_BEFORE, "").split(), strict=False):
            view.shading.type, view.shading.color_type = before.split(":")
    scene.bimcheck.colouring = ""


def _restore_objects() -> None:
    for obj in bpy.data.objects:
        if _BEFORE in obj and not obj.library:
            *own, in_front = obj[_BEFORE]
            obj.color, obj.show_in_front = own, bool(in_front)
            del obj[_BEFORE]


def select(context: bpy.types.Context, global_ids: Iterable[str]) -> bool:
    """Shows, selects and frames these elements and their parts. False, with nothing changed, if none has an object."""
    wanted, layer = set(global_ids), context.view_layer
    objects = [obj for obj in layer.objects if wanted.intersection(host.lineage(obj))]
    if not objects:
        return False
    for obj in list(layer.objects.selected):
        obj.select_set(False)
    for obj in objects:
        obj.hide_set(False)
        obj.select_set(True)
    layer.objects.active = next((obj for obj in objects if host.lineage(obj)[0] in wanted), objects[0])
    _frame(context, [obj for obj in objects if obj.type == "MESH"] or objects)
    return True


def _frame(context: bpy.types.Context, objects: list[bpy.types.Object]) -> None:
    corners = [obj.matrix_world @ Vector(corner) for obj in objects for corner in obj.bound_box]
    low, high = (Vector([end(axis) for axis in zip(*corners, strict=True)]) for end in (min, max))
    for view in _views(context.screen):
        region = view.region_3d
        if region.view_perspective == "CAMERA":
            region.view_perspective = "PERSP"
        region.view_location = (low + high) / 2
        region.view_distance = max((high - low).length, 1.0) * view.lens / 25  # with some of its surroundings


def _views(screen: bpy.types.Screen) -> Iterator[bpy.types.SpaceView3D]:
    return (area.spaces.active for area in screen.areas if area.type == "VIEW_3D")
