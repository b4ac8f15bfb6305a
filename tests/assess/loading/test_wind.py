"""With a peak pressure of 1 kN/m², unless a test derives it."""

import math

import numpy as np
import pytest
from pytest import approx

from bimcheck.analysis.static import solve
from bimcheck.analysis.stiffness import factorise
from bimcheck.idealise.structure import Case
from bimcheck.results import Status
from samples.ifc_builder import IfcBuilder
from samples.profiles import HEB200, IPE300
from tests.assess.structures import Sketch
from tests.assess.structures import rectangle as bar
from tests.idealise.checked import Checked, block
from tests.idealise.drawings import RIBBED, STEEL, flat_slab, frame, rectangle, roofed_room

SITE = {"wind": 1.0, "snow": 0}
SHEET = [("Pannello sandwich", 0.1)]


def response(run, case):
    factors = np.array([[1e-3 * (one == Case("wind", case))] for one in run.structure.cases])
    return solve(factorise(run.assessment.model), run.structure.loads.mixed(factors))


def pushed(run, case):
    """The force that reaches the supports, kN."""
    return -response(run, case).reactions[:, :3, 0].sum(axis=0)


def drag(height, depth):
    """Tab. C3.3.I, up to h = d."""
    return 1 + 0.3 * height / depth


def rows(assessment):
    (found,) = (one for one in assessment.overall.tables if one.id == "wind")
    return [dict(zip((column.key for column in found.columns), row, strict=True)) for row in found.rows]


@pytest.mark.parametrize(("drawn", "height"), [(frame, 3.0), (roofed_room, 3.24)])
def test_a_box_takes_the_pressure_of_two_faces_whether_its_walls_are_drawn_or_not(drawn, height):
    run = Checked(drawn(), site=SITE)
    assert pushed(run, "+x↓")[:2] == approx([drag(height, 6.3) * 4.3 * height, 0], rel=0.02, abs=0.02)
    assert pushed(run, "-y↑")[:2] == approx([0, -drag(height, 4.3) * 6.3 * height], rel=0.02, abs=0.02)
    assert rows(run.assessment)[0]["base_shear"] == approx(pushed(run, "+x↓")[0] * 1e3)
    assert ("cladding" in {one.id for one in run.assessment.assumptions}) == (drawn is frame)


def test_a_flat_roof_is_lifted_most_along_its_windward_edge():
    run = Checked(flat_slab(), site=SITE)
    strip, rest = 3 * 10.3, 7.3 * 10.3
    assert pushed(run, "+x↑")[2] == approx((0.8 + 0.2) * strip + (0.2 + 0.2) * rest, rel=0.02)
    assert pushed(run, "+x↓")[2] == approx((0.8 - 0.3) * strip - (0.2 + 0.3) * rest, rel=0.05)
    assert "wind" in run["C00-1"].scope


def shed(length=12.0, pitch=0.0):
    """Portals 6 m apart, 8 m wide and 5 m to the eaves, under sheeting."""
    model, slope = IfcBuilder(), math.tan(math.radians(pitch))
    ridge = 5 + 4 * slope
    for k, y in enumerate(np.arange(0, length + 1, 6).tolist()):
        for x in (0, 8):
            model.column((x, y, 0), (x, y, 5), HEB200, roll=90, name=f"C{x}-{k}", material=STEEL)
            model.beam((x, y, 4.85), (4, y, ridge - 0.15), IPE300, name=f"R{x}-{k}", material=STEEL)
    model.slab(rectangle(0, 0, 4, length), 5.1, SHEET, slope=(slope, 0), name="Roof west")
    model.slab(rectangle(4, 0, 8, length), ridge + 0.1, SHEET, slope=(-slope, 0), name="Roof east")
    return model


def test_the_columns_of_a_shed_carry_their_strips_of_wall():
    run = Checked(shed(), site=SITE)
    for name, pressure in (("C0-1", 0.7 + 0.1 * 5.1 / 8.2 + 0.3), ("C8-1", 0.3 + 0.2 * 5.1 / 8.2 - 0.3)):
        shears = response(run, "+x↓").member_forces(run.members(name), np.array([0.0, 1.0]))[2, :, :, 0]
        length = run.structure.model.member_lengths[run.members(name)].sum()
        assert np.ptp(shears) / length == approx(6 * pressure, rel=0.04)


def test_a_pitched_roof_is_pushed_on_one_side_and_drawn_on_the_other():
    rise = 4 * math.tan(math.radians(30))
    run = Checked(shed(pitch=30), site=SITE)
    walls = drag(5.1 + rise, 8.2) * 5.1 * 12.2
    assert pushed(run, "+x↓")[0] == approx(walls + (0.4 + 0.45) * rise * 12, rel=0.04)
    assert pushed(run, "+x↑")[0] == approx(walls + (-0.4 + 0.45) * rise * 12, rel=0.04)
    assert pushed(run, "+x↑")[2] == approx((0.6 + 0.65) * 48, rel=0.05)
    assert pushed(run, "+y↓")[1] == approx(drag(5.1 + rise, 12.2) * 8.2 * (5.1 + rise / 2), rel=0.04)


def test_a_canopy_is_lifted_harder_and_pushed_less():
    run = Checked(shed(), site=SITE, building={"enclosure": "open"})
    assert pushed(run, "+x↑")[2] == approx(1.4 * 96, rel=0.03)
    columns, friction = 6 * 2 * 0.2 * 4.85, 2 * 0.04 * 96
    assert pushed(run, "+x↑")[0] == approx(columns + friction, rel=0.03)


def test_uplift_reverses_the_bending_of_a_light_roof():
    run = Checked(shed(), site={"wind": 1.5, "snow": 0}, floor=[block("IfcSlab", g1=0.1, g2=0, category="H")])
    (axial,) = (one for one in run["C0-1"].forces if one.symbol == "N")
    assert axial.most > 0
    assert "G1 + 1.5 Qw(+x↑) + Ix" in run.assessment.combinations.values()


def test_a_mezzanine_under_a_roof_takes_no_wind():
    model = shed()
    for x, y in rectangle(2, 2, 5, 5):
        model.column((x, y, 0), (x, y, 2.5), HEB200, material=STEEL)
    model.slab(rectangle(1.9, 1.9, 5.1, 5.1), 2.74, RIBBED)
    assert {row["structure"] for row in rows(Checked(model, site=SITE).assessment)} == {1}


def tower(turn=0.0, storeys=6):
    sketch = Sketch(turn)
    sketch.tower([500e3] * storeys, bar(0.4, 0.5), size=(9.5, 5.6))
    for level in range(1, storeys + 1):
        corners = [(x, y, 3.0 * level) for x, y in rectangle(0, 0, 9.5, 5.6)]
        for k in range(4):
            sketch.span(corners[k - 1], corners[k], section=bar(0.01, 0.01))
    return sketch


def test_the_pressure_on_a_tall_face_grows_with_height():
    def peak(z):
        logarithm = np.log(np.maximum(z, 5) / 0.1)
        return 0.625 * 27**2 * 0.2**2 * logarithm * (7 + logarithm)

    row = rows(tower().assess(site={"wind_zone": 3, "exposure": "III", "altitude": 0, "snow": 0}))[0]
    windward = 0.8 * peak(np.maximum(np.linspace(0, 18, 1001), 6)).mean()
    assert row["qp"] == approx(peak(18), rel=1e-3)
    assert row["base_shear"] == approx(6 * 18 * (windward + (0.5 + 0.05 * 0.8) * peak(18)), rel=2e-3)


def test_turning_a_building_changes_nothing():
    straight, turned = (tower(turn, 2).assess(site=SITE) for turn in (0.0, 0.6))
    assert [one.utilisation for one in turned.elements] == approx([one.utilisation for one in straight.elements])


def test_with_no_site_the_wind_is_owed_and_out_of_scope():
    result = tower(storeys=1).assess()
    assert {"loads.skipped.wind", "loads.skipped.snow"} <= {text.id for text in result.overall.skipped}
    assert result.elements[0].scope == ("gravity",)


@pytest.mark.parametrize(("keys", "status"), [({}, Status.CONDITIONAL), ({"enclosure": "closed"}, Status.FAIL)])
def test_a_bare_frame_fails_for_its_cladding_only_once_that_is_confirmed(demands, keys, status):
    sketch = Sketch()
    sketch.tower([1e3], bar(0.05, 0.05))
    sketch.span((0, 0, 3), (0, 4, 3))
    assert sketch.assess(site=SITE, building=keys).elements[0].status is status
