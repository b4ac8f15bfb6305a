"""The forces in a floor that is no plate, by the strip method: each point's load is shared between two directions."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bimcheck.analysis.continuous import SHEAR_STATIONS, STATIONS, WEIGHTS, Spans, envelopes, sags
from bimcheck.arrays import Bools, Floats
from bimcheck.assess.floors.bays import Bays, large_holes
from bimcheck.assess.floors.effects import Bending, Effects, Peak
from bimcheck.assess.floors.loads import FloorCases
from bimcheck.building.given import Given
from bimcheck.building.material import FloorType
from bimcheck.idealise.structure import Deck
from bimcheck.texts import Text

HUNG = Text("floors.condition.hung")
SLIGHT = 0.5  # m² of floor that is not worth a remark
NEGLIGIBLE = 0.013  # a share of the load
SLOPING = 0.1
SOLID_BAND = 0.6  # the widest band of solid concrete that a ribbed floor plausibly has beside a support
NARROW_SUPPORT = 0.2  # half its width; beyond that, the span may be taken from inside its face
FOOTPRINT = 0.3  # the width that a concentrated load is spread over by the finishes
BOARDS = 0.06  # a timber floor that is thicker has joists, or is a panel
JOIST_SPACING = 0.5
LONGEST_BALCONY = 4.0


class _Ends(NamedTuple):
    """One guess at how the bays are held."""

    joined: Bools
    fixity: Floats


class _Way:
    """The bays of one direction, with the other direction's at each of their stations."""

    def __init__(self, bays: Bays, other: Bays, number: int) -> None:
        self.bays, self.number = bays, number
        crossing = other.at(bays.points)
        self.stiffness, self.rival = bays.stiffness[:, None], np.r_[other.stiffness, 0.0][crossing]
        self.rival_spans = np.r_[other.real & ~other.overhang, False][crossing]
        self.resting = np.r_[other.stub, False][crossing]

    @property
    def elastic(self) -> Floats:
        """Grashof's shares, under which the two strips deflect alike."""
        shares = self.stiffness / np.maximum(self.stiffness + self.rival, 1e-30)
        return np.where(np.abs(shares - 0.5) > 0.5 - NEGLIGIBLE, shares.round(), shares)

    @property
    def stiffer(self) -> Floats:
        return (self.stiffness * (1.001 if self.number == 0 else 1 / 1.001) > self.rival).astype(float)

    @property
    def one_way(self) -> Floats:
        """The first direction wherever it spans between supports; elsewhere the ribs must run as they best can."""
        if self.number == 1:
            return self.stiffer * ~self.rival_spans
        return np.where(self.bays.overhang[:, None], self.stiffer, ~self.resting)

    def area(self, shares: Floats | Bools) -> Floats:
        return (shares * ~self.bays.void) @ WEIGHTS * self.bays.length * self.bays.width


def strip_bending(deck: Deck, given: Given, cases: FloorCases) -> Bending | None:
    """None if no strip finds a support."""
    deck = replace(deck, one_way=deck.one_way or (deck.span_assumed and not is_cast(deck)))
    flight = deck.stair and deck.span_assumed and float(np.linalg.norm(deck.slope)) > SLOPING
    direction = float(np.arctan2(deck.slope[1], deck.slope[0])) if flight else deck.direction
    first, second = (Bays(deck, direction + turn) for turn in (0, np.pi / 2))
    if not len(first.length) or not len(second.length):
        return None
    ways = (_Way(first, second, 0), _Way(second, first, 1))
    shares = [way.one_way if deck.one_way or flight else way.elastic for way in ways]
    safe, favourable = [], []
    for way, share in zip(ways, shares, strict=True):
        least = _favourable_share(deck, way, share)
        if ((share + least).any(axis=1) & way.bays.real).any():
            loads = cases.on(way.bays)
            safe.append(_safe(deck, given, cases, way, loads * share[:, :, None]))
            favourable.append(_favourable(deck, given, cases, way, loads * least[:, :, None]))
    if not sum(map(len, safe)) or not sum(map(len, favourable)):
        return None
    doubts = _doubts(deck, ways, shares)
    return Bending(Effects.joined(safe), Effects.joined(favourable), doubts, cases.ultimate, cases.rare, cases.lasting)


def is_cast(deck: Deck) -> bool:
    buildup = deck.buildup
    return buildup.floor_type in (FloorType.SOLID, FloorType.RIBBED) and not buildup.material.precast


def _favourable_share(deck: Deck, way: _Way, share: Floats) -> Floats:
    if deck.one_way and not deck.span_assumed:
        return share
    if deck.one_way and not (is_cast(deck) and deck.buildup.floor_type is FloorType.SOLID):
        return way.stiffer
    # Marcus: the twisting moments of a plate carry some of the load.
    twisting = 5 / 6 * np.sqrt(way.elastic * (1 - way.elastic))
    return way.elastic * (1 - twisting)


def _guesses(deck: Deck, given: Given, bays: Bays) -> list[_Ends]:
    """Every way of being held that the floor is to be safe in."""
    pinned = np.zeros(bays.fixity.shape)
    simple = _Ends(bays.joined & (bays.overhang | np.r_[False, bays.overhang[:-1]]), pinned)
    if given.ends == "fixed":
        return [_Ends(bays.joined, pinned + 1)]
    if given.ends is not None or deck.buildup.material.precast or deck.buildup.floor_type is FloorType.COMPOSITE:
        return [simple]
    if not is_cast(deck):
        return [simple, _Ends(bays.joined, pinned)]
    return [_Ends(bays.joined, bays.fixity * held) for held in ((0, 0), (0, 1), (1, 0), (1, 1))]


def _safe(deck: Deck, given: Given, cases: FloorCases, way: _Way, loads: Floats) -> Effects:
    return Effects.joined(
        _solved(
            cases,
            way,
            loads,
            _guesses(deck, given, way.bays),
            _band(deck, given, 0.0),
            _local(deck, way.bays, cases, loads),
        )
    )


def _favourable(deck: Deck, given: Given, cases: FloorCases, way: _Way, loads: Floats) -> Effects:
    """Each bay by itself: its free moment, for its top and bottom bars to share, and its sag with its ends held."""
    bays = way.bays
    fixity = bays.fixity if is_cast(deck) else bays.continued * 1.0
    if given.ends is not None:
        behind = np.column_stack([np.r_[False, bays.overhang[:-1]], np.r_[bays.overhang[1:], False]]) & bays.continued
        fixity = np.ones_like(fixity) if given.ends == "fixed" else behind * 1.0
    apart = np.zeros(len(fixity), bool)
    band = _band(deck, given, SOLID_BAND)
    free, held = _solved(cases, way, loads, [_Ends(apart, 0 * fixity), _Ends(apart, fixity)], band, None)
    kept = _loaded(bays, loads)
    shorter = (1 - (bays.half_width - NARROW_SUPPORT).clip(0).sum(axis=1) / bays.length)[kept] ** 2
    balcony = (way.rival_spans.mean(axis=1) < 0.5) & (bays.length <= LONGEST_BALCONY) & (bays.fixity.max(axis=1) > 0)
    balcony &= not deck.stair and float(np.linalg.norm(deck.slope)) < SLOPING
    return replace(
        free,
        sagging=replace(free.sagging, value=free.sagging.value * shorter),
        hogging=replace(free.hogging, value=free.hogging.value * shorter),
        rare_sagging=held.rare_sagging,
        lasting_sagging=held.lasting_sagging,
        sag=held.sag * shorter,
        relief=(fixity.mean(axis=1) * ~bays.overhang)[kept],
        sure=((~bays.overhang | balcony) & (not deck.folded and all(head.standing for head in deck.heads)))[kept],
    )


def _band(deck: Deck, given: Given, unknown: float) -> float:
    if deck.buildup.floor_type is not FloorType.RIBBED:
        return 0.0
    return unknown if given.solid_band is None else given.solid_band


def _local(deck: Deck, bays: Bays, cases: FloorCases, loads: Floats) -> Floats:
    """(b, STATIONS, c): the moment under Qk in its worst place. It replaces that of qk where larger (§3.1.4.2)."""
    length = bays.length[:, None]
    lever = length * np.where(
        bays.free[:, :1], -STATIONS, np.where(bays.free[:, 1:], STATIONS - 1, STATIONS * (1 - STATIONS))
    )
    width = FOOTPRINT + length * np.where(bays.overhang[:, None], 1.0, 0.5)
    if deck.buildup.floor_type is FloorType.TIMBER:  # boards and joists do not help each other
        width = np.full(length.shape, JOIST_SPACING if deck.buildup.core > BOARDS else FOOTPRINT)
    return (lever / width)[:, :, None] * cases.concentrated * loads.any(axis=1, keepdims=True)


def _loaded(bays: Bays, loads: Floats) -> Bools:
    return bays.real & loads.any(axis=(1, 2))


def _solved(
    cases: FloorCases, way: _Way, loads: Floats, guesses: list[_Ends], band: float, local: Floats | None
) -> list[Effects]:
    """All the guesses are solved at once. The shear is that at `band` from the supports' faces."""
    bays = way.bays
    real, count = np.flatnonzero(bays.real), int(bays.real.sum())
    rows = np.tile(real, len(guesses))
    joined = np.concatenate([guess.joined[real] for guess in guesses])
    fixity = np.concatenate([guess.fixity[real] for guess in guesses])
    spans = Spans(bays.length[rows], bays.free[rows], joined, fixity)
    (least, most), shears = envelopes(spans, loads[rows], cases.variable)
    lasting_least, lasting_most = least @ cases.lasting.factors[:, 0], most @ cases.lasting.factors[:, 0]
    if local is not None:
        least = np.where(local[rows] < 0, np.minimum(least, local[rows]), least)
        most = np.where(local[rows] > 0, np.maximum(most, local[rows]), most)
    faces = ((bays.half_width[rows] + band * ~spans.free) / spans.length[:, None]).clip(0, 0.3) * (1, -1) + (0, 1)
    at_faces = _between(faces) @ shears
    ultimate, rare = cases.ultimate.factors, cases.rare.factors
    overhang = bays.overhang[rows]
    effects = Effects(
        sagging=Peak.of(most @ ultimate),
        hogging=Peak.of(-least @ ultimate),
        shear=Peak.of(np.abs(at_faces @ ultimate).max(axis=0)),
        rare_sagging=Peak.of(most @ rare),
        rare_hogging=Peak.of(-least @ rare),
        lasting_sagging=lasting_most.max(axis=1).clip(0),
        lasting_hogging=(-lasting_least).max(axis=1).clip(0),
        sag=sags(spans, lasting_least, lasting_most).clip(0) * bays.stretch**2,
        span=spans.length * bays.stretch * np.where(overhang, 2, 1),
        overhang=overhang,
        direction=np.full(len(rows), way.number),
        relief=np.zeros(len(rows)),
        sure=np.zeros(len(rows), bool),
        strip=2 * bays.strip[rows] + way.number,
    )
    loaded = np.flatnonzero(_loaded(bays, loads)[real])
    return [effects.rows(loaded + number * count) for number in range(len(guesses))]


def _between(fractions: Floats) -> Floats:
    """(..., SHEAR_STATIONS): the weights that interpolate at each fraction of a span."""
    place = np.interp(fractions, SHEAR_STATIONS, np.arange(len(SHEAR_STATIONS)))
    return (1 - np.abs(place[..., None] - np.arange(len(SHEAR_STATIONS)))).clip(0)


def _doubts(deck: Deck, ways: tuple[_Way, _Way], shares: list[Floats]) -> tuple[Text, ...]:
    first, second = ways
    carrying = [(way, way.area(share) * way.bays.real) for way, share in zip(ways, shares, strict=True)]
    hung = sum(area[way.bays.hung].sum() for way, area in carrying)
    holed = large_holes(deck.plan) and any(((area > 0.05) & way.bays.void.any(axis=1)).any() for way, area in carrying)
    adrift = first.area(first.rival == 0)[first.bays.free.all(axis=1)].sum()
    ribbed = deck.one_way and deck.buildup.floor_type not in (FloorType.SOLID, FloorType.LIGHT)
    either_way = first.area(first.rival_spans & (first.rival > first.stiffness / 3**4)).sum()
    slight = min(SLIGHT, 0.2 * deck.plan.area)
    found = (
        (hung > slight, HUNG),
        (holed, Text("floors.condition.hole")),
        (adrift > slight, Text("floors.condition.corner", area=round(float(adrift), 1))),
        (ribbed and carrying[1][1][second.bays.real].sum() > slight, Text("floors.condition.across")),
        (ribbed and deck.span_assumed and either_way > slight, Text("floors.condition.span")),
        (deck.folded, Text("floors.condition.folded")),
        (deck.under_frame and not deck.heads, Text("floors.condition.under_frame")),
        (deck.heads, Text("floors.condition.columns")),
    )
    return tuple(text for applies, text in found if applies)
