import pytest
from pytest import approx

from bimcheck.building.sections import catalogue_section, section_of
from bimcheck.building.sections.catalogue import profiles


@pytest.mark.parametrize(
    ("name", "table", "tolerance"),
    [  # A, Iy, Iz, Wel,y, Wpl,y, It and Iw in cm, from the producers' tables
        ("IPE 360", (72.73, 16270, 1043, 903.6, 1019, 37.32, 313600), 1e-3),
        ("HEA 400", (159.0, 45070, 8564, 2311, 2562, 189.0, 2942000), 1e-3),
        ("HEB 200", (78.08, 5696, 2003, 569.6, 642.5, 59.28, 171100), 1e-3),
        ("UPN 200", (32.2, 1910, 148, 191, 228, 11.9, 9070), 0.015),  # tabulated by thin-wall formulas
    ],
)
def test_properties_agree_with_the_published_tables(name, table, tolerance):
    s = catalogue_section(name)
    found = (s.area * 1e4, s.iy * 1e8, s.iz * 1e8, s.elastic_modulus_y * 1e6, s.plastic_modulus_y * 1e6)
    assert (*found, s.torsion * 1e8, s.warping * 1e12) == approx(table, rel=tolerance)
    assert s.catalogued


@pytest.mark.parametrize(
    ("spelling", "name"),
    [
        ("HEA180", "HEA 180"),
        ("HE180A", "HEA 180"),
        ("HE  140 A", "HEA 140"),
        ("he-m 300", "HEM 300"),
        ("Trave IPE:IPE300", "IPE 300"),
        ("UNP200", "UPN 200"),
        ("UPE 200", "UPE 200"),
        ("UC305*305*97", "UC 305×305×97"),
        ("254x102x28 UB", "UB 254×102×28"),
        ("SHS60*5", "RHS 60×60×5"),
        ("RHS 100x50x3,2", "RHS 100×50×3.2"),
        ("CHS 168.3x5", "Ø168.3×5"),
        ("L100/100/10", "L 100×100×10"),
        ("L  75X 75X 6", "L 75×75×6"),
    ],
)
def test_a_name_is_understood_however_it_is_spelt(spelling, name):
    assert catalogue_section(spelling).name == name


@pytest.mark.parametrize("name", ["", "IPE 365", "HE 200 AA", "IPE 300 A", "PIPE 100", "PL10*100", "SHS 10x10"])
def test_other_names_give_nothing(name):
    assert catalogue_section(name) is None


@pytest.mark.parametrize("name", [name for name in profiles() if name.startswith("UPN")] + list(profiles())[::9])
def test_a_profile_is_found_again_from_its_outline(name):
    section = catalogue_section(name)
    assert section_of(section.outline).outline is section.outline  # a few have two names
