"""A run from two points and an outline: which way its section is turned."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.building.measure.slicing import Figure
from bimcheck.building.measure.vectors import cross, unit
from bimcheck.building.sections import section_of
from bimcheck.building.sections.integrals import sides_of
from bimcheck.building.sections.recognise import has_web_along_z, is_round
from bimcheck.building.shape import Run, Weakening

PLUMB = 0.9999  # cosine; no side of a member this upright is nearer to vertical than another
_ACROSS = np.array([1.0, 1e-3, 0.0])  # where z points in a plumb member whose section does not say


class Cut(NamedTuple):
    """A hole or notch, between two distances from the start of its run."""

    start: float
    end: float
    left: Figure


def placed(start: Floats, end: Floats, plane: Floats, outline: Figure, name: str, cuts: Iterable[Cut] = ()) -> Run:
    """The outline and the cuts are drawn on the two rows of `plane`, which may be a little oblique to the run."""
    along = unit(end - start)
    first = unit(plane[0] - (plane[0] @ along) * along)
    square = np.array([first, cross(along, first)])
    z_axis = _z_axis(shapely.transform(outline, lambda points: points @ (plane @ square.T)), square, along)
    to_section = plane @ np.array([cross(z_axis, along), z_axis]).T

    def turned(figure: Figure) -> Figure:
        return shapely.transform(figure, lambda points: points @ to_section)

    weakenings = tuple(
        Weakening(cut.start, cut.end, section_of(turned(cut.left)) if cut.left.area > 1e-3 * outline.area else None)
        for cut in cuts
    )
    return Run(start, end, z_axis, section_of(turned(outline), name), weakenings)


def pointing_up(direction: Floats, along: Floats) -> Floats:
    """The direction or its opposite, as a run's z axis."""
    rise = 0.0 if abs(along[2]) > PLUMB else direction[2]
    return direction if (rise if abs(rise) > 1e-4 else direction @ _ACROSS) > 0 else -direction


def _z_axis(outline: Figure, plane: Floats, along: Floats) -> Floats:
    plumb = abs(along[2]) > PLUMB
    if is_round(outline):
        towards = np.array([1.0, 0.0, 0.0] if plumb else [0.0, 0.0, 1.0])
        return unit(towards - (towards @ along) * along)
    side = _side_direction(outline)
    turns = [side, side * 1j]
    views = [_with_z_along(outline, turn) for turn in turns]
    axes = [np.array([turn.real, turn.imag]) @ plane for turn in turns]
    merits = [
        (
            has_web_along_z(view),
            0.0 if plumb else round(abs(axis[2]), 4),
            round(view.bounds[3] - view.bounds[1], 4),
            round(abs(_lean(view)), 4),
            abs(axis @ _ACROSS),
        )
        for view, axis in zip(views, axes, strict=True)
    ]
    best = merits.index(max(merits))
    if plumb:
        # Up does not choose between the two senses, so the shape does, and turning the building changes nothing.
        for lean in (_lean(views[best]), _lean(_with_z_along(outline, turns[best] * 1j))):
            if abs(lean) > 1e-4:
                return axes[best] * np.sign(lean)
    return pointing_up(axes[best], along)


def _lean(outline: Figure) -> float:
    """How far the centroid is above mid-height."""
    return outline.centroid.y - (outline.bounds[1] + outline.bounds[3]) / 2


def _with_z_along(outline: Figure, turn: complex) -> Figure:
    matrix = np.array([[turn.imag, turn.real], [-turn.real, turn.imag]])
    return shapely.transform(outline, lambda points: points @ matrix)


def _side_direction(outline: Figure) -> complex:
    """The direction that most of the perimeter is parallel or square to."""
    start, end = sides_of(shapely.simplify(outline, 1e-5))
    sides = (end - start) @ np.array([1, 1j])
    lengths = np.abs(sides)
    longest = np.argsort(-lengths.round(6), kind="stable")[:32]
    quarter_turns = (sides / np.maximum(lengths, 1e-12)) ** 4
    alike = np.abs(quarter_turns[longest, None] - quarter_turns) < 0.01
    chosen = alike[(alike @ lengths).round(5).argmax()]
    return complex(np.exp(0.25j * np.angle(quarter_turns[chosen] @ lengths[chosen] ** 2)))
