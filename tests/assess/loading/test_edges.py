"""Purlins under the local coefficients, with a peak pressure of 1 kN/m². Expected values are from the tables."""

import math

import numpy as np
import pytest
from pytest import approx

from bimcheck.assess.loading import edges
from bimcheck.ntc import wind_zones
from samples.ifc_builder import IfcBuilder, Rectangle
from samples.profiles import HEB200, IPE300
from tests.assess.loading.test_wind import shed
from tests.idealise.checked import Checked, block
from tests.idealise.drawings import STEEL, rectangle

PURLIN = Rectangle(0.04, 0.1)


def purlined():
    """12 m square and 5 m high, so that e = 10 m. Purlins 1 m apart span 4 m along y."""
    model = IfcBuilder()
    for y in (0, 4, 8, 12):
        for x in (0, 12):
            model.column((x, y, 0), (x, y, 4.8), HEB200, roll=90, name=f"C{x}-{y}", material=STEEL)
        model.beam((0, y, 4.65), (12, y, 4.65), IPE300, name=f"R{y}", material=STEEL)
    for x in range(13):
        for y in (0, 4, 8):
            model.beam((x, y, 4.85), (x, y + 4, 4.85), PURLIN, name=f"P{x}-{y}", material=STEEL)
    model.slab(rectangle(0, 0, 12, 12), 5.0, [("Pannello sandwich", 0.1)], name="Roof")
    return model


def checked():
    floor = [block("IfcSlab", g1=0.1, g2=0, category="H", span="x")]
    member = [{"select": "IfcBeam, Name=/P.*/", "ends": "pinned"}]
    return Checked(purlined(), site={"wind": 1.0, "snow": 0}, floor=floor, member=member)


@pytest.fixture(scope="module")
def run():
    return checked()


def force(run, name, symbol):
    (found,) = (one for one in run[name].forces if one.symbol == symbol)
    return found


def test_an_edge_purlin_is_lifted_by_the_coefficient_of_its_zone_and_area(run):
    """It carries 2 m² of zone G, where the global coefficient is 0.8."""
    suction = 2.0 - 0.8 * math.log10(2) + 0.2
    lifted = 1.5 * suction * 500 - 50 - 0.004 * 78.5e3
    assert force(run, "P0-4", "My").most == approx(lifted * 4**2 / 8, rel=0.05)


def test_a_corner_purlin_is_lifted_harder_than_one_along_the_edge(run):
    assert force(run, "P0-0", "My").most > 1.1 * force(run, "P0-4", "My").most


def test_the_frames_keep_the_global_coefficients(run, monkeypatch):
    monkeypatch.setattr(wind_zones, "flat", lambda pressing: np.full((4, 2), -9.0))
    other = checked()
    assert other["P0-4"].utilisation > 2 * run["P0-4"].utilisation
    assert [other[name].utilisation for name in ("R4", "C0-4")] == approx([run[n].utilisation for n in ("R4", "C0-4")])


@pytest.mark.parametrize(("wind", "doubted"), [(0.1, False), (1.5, True)])
def test_a_purlin_of_a_canopy_passes_only_with_much_to_spare(wind, doubted):
    floor = [block("IfcSlab", g1=0.1, g2=0, category="H", span="x")]
    run = Checked(purlined(), site={"wind": wind, "snow": 0}, floor=floor, building={"enclosure": "open"})
    assert ("canopy" in str(run["P3-4"].reason)) is doubted


def test_the_zones_of_two_pitches(monkeypatch):
    """At 15°, with e = 12.2 m: G along the eaves, H, then J behind the ridge, and I."""
    seen, local = [], edges._local
    monkeypatch.setattr(edges, "_local", lambda *got: seen.append((got[0], got[3], local(*got))) or seen[-1][2])
    Checked(shed(pitch=15), site={"wind": 1.0, "snow": 0})
    rows = np.vstack([np.c_[roof.points[:, :2], cpe[0, :, 1]] for roof, wind, cpe in seen if wind.direction[0] > 0.9])
    plan = rows[:, :2] - rows[:, :2].min(axis=0)
    found = [rows[np.hypot(*(plan - at).T).argmin(), 2] for at in ((0, 0), (0, 6), (3, 6), (4.4, 6), (7, 6))]
    assert found == approx([-0.9, -0.8, -0.3, -1.0, -0.4], abs=0.01)


def test_the_tables_are_interpolated_by_pitch_and_by_area():
    assert wind_zones.windward(10, pressing=False)[0] == approx([-1.3, -2.25])
    assert wind_zones.leeward(15, alone=True)[[0, 3]].ravel() == approx([-2.5, -2.8, -0.9, -1.2])
    assert wind_zones.along_ridge(30, alone=False)[:, 0] == approx([-1.1, -1.4, -0.8, -0.5])
    assert wind_zones.smallness(np.array([0.5, 10**0.5, 40])) == approx([1, 0.5, 0])
