import socket
from pathlib import Path

import pytest
from pytest import approx

import bimcheck
from bimcheck.assess.site import locate_project
from bimcheck.ntc.flat_force import ALLOWABLE_1996, VERY_LOW_2018, ZONE_4_2008
from bimcheck.project import Project
from bimcheck.territory.store import store_grid
from tests.grids import ag, made_up_grid

SITE = {"latitude": 45.5, "longitude": 10.0}
SIMPLIFIED = {"seismic": "simplified"}


@pytest.fixture
def grid(store):
    store_grid(made_up_grid())


def located(claimed=None, **project):
    return locate_project(Project(**project), claimed)


def slv(ag):
    return {"SLV": {"ag": ag, "F0": 2.5, "Tc": 0.3}}


def ids(remarks):
    return [remark.id for remark in remarks]


@pytest.mark.parametrize(
    ("building", "periods"),
    [
        ({}, [30, 50, 475, 975]),
        ({"use_class": "III"}, [45, 75, 712, 1462]),
        ({"use_class": "IV"}, [60, 101, 949, 1950]),
        ({"nominal_life": 10}, [30, 35, 332, 682]),  # VR is at least 35 years
    ],
)
def test_life_and_use_set_the_four_limit_states(grid, building, periods):
    result = located(site=SITE, building=building)
    assert [row["TR"] for row in result.spectra.values()] == periods
    assert [row["ag"] for row in result.spectra.values()] == approx([ag(10, years) for years in periods], 5e-3)
    assert (result.assumptions, result.skipped, result.no_hazard) == ((), (), None)


def test_a_return_period_beyond_the_grid_is_an_assumption(grid):
    result = located(site=SITE, building={"nominal_life": 100, "use_class": "IV"})
    assert (ids(result.assumptions), result.spectra["SLC"]["ag"]) == (["return_period"], approx(ag(10, 2475), 1e-4))


@pytest.mark.parametrize(("typed", "findings"), [(0.105, []), (0.104, ["hazard_below_grid"])])
def test_typed_values_stand_and_are_compared_with_the_grid(grid, typed, findings):
    result = located(site=SITE | {"hazard": slv(typed)})
    assert (result.spectra["SLV"]["ag"], result.spectra["SLD"]["ag"]) == (typed, approx(ag(10, 50.3), 1e-3))
    assert (ids(result.findings), ids(result.assumptions)) == (findings, ["hazard"])


def test_the_models_coordinates_give_a_hazard_but_never_mix_with_a_typed_one(grid):
    proposed = located((45.5, 10.0), site={"snow": 0, "wind": 0})
    assert (len(proposed.spectra), len(proposed.skipped)) == (4, 1)
    assert list(located((45.5, 10.0), site={"hazard": slv(0.2)}).spectra) == ["SLV"]


@pytest.mark.parametrize(("site", "remedy"), [({}, "--lat"), (SITE, "bimcheck hazard install")])
def test_the_lack_of_a_hazard_comes_with_its_remedy(site, remedy):
    said = located(site=site).no_hazard
    assert all(
        remedy in said.render(language) and "[site.hazard]" in said.render(language) for language in ("en", "it")
    )


def test_a_check_takes_its_spectra_from_the_grid_with_no_network(grid, monkeypatch):
    monkeypatch.setattr(socket, "socket", None)
    overall = bimcheck.check(Path(__file__).parents[3] / "samples" / "steel-floor.ifc", Project(site=SITE)).overall
    assert overall.spectra["SLV"]["ag"] == approx(0.11, 1e-3)
    assert min(overall.base_shear) > 0


def test_the_table_of_spectra_holds_the_corners():
    site = {"soil": "C", "hazard": {"SLV": {"ag": 0.2180, "F0": 2.4685, "Tc": 0.2853}}}
    (table,) = located(site=site, analysis={"q": 2}).tables
    assert [column.key for column in table.columns] == ["T", "Se_SLV", "Sd_SLV", "Sve_SLV", "SDe_SLV"]
    rows = {round(row[0], 2): row[1:] for row in table.rows}
    assert rows[0.45][:2] == approx((0.74, 0.37), abs=0.005)
    assert rows[0.1][2] == approx(0.218 * 1.556, 1e-3)
    assert rows[2.47][3] == approx(rows[4.0][3])


def layers(*pairs):
    return [{"thickness": thickness, "vs": vs} for thickness, vs in pairs]


def test_a_profile_gives_the_soil_unless_one_is_stated():
    derived, stated = (located(site={"vs_profile": layers((30, 150)), **soil}) for soil in ({}, {"soil": "B"}))
    assert (derived.project.site.soil, ids(derived.findings), derived.skipped) == ("D", [], ())
    assert (stated.project.site.soil, ids(stated.findings)) == ("B", ["soil_differs"])


def test_ground_that_fits_no_category_owes_a_response_analysis():
    assert ids(located(site={"vs_profile": layers((30, 90))}).skipped) == ["site.skipped.response"]


@pytest.mark.parametrize(
    ("site", "flat"),
    [
        ({"soil": "A", "hazard": slv(0.075)}, VERY_LOW_2018),
        ({"soil": "A", "hazard": slv(0.0751)}, None),
        ({"soil": "C", "hazard": slv(0.05)}, VERY_LOW_2018),
        ({"soil": "C", "hazard": slv(0.0501)}, None),
        ({"soil": "C", "topography": "T2", "hazard": slv(0.05)}, None),
        ({"seismic_zone": 4}, None),
    ],
)
def test_very_low_seismicity_ends_at_0_075_g(site, flat):
    result = located(site=site, analysis=SIMPLIFIED)
    assert (result.flat, ids(result.findings)) == (flat, [] if flat else ["method_not_allowed"])
    assert result.project.analysis.seismic == ("simplified" if flat else None)


@pytest.mark.parametrize(
    ("site", "flat"),
    [({"seismic_zone": 4}, ZONE_4_2008), ({"province": "SS"}, ZONE_4_2008), ({"seismic_zone": 3}, None), ({}, None)],
)
def test_the_method_of_2008_is_for_zone_4(site, flat):
    result = located(code="NTC2008", site=site, analysis=SIMPLIFIED)
    assert (result.flat, result.skipped) == (flat, ())


@pytest.mark.parametrize(("at_475", "flat"), [(0.074, ZONE_4_2008), (0.076, None)])
def test_a_zone_4_that_the_grid_denies_gets_the_spectrum(store, at_475, flat):
    store_grid(made_up_grid(at_475))
    site = {"latitude": 45.5, "longitude": 9.0, "seismic_zone": 4}
    assert located(code="NTC2008", site=site, analysis=SIMPLIFIED).flat is flat


def test_an_existing_building_gets_the_ordinary_analysis():
    assert located(site={"hazard": slv(0.02)}, building={"existing": True}, analysis=SIMPLIFIED).flat is None


def test_any_site_may_be_compared_with_the_forces_of_1996():
    assert located(site={"hazard": slv(0.3)}, analysis={"seismic": "allowable-1996"}).flat is ALLOWABLE_1996


def test_the_older_edition_says_what_it_borrows():
    assert [ids(located(code=code).assumptions) for code in ("NTC2018", "NTC2008")] == [[], ["edition"]]


def test_a_check_with_no_grid_names_the_command_once():
    result = bimcheck.check(Path(__file__).parents[3] / "samples" / "steel-floor.ifc", Project(site=SITE))
    (said,) = [str(text) for text in result.overall.skipped if "hazard install" in str(text)]
    assert said.count("Earthquake") == 1
