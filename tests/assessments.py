"""Assessments made by hand, for testing the outputs."""

from itertools import count, product

import numpy as np

from bimcheck.building.element import Building, Element, Kind, Role, Solid, Source
from bimcheck.results import Assessment, Check, ElementResult, Overall, Status, Weights
from bimcheck.results_wording import verbatim

SOURCE = Source("house.ifc", "ab" * 32, "IFC4", "2024-03-05T10:20:30")
CLAUSE = "NTC 2018 §4.2.4.1.2.3"
SKIPPED = verbatim("no site, so no earthquake")
_CUBE = np.array(list(product((0.0, 1.0), repeat=3)))
_QUADS = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
_FACES = np.array([triangle for a, b, c, d in _QUADS for triangle in ((a, b, c), (a, c, d))])
_serial = count(1)


def box(corner=(0, 0, 3), size=(5, 0.2, 0.4)):
    return Solid(_CUBE * size + corner, _FACES)


def check(utilisation, id="steel.bending", **more):
    return Check(id, CLAUSE, "SLU 3", utilisation * 200e3, 200e3, "kNm", utilisation, **more)


def judged(*checks, role=Role.BEAM, status=None, result=None, **drawn):
    """An element and its result. A number stands for a bending check with that utilisation."""
    checks = tuple(c if isinstance(c, Check) else check(c) for c in checks)
    status = status or (Status.FAIL if any(c.utilisation > 1 for c in checks) else Status.PASS)
    drawn = {"global_id": f"{next(_serial):022}", "name": "T1", "storey": "Level 1", "solid": box(), **drawn}
    element = Element(ifc_class="IfcBeam", kind=Kind.BEAM, **drawn)
    return element, ElementResult(element.global_id, role, status, checks, scope=("gravity",), **(result or {}))


def assessed(*pairs, name="House", origin=(0, 0, 0), sources=(SOURCE,), overall=None, **more):
    building = Building(name, tuple(element for element, _ in pairs), sources, np.array(origin, float))
    overall = Overall(**{"weight": Weights(1e6, 1e6, 0.0), **(overall or {})})
    return Assessment("NTC2018", building, tuple(result for _, result in pairs), overall, **more)
