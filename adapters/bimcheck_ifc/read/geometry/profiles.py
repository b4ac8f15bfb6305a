"""The outlines of profiles: the outer ring first, then the holes."""

import cmath
import math
from collections.abc import Callable

import numpy as np

from bimcheck.arrays import Floats
from bimcheck_ifc.read.entities import Entity, attribute
from bimcheck_ifc.read.geometry.axes import axes, transformation
from bimcheck_ifc.read.geometry.curves import Tracer
from bimcheck_ifc.read.geometry.meshes import NeedsKernelError

FILLET_CHORDS = 8  # to a quarter turn; a rolled profile's area is then right to 0.25 %
Corner = tuple[float, float, float | None]  # x, y and the radius that rounds it


def rings(profile: Entity, tracer: Tracer) -> list[Floats]:
    ifc_class = profile.is_a()
    if ifc_class in ("IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids"):
        curves = (profile.OuterCurve, *(attribute(profile, "InnerCurves") or ()))
        return [tracer.points(curve)[:, :2] for curve in curves]
    if ifc_class == "IfcMirroredProfileDef":
        return [ring * (-1, 1) for ring in rings(profile.ParentProfile, tracer)]
    if ifc_class == "IfcDerivedProfileDef":
        return _placed(rings(profile.ParentProfile, tracer), transformation(profile.Operator))
    if ifc_class in ("IfcCircleProfileDef", "IfcCircleHollowProfileDef"):
        return _placed(_circles(profile, tracer), axes(profile.Position))
    if ifc_class not in _CORNERS or any(attribute(profile, slope) for slope in _SLOPES.get(ifc_class, ())):
        raise NeedsKernelError(ifc_class)
    return _placed([_rounded(corners) for corners in _CORNERS[ifc_class](profile)], axes(profile.Position))


def _placed(outlines: list[Floats], matrix: Floats) -> list[Floats]:
    return [ring @ matrix[:2, :2].T + matrix[:2, 3] for ring in outlines]


def _circles(profile: Entity, tracer: Tracer) -> list[Floats]:
    radius, wall = profile.Radius, attribute(profile, "WallThickness")
    angles = tracer.angles(radius, 0.0, math.tau)[:-1]
    circle = np.column_stack([np.cos(angles), np.sin(angles)])
    return [radius * circle, (radius - wall) * circle] if wall and wall < radius else [radius * circle]


def _rounded(corners: list[Corner]) -> Floats:
    """Every corner is a right angle."""
    sharp = [complex(x, y) for x, y, _ in corners]
    points = []
    for i, (corner, (*_, radius)) in enumerate(zip(sharp, corners, strict=True)):
        if not radius:
            points.append(corner)
            continue
        before, after = sharp[i - 1] - corner, sharp[(i + 1) % len(sharp)] - corner
        before, after = before / abs(before), after / abs(after)
        centre, turn = corner + radius * (before + after), cmath.phase(before / after) / FILLET_CHORDS
        points += [centre - radius * after * cmath.exp(1j * turn * k) for k in range(FILLET_CHORDS + 1)]
    return np.array([(point.real, point.imag) for point in points])


def _with_lower_half(upper: list[Corner]) -> list[Corner]:
    return upper + [(x, -y, radius) for x, y, radius in reversed(upper)]


def _with_left_half(right: list[Corner]) -> list[Corner]:
    return right + [(-x, y, radius) for x, y, radius in reversed(right)]


def _box(x: float, y: float, radius: float | None) -> list[Corner]:
    return [(-x, -y, radius), (x, -y, radius), (x, y, radius), (-x, y, radius)]


def _rectangle(p: Entity) -> list[list[Corner]]:
    return [_box(p.XDim / 2, p.YDim / 2, None)]


def _rounded_rectangle(p: Entity) -> list[list[Corner]]:
    return [_box(p.XDim / 2, p.YDim / 2, p.RoundingRadius)]


def _hollow_rectangle(p: Entity) -> list[list[Corner]]:
    x, y, wall = p.XDim / 2, p.YDim / 2, p.WallThickness
    outer = _box(x, y, p.OuterFilletRadius)
    return [outer, _box(x - wall, y - wall, p.InnerFilletRadius)] if wall < min(x, y) else [outer]


def _flange(tip: float, root: float, top: float, p: Entity, edge: float | None) -> list[Corner]:
    """From the web's face out along the underside, and up the tip."""
    under = top - p.FlangeThickness
    return [(root, under, p.FilletRadius), (tip, under, edge), (tip, top, None)]


def _i_section(p: Entity) -> list[list[Corner]]:
    flange = _flange(p.OverallWidth / 2, p.WebThickness / 2, p.OverallDepth / 2, p, attribute(p, "FlangeEdgeRadius"))
    return [_with_lower_half(_with_left_half(flange))]


def _channel(p: Entity) -> list[list[Corner]]:
    x, y = p.FlangeWidth / 2, p.Depth / 2
    return [_with_lower_half([*_flange(x, p.WebThickness - x, y, p, p.EdgeRadius), (-x, y, None)])]


def _tee(p: Entity) -> list[list[Corner]]:
    web, y = p.WebThickness / 2, p.Depth / 2
    return [_with_left_half([(web, -y, p.WebEdgeRadius), *_flange(p.FlangeWidth / 2, web, y, p, p.FlangeEdgeRadius)])]


def _angle(p: Entity) -> list[list[Corner]]:
    x, y, leg = (p.Width or p.Depth) / 2, p.Depth / 2, p.Thickness
    inside = [(x, leg - y, p.EdgeRadius), (leg - x, leg - y, p.FilletRadius), (leg - x, y, p.EdgeRadius)]
    return [[(-x, -y, None), (x, -y, None), *inside, (-x, y, None)]]


_CORNERS: dict[str, Callable[[Entity], list[list[Corner]]]] = {
    "IfcRectangleProfileDef": _rectangle,
    "IfcRoundedRectangleProfileDef": _rounded_rectangle,
    "IfcRectangleHollowProfileDef": _hollow_rectangle,
    "IfcIShapeProfileDef": _i_section,
    "IfcUShapeProfileDef": _channel,
    "IfcTShapeProfileDef": _tee,
    "IfcLShapeProfileDef": _angle,
}
_SLOPES = {
    "IfcIShapeProfileDef": ("FlangeSlope",),
    "IfcUShapeProfileDef": ("FlangeSlope",),
    "IfcTShapeProfileDef": ("FlangeSlope", "WebSlope"),
    "IfcLShapeProfileDef": ("LegSlope",),
}
