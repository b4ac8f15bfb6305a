"""Decides which parts of a span's cage are drawn in full. The rest stays unknown."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from bimcheck.arrays import Bools
from bimcheck.building.cages.cage import DrawnCage, Host, LocalBar, StirrupZone, Strand
from bimcheck.building.cages.hoops import cover_of, hoops_among, stirrup_zones
from bimcheck.building.cages.index import BarIndex
from bimcheck.building.cages.stated import USUAL_STIRRUP
from bimcheck.building.cages.strands import has_bent_up_bars, laps_of, strands_among
from bimcheck.building.reinforcement import Face, Reinforcement

IN_FULL = 0.8  # of a span's clear length
_WIDEST_SPACING = 0.6  # beyond it, stirrups are missing from the drawing
_NARROW = 0.15  # a beam that may have a single bar on a face
_TODAYS_STEEL = 450e6
_SAMPLES = (np.arange(40) + 0.5) / 40


@dataclass(frozen=True, eq=False)
class _Found:
    host: Host
    strands: list[Strand]
    hoops: list[LocalBar]
    zones: list[StirrupZone]
    bent_up: bool


def cages_of_span(hosts: Sequence[Host], index: BarIndex, given: Reinforcement, unread: bool) -> list[DrawnCage] | None:
    """One for each member, or None where nothing is drawn. `unread`: it has bars whose shape could not be read."""
    found = [_found_in(host, index.near(host)) for host in hosts]
    if not any(one.strands or one.zones for one in found):
        return None
    lengths = [host.clear[1] - host.clear[0] for host in hosts]

    def in_full(shares: list[float]) -> bool:
        return not unread and bool(np.average(shares, weights=lengths) >= IN_FULL)

    wanted = _not_given(hosts[0].faces, given)
    sized = all(strand.diameter for one in found for strand in one.strands)
    faces = tuple(face for face in wanted if sized and in_full([_share_with_bars(one, face) for one in found]))
    with_stirrups = (
        given.stirrups is None
        and all(hoop.diameter for one in found for hoop in one.hoops)
        and not any(one.bent_up for one in found)
        and in_full([_share_with_stirrups(one) for one in found])
    )
    return [_cage(one, faces, with_stirrups, given, partial=faces != wanted) for one in found]


def _found_in(host: Host, bars: list[LocalBar]) -> _Found:
    hoops = hoops_among(bars, host)
    strands = strands_among(bars, host, hoops)
    return _Found(host, strands, hoops, stirrup_zones(hoops, host), bool(strands) and has_bent_up_bars(bars, host))


def _cage(
    found: _Found, faces: tuple[Face, ...], with_stirrups: bool, given: Reinforcement, partial: bool
) -> DrawnCage:
    host, zones = found.host, tuple(found.zones if with_stirrups else ())
    strands = [one for one in found.strands if Face.ALL_ROUND in faces or _face_of(one, host) in faces]
    if given.cover is not None:
        stirrups = given.stirrups or (zones[0].stirrups if zones else None)
        inset = given.cover + (stirrups.diameter if stirrups else USUAL_STIRRUP)
        strands = [_moved_within(one, host, inset) for one in strands]
    steels = [one.yield_strength for one in strands] + [hoop.yield_strength for hoop in found.hoops if zones]
    return DrawnCage(
        host,
        faces,
        tuple(strands),
        laps_of(strands),
        zones,
        cover_of(found.hoops, host) if found.zones else None,
        _weakest(steels, complete=not partial),
        partial or (given.stirrups is None and not zones),
    )


def _not_given(faces: tuple[Face, ...], given: Reinforcement) -> tuple[Face, ...]:
    said = [face for face, bars in ((Face.TOP, given.top), (Face.BOTTOM, given.bottom)) if bars is not None]
    if given.bars is not None or (said and Face.ALL_ROUND in faces):
        return ()
    return tuple(face for face in faces if face not in said)


def _face_of(strand: Strand, host: Host) -> Face:
    return Face.TOP if strand.at(sum(host.clear) / 2)[1] > 1e-3 else Face.BOTTOM


def _share_with_bars(found: _Found, face: Face) -> float:
    """Of the clear length: where a beam's face has two bars, or a column has bars on every side."""
    host, strands = found.host, found.strands
    x = host.clear[0] + (host.clear[1] - host.clear[0]) * _SAMPLES
    present = np.array([(one.start <= x) & (x <= one.end) for one in strands], bool).reshape(-1, len(x))
    places = np.array([one.at(sum(host.clear) / 2) for one in strands]).reshape(-1, 2)
    bounds = np.reshape(host.section.outline.bounds, (2, 2))

    def held(axis: int, side: int, count: int) -> Bools:
        return present[places[:, axis] / bounds[side, axis] > 0.25].sum(axis=0) >= count

    if face is Face.ALL_ROUND:
        all_round = np.all([held(axis, side, 1) for axis in (0, 1) for side in (0, 1)], axis=0)
        return float((all_round & (present.sum(axis=0) >= 4)).mean())
    return float(held(1, int(face is Face.TOP), 1 if host.section.width <= _NARROW else 2).mean())


def _share_with_stirrups(found: _Found) -> float:
    start, end = found.host.clear
    drawn = sum(zone.end - zone.start for zone in found.zones if zone.stirrups.spacing <= _WIDEST_SPACING)
    return min(drawn / (end - start), 1.0)


def _moved_within(strand: Strand, host: Host, cover: float) -> Strand:
    """The user's cover pushes a bar inwards, where it is drawn with less."""
    core = host.section.outline.buffer(-cover - strand.diameter / 2, join_style="mitre")
    if core.is_empty:
        return strand
    nearest = shapely.get_coordinates(shapely.shortest_line(core, shapely.points(strand.points[:, 1:])))[::2]
    return replace(strand, points=np.column_stack([strand.points[:, 0], nearest]))


def _weakest(steels: list[float | None], complete: bool) -> float | None:
    """A strong steel in some of the bars says nothing of the others."""
    weakest = min(filter(None, steels), default=None)
    return weakest if weakest and (weakest < _TODAYS_STEEL or (complete and all(steels))) else None
