from dataclasses import replace

import numpy as np
import pytest
import shapely

from bimcheck.assess.concrete import check_concrete
from bimcheck.assess.demand import Forces
from bimcheck.building.reinforcement import Reinforcement
from bimcheck.building.sections import circle, rectangle, section_of
from tests.assess.concrete.builder import (
    BEAM_BARS,
    COLUMN_BARS,
    PARABOLA,
    bars,
    beam,
    column,
    concrete,
    forces,
    outcome,
    passes,
    stirrups,
    utilisation,
)

BLANK = {"reinforcement": None, "material": concrete(None)}
FCD, FYD = 0.85 * 25e6 / 1.5, 450e6 / 1.15


def bars_of(count, area):
    return bars(count, 1000 * np.sqrt(4 * area / count / np.pi))


def test_lightly_loaded_members_pass_with_nothing_known():
    assert passes(beam(forces(my=-25 * PARABOLA, vz=30), forces(my=-17 * PARABOLA), sag=0.0005, **BLANK))
    assert passes(column(forces(n=-700, my=25, vz=15), forces(n=-500, my=15), **BLANK))


@pytest.mark.parametrize("share", [0.97, 1.03])
def test_it_is_assured_up_to_the_minimum_steel(share):
    area = 0.26 * 0.3 * 25 ** (2 / 3) / 450 * 0.3 * 0.446
    given = Reinforcement(top=bars_of(2, area), bottom=bars_of(2, area), stirrups=stirrups(8, 150), cover=0.04)
    resistance = outcome(beam(forces(my=-1), reinforcement=given), "bending").capacity[0] / 1e3
    assert outcome(beam(forces(my=-share * resistance), reinforcement=None), "bending").assured[0] == (share < 1)


def test_the_need_is_that_of_the_stress_block_and_says_where():
    found = outcome(beam(forces(my=60 - 180 * PARABOLA), reinforcement=Reinforcement(cover=0.03)), "bending")
    depth = 0.452
    area = (1 - np.sqrt(1 - 2 * 120e3 / (0.3 * depth**2 * FCD))) * 0.3 * depth * FCD / FYD
    assert found.required[0] == pytest.approx(area, rel=0.03) and found.required_unit == "mm²"
    assert "mm² at the bottom, midspan; needs 3" in found.conditions[0].render()
    assert found.conditions[0].render().endswith("mm² at the top, at the support")


@pytest.mark.parametrize("seismic", [False, True])
def test_the_bars_that_a_column_needs_make_it_hold(seismic):
    load = forces(n=-1200, my=130, mz=60, seismic=seismic)
    need = outcome(column(load, reinforcement=replace(COLUMN_BARS, bars=None)), "bending").required[0]
    assert (
        0.96 < utilisation(column(load, reinforcement=replace(COLUMN_BARS, bars=bars_of(8, need))), "bending") <= 1.001
    )


def test_known_bars_with_unknown_stirrups_ask_only_for_stirrups():
    demand = beam(forces(my=-100, vz=250), reinforcement=replace(BEAM_BARS, stirrups=None))
    found = outcome(demand, "shear")
    assert outcome(demand, "bending").assured[0] and not found.assured[0]
    assert found.required[0] == pytest.approx(250e3 / (0.9 * 0.454 * FYD * 2.5), rel=0.02)
    assert found.capacity[0] == pytest.approx(0.9 * 0.454 * 0.3 * 0.5 * FCD / 2)


def test_a_known_top_is_judged_as_it_is_while_the_bottom_is_bounded():
    half = replace(BEAM_BARS, bottom=None)
    assert utilisation(beam(forces(my=110), reinforcement=half), "bending") > 1
    assert utilisation(beam(forces(my=-200), reinforcement=half), "bending") < 1


def test_known_bars_with_unknown_grade_ask_for_a_grade():
    found = outcome(column(forces(n=-2950), material=concrete(None)), "axial")  # C25 carries 2 896 kN
    assert (found.required[0], found.required_unit) == (28e6, "MPa")


def test_what_the_most_steel_cannot_carry_fails_more_as_the_load_grows():
    found = [utilisation(beam(forces(my=-moment), **BLANK), "bending") for moment in (500, 1000, 2000)]
    assert found[0] < 1 < found[1] and found[2] == pytest.approx(2 * found[1])


def test_an_existing_member_with_unknown_bars_is_never_assured():
    found = outcome(beam(forces(my=-1), existing=True, **BLANK), "bending")
    assert not found.assured[0] and found.conditions[0].id == "concrete.need.survey"


def test_confidence_divides_the_strengths():
    demand = column(forces(n=-100), existing=True, reinforcement=replace(COLUMN_BARS, yield_strength=315e6))
    plain, doubted = (utilisation(replace(demand, confidence=factor), "axial") for factor in (1, 1.35))
    assert doubted == pytest.approx(1.35 * plain)


def test_a_precast_beam_is_not_failed_on_what_prestress_would_cure():
    demand = beam(forces(my=-100), forces(my=-70), sag=0.05, reinforcement=None)
    assert utilisation(demand, "deflection") > 1
    precast = replace(demand, material=concrete(precast=True))
    assert outcome(precast, "deflection") is None
    assert {gap.name.id for gap in check_concrete(precast).gaps} == {"concrete.gap.prestress"}
    assert utilisation(replace(precast, ultimate=forces(my=-5000)), "bending") > 1


SECTIONS = {
    "lath": lambda: rectangle(0.03, 0.05),
    "plank": lambda: rectangle(1.2, 0.06),
    "blade": lambda: rectangle(0.2, 3.0),
    "circle": lambda: circle(0.45),
    "triangle": lambda: section_of(shapely.Polygon([(0, 0), (0.5, 0), (0.1, 0.6)])),
    "angle": lambda: section_of(shapely.box(0, 0, 0.2, 0.7) | shapely.box(0, 0, 0.5, 0.2)),
    "thin web": lambda: section_of(
        shapely.box(0, 0, 0.4, 1.2) - shapely.box(0, 0.2, 0.17, 1) - shapely.box(0.23, 0.2, 0.4, 1)
    ),
    "box": lambda: section_of(shapely.box(0, 0, 0.6, 0.8) - shapely.box(0.1, 0.1, 0.5, 0.7)),
    "twins": lambda: section_of(shapely.box(0, 0, 0.2, 0.4) | shapely.box(0.5, 0, 0.7, 0.4)),
}
CAGES = [None, BEAM_BARS, Reinforcement(top=(), bottom=bars(1, 12)), Reinforcement(bars=bars(3, 20), cover=0.0)]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", SECTIONS)
@pytest.mark.parametrize("member", [beam, column])
def test_any_outline_and_cage_gives_finite_numbers_and_wording(name, member):
    random = np.random.default_rng(1)
    values = random.normal(size=(6, 8, 13, 2)) * np.r_[0, np.geomspace(1, 1e7, 7)][:, None, None]
    load = Forces(("SLU 1", "SLV 1"), values, np.array([False, True]))
    for cage in CAGES:
        changes = {"section": SECTIONS[name](), "reinforcement": cage, "torsion_needed": np.ones(8, dtype=bool)}
        judgement = check_concrete(member(load, load, sag=0.001, material=concrete(None), **changes))
        for found in judgement.outcomes:
            assert np.isfinite([found.demand, found.capacity]).all() and min(*found.demand, *found.capacity) >= 0
            open_members = found.applies & (found.demand <= found.capacity) & ~found.assured
            assert set(np.flatnonzero(open_members)) <= set(found.conditions)
            assert all(text.render("it") for text in (found.suggestion, *found.conditions.values()))
        bending = judgement.outcomes[0]
        assert bending.demand[0] == 0 and bending.demand[-1] > bending.capacity[-1]


def test_creep_is_part_of_the_most_that_unknown_bars_can_do_for_the_lasting_stress():
    found = outcome(column(forces(), forces(n=-2000), reinforcement=None), "lasting_stress")
    modular_ratio = 200 * 3.3 / (22 * 3.3**0.3)
    assert found.demand[0] == pytest.approx(2000e3 / (0.16 * (1 + 0.04 * modular_ratio)), rel=0.005)


def test_a_hollow_core_plank_has_room_for_bars():
    cores = [shapely.Point(0.1 + 0.125 * k, 0.07).buffer(0.045) for k in range(9)]
    plank = section_of(shapely.box(0, 0, 1.2, 0.15) - shapely.union_all(cores))
    for cover in np.arange(0.02, 0.045, 0.002):
        demand = beam(forces(my=-5), section=plank, reinforcement=Reinforcement(cover=cover))
        assert 0 < utilisation(demand, "bending") < 1
