import numpy as np
import pytest

from bimcheck.assess.site import locate
from bimcheck.building.element import Building
from bimcheck.project import Project

ROME, BOSTON, BUDAPEST, LUGANO = (41.8, 12.6), (42.36, -71.06), (47.56, 19.05), (46.004, 8.951)
HAZARD = {"SLV": {"ag": 0.1, "F0": 2.5, "Tc": 0.3}}


def located(claimed=None, **site):
    return locate(Building("", (), (), np.zeros(3), coordinates=claimed), Project(site=site))


def zones(result):
    return result.project.site.province, result.project.site.snow_zone, result.project.site.wind_zone


def assumed(result):
    return [assumption.id for assumption in result.assumptions]


@pytest.mark.parametrize(
    ("latitude", "longitude", "expected"),
    [
        (45.070, 7.687, ("TO", "I-A", 1)),
        (45.464, 9.190, ("MI", "I-M", 1)),
        (45.434, 12.338, ("VE", "II", 1)),
        (44.587, 11.252, ("BO", "I-M", 2)),
        (43.640, 13.310, ("AN", "I-M", 3)),
        (42.350, 13.400, ("AQ", "II", 3)),
        (41.902, 12.496, ("RM", "III", 3)),
        (38.116, 13.361, ("PA", "III", 4)),
        (38.111, 15.661, ("RC", "III", 4)),
        (39.224, 9.122, ("CA", "III", 5)),
        (40.726, 8.556, ("SS", "III", 6)),
        (44.407, 8.934, ("GE", "II", 7)),
        (45.650, 13.777, ("TS", "II", 8)),
        (42.812, 10.315, ("LI", "III", 9)),  # Elba
        (35.510, 12.600, ("AG", "III", 9)),  # Lampedusa
    ],
)
def test_towns_get_their_province_and_zones(latitude, longitude, expected):
    result = located(latitude=latitude, longitude=longitude)
    assert zones(result) == expected
    assert (result.assumptions, result.findings, result.skipped) == ((), (), ())


def test_a_border_takes_the_less_favourable_zones_and_says_so():
    pontelagoscuro = {"latitude": 44.885, "longitude": 11.605}  # Ferrara, across the Po from Rovigo
    result = located(**pontelagoscuro)
    assert (zones(result), assumed(result)) == (("FE", "II", 2), ["wind_zone"])
    settled = located(**pontelagoscuro, province="RO")
    assert (zones(settled), assumed(settled)) == (("RO", "II", 1), [])


@pytest.mark.parametrize(("altitude", "zone"), [(100, "I-A"), (700, "I-A"), (730, "II")])
def test_which_snow_zone_is_worse_depends_on_the_altitude(altitude, zone):
    """1.39 (1 + (a/728)²) = 0.85 (1 + (a/481)²) at 717 m; the site is on the border of Cuneo and Savona."""
    result = located(latitude=44.345, longitude=8.145, altitude=altitude)
    assert result.project.site.snow_zone == zone
    assert "snow_zone" in assumed(result)


def test_stated_zones_stand():
    result = located(latitude=44.885, longitude=11.605, snow_zone="III", wind_zone=9)
    assert (zones(result), assumed(result)) == (("FE", "III", 9), [])


def test_a_province_alone_gives_the_zones():
    assert (zones(located(province="bo")), assumed(located(province="BO"))) == (("BO", "I-M", 2), [])
    assert (zones(located(province="LI")), assumed(located(province="LI"))) == (("LI", "III", 3), ["wind_zone"])


def test_only_in_sardinia_is_the_seismic_zone_known():
    assert [located(province=code).project.site.seismic_zone for code in ("NU", "MI")] == [4, None]


@pytest.mark.parametrize(
    "site", [{"province": "PA", "latitude": 45.07, "longitude": 7.687}, {"latitude": 40, "longitude": 12}]
)
def test_coordinates_in_another_province_or_at_sea_are_doubted(site):
    result = located(**site)
    assert [finding.id for finding in result.findings] == ["doubtful_site"]
    assert result.skipped


@pytest.mark.parametrize("claimed", [None, BOSTON, BUDAPEST, LUGANO, (0.0, 0.0), (90.0, 12.0)])
def test_a_models_coordinates_abroad_are_ignored(claimed):
    result = located(claimed)
    assert (zones(result), result.assumptions, result.findings) == ((None, None, None), (), ())


def test_a_models_coordinates_in_italy_are_a_proposal_until_confirmed():
    result = located(ROME)
    assert (zones(result), assumed(result)) == (("RM", "III", 3), ["coordinates"])
    assert "--lat 41.8000 --lon 12.6000" in result.skipped[0].render("it")
    assert located(ROME, latitude=41.8, longitude=12.6).skipped == ()


def test_what_the_user_says_of_the_site_outranks_the_model():
    assert zones(located(ROME, latitude=45.07, longitude=7.687)) == ("TO", "I-A", 1)
    elsewhere = located(ROME, province="TO")
    assert (zones(elsewhere), elsewhere.skipped) == (("TO", "I-A", 1), ())


def test_a_proposal_on_which_nothing_rests_needs_no_confirming():
    assert located(ROME, snow=0, wind=0, hazard=HAZARD).skipped == ()
    assert located(ROME, snow=0, hazard=HAZARD).skipped
