"""Legends. Their swatches are icons, since a colour field could be edited, or would be dimmed if locked."""

from collections.abc import Mapping

import bpy
import bpy.utils.previews

from ..palette import LINES, PALETTES, on_screen
from .settings import say

_SIZE = 16
_icons: list[bpy.utils.previews.ImagePreviewCollection] = []


def register() -> None:
    _icons.append(icons := bpy.utils.previews.new())
    for code in {code for palette in (*PALETTES.values(), LINES) for code in palette.values()}:
        icon = icons.new(code)
        icon.icon_size = icon.image_size = _SIZE, _SIZE
        *colour, alpha = on_screen(code)
        icon.icon_pixels_float = icon.image_pixels_float = [*(each * alpha for each in colour), alpha] * _SIZE**2


def unregister() -> None:
    bpy.utils.previews.remove(_icons.pop())


def draw(layout: bpy.types.UILayout, palette: Mapping[str, str], counts: Mapping[str, int] | None = None) -> None:
    column = layout.column(align=True)
    for key, code in palette.items():
        text = say(key) if counts is None else f"({counts.get(key, 0)}) {say(key)}"
        column.label(text=text, icon_value=_icons[0][code].icon_id, translate=False)
