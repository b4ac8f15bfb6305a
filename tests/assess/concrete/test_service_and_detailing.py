from dataclasses import replace

import numpy as np
import pytest

from bimcheck.building.sections import rectangle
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

AREA, DEPTH = 4 * np.pi * 0.008**2, 0.454
FCTM, ECM = 0.3e6 * 25 ** (2 / 3), 22e9 * 3.3**0.3
SINGLY = replace(BEAM_BARS, top=())
EITHER_SIDE = pytest.mark.parametrize("share", [0.99, 1.01])


def cracked(n):
    """Neutral axis and second moment of the singly reinforced 300×500 beam."""
    x = n * AREA / 0.3 * (np.sqrt(1 + 2 * 0.3 * DEPTH / (n * AREA)) - 1)
    return x, 0.3 * x**3 / 3 + n * AREA * (DEPTH - x) ** 2


def sagging(moment, **changes):
    return beam(service=forces(my=-moment / 1e3 * PARABOLA), reinforcement=SINGLY, **changes)


@EITHER_SIDE
@pytest.mark.parametrize(("what", "limit"), [("stress", 15e6), ("lasting_stress", 11.25e6), ("bar_stress", 360e6)])
def test_stresses_are_those_of_the_cracked_section(share, what, limit):
    x, inertia = cracked(15)
    moment = share * limit * inertia / (15 * (DEPTH - x) if what == "bar_stress" else x)
    assert utilisation(sagging(moment), what) == pytest.approx(share, rel=0.005)


@EITHER_SIDE
@pytest.mark.parametrize(("what", "limit"), [("cracks", 0.4e-3), ("lasting_cracks", 0.3e-3)])
def test_crack_width_follows_the_circolare(share, what, limit):
    x, inertia = cracked(15)
    ratio = AREA / (0.3 * min(2.5 * 0.046, (0.5 - x) / 3))
    spacing = 3.4 * 0.038 + 0.8 * 0.5 * 0.425 * 0.016 / ratio
    stress = share * limit / spacing * 200e9 + 0.4 * FCTM / ratio * (1 + 200e9 / ECM * ratio)
    assert utilisation(sagging(stress * inertia / 15 / (DEPTH - x)), what) == pytest.approx(share, rel=0.005)


@EITHER_SIDE
def test_an_uncracked_beam_has_no_crack_width(share):
    assert (utilisation(sagging(share * FCTM / 1.2 * 0.0125), "cracks") > 0) == (share > 1)


@EITHER_SIDE
def test_deflection_lies_between_the_whole_and_the_cracked_section(share):
    modulus = ECM / 3.3
    n, gross = 200e9 / modulus, 0.3 * 0.5**3 / 12
    whole = gross + 0.15 * n * AREA / (0.15 + n * AREA) * (DEPTH - 0.25) ** 2
    xi = 1 - 0.5 * (FCTM * 0.0125 / 80e3) ** 2
    growth = 31e9 * gross / modulus * (xi / cracked(n)[1] + (1 - xi) / whole)
    assert utilisation(sagging(80e3, sag=share * 0.02 / growth), "deflection") == pytest.approx(share, rel=0.005)


def test_ordinary_members_with_given_bars_pass_outright():
    assert passes(beam(forces(my=30 - 120 * PARABOLA, vz=90), forces(my=20 - 75 * PARABOLA), sag=0.002))
    assert passes(column(forces(n=-1200, my=60, mz=30, vz=40), forces(n=-800, my=30)))


def beam_with(**changes):
    return beam(forces(my=-10), reinforcement=replace(BEAM_BARS, **changes))


def column_with(section=(0.4, 0.4), **changes):
    return column(forces(n=-100), section=rectangle(*section), reinforcement=replace(COLUMN_BARS, **changes))


@pytest.mark.parametrize(
    ("what", "within", "beyond"),
    [
        ("minimum_steel", beam_with(bottom=bars(2, 11.5)), beam_with(bottom=bars(2, 11.2))),  # 203 mm²
        ("maximum_steel", beam_with(bottom=bars(8, 30.8)), beam_with(bottom=bars(8, 31))),
        ("cover", beam_with(cover=0.025), beam_with(cover=0.0245)),
        ("minimum_stirrups", beam_with(stirrups=stirrups(8, 222)), beam_with(stirrups=stirrups(8, 225))),
        ("stirrup_spacing", beam_with(stirrups=stirrups(10, 330)), beam_with(stirrups=stirrups(10, 336))),
        ("minimum_steel", column_with(bars=bars(4, 12.4)), column_with(bars=bars(4, 12.3))),
        ("maximum_steel", column_with(bars=bars(12, 26)), column_with(bars=bars(12, 26.2))),
        ("bar_diameter", column_with(bars=bars(8, 12)), column_with(bars=bars(8, 11.9))),
        ("bar_spacing", column_with((0.39, 0.39), bars=bars(4, 16)), column_with(bars=bars(4, 16))),
        ("stirrup_spacing", column_with(stirrups=stirrups(8, 192)), column_with(stirrups=stirrups(8, 194))),
        ("stirrup_diameter", column_with(stirrups=stirrups(6, 150)), column_with(stirrups=stirrups(5.9, 150))),
    ],
)
def test_a_detailing_rule_is_reported_only_when_broken(what, within, beyond):
    assert outcome(within, what) is None
    assert 1 < utilisation(beyond, what) < 1.05


def test_reinforced_concrete_is_at_least_c16():
    within, beyond = (beam(forces(my=-10), material=concrete(fck)) for fck in (16, 15.8))
    assert outcome(within, "minimum_grade") is None and 1 < utilisation(beyond, "minimum_grade") < 1.02


def test_a_face_that_is_never_stretched_needs_no_bars():
    assert passes(beam_with(top=()))


def test_minimum_steel_that_only_a_strong_grade_breaks_is_a_condition():
    found = outcome(replace(beam_with(bottom=bars(2, 12)), material=concrete(None)), "minimum_steel")
    assert found.demand[0] < found.capacity[0] and not found.assured[0] and 0 in found.conditions


def test_an_existing_member_is_judged_at_the_ultimate_limit_state_only():
    assert passes(replace(beam_with(stirrups=stirrups(6, 400)), existing=True, rare=forces(my=-500)))
