"""A solid as a line with a section."""

import numpy as np

from bimcheck.building.element import Solid
from bimcheck.building.measure.axis import STUBBY, axis_of, contradicts
from bimcheck.building.measure.bends import bent_runs
from bimcheck.building.measure.box import Box, box_of
from bimcheck.building.measure.memory import Remembered
from bimcheck.building.measure.mesh import Mesh
from bimcheck.building.measure.placing import PLUMB, pointing_up
from bimcheck.building.measure.stations import stations_along
from bimcheck.building.measure.straight import straight_runs, typical_of
from bimcheck.building.measure.vectors import forwards, norm
from bimcheck.building.sections import rectangle
from bimcheck.building.shape import Run


def runs_of(solid: Solid, profile_name: str = "", upright: bool | None = None) -> tuple[Run, ...]:
    """In order along the member; empty when it is not line-like.

    `upright` is True for what was drawn as a column and False for a beam. It settles which way a stubby block lies.
    """
    runs, shift = _runs(solid, profile_name, upright)
    return tuple(
        Run(run.start + shift, run.end + shift, run.z_axis.copy(), run.section, run.weakenings) for run in runs
    )


def _measure(mesh: Mesh, name: str, upright: bool | None) -> list[Run]:
    box = box_of(mesh)
    runs = [_along_box(box, upright)] if box else _sliced(mesh, name, upright)
    return runs if runs and _is_line_like(runs, upright) else []


def _is_line_like(runs: list[Run], upright: bool | None) -> bool:
    """What was drawn as a beam or column is given the benefit of the doubt, unless it is a plate."""
    length = sum(norm(run.end - run.start) for run in runs)
    if upright is None:
        return length >= 2 * min(max(run.section.width, run.section.height) for run in runs)
    return length >= 0.25 * min(min(run.section.width, run.section.height) for run in runs)


def _along_box(box: Box, upright: bool | None) -> Run:
    sides, rises = box.sides.round(6).tolist(), np.abs(box.axes[:, 2]).round(4).tolist()
    longest = sorted(range(3), key=lambda k: (-sides[k], -rises[k]))
    long = longest[0]
    if sides[2] < STUBBY * sides[1]:
        long = next((k for k in longest if not contradicts(box.axes[k], upright)), long)
    along = forwards(box.axes[long])
    plumb = abs(along[2]) > PLUMB
    y, z = sorted(
        (k for k in range(3) if k != long), key=lambda k: (0.0 if plumb else rises[k], sides[k], abs(box.axes[k, 0]))
    )
    half = along * box.sides[long] / 2
    return Run(box.centre - half, box.centre + half, pointing_up(box.axes[z], along), rectangle(sides[y], sides[z]))


def _sliced(mesh: Mesh, name: str, upright: bool | None) -> list[Run]:
    axis = axis_of(mesh, upright)
    stations = None if axis is None else stations_along(mesh, axis)
    if stations is None or stations.areas.max() <= 0:
        return []
    typical = typical_of(stations, 0, len(stations.lengths))
    length = stations.bounds[-1] - stations.bounds[0]
    # A cranked member is a prism too, but across its width.
    core = upright and stations.frame[2, 2] > PLUMB
    if typical is not None and (length > 0.7 * typical.size or core):
        material = ~stations.void
        strays = np.hypot(*(stations.marks[:, 1, 1:3] - stations.marks[typical.cells][0, 1, 1:3]).T)
        stays_on_line = strays[material].max() < typical.size / 2
        if stays_on_line and stations.lengths @ (material & ~typical.cells) < max(
            min(2 * typical.size, 0.3 * length), 0.1 * length
        ):
            return straight_runs(stations, name)
    return bent_runs(mesh, name) or straight_runs(stations, name)


_runs: Remembered[list[Run]] = Remembered(_measure, [])
