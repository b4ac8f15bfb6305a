"""Tells braces and truss webs from rafters, raking columns and posts, by what meets them."""

from bimcheck.building.element import Kind, Role
from bimcheck.building.material import Family
from bimcheck.idealise.contacts import reach_into_support
from bimcheck.idealise.layout import Layout
from bimcheck.idealise.pieces import Stick

Meetings = list[tuple[float, Stick]]


def find_braces(layout: Layout) -> None:
    sticks, meetings = layout.sticks, layout.meetings()
    floored = {touch.stick for touch in layout.floor_touches if layout.carries_floor(touch)}
    under_floor = {
        touch.stick
        for touch in layout.floor_touches
        if touch.crossing and layout.floors[touch.flat].height > sticks[touch.stick].bounds[:, 2].mean()
    }
    met = {i: [(s, sticks[j]) for s, j in meetings.get(i, [])] for i in range(len(sticks))}
    free = [i for i, stick in enumerate(sticks) if _may_change(layout, stick, met[i]) and i not in floored]
    roles = {}
    for i in free:
        stick = sticks[i]
        if stick.role is Role.BEAM and abs(stick.axis[2]) > 0.6 and i in under_floor and not _at_top(stick, met[i]):
            roles[i] = Role.COLUMN
        elif stick.role is Role.BEAM and abs(stick.axis[2]) > 0.25 and _is_diagonal(stick, met[i]):
            roles[i] = Role.BRACE
    for i, role in roles.items():
        sticks[i].role = layout.pieces.roles[sticks[i].element] = role
    for i in free:
        if layout.building.elements[sticks[i].element].kind is not Kind.COLUMN and _is_post(sticks[i], met[i]):
            sticks[i].role = layout.pieces.roles[sticks[i].element] = Role.BRACE


def _may_change(layout: Layout, stick: Stick, met: Meetings) -> bool:
    given = layout.givens[stick.element]
    cranked = any(other.element == stick.element for _, other in met)
    return not (given.role or given.loads or cranked)


def _margin(stick: Stick) -> float:
    return min(max(2 * reach_into_support(stick), 0.15 * stick.length), 0.3 * stick.length)


def _at_top(stick: Stick, met: Meetings) -> list[Stick]:
    top = stick.length if stick.axis[2] > 0 else 0.0
    return [other for s, other in met if abs(s - top) < _margin(stick)]


def _is_diagonal(stick: Stick, met: Meetings) -> bool:
    """Nothing meets it along its length, bar the other arm of a cross, and it does not end at a bare ridge."""
    margin = _margin(stick)
    loaded = any(margin < s < stick.length - margin and not _mirrors(stick, other) for s, other in met)
    top = _at_top(stick, met)
    ridge = bool(top) and all(_mirrors(stick, other) for other in top)
    return bool(met) and stick.material.family is not Family.CONCRETE and not loaded and not ridge


def _mirrors(stick: Stick, other: Stick) -> bool:
    return abs(abs(stick.axis[2]) - abs(other.axis[2])) < 0.05 and abs(stick.length - other.length) < 0.2 * stick.length


def _is_post(stick: Stick, met: Meetings) -> bool:
    """An upright of a truss: from chord to chord, among diagonals, with no column above or below."""
    roles = {other.role for _, other in met}
    chords = [s for s, other in met if other.role is Role.BEAM]
    between = bool(chords) and min(chords) < _margin(stick) and max(chords) > stick.length - _margin(stick)
    return stick.role is Role.COLUMN and roles == {Role.BEAM, Role.BRACE} and between and stick.length < 2.6
