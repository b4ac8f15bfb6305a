"""A wall's or floor's layers, each with a substance and a thickness, and which of them bear."""

from collections.abc import Iterator
from dataclasses import dataclass

from bimcheck.building import clues
from bimcheck.building.element import Element, Kind, Layer
from bimcheck.building.material import Family
from bimcheck.building.substances import (
    CONCRETE,
    FINISH,
    GLASS,
    MASONRY,
    PLASTERBOARD,
    ROOF_TILES,
    SCREED,
    SHEET_METAL,
    STEEL,
    STUDS,
    TILES,
    Substance,
)

THINNEST_UNNAMED_CORE = 0.075  # m; a thinner layer of nothing in particular is a finish
THINNEST_MASONRY = 0.055  # thinner stone or brick is a facing
THICKEST_NAMED_FINISH = 0.145
USUAL_TOPPING = 0.04
THICKEST_PLATE = 0.025  # metal drawn any thicker is the envelope of sheeting, a grating or a sandwich panel
SHEETING_WEIGHT = 150.0  # N/m²
FRAMING_WEIGHT = 1000.0  # N/m³ of what holds up sheeting, boards, glass or tiles inside their envelope
_THICKEST_SKIN = {GLASS: 0.03, ROOF_TILES: 0.06, PLASTERBOARD: 0.05}


@dataclass(frozen=True)
class Ply:
    layer: Layer
    substance: Substance
    thickness: float
    guessed: bool = False

    @property
    def weight(self) -> float:
        """N/m²."""
        if self.substance in (STEEL, SHEET_METAL) and self.thickness > THICKEST_PLATE:
            return SHEETING_WEIGHT + FRAMING_WEIGHT * self.thickness
        unit_weight = self.substance.unit_weight
        stated = (self.layer.density or 0.0) * clues.WEIGHT_PER_MASS
        if unit_weight / 2 <= stated <= unit_weight * 1.5:
            unit_weight = stated
        skin = min(self.thickness, _THICKEST_SKIN.get(self.substance, self.thickness))
        return unit_weight * skin + FRAMING_WEIGHT * (self.thickness - skin)


def plies_of(element: Element, thickness: float, floor: bool) -> list[Ply]:
    """They add up to the thickness that was measured."""
    layers = element.layers or (Layer(""),)
    substances = [clues.layer_substance(layer) for layer in layers]
    stated = [layer.thickness or 0.0 for layer in layers]
    sizes = stated if sum(stated) > 0 else _usual_thicknesses(substances, thickness, floor)
    sizes = _fitted(sizes, thickness)
    return [
        _ply(element, layer, substance, size, floor, size == max(sizes))
        for layer, substance, size in zip(layers, substances, sizes, strict=True)
    ]


def bearing_span(plies: list[Ply], floor: bool, lightened: bool) -> range:
    """The strongest ply and the neighbours that work with it; empty if all are finishes."""
    bearing = [i for i, ply in enumerate(plies) if ply.substance.family is not Family.OTHER]
    if not bearing:
        return range(0)
    first = last = max(bearing, key=lambda i: _strength(plies[i], floor))
    family = plies[first].substance.family
    cast = (Family.CONCRETE, Family.MASONRY, Family.STEEL)
    together = cast if floor and family in cast else (family,)
    joining = [i for i in bearing if plies[i].substance.family in together]
    if lightened and family in cast:  # the blocks between two slabs may be named as insulation or air
        return range(joining[0], joining[-1] + 1)
    while first - 1 in joining:
        first -= 1
    while last + 1 in joining:
        last += 1
    return range(first, last + 1)


def _strength(ply: Ply, floor: bool) -> float:
    family = ply.substance.family
    if family is Family.CONCRETE and ply.thickness >= THINNEST_UNNAMED_CORE and not ply.guessed:
        return 3 * ply.thickness
    return ply.thickness * (0.1 if family is Family.STEEL else 0.5 if family is Family.TIMBER and not floor else 1)


def _ply(element: Element, layer: Layer, substance: Substance | None, size: float, floor: bool, main: bool) -> Ply:
    """The main ply, if its material tells nothing, is what the element's own names say."""
    said = [substance, *(_named_by_element(element, size) if main else ())]
    named = next((s for s in said if s and (size <= s.thickest or not main)), None)
    if named and named.family is Family.MASONRY and size < THINNEST_MASONRY:
        return Ply(layer, TILES, size)
    if named:
        return Ply(layer, named, size)
    if size < THINNEST_UNNAMED_CORE or element.kind is Kind.COVERING:
        return Ply(layer, FINISH, size, guessed=True)
    return Ply(layer, MASONRY if not floor else CONCRETE if main else SCREED, size, guessed=True)


def _named_by_element(element: Element, size: float) -> Iterator[Substance | None]:
    """A thick wall or floor that is called after its insulation or its tiles is not made of them."""
    for name in (*clues.stated_materials(element), element.type_name, element.name):
        first = clues.substance_of(name)
        if size < THINNEST_UNNAMED_CORE or first in (PLASTERBOARD, STUDS):
            yield first
        yield clues.substance_of(name, bearing=True)
        if size < THICKEST_NAMED_FINISH or first in (GLASS, SHEET_METAL):
            yield first


def _usual_thicknesses(substances: list[Substance | None], thickness: float, floor: bool) -> list[float]:
    """For a bare list of materials: finishes as thick as usual, and the rest shared by those that can bear."""
    on_blocks = floor and any(s and s.family is Family.MASONRY for s in substances)
    usual = [
        USUAL_TOPPING
        if s is CONCRETE and on_blocks
        else s.usual
        if s and s.family in (Family.OTHER, Family.STEEL)
        else 0.0
        for s in substances
    ]
    rest = max(thickness - sum(usual), thickness / 2) / max(usual.count(0.0), 1)
    return [size or rest for size in usual]


def _fitted(sizes: list[float], thickness: float) -> list[float]:
    """The thickest layer takes up a difference from the solid, unless that would halve it."""
    main, excess = sizes.index(max(sizes)), thickness - sum(sizes)
    if excess < -sizes[main] / 2:
        return [size * thickness / sum(sizes) for size in sizes]
    return [size + excess * (i == main) for i, size in enumerate(sizes)]
