"""Small wall buildings, drawn in IFC and checked."""

import bimcheck
from bimcheck.project import Project
from samples.ifc_builder import IfcBuilder

CONCRETE = "C25/30"
CALM = {"snow": 0, "wind": 0}


def site(ag):
    return CALM | {"soil": "A", "topography": "T1", "hazard": {"SLV": {"ag": ag, "F0": 2.5, "Tc": 0.4}}}


def pinwheel(storeys=2, length=3.0, thickness=0.2, openings=(), material=CONCRETE, **placement):
    """Storeys of 3 m on a 6 m square, with a wall in the middle of each side; no two walls touch."""
    model, near, far = IfcBuilder(**placement), 3 - length / 2, 3 + length / 2
    model.storey("Piano terra", 0)
    sides = {
        "S": ((near, 0), (far, 0)),
        "N": ((far, 6), (near, 6)),
        "W": ((0, near), (0, far)),
        "E": ((6, near), (6, far)),
    }
    holes = [hole._replace(sill=hole.sill + 3 * level) for level in range(storeys) for hole in openings]
    for name, (start, end) in sides.items():
        model.wall((*start, 0), (*end, 0), 3.0 * storeys, thickness, holes, name=name, material=material)
    for level in range(1, storeys + 1):
        outline = [(-0.1, -0.1), (6.1, -0.1), (6.1, 6.1), (-0.1, 6.1)]
        model.slab(outline, 3.0 * level + 0.12, [("Solaio in laterocemento 20+4", 0.24)], name=f"Floor {level}")
    return model


def check(model, **project):
    return bimcheck.check(model.file, Project(**project))


def named(assessment, name):
    pairs = zip(assessment.building.elements, assessment.elements, strict=True)
    return next(result for element, result in pairs if element.name == name)


def checks_of(result):
    return {one.id: one for one in result.checks}


def rows_of(assessment, table_id):
    tables = [table for table in assessment.overall.tables if table.id == table_id]
    keys = [column.key for table in tables for column in table.columns]
    return [dict(zip(keys, row, strict=True)) for table in tables for row in table.rows]
