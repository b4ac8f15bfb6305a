"""Reinforcement that a model states in words and numbers. What is not plausible is a template's, and is ignored."""

from bimcheck.building.clues import stated_materials
from bimcheck.building.element import Element, Properties
from bimcheck.building.grades import rebar_yield_within
from bimcheck.building.reinforcement import Reinforcement, exposure_classes

STEEL_DENSITY = 7850.0
USUAL_STIRRUP = 0.008
_COVERS, _PITCHES, _KG_PER_M3 = (0.010, 0.150), (0.04, 1.0), (30.0, 600.0)


def stated_reinforcement(element: Element) -> Reinforcement:
    """From the standard property sets of a beam or column."""
    general, beam, column = (
        element.properties.get(f"Pset_{name}", {})
        for name in ("ConcreteElementGeneral", "ReinforcementBarPitchOfBeam", "ReinforcementBarPitchOfColumn")
    )
    cover = _number(general, "ConcreteCoverAtLinks", _COVERS) or _number(general, "ConcreteCover", _COVERS)
    if cover is None and (at_bars := _number(general, "ConcreteCoverAtMainBars", _COVERS)):
        cover = at_bars - USUAL_STIRRUP
    mass = _number(general, "ReinforcementVolumeRatio", _KG_PER_M3)
    return Reinforcement(
        cover=cover,
        yield_strength=rebar_yield_within(str(general.get("ReinforcementStrengthClass", ""))),
        stirrup_spacing=_number(beam, "StirrupBarPitch", _PITCHES) or _number(column, "HoopBarPitch", _PITCHES),
        steel_ratio=mass and mass / STEEL_DENSITY,
        exposure=exposure_classes(str(general.get("ExposureClass", ""))) or None,
    )


def bar_yield(element: Element) -> float | None:
    """Of a drawn bar: the weakest steel that its material, its properties or its names spell."""
    names = (*(layer.name for layer in element.layers), *stated_materials(element), element.type_name, element.name)
    return min(filter(None, map(rebar_yield_within, names)), default=None)


def _number(values: Properties, key: str, limits: tuple[float, float]) -> float | None:
    value = values.get(key)
    return value if isinstance(value, float) and limits[0] <= value <= limits[1] else None
