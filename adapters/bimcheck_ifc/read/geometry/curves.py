"""Curves of lines and arcs, as points."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Floats
from bimcheck_ifc.read.entities import Entity
from bimcheck_ifc.read.geometry.axes import axes, vector
from bimcheck_ifc.read.geometry.meshes import NeedsKernelError, moved_points
from bimcheck_ifc.read.units import Units

CIRCLE_STEP = math.tau / 64  # loses 0.16 % of a circle's area
LARGEST_SAG = 0.002  # m between an arc and its chords
MOST_CHORDS = 512


@dataclass(frozen=True)
class Tracer:
    units: Units
    step: float = CIRCLE_STEP  # the most that an arc turns between two points
    largest_gap: float = 0.001  # m between the segments of one curve

    def points(self, curve: Entity) -> Floats:
        """(n, 3), in the curve's direction."""
        match curve.is_a():
            case "IfcPolyline":
                return np.array([vector(point) for point in curve[0]], float)
            case "IfcIndexedPolyCurve":
                return self._indexed(curve)
            case "IfcCompositeCurve" | "Ifc2DCompositeCurve":
                return self._chained([self._segment(segment) for segment in curve[0]])
            case "IfcTrimmedCurve":
                return self._trimmed(curve)
            case "IfcCircle" | "IfcEllipse":
                return self._conic(curve, 0.0, math.tau)
        raise NeedsKernelError(curve.is_a())

    def angles(self, radius: float, start: float, sweep: float) -> Floats:
        step = min(self.step, math.sqrt(8 * LARGEST_SAG / (radius * self.units.length)))
        count = min(max(math.ceil(abs(sweep) / step - 1e-6), 1), MOST_CHORDS)
        return start + np.arange(count + 1) * (sweep / count)

    def _segment(self, segment: Entity) -> Floats:
        if not segment.is_a("IfcCompositeCurveSegment"):
            raise NeedsKernelError(segment.is_a())
        points = self.points(segment[2])
        return points[::-1] if segment[1] is False else points

    def _chained(self, pieces: list[Floats]) -> Floats:
        """End to end. Exporters often get a segment's sense wrong, so each is turned to fit."""
        if len(pieces) > 1 and _gap(pieces[0][0], pieces[1]) + self._tolerance < _gap(pieces[0][-1], pieces[1]):
            pieces[0] = pieces[0][::-1]
        chain, end = [pieces[0]], pieces[0][-1]
        for piece in pieces[1:]:
            gap, reversed_gap = math.dist(end, piece[0]), math.dist(end, piece[-1])
            if reversed_gap + self._tolerance < gap:
                piece, gap = piece[::-1], reversed_gap
            if gap * self.units.length > self.largest_gap:
                raise NeedsKernelError("a curve's segments do not meet")
            chain.append(piece[1:] if gap < self._tolerance else piece)
            end = piece[-1]
        points = np.concatenate(chain)
        if math.dist(points[0], points[-1]) < self._tolerance:
            points[-1] = points[0]
        return points

    @property
    def _tolerance(self) -> float:
        return 1e-5 / self.units.length

    def _indexed(self, curve: Entity) -> Floats:
        listed = np.array(curve[0][0], float)
        points = listed if listed.shape[1] == 3 else np.column_stack([listed, np.zeros(len(listed))])
        pieces = []
        for segment in curve[1] or ():
            through = points[[number - 1 for number in segment.wrappedValue]]
            pieces.append(self._arc_through(through) if segment.is_a() == "IfcArcIndex" else through)
        return self._chained(pieces) if pieces else points

    def _arc_through(self, points: Floats) -> Floats:
        chord, to_middle = points[2] - points[0], points[1] - points[0]
        length = math.hypot(*chord)
        along = chord / length
        across = to_middle - (to_middle @ along) * along
        x, y = float(to_middle @ along), math.hypot(*across)
        if y < 1e-7 * length:
            return points
        centre = complex(length / 2, (x * (x - length) + y * y) / (2 * y))
        start = cmath.phase(-centre)
        sweep = -((start - cmath.phase(length - centre)) % math.tau)
        flat = centre + abs(centre) * np.exp(1j * self.angles(abs(centre), start, sweep))
        arc = points[0] + flat.real[:, None] * along + flat.imag[:, None] * (across / y)
        arc[0], arc[-1] = points[0], points[2]
        return arc

    def _trimmed(self, curve: Entity) -> Floats:
        basis, by_point = curve[0], curve[4] != "PARAMETER"
        trims = [
            min(trim, key=lambda value: value.is_a("IfcCartesianPoint") != by_point) for trim in (curve[1], curve[2])
        ]
        if basis.is_a("IfcLine"):
            return np.array([_on_line(basis, trim) for trim in trims])
        if not basis.is_a("IfcConic"):
            raise NeedsKernelError(basis.is_a())
        # Parameters well past a full turn are degrees, whatever the file declares.
        in_degrees = any(not trim.id() and abs(trim.wrappedValue) * self.units.angle > 2.1 * math.tau for trim in trims)
        start, end = (_on_conic(basis, trim, math.pi / 180 if in_degrees else self.units.angle) for trim in trims)
        sense = 1 if curve[3] else -1
        sweep = (sense * (end - start)) % math.tau
        return self._conic(basis, start, sense * (sweep if sweep > 1e-9 else math.tau))

    def _conic(self, conic: Entity, start: float, sweep: float) -> Floats:
        a, b = _semi_axes(conic)
        angles = self.angles(max(a, b), start, sweep)
        return moved_points(np.array([a * np.cos(angles), b * np.sin(angles), 0 * angles]).T, axes(conic[0]))


def _gap(point: Floats, piece: Floats) -> float:
    return min(math.dist(point, piece[0]), math.dist(point, piece[-1]))


def _semi_axes(conic: Entity) -> tuple[float, float]:
    return conic[1], conic[2 if conic.is_a("IfcEllipse") else 1]


def _on_line(line: Entity, trim: Entity) -> Floats:
    if trim.is_a("IfcCartesianPoint"):
        return np.array(vector(trim), float)
    direction = vector(line.Dir.Orientation)
    distance = trim.wrappedValue * line.Dir.Magnitude
    return np.array(vector(line.Pnt)) + np.array(direction) * (distance / math.hypot(*direction))


def _on_conic(conic: Entity, trim: Entity, angle_unit: float) -> float:
    if not trim.is_a("IfcCartesianPoint"):
        return trim.wrappedValue * angle_unit
    matrix, (a, b) = axes(conic[0]), _semi_axes(conic)
    x, y, _ = (vector(trim) - matrix[:3, 3]) @ matrix[:3, :3]
    return math.atan2(y / b, x / a)
