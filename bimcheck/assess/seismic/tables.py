"""The figures of the seismic analysis, for an engineer to follow."""

from collections.abc import Sequence

import numpy as np
import shapely

from bimcheck.assess.seismic.drift import Drifts
from bimcheck.assess.seismic.effects import Method
from bimcheck.assess.seismic.modes import listed
from bimcheck.assess.seismic.plans import extents
from bimcheck.assess.seismic.shaken import Shaken
from bimcheck.assess.seismic.sway_checks import drift_limit
from bimcheck.project import Project
from bimcheck.results import Cell, Column, Table
from bimcheck.texts import Text

_STRUCTURE = Column("structure", Text("seismic.column.structure"))
_STOREY = Column("storey", Text("seismic.column.storey"))


def analysis_table(shaken: Sequence[Shaken], method: Method) -> Table:
    columns = (
        _STRUCTURE,
        Column("axis", Text("seismic.column.axis")),
        Column("angle", Text("seismic.column.angle")),
        Column("system", Text("seismic.column.system")),
        Column("q", "q"),
        Column("weight", "W", "kN"),
        Column("period", "T1", "s"),
        Column("base_shear", "Fh", "kN"),
        Column("torque", "Mt", "kNm"),
        Column("amplification", "1/(1-θ)"),
        Column("vertical", "Sv", "g"),
    )
    rows = tuple(
        (
            number,
            "xy"[axis],
            round(float(np.degrees(np.arctan2(*one.body.axes[axis, ::-1]))), 2) + 0.0,
            Text(f"seismic.system.{one.behaviour.system.value}"),
            None if method == "flat" else one.behaviour.q,
            float(one.survey.stack.weights.sum()),
            *(way.period, way.shear, way.push.torque, way.amplification),
            one.vertical or None,
        )
        for number, one in enumerate(shaken, start=1)
        for axis, way in enumerate(one.directions)
    )
    return Table("seismic_analysis", Text("seismic.table.analysis"), columns, rows, Text(f"seismic.method.{method}"))


def mass_table(shaken: Sequence[Shaken]) -> Table:
    columns = (
        _STRUCTURE,
        Column("axis", Text("seismic.column.axis")),
        Column("vectors", Text("seismic.column.vectors")),
        Column("listed_mass", Text("seismic.column.listed"), "%"),
        Column("true_mass", Text("seismic.column.settled"), "%"),
        Column("missing_mass", Text("seismic.column.missing"), "%"),
    )
    rows: list[tuple[Cell, ...]] = []
    for number, one in enumerate(shaken, start=1):
        vibration = one.vibration
        for axis, ratios in zip("xy", vibration.mass_ratios, strict=True):
            shares = (ratios[listed(vibration)], ratios[vibration.settled], ratios[~vibration.settled])
            rows.append((number, axis, len(ratios), *(round(float(share.sum()), 4) for share in shares)))
    return Table("modal_mass", Text("seismic.table.mass"), columns, tuple(rows), Text("seismic.note.mass"))


def centre_table(shaken: Sequence[Shaken]) -> Table:
    places = (Column(key, key, "m") for key in ("xM", "yM", "xR", "yR", "rx", "ry"))
    columns = (_STRUCTURE, _STOREY, Column("level", "z", "m"), Column("weight", "W", "kN"), *places)
    rows = []
    for number, one in enumerate(shaken, start=1):
        stack, centres = one.survey.stack, one.survey.centres
        corner = extents(shapely.geometrycollections(stack.plans), stack.body.axes)[0]
        figures = (centres.mass - corner, centres.stiffness - corner, np.sqrt(centres.radii[:, ::-1]))
        values = np.column_stack([stack.levels, one.survey.storeys[0].weight, *figures])
        rows += [(number, storey, *map(_cell, row)) for storey, row in enumerate(values, start=1)]
    return Table("storey_centres", Text("seismic.table.centres"), columns, tuple(rows), Text("seismic.note.centres"))


def storey_table(shaken: Sequence[Shaken], drifts: Sequence[Sequence[Drifts]], project: Project) -> Table:
    """`drifts` is empty where they were not computed."""
    columns = (
        *(_STRUCTURE, _STOREY, Column("axis", Text("seismic.column.axis"))),
        Column("height", "h", "m"),
        Column("shear", "V", "kN"),
        Column("stiffness", "K", "kN/m"),
        Column("theta", "θ"),
        Column("drift", "q·dr/h", "%"),
        Column("drift_limit", Text("seismic.column.limit"), "%"),
    )
    rows = []
    for place, one in enumerate(shaken):
        for axis, way in enumerate(one.directions):
            shears = np.linalg.norm(one.survey.stack.above @ (one.body.axes[axis] @ way.push.patterns), axis=1)
            values = np.column_stack([way.storeys.height, shears, way.storeys.stiffness, way.thetas])
            for storey, row in enumerate(values):
                drift = _drift_cells(drifts[place][storey], axis, project) if drifts else (None, None)
                rows.append((place + 1, storey + 1, "xy"[axis], *map(_cell, row), *drift))
    return Table("storeys", Text("seismic.table.storeys"), columns, tuple(rows), Text("seismic.note.storeys"))


def _drift_cells(storey: Drifts, axis: int, project: Project) -> tuple[Cell, Cell]:
    ratios = (storey.drift / storey.height)[storey.firm & (storey.axis == axis)]
    return (float(ratios.max()) if len(ratios) else None), drift_limit(project, storey.masonry)


def _cell(value: float) -> Cell:
    return float(value) if np.isfinite(value) else None
