"""A frame from the OpenSees verification examples (PortalFrame2d.tcl), in its own units."""

import numpy as np
import pytest

from bimcheck.analysis.static import solve
from bimcheck.analysis.stiffness import factorise
from tests.analysis.build import building, loads

NO_SHEAR = {"shear_area_y": np.inf, "shear_area_z": np.inf}


def plane(model):
    model.restraints[:, [1, 3, 5]] = True
    return factorise(model)


def test_seven_storey_frame():
    outer = [(72.3, 3230)] * 3 + [(62.1, 2670)] * 2 + [(51.7, 2150)] * 2
    inner = [(84.4, 3910)] * 3 + [(72.3, 3230)] * 2 + [(62.1, 2670)] * 2
    beams = [(47.1, 5120)] * 4 + [(38.3, 4020)] * 4 + [(32.5, 3330)] * 6
    area, iy = np.vstack([np.stack([outer, inner, outer], axis=1).reshape(-1, 2), beams]).T
    levels = np.cumsum([0, 162, 162, 156, 156, 156, 156, 156])
    stiffness = plane(building([0, 360, 720], [0], levels, elastic_modulus=29500, area=area, iy=iy, **NO_SHEAR))
    pushes = [2.5, 5, 7.5, 10, 12.5, 15, 20]
    response = solve(stiffness, loads({3 * floor: (push, 0, 0) for floor, push in enumerate(pushes, 1)}))

    assert response.displacements[-1, 0, 0] == pytest.approx(1.45076, abs=1e-5)
    assert abs(response.member_forces([0], [0.0])[[0, 4]]).ravel() == pytest.approx([69.99, 2324.68], abs=0.01)
