"""Ends that stop short of what they were meant to reach."""

import numpy as np
import shapely

from bimcheck.building.element import Role
from bimcheck.building.material import Family
from bimcheck.idealise.contacts import meeting, reach_into_support
from bimcheck.idealise.geometry import bounds_of, near_pairs, stack_bounds
from bimcheck.idealise.layout import Layout
from bimcheck.idealise.pieces import Stick
from bimcheck.results import Severity
from bimcheck.texts import Text

BRIDGED = 0.1  # cleats and end plates that the model leaves out
BRIDGED_BY_GUSSET = 0.5
REPORTED = 0.6
SEATED = 0.005


def bridge_gaps(layout: Layout) -> None:
    """Joins a loose end across a small gap, and reports one across a larger gap."""
    sticks, notes = layout.sticks, layout.notes
    ends = _loose_ends(layout)
    ahead = stack_bounds(bounds_of(_ahead(sticks[i], sign)) for i, sign in ends)
    pairs = near_pairs(ahead, layout.boxes.bounds, SEATED)
    touching = {pair for contact in layout.contacts for pair in (contact.sticks, contact.sticks[::-1])}
    pairs = pairs[np.array([ends[e][0] != j and (ends[e][0], j) not in touching for e, j in pairs.tolist()], bool)]
    loose, signs = np.array(ends, dtype=np.int64).reshape(-1, 2)[pairs[:, 0]].T
    gaps = np.full(len(pairs), np.inf)
    seated = np.array([_just_over(sticks[i], sticks[j]) for i, j in zip(loose, pairs[:, 1], strict=True)], bool)
    for growth in np.arange(REPORTED, 0.04, -0.05):
        reached = np.where(seated & (growth < BRIDGED + 1e-6), SEATED, -1e-3)
        gaps[layout.boxes.gaps(loose, pairs[:, 1], signs * (growth + 0.002)) < reached] = growth
    nearest = np.full(len(ends), np.inf)
    np.minimum.at(nearest, pairs[:, 0], gaps)
    for row in np.flatnonzero(np.isfinite(gaps) & (gaps <= nearest[pairs[:, 0]] + 0.051)):
        i, j, gap = int(loose[row]), int(pairs[row, 1]), float(gaps[row])
        element = sticks[i].element
        gusset = sticks[i].material.family is Family.STEEL and _is_diagonal(sticks[i])
        if (i, j) in touching or element == sticks[j].element:
            continue
        if gap > (BRIDGED_BY_GUSSET if gusset else BRIDGED) + 1e-6:
            notes.find("gap", Severity.WARNING, [element], "open")
            notes.doubt(element, Text("idealise.condition.open_gap"))
        elif contact := meeting(sticks, i, j, gap):
            layout.contacts.append(contact)
            touching |= {(i, j), (j, i)}
            if gusset:
                notes.assume("gussets", Text("idealise.assumed.gussets"), [element])
            else:
                notes.find("gap", Severity.WARNING, [element], "bridged")
                notes.doubt(element, Text("idealise.condition.bridged_gap"))
    _note_short_columns(layout, [end for end, gap in zip(ends, nearest, strict=True) if np.isinf(gap)])


def _note_short_columns(layout: Layout, ends: list[tuple[int, int]]) -> None:
    """A column's head that ends in the air, a little under a floor."""
    heads = [layout.sticks[i] for i, sign in ends if sign > 0 and layout.sticks[i].role is Role.COLUMN]
    ahead = stack_bounds(bounds_of(_ahead(stick, 1)) for stick in heads)
    for i, j in near_pairs(ahead, stack_bounds(floor.bounds for floor in layout.floors), 0.0).tolist():
        head, floor = heads[i].run.end, layout.floors[j]
        gap = float(floor.height_at(head)) - floor.half_depth - head[2]
        if 0 < gap < REPORTED and shapely.intersects_xy(floor.plan, *head[:2]):
            layout.notes.find("gap", Severity.WARNING, [heads[i].element], "under_floor")
            layout.notes.doubt(heads[i].element, Text("idealise.condition.open_gap"))


def _just_over(joist: Stick, girder: Stick) -> bool:
    """It would lie on the girder if it were longer, and never run into it."""
    crossing = joist.level and girder.level and abs(joist.axis @ girder.axis) < 0.7
    return bool(crossing and abs(joist.bounds[0, 2] - girder.bounds[1, 2]) < SEATED)


def _is_diagonal(stick: Stick) -> bool:
    return stick.role is Role.BRACE or (stick.role is Role.BEAM and abs(stick.axis[2]) > 0.3)


def _ahead(stick: Stick, sign: int) -> np.ndarray:
    return stick.corners(stick.length, stick.length + REPORTED) if sign > 0 else stick.corners(-REPORTED, 0.0)


def _loose_ends(layout: Layout) -> list[tuple[int, int]]:
    """Each as its stick, and -1 for the start or 1 for the end."""
    held = {i: [distance for distance, _ in met] for i, met in layout.meetings().items()}
    columns = [touch for touch in layout.floor_touches if layout.sticks[touch.stick].role is Role.COLUMN]
    for touch in (*layout.wall_touches, *columns):
        held.setdefault(touch.stick, []).extend((touch.start, touch.end))
    loose = []
    for i, stick in enumerate(layout.sticks):
        reach = reach_into_support(stick)
        distances = held.get(i, [])
        if min(distances, default=np.inf) > reach:
            loose.append((i, -1))
        if max(distances, default=-np.inf) < stick.length - reach:
            loose.append((i, 1))
    return loose
