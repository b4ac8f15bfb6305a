"""Joints and sizes on either side of their limits, in the frame of test_frames.py."""

import numpy as np
import pytest

from tests.assess.concrete.rebar import draw
from tests.assess.concrete.test_frames import (
    BEAM,
    BEAMS,
    CENTRE,
    CORNER,
    EDGE,
    FCD,
    FCTM,
    FYD,
    check,
    drawing,
    ids,
    shaken,
    steps,
)
from tests.idealise.checked import block


@pytest.mark.parametrize(("diameter", "fails"), [(23, False), (24, True)])
def test_a_joints_strut(diameter, fails):
    checked, eta = shaken(drawing(column=(0.4, 0.4)), ag=0.7, beams=BEAMS | {"top": f"4d{diameter}"}), 0.48 * 0.9
    found = steps(checked, CORNER, "joint_shear")
    shear = 1.1 * 4 * np.pi * (diameter / 2000) ** 2 * FYD - found["VC"]
    used = shear / (eta * FCD * 0.4 * 0.3 * np.sqrt(1 - found["νd"] / eta))
    assert check(checked, CORNER, "joint_shear").utilisation == pytest.approx(used, rel=1e-3)
    assert used == pytest.approx(1, abs=0.06) and check(checked, CORNER, "joint_shear").fails == fails


@pytest.mark.parametrize(
    ("what", "ag", "limit"),
    [("joint_tension", 0.065, 0.3e6 * np.sqrt(25 / 1.5)), ("joint_compression", 0.7, 0.5 * 25e6 / 1.5)],
)
def test_an_existing_joints_principal_stresses(what, ag, limit):
    """Under the roof N = 0, so both are the shear on 300 × 200 mm, whose seismic part goes with ζ."""

    def old(zeta):
        building = {"existing": True, "knowledge_level": "LC3", "target_zeta": zeta}
        return shaken(drawing(column=(0.3, 0.3)), "none", ag, building=building)

    found = steps(old(1), "C01-2", what)
    for share in (0.98, 1.02):
        zeta = (share * limit * 0.06 - found["ΣMG/z"]) / found["ΣME/z"]
        assert check(old(zeta), "C01-2", what).utilisation == pytest.approx(share, abs=0.01)


@pytest.mark.parametrize(
    ("name", "what", "within", "beyond"),
    [
        (EDGE, "least_width", {"column": (0.25, 0.5)}, {"column": (0.248, 0.5)}),
        (BEAM, "least_width", {"beam": (0.2, 0.5)}, {"beam": (0.198, 0.5)}),
        (BEAM, "least_width", {"beam": (0.22, 0.88)}, {"beam": (0.22, 0.89)}),
        (BEAM, "flat_beam", {"beam": (0.78, 0.28)}, {"beam": (0.785, 0.28)}),
    ],
)
def test_sizes(name, what, within, beyond):
    assert what not in ids(shaken(drawing(**within)), name)
    assert 1 < check(shaken(drawing(**beyond)), name, what).utilisation < 1.02


def test_bars_through_a_joint():
    """With like faces, [7.4.27] gives 7.5 fctm / fyd (1 + 0.8 νd) / 1.5 of the column's depth."""
    within, beyond = (shaken(extra=[block(BEAM, top=bars, bottom=bars)]) for bars in ("3d17", "3d18"))
    thickest = 500 * 7.5 * FCTM / FYD * (1 + 0.8 * steps(beyond, BEAM, "joint_bond")["νd"]) / 1.5
    assert 17 < thickest < 18 and "joint_bond" not in ids(within, BEAM)
    assert check(beyond, BEAM, "joint_bond").utilisation == pytest.approx(18 / thickest)


@pytest.mark.parametrize(("diameter", "fails"), [(20, False), (20.6, True)])
def test_a_base_against_its_top(diameter, fails):
    model = drawing()
    for start, end, size in ((-1.0, 2.0, 20), (1.0, 6.35, diameter)):
        inset = 0.2 - 0.02 * (start > 0)
        draw(
            model,
            [[(5 + x * inset, 5 + y, start), (5 + x * inset, 5 + y, end)] for x in (-1, 1) for y in (-0.2, 0.2)],
            size,
        )
    checked = shaken(model, columns={"stirrups": "4x4d10/80"})
    assert ("base_moment" in ids(checked, CENTRE)) == fails
    assert not fails or check(checked, CENTRE, "base_moment").utilisation < 1.05


@pytest.mark.parametrize(("diameter", "fails"), [(10, False), (9.8, True)])
def test_ties_in_a_joint_against_those_of_the_column(diameter, fails):
    """Four sets of Ø10 fit between the beam's bars, at the column's 100 mm."""
    model, ring = drawing(), 0.215 * np.array([(1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1)])
    for levels, size in ((np.arange(0.05, 2.7, 0.1), 10), (np.arange(2.8, 3.15, 0.1), diameter)):
        draw(model, [[(x, 5 + y, z) for x, y in ring] for z in levels], size)
    checked = shaken(model, columns={"bars": "12d20"})
    assert ("joint_ties" in ids(checked, EDGE)) == fails
