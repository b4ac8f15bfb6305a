"""The analytical model, drawn through the solids. It adds no object, so nothing of it is saved or exported."""

from functools import lru_cache
from typing import Any

import bpy
import gpu
from gpu_extras.batch import batch_for_shader

from ..palette import LINES, on_screen
from ..results import Results
from ..segments import FalseOrigin, segments
from . import host, session

_SHADER = "POLYLINE_UNIFORM_COLOR"


def draw() -> None:
    results = session.results()
    if not (bpy.context.window_manager.bimcheck.overlay and results and results.lines):
        return
    shader, scale = gpu.shader.from_builtin(_SHADER), bpy.context.preferences.system.pixel_size
    depth, blend = gpu.state.depth_test_get(), gpu.state.blend_get()
    gpu.state.depth_test_set("NONE")
    gpu.state.blend_set("ALPHA")
    shader.bind()
    shader.uniform_float("viewportSize", gpu.state.viewport_get()[2:])
    for key, batch in batches(results, host.false_origin()).items():
        shader.uniform_float("lineWidth", (1.0 if key == "line_plate" else 2.5) * scale)
        shader.uniform_float("color", on_screen(LINES[key]))
        batch.draw(shader)
    gpu.state.depth_test_set(depth)
    gpu.state.blend_set(blend)


@lru_cache(maxsize=1)
def batches(results: Results, origin: FalseOrigin) -> dict[str, Any]:
    assert results.lines
    shader = gpu.shader.from_builtin(_SHADER)
    return {key: batch_for_shader(shader, "LINES", {"pos": at}) for key, at in segments(results.lines, origin).items()}
