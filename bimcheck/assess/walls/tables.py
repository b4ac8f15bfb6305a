"""Each wall's shears and moments under the earthquake, storey by storey."""

import numpy as np

from bimcheck.assess.demands import Demands
from bimcheck.assess.ledger import Ledger
from bimcheck.assess.remarks import Remarks
from bimcheck.assess.seismic import Seismic
from bimcheck.assess.walls.cross_check import cross_check
from bimcheck.assess.walls.cuts import Cuts, find_cuts
from bimcheck.assess.walls.piers import find_piers
from bimcheck.results import Cell, Column, Table
from bimcheck.texts import Text


def tabulate_walls(demands: Demands, ledger: Ledger) -> Remarks:
    piers, seismic = find_piers(demands.structure), demands.seismic
    if seismic is None or not seismic.members[piers.member].any():
        return Remarks()
    cuts = find_cuts(piers)
    return Remarks(tables=(_storey_forces(demands, seismic, cuts), *cross_check(demands, seismic, cuts)))


def _storey_forces(demands: Demands, seismic: Seismic, cuts: Cuts) -> Table:
    piers, first = cuts.piers, cuts.first
    axial = -cuts.forces(demands.gravity)[0] @ demands.actions.lasting
    _, shear, moment = np.abs(seismic.combined(cuts.forces)).max(axis=2)
    level = piers.bottom[first] - piers.bottom.min()
    figures = np.column_stack([level, cuts.length, piers.thickness[first], axial, shear, moment]).tolist()
    elements = [demands.building.elements[element] for element in piers.element[first].tolist()]
    shaken = np.flatnonzero(seismic.members[piers.member[first]]).tolist()
    order = sorted(shaken, key=lambda cut: (elements[cut].label, round(figures[cut][0], 2), elements[cut].global_id))
    rows: list[tuple[Cell, ...]] = [(elements[cut].label, elements[cut].global_id, *figures[cut]) for cut in order]
    columns = (
        Column("wall", Text("wall.column.wall")),
        Column("global_id", "GlobalId"),
        Column("level", Text("wall.column.level"), "m"),
        Column("length", Text("wall.column.length"), "m"),
        Column("thickness", Text("wall.column.thickness"), "mm"),
        Column("N", "N", "kN"),
        Column("V", "V", "kN"),
        Column("M", "M", "kNm"),
    )
    return Table("wall_forces", Text("wall.table.forces"), columns, tuple(rows), Text("wall.table.forces_note"))
