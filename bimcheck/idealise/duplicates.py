"""What is drawn twice counts once, and a floor that lies on another only weighs on it."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import shapely

from bimcheck.building.element import Building, Role
from bimcheck.building.given import Given
from bimcheck.building.material import Family
from bimcheck.idealise.dead_weights import finish_weight
from bimcheck.idealise.geometry import near_pairs, stack_bounds
from bimcheck.idealise.notes import Notes
from bimcheck.idealise.pieces import Floor, Pieces, Stick, Wall
from bimcheck.results import Severity
from bimcheck.texts import Text

MOSTLY = 0.85
NARROW = 0.5  # a strip of finish this narrow is a sill, a threshold or the top of a beam


def drop_duplicates(building: Building, pieces: Pieces, notes: Notes) -> None:
    inside = _buried_sticks(pieces.sticks) | _buried_sheets(pieces.walls) | _buried_sheets(pieces.floors)
    every: list[Stick | Wall | Floor] = [*pieces.sticks, *pieces.walls, *pieces.floors]
    counts = Counter(piece.element for piece in every)
    buried = Counter(piece.element for piece in inside)
    dropped = {element for element, count in buried.items() if count == counts[element]}
    for piece, host in inside.items():
        if piece.element not in dropped:
            continue
        while host.element in dropped and inside[host].element != piece.element:
            host = inside[host]
        same = _alike(piece, host) and host.element not in dropped
        if same:
            pieces.twins[piece.element] = host.element
        notes.left_out[piece.element] = Text("idealise.left_out.duplicate", name=building.elements[host.element].label)
        if not same or building.elements[piece.element].source == building.elements[host.element].source:
            notes.find("duplicate", Severity.WARNING, [piece.element, host.element])
        if not same and isinstance(piece, Stick):
            notes.doubt(host.element, Text("idealise.condition.duplicate"))
    pieces.sticks = [piece for piece in pieces.sticks if piece.element not in dropped]
    pieces.walls = [piece for piece in pieces.walls if piece.element not in dropped]
    pieces.floors = [piece for piece in pieces.floors if piece.element not in dropped]


def _alike(piece: Stick | Wall | Floor, host: Stick | Wall | Floor) -> bool:
    if isinstance(piece, Stick) and isinstance(host, Stick):
        return piece.run.section.name == host.run.section.name and piece.material == host.material
    return not isinstance(piece, Stick) and not isinstance(host, Stick) and piece.buildup == host.buildup


def _buried_sticks(sticks: Sequence[Stick]) -> dict[Stick | Wall | Floor, Stick | Wall | Floor]:
    """Each stick that lies along and within a longer one, with that one."""
    bounds = stack_bounds(stick.bounds for stick in sticks)
    axes = np.array([stick.axis for stick in sticks]).reshape(-1, 3)
    pairs = near_pairs(bounds, bounds, -0.002)
    pairs = pairs[np.abs(np.sum(axes[pairs[:, 0]] * axes[pairs[:, 1]], axis=1)) > 0.999]
    buried: dict[Stick | Wall | Floor, Stick | Wall | Floor] = {}
    for i, j in pairs.tolist():
        stick, host = sticks[i], sticks[j]
        if stick.element == host.element or stick.material.family is not host.material.family:
            continue
        if _seniority(host, j) < _seniority(stick, i):
            continue
        start, end = np.sort(host.distance_to(np.array([stick.run.start, stick.run.end])))
        if min(end, host.length) - max(start, 0.0) < MOSTLY * stick.length:
            continue
        rims = [(s.at(s.length / 2) + s.rim - host.run.start) @ host.axes[1:].T for s in (stick, host)]
        first, second = (shapely.Polygon(rim) for rim in rims)
        if first.intersection(second).area > 0.6 * max(first.area, second.area):
            buried[stick] = host
    return buried


def _seniority(stick: Stick, index: int) -> tuple[float, float, int]:
    """The longer stays; of two as long, the slighter, which is the safe one to check."""
    return round(stick.length, 2), -round(stick.run.section.area, 6), -index


def _buried_sheets(flats: Sequence[Wall] | Sequence[Floor]) -> dict[Stick | Wall | Floor, Stick | Wall | Floor]:
    bounds = stack_bounds(flat.bounds for flat in flats)
    buried: dict[Stick | Wall | Floor, Stick | Wall | Floor] = {}
    for i, j in near_pairs(bounds, bounds, -0.002).tolist():
        flat, host = flats[i], flats[j]
        sizes = [(round(f.sheet.volume, 3), -k) for f, k in ((flat, i), (host, j))]
        if flat.element == host.element or sizes[0] > sizes[1] or abs(flat.axes[2] @ host.axes[2]) < 0.999:
            continue
        if flat.buildup.material.family is not host.buildup.material.family:
            continue
        apart = abs(host.local(flat.at(np.array(flat.sheet.outline.centroid.coords[0])))[2])
        if apart + flat.sheet.thickness / 2 - host.sheet.thickness / 2 > (1 - MOSTLY) * flat.sheet.thickness:
            continue
        if _overlap(flat, host) > MOSTLY * flat.sheet.outline.area:
            buried[flat] = host
    return buried


def _overlap(flat: Wall | Floor, host: Wall | Floor) -> float:
    outline = shapely.transform(flat.sheet.outline, lambda points: host.local(flat.at(points))[:, :2])
    return float(shapely.make_valid(outline).intersection(host.sheet.outline).area)


def drop_finishes(pieces: Pieces, givens: Sequence[Given]) -> None:
    """Screeds, tiles and ceilings are often drawn as slabs, lying on or under the one that bears."""
    floors = pieces.floors
    bounds = stack_bounds(floor.bounds for floor in floors)
    covered = np.array([_is_finish(floor) and floor.plan.buffer(-NARROW / 2).is_empty for floor in floors], float)
    for i, j in near_pairs(bounds, bounds, 0.3).tolist():
        floor, host = floors[i], floors[j]
        if floor.element == host.element or floor.axes[2] @ host.axes[2] < 0.995:
            continue
        above = host.local(floor.at(np.array(floor.sheet.outline.centroid.coords[0])))[2]
        gap = abs(above) - (floor.sheet.thickness + host.sheet.thickness) / 2
        if gap < (0.3 if _is_finish(floor) else 0.15) and _bears_less(floor, host, above):
            covered[i] += _overlap(floor, host) / floor.sheet.outline.area
    finishes = {f for f, share in zip(floors, covered, strict=True) if share > 0.6 and not givens[f.element].role}
    pieces.floors = [floor for floor in floors if floor not in finishes]
    bearing = {floor.element for floor in pieces.floors}
    for floor in (floor for floor in floors if floor in finishes):
        pieces.dead.append(finish_weight(floor))
        if floor.element not in bearing:
            pieces.roles[floor.element] = Role.LOAD


def _is_finish(floor: Floor) -> bool:
    return floor.buildup.material.family is Family.OTHER


def _bears_less(floor: Floor, host: Floor, above: float) -> bool:
    if _is_finish(floor) != _is_finish(host):
        return _is_finish(floor)
    ratio = floor.buildup.core / max(host.buildup.core, 1e-3)
    return ratio < 0.67 or (ratio < 1.5 and above > 0)
