"""Braces, stairs and foundations, which a file's model does not name."""

from collections import defaultdict

import numpy as np

from bimcheck.building.element import Role
from bimcheck.building.stated import LineAction, StatedModel
from bimcheck.idealise.braces import find_braces
from bimcheck.idealise.geometry import groups_of
from bimcheck.idealise.layout import Layout
from bimcheck.idealise.stated.bodies import Bodies
from bimcheck.idealise.stated.wiring import Wiring
from bimcheck.texts import Text

LARGEST_FLIGHT = 12.0  # m², in plan, of a flight or a landing
STAIR_SLOPE = 0.94  # the cosine of 20°


def settle_roles(stated: StatedModel, bodies: Bodies, wiring: Wiring, layout: Layout) -> None:
    _settle_braces(stated, bodies, wiring, layout)
    _mark_stairs(bodies, wiring)
    lying = [
        (bar.stick.element, [stop.point for stop in own]) for bar, own in zip(bodies.bars, wiring.stops, strict=True)
    ]
    lying += [(shell.element, points.tolist()) for shell, points in wiring.on_shell.items() if shell.floors]
    for element, points in lying:
        if points and wiring.bedded.issuperset(points):
            bodies.pieces.roles[element] = layout.givens[element].role or Role.FOUNDATION
            layout.notes.left_out[element] = Text("stated.left_out.bedded")


def _settle_braces(stated: StatedModel, bodies: Bodies, wiring: Wiring, layout: Layout) -> None:
    """A brace is held at both ends and loaded at neither side. One that is stated in pieces is taken as a beam."""
    roles, before = bodies.pieces.roles, list(bodies.pieces.roles)
    acted = [bar.stick.role for bar in bodies.bars]
    find_braces(layout)
    loaded = {action.on for action in stated.actions if isinstance(action, LineAction)}
    meeting: dict[int, list[int]] = defaultdict(list)
    for index, stops in enumerate(wiring.stops):
        for stop in stops:
            meeting[stop.point].append(index)
    verdicts: dict[int, list[bool]] = defaultdict(list)
    for index, (bar, stops) in enumerate(zip(bodies.bars, wiring.stops, strict=True)):
        tie = bar.curve.pinned and not bar.stick.level and acted[index] is Role.BEAM
        spliced = any(_is_spliced(index, meeting[stop.point], bodies) for stop in (stops[0], stops[-1]))
        verdicts[bar.stick.element].append(
            (tie or bar.stick.role is Role.BRACE) and not spliced and bar.curve not in loaded
        )
    roles[:] = before
    for bar, role in zip(bodies.bars, acted, strict=True):
        element = bar.stick.element
        bar.stick.role = role
        if all(verdicts[element]) and before[element] is not Role.WALL and layout.givens[element].role is None:
            bar.stick.role = roles[element] = Role.BRACE


def _is_spliced(index: int, met: list[int], bodies: Bodies) -> bool:
    stick, others = bodies.bars[index].stick, [bodies.bars[j].stick for j in met if j != index]
    runs_on = any(abs(other.axis @ stick.axis) > 0.999 and other.element != stick.element for other in others)
    return runs_on and not any(other.level or other.role is Role.COLUMN for other in others)


def _mark_stairs(bodies: Bodies, wiring: Wiring) -> None:
    """A flight is a small steep slab, and a landing a small level one beside it. Slabs in one plane count as one."""
    shells, floors = [shell for shell in bodies.shells if shell.floors], bodies.pieces.floors
    sharing: dict[int, list[int]] = defaultdict(list)
    for number, shell in enumerate(shells):
        for point in wiring.on_shell[shell].tolist():
            sharing[point].append(number)
    pairs = sorted({(a, b) for met in sharing.values() for a in met for b in met if a != b})
    normals = [shell.face.axes[2] for shell in shells]
    labels = groups_of(len(shells), [(a, b) for a, b in pairs if abs(normals[a] @ normals[b]) > 0.99])
    areas = np.bincount(labels, [sum(floors[index].plan.area for index in shell.floors) for shell in shells])
    small = [bool(areas[label] < LARGEST_FLIGHT) for label in labels]
    flights = {k for k, normal in enumerate(normals) if small[k] and abs(normal[2]) < STAIR_SLOPE}
    stairs = {labels[k] for k in flights | {b for a, b in pairs if a in flights and small[b]}}
    for shell, label in zip(shells, labels, strict=True):
        for index in shell.floors:
            floors[index].stair = label in stairs
