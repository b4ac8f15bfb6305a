"""The concrete of a footing, as a cantilever from the faces of what stands on it."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from bimcheck.arrays import Floats
from bimcheck.assess.floors.concrete import least_area
from bimcheck.assess.floors.section import Bounds, Slab, slab_bounds
from bimcheck.assess.floors.verdicts import ask
from bimcheck.assess.foundations.pressures import cells_of, footprint, local_peak
from bimcheck.assess.foundations.situation import Line, Situation, enter
from bimcheck.assess.ledger import Record
from bimcheck.building.material import Buildup, Family
from bimcheck.ntc import punching
from bimcheck.ntc.concrete.shear import resistance_without_stirrups
from bimcheck.ntc.foundations import edge_pressure
from bimcheck.results import Check
from bimcheck.texts import Text

COVERS = (0.060, 0.030)
LONGEST_TOE = 2.5  # thicknesses: what reaches further from its walls and columns spans between them
BASE_PLATE = 0.1  # the most that one plausibly reaches beyond a steel or timber column
PRISM = 0.9  # of its box: one with less in it is stepped or ribbed


def judge_strength(record: Record, situation: Situation) -> None:
    foundation, burden = situation.foundation, situation.burden
    bounds = _bounds(situation)
    pad = burden.columns == len(burden.footprints) == 1 and not situation.loads.is_floor(foundation)
    toe = _toe(situation, pad) if burden.footprints else np.inf
    if bounds is None or not (pad or toe <= LONGEST_TOE * foundation.height):
        record.missing.append(Text("foundations.missing.strength"))
        return
    area, load = foundation.plan.area, -situation.carried[2]
    materials = (situation.demands.structure.parts[element].material for element in burden.elements)
    plate = BASE_PLATE * any(one is not None and one.family is not Family.CONCRETE for one in materials) * pad
    column = burden.footprints[0] if pad else None
    widened = column.buffer(plate, join_style="mitre") if column is not None and plate else column
    mean = load.clip(0) / area
    favourable = _Toe(situation, mean, max(toe - plate, 0.0), widened, mean, 0.0, punching.FIRST_CRUSHING)
    for check in favourable.checks(bounds.most):
        enter(record, check, pad and situation.certain)
    foot = footprint(foundation, situation.resultant())
    # One that topples is said to need holding, and is then centred.
    peak = foot.vertical / area * (edge_pressure(foot.area / area) if pad else area / foot.area)
    tilted = np.where(foot.area > 0.01 * area, peak - situation.even / area, load / area)
    more, moment = burden.more / area, 0.0 if column is None else _moment_of(situation, column)
    pressure = np.maximum(tilted, local_peak(foundation, burden)) + more
    safe = _Toe(situation, pressure, toe, column, mean + more, moment, punching.CRUSHING)
    if not safe.holds(bounds.least):
        steel = least_area(lambda one: safe.holds(replace(bounds.least, bottom=one)), 0.0, bounds.most_steel)
        need = (
            Text("foundations.need.thicker") if steel is None else Text("floors.need.bottom", area=round(steel * 1e6))
        )
        record.require("strength", steel or 1.0, need)
        ask(record, "foundation.bending", steel or 0.0, "mm²/m")


def _moment_of(situation: Situation, column: shapely.Geometry) -> Floats:
    """(c,): about the point of the underside that is under the column."""
    under = np.array([*column.centroid.coords[0], situation.foundation.centre[2]])
    return np.hypot(*situation.burden.resultant(under, len(situation.even))[3:5])


def _bounds(situation: Situation) -> Bounds | None:
    """Of the thinnest part, if all are plain prisms of concrete."""
    parts, footings = situation.demands.structure.parts, situation.foundation.footings
    for base in footings:
        material = parts[base.element].material
        if material is None or material.family is not Family.CONCRETE:
            return None
        if base.weight < PRISM * material.unit_weight * base.plan.area * (base.top - base.bottom):
            return None
    base = min(footings, key=lambda one: one.top - one.bottom)
    material = parts[base.element].material
    assert material is not None
    buildup = Buildup(material, base.top - base.bottom, 0.0, None)
    return slab_bounds(buildup, situation.demands.givens[base.element], situation.demands, True, COVERS)


def _toe(situation: Situation, pad: bool) -> float:
    """The furthest that it reaches from a face: along its axes from a column, and else in any direction."""
    foundation, outlines = situation.foundation, situation.burden.footprints
    if pad:
        column = foundation.local(shapely.get_coordinates(outlines[0]))
        return float(
            np.max([column.min(axis=0) - foundation.reach[0], foundation.reach[1] - column.max(axis=0)]).clip(0)
        )
    rim = shapely.get_coordinates(shapely.segmentize(foundation.plan.boundary, 0.25))
    points = shapely.points(np.concatenate([rim, cells_of(foundation)]))
    return float(shapely.STRtree(outlines).query_nearest(points, return_distance=True)[1].max())


@dataclass(frozen=True, eq=False)
class _Toe:
    situation: Situation
    pressure: Floats  # (c,), net of its own weight
    length: float
    column: shapely.Geometry | None  # of a pad; the rest are for its punching
    mean: Floats  # (c,): the pressure with no moment
    moment: Floats | float  # (c,), of the column
    crushing: float

    def holds(self, slab: Slab) -> bool:
        return not any(check.fails for check in self.checks(slab))

    def checks(self, slab: Slab) -> list[Check]:
        situation, pressure, depth = self.situation, self.pressure, slab.depth
        common: tuple[Line, ...] = (
            ("q", pressure, "kN/m²", "", "analysis"),
            ("a", self.length, "m", "", "model"),
            ("d", depth, "mm", "", ""),
            ("As", slab.bottom, "mm²/m", "", ""),
        )
        moment, resisted = pressure * self.length**2 / 2, np.array(slab.tee("bottom").moment_resistance(slab.strengths))
        lines: tuple[Line, ...] = (("MEd", moment, "kNm/m", "{q} · {a}² / 2", ""), ("MRd", resisted, "kNm/m", "", ""))
        checks = [situation.check("bending", ("4.1.2.3.4.2",) * 2, "kNm/m", (moment, resisted), *common, *lines)]
        shear = pressure * max(self.length - depth, 0.0)
        resisted = resistance_without_stirrups(1.0, depth, slab.bottom, np.zeros(()), slab.strengths)
        lines = (("VEd", shear, "kN/m", "{q} · max({a} - {d}; 0)", ""), ("VRd", resisted, "kN/m", "", ""))
        checks.append(situation.check("shear", ("4.1.2.3.5.1",) * 2, "kN/m", (shear, resisted), *common, *lines))
        return checks + ([] if self.column is None else [self._punching(slab, self.column)])

    def _punching(self, slab: Slab, column: shapely.Geometry) -> Check:
        """At the column's face, and on the perimeters within 2 d of it that lie in the pad: EN 1992-1-1 §6.4.4(2)."""
        plan, depth = self.situation.foundation.plan, slab.depth
        distances = np.linspace(1e-4, max(min(punching.PERIMETER_AT * depth, 0.99 * self.length), 1e-3), 11)
        within = shapely.buffer(column, distances, quad_segs=16)
        perimeters = np.maximum(shapely.length(shapely.intersection(shapely.boundary(within), plan)), 1e-3)
        outside = shapely.area(shapely.difference(plan, within))
        plain = punching.punching_strength(depth, slab.bottom / depth, slab.strengths)
        crushing = punching.crushing_strength(slab.strengths.fck, slab.strengths.fcd, self.crushing)
        near = punching.strength_near_a_column(plain, depth, distances)
        strengths = np.minimum(near, crushing)
        # Where the concrete crushes first, β is that of the basic perimeter: §6.4.5(3).
        levers = np.where(near < crushing, distances, punching.PERIMETER_AT * depth)
        turning = np.outer(punching.force_for_a_moment(column.length / 4, levers), self.moment)
        forces = np.outer(outside, self.mean) + turning
        worst = int((forces.max(axis=1) / (strengths * perimeters)).argmax())
        force, resisted = forces[worst], np.array(strengths[worst] * perimeters[worst] * depth)
        lines: tuple[Line, ...] = (
            ("q", self.mean, "kN/m²", "", "analysis"),
            ("A", outside[worst], "m²", "", "model"),
            ("VEd,red", force, "kN", "{q} · {A}", ""),
            ("u", perimeters[worst], "mm", "", "model"),
            ("d", depth, "mm", "", ""),
            ("vRd", strengths[worst], "MPa", "", ""),
            ("VRd", resisted, "kN", "{vRd} · {u} · {d}", ""),
        )
        return self.situation.check("punching", ("4.1.2.3.5.4",) * 2, "kN", (force, resisted), *lines)
