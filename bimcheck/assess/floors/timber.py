"""A timber floor that is drawn as one slab: boards, a solid panel, or a layer that stands for its joists."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.assess.actions import Combinations
from bimcheck.assess.demands import Demands
from bimcheck.assess.floors.effects import Bending, Effects
from bimcheck.assess.floors.loads import FloorCases
from bimcheck.assess.floors.rules import Line, Measured
from bimcheck.assess.floors.strips import BOARDS, strip_bending
from bimcheck.assess.floors.verdicts import enter
from bimcheck.assess.ledger import Record
from bimcheck.building.given import Given
from bimcheck.building.grades import timber
from bimcheck.idealise.structure import Deck
from bimcheck.ntc.timber import service, strength
from bimcheck.ntc.timber.classes import CLASSES, USUAL_GRADES
from bimcheck.results import Unit
from bimcheck.texts import Text

FEWEST_JOISTS = 0.08  # of the floor's width: 50 mm every 600
MOST_JOISTS = 0.35
DECKING = 0.03  # of a joist layer's depth may be its boards
SERVICE_CLASSES = (2, 1)  # the least favourable and the most
SAG_AT_8_HZ = (17.75 / service.STIFF_FLOOR_FREQUENCY) ** 2 / 1e3  # of a simple span under its own mass


@dataclass(frozen=True)
class _Section:
    grade: str
    share: float  # of the width that is wood
    depth: float
    service_class: int
    confidence: float

    def flexibility(self, span: Floats) -> Floats:
        """1 / EI, with shear."""
        material = timber(self.grade)
        shear = 0.96 * material.elastic_modulus / material.shear_modulus * (self.depth / span) ** 2
        return 12 * (1 + shear) / (material.elastic_modulus * self.share * self.depth**3)


def judge_timber(record: Record, bent: Bending, deck: Deck, cases: FloorCases, demands: Demands) -> None:
    given = demands.givens[deck.element]
    least, most = (_section(deck, given, demands.confidence, side) for side in (0, 1))
    # A thin layer of no stated grade may stand on joists that nobody drew.
    sure = deck.buildup.material.strength is not None or given.rib_width is not None or deck.buildup.core > BOARDS
    for name, clause, unit, measured, own in _measures(deck, given, cases, most, demands.existing, safe=False):
        enter(record, (f"slab.timber_{name}", demands.edition.clause(clause), unit), measured, own, "timber", sure)
    if any(one[3].ratio.max() > 1 for one in _measures(deck, given, cases, least, demands.existing, safe=True)):
        moment = round(float(max(bent.safe.sagging.value.max(), bent.safe.hogging.value.max())) / 1e3, 2)
        record.require("timber", moment, Text("floors.need.timber", moment=moment))
    walked_on = any(case.kind == "Q" and case.category != "H" for case, _, _ in deck.areas)
    if walked_on and not demands.existing and (bent.safe.sag * least.flexibility(bent.safe.span)).max() > SAG_AT_8_HZ:
        record.missing.append(Text("floors.missing.footfall"))


def _section(deck: Deck, given: Given, confidence: float, side: int) -> _Section:
    buildup, material = deck.buildup, deck.buildup.material
    grade = material.grade if material.grade in CLASSES else USUAL_GRADES[-side]
    framed = buildup.core_weight < 0.9 * material.unit_weight * buildup.core
    share = (FEWEST_JOISTS, MOST_JOISTS if framed else 1.0)[side] if buildup.core > BOARDS else 1.0
    if given.rib_width and given.rib_spacing:
        share = min(given.rib_width / given.rib_spacing, 1.0)
    depth = buildup.core - DECKING * (side == 0 and share < 1 and buildup.core > BOARDS)
    return _Section(grade, share, depth, given.service_class or SERVICE_CLASSES[side], confidence)


def _measures(
    deck: Deck, given: Given, cases: FloorCases, section: _Section, existing: bool, safe: bool
) -> Iterator[tuple[str, str, Unit, Measured, Bending]]:
    """The strips are solved again with each combination over its kmod, and with creep, so that the worst is found."""
    kmod = strength.modification_factor(np.array(section.service_class), cases.ultimate.durations)
    kdef = service.creep_factor(np.array(section.service_class))
    worst = int((cases.totals(deck) @ cases.rare.factors).argmax())
    rare, lasting = cases.rare.factors[:, worst], cases.lasting.factors[:, 0]

    def solved(ultimate: Combinations, factors: Floats) -> Bending:
        single = replace(cases.lasting, names=(cases.rare.names[worst],), factors=factors[:, None])
        found = strip_bending(deck, given, replace(cases, ultimate=ultimate, lasting=single))
        assert found is not None
        return found

    bent = solved(
        replace(cases.ultimate, factors=cases.ultimate.factors / kmod), service.final_deflection(rare, lasting, kdef)
    )
    effects = bent.safe if safe else bent.favourable
    yield "bending", "4.4.8.1.6", "MPa", _bending(effects, section, kmod), bent
    yield "shear", "4.4.8.1.9", "MPa", _shear(effects, section, kmod), bent
    if not existing:
        yield "deflection", "4.4.7", "mm", _sag(effects, section, service.FINAL_RATIO), bent
        bent = solved(cases.ultimate, rare * ~cases.permanent)
        yield (
            "deflection_imposed",
            "4.4.7",
            "mm",
            _sag(bent.safe if safe else bent.favourable, section, service.INSTANT_RATIO),
            bent,
        )


def _strength_lines(
    section: _Section, symbol: str, characteristic: float, kmod: Floats
) -> tuple[Floats, tuple[Line, ...]]:
    gamma = strength.partial_factor(CLASSES[section.grade].glued) * section.confidence
    design = strength.design_strength(characteristic, kmod, gamma)
    return design, (
        ("kmod", kmod, "", "", "code"),
        (f"{symbol},k", characteristic, "MPa", "", "grade"),
        ("γM", gamma, "", "", "code"),
        (f"{symbol},d", design, "MPa", f"{{kmod}} · {{{symbol},k}} / {{γM}}", ""),
    )


def _bending(effects: Effects, section: _Section, kmods: Floats) -> Measured:
    sagging = effects.sagging.value / (1 + effects.relief / 2)
    hogs = effects.hogging.value > sagging
    numbers = np.where(hogs, effects.hogging.combination, effects.sagging.combination)
    moment, values = np.maximum(sagging, effects.hogging.value) * kmods[numbers], CLASSES[section.grade]
    stress = 6 * moment / (section.share * section.depth**2)
    sized = values.bending * strength.size_factor(section.depth, values.glued)
    design, lines = _strength_lines(section, "fm", sized, kmods[numbers])
    own: tuple[Line, ...] = (
        ("MEd", moment, "kNm/m", "", "analysis"),
        ("bw/b", section.share, "", "", ""),
        ("h", section.depth, "mm", "", "model"),
        ("σm,d", stress, "MPa", "6 · {MEd} / ({bw/b} · {h}²)", ""),
    )
    return Measured(stress, design, lambda bent, row: bent.ultimate.names[numbers[row]], own + lines)


def _shear(effects: Effects, section: _Section, kmods: Floats) -> Measured:
    numbers, values = effects.shear.combination, CLASSES[section.grade]
    force, cracked = effects.shear.value * kmods[numbers], strength.crack_factor(values.shear, values.glued)
    stress = 1.5 * force / (cracked * section.share * section.depth)
    design, lines = _strength_lines(section, "fv", values.shear, kmods[numbers])
    own: tuple[Line, ...] = (
        ("VEd", force, "kN/m", "", "analysis"),
        ("kcr", cracked, "", "", "code"),
        ("bw/b", section.share, "", "", ""),
        ("h", section.depth, "mm", "", "model"),
        ("τd", stress, "MPa", "1.5 · {VEd} / ({kcr} · {bw/b} · {h})", ""),
    )
    return Measured(stress, design, lambda bent, row: bent.ultimate.names[numbers[row]], own + lines)


def _sag(effects: Effects, section: _Section, ratio: int) -> Measured:
    sag = effects.sag * section.flexibility(effects.span)
    lines: tuple[Line, ...] = (
        ("δ", sag, "mm", "", "analysis"),
        ("L", effects.span, "m", "", "model"),
        ("δmax", effects.span / ratio, "mm", f"{{L}} / {ratio}", ""),
    )
    return Measured(sag, effects.span / ratio, lambda bent, _: bent.lasting.names[0], lines)
