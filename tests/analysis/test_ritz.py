"""Ritz vectors on the two frames of the OpenSees verification examples (PortalFrame2d.tcl, Eigen1.tcl)."""

import numpy as np
from pytest import approx

from bimcheck.analysis.ritz import Masses, vibrations
from bimcheck.analysis.stiffness import factorise
from tests.analysis.build import FIXED, IY, E, building, frame, turned

NO_SHEAR = {"shear_area_y": np.inf, "shear_area_z": np.inf}


def vibrate(model, nodes, mass, arms=0.0):
    masses = Masses(np.array(nodes), np.array(mass, float), np.zeros((len(nodes), 2)) + arms, np.eye(2))
    return vibrations(factorise(model), [masses])[0]


def plane(model):
    model.restraints[:, [1, 3, 5]] = True
    return model


def test_seven_storey_frame():
    outer = [(72.3, 3230)] * 3 + [(62.1, 2670)] * 2 + [(51.7, 2150)] * 2
    inner = [(84.4, 3910)] * 3 + [(72.3, 3230)] * 2 + [(62.1, 2670)] * 2
    beams = [(47.1, 5120)] * 4 + [(38.3, 4020)] * 4 + [(32.5, 3330)] * 6
    area, iy = np.vstack([np.stack([outer, inner, outer], axis=1).reshape(-1, 2), beams]).T
    levels = np.cumsum([0, 162, 162, 156, 156, 156, 156, 156])
    model = building([0, 360, 720], [0], levels, elastic_modulus=29500, area=area, iy=iy, **NO_SHEAR)
    found = vibrate(plane(model), range(3, 24, 3), [0.49] * 7)
    assert found.periods[:7] == approx([1.2732, 0.4313, 0.2420, 0.1602, 0.1190, 0.0951, 0.0795], abs=1e-4)
    assert found.mass_ratios[0, :7].sum() == approx(1)


def test_bathe_wilson_frame():
    """Laid flat, since the published frame has mass in both directions of its plane."""
    section = {"elastic_modulus": 432000, "area": 3, "iy": 1, **NO_SHEAR}
    upright = building(20 * np.arange(11), [0], 10 * np.arange(10), rigid_floors=False, **section)
    model = turned(upright, np.array([[1.0, 0, 0], [0, 0, 1], [0, -1, 0]]))
    model.restraints[:, [2, 3, 4]] = True
    mass = np.bincount(model.members.nodes.ravel(), np.repeat(3 * model.member_lengths / 2, 2))
    found = vibrate(model, range(11, 110), mass[11:])
    assert (2 * np.pi / found.periods[:3]) ** 2 == approx([0.589541, 5.52695, 16.5878], rel=1e-5)
    assert found.settled[:3].all()


def test_modes_of_one_period_lie_along_the_axes_and_mass_that_is_held_has_no_period():
    model = frame([(0, 0, 0), (0, 0, 3), (5, 5, 5)], [(0, 1)], {0: FIXED}, iz=IY, **NO_SHEAR)
    found = vibrate(model, [1, 2], [5e3, 5e3])
    assert found.periods == approx([2 * np.pi * np.sqrt(5e3 * 3**3 / (3 * E * IY))] * 2 + [0, 0], abs=1e-7)
    assert found.mass_ratios[:, :2] == approx(np.eye(2) / 2)


def test_a_mass_on_an_arm_twists_its_post():
    model = frame([(0, 0, 0), (0, 0, 3)], [(0, 1)], {0: FIXED}, iz=IY, shear_modulus=1e9, torsion=1e-2, **NO_SHEAR)
    found, bending = vibrate(model, [1], [5e3], arms=[2.0, 0.0]), 3**3 / (3 * E * IY)
    assert found.periods == approx(2 * np.pi * np.sqrt(5e3 * np.array([bending + 2**2 * 3 / 1e7, bending])))
    assert found.mass_ratios == approx(np.array([[0, 1], [1, 0]]))
