"""From drawings. The zone is II, where the ground takes 1 kN/m²."""

import math
from dataclasses import replace
from unittest import mock

import numpy as np
import pytest
from pytest import approx

from bimcheck.assess import run as assessing
from bimcheck.assess.loading import load_structure
from bimcheck.assess.site import locate
from bimcheck.assess.weights import resultants
from bimcheck.idealise.structure import Case
from bimcheck.project import Project
from samples.ifc_builder import IfcBuilder
from samples.profiles import IPE300
from tests.idealise.checked import Checked, block
from tests.idealise.drawings import STEEL, frame, rectangle

SITE = {"snow_zone": "II", "altitude": 100, "wind": 0}
WEIGHTLESS = [block("IfcSlab", g1=0.01, g2=0, category="H", span="y")]


def table(run):
    (found,) = (one for one in run.assessment.overall.tables if one.id == "snow")
    return [dict(zip((column.key for column in found.columns), row, strict=True)) for row in found.rows]


def folded(pitch, folds):
    """Pitches 4 m wide and 6 m long that rise and fall in turn, on a pinned beam `B<k>` under each edge."""
    model, slope = IfcBuilder(), math.tan(math.radians(pitch))
    for k in range(folds + 1):
        top = 3 + 4 * slope * (k % 2)
        for x in (0, 6):
            model.column((x, 4 * k, 0), (x, 4 * k, top - 0.1), IPE300, material=STEEL)
        model.beam((0, 4 * k, top - 0.25), (6, 4 * k, top - 0.25), IPE300, name=f"B{k}", material=STEEL)
        if k < folds:
            outline = rectangle(0, 4 * k, 6, 4 * k + 4)
            model.slab(outline, top, [("Pannello sandwich", 0.1)], slope=(0, slope * (-1) ** k), name=f"Falda {k}")
    return model


def snow_moment(run, name):
    """What the snow adds at its worst to a simple beam, which weighs 0.42 kN/m."""
    (moment,) = (one for one in run[name].forces if one.symbol == "My")
    return (-moment.least / 1e3 - 1.3 * run.moment(name, "G1")) / 1.5


@pytest.mark.parametrize(
    ("keys", "load"), [({}, 0.8), ({"altitude": 481}, 1.36), ({"snow_exposure": "sheltered"}, 0.88)]
)
def test_a_flat_roof_takes_its_zones_snow(keys, load):
    run = Checked(frame(), site=SITE | keys)
    assert run.total("snow") == approx(load * 6.3 * 4.3, rel=0.01)
    assert table(run)[0]["qs"] == table(run)[0]["drift"] == approx(load * 1e3)


def test_the_province_is_enough_but_the_altitude_is_owed():
    run = Checked(frame(), site={"province": "RM"})
    assert run.total("snow") == approx(0.8 * 0.6 * 6.3 * 4.3, rel=0.01)
    assert "loads.skipped.altitude" in {text.id for text in run.assessment.overall.skipped}


def test_snow_slides_off_a_steep_roof():
    assert Checked(folded(45, 2), site=SITE).total("snow") == approx(0.4 * 48, rel=0.04)


def test_snow_gathers_in_a_valley():
    pinned = [block("IfcBeam", ends="pinned")]
    run = Checked(folded(15, 4), site=SITE, floor=WEIGHTLESS, member=pinned)
    assert table(run)[0]["drift"] == approx(1200, rel=0.03)
    # Two triangles of 0.4 kN/m², each handing two thirds of itself to the valley's beam.
    fallen = run.moment("B2", "snow")
    assert snow_moment(run, "B2") == approx(fallen * (0.8 * 4 + 2 * 0.4 * 4 / 3) / (0.8 * 4), rel=0.04)


def stepped():
    """A roof 12 m long, 3 m under one 6 m long. Its floor spans along x, between beams 3 m apart."""
    return frame(frame(xs=(0, 6, 9, 12, 15, 18), ys=(0, 6)), levels=(3, 6), ys=(0, 6))


def test_snow_drifts_against_a_taller_part():
    floors, pinned = [block("IfcSlab", g1=0.01, g2=0, category="H", span="x")], [block("IfcBeam", ends="pinned")]
    run = Checked(stepped(), site=SITE, floor=floors, member=pinned, support=[block("IfcColumn", base="fixed")])
    peak = 18.3 / (2 * 3)  # [C3.4.5], falling to 0.8 over 6 m
    assert table(run)[0]["drift"] == approx(peak * 1e3, rel=0.03)
    halfway = 0.8 + (peak - 0.8) * (1 - 2.85 / 6)
    assert snow_moment(run, "Y20-1") == approx(run.moment("Y20-1", "snow") * halfway / 0.8, rel=0.04)
    beyond = 0.5 + 0.5 * 0.8  # the load for maintenance leads
    assert snow_moment(run, "Y40-1") == approx(run.moment("Y40-1", "snow") * beyond / 0.8, rel=0.02)


def test_snow_drifts_against_a_parapet():
    model = frame()
    model.wall((0, 0, 3), (6, 0, 3), 0.7, 0.12, name="Parapetto", material="Muratura in mattoni forati")
    assert table(Checked(model, site=SITE))[0]["drift"] == approx(2 * 0.7 * 1e3, rel=0.03)


def test_given_snow_lies_evenly_and_says_where_it_would_drift():
    run = Checked(stepped(), site={"snow": 1.0})
    assert "snow_drift" in run["F-1"].assumed
    assert "snow_drift" not in {one.id for one in Checked(frame(), site={"snow": 1.0}).assessment.assumptions}


def test_either_pitch_of_two_may_keep_only_half_its_snow():
    with mock.patch.object(assessing, "gather_demands", wraps=assessing.gather_demands) as gather:
        run = Checked(folded(20, 2), site=SITE, floor=WEIGHTLESS)
    changes, model = gather.call_args.args[3].snow.changes, run.structure.model
    on_eaves = [
        [-resultant(model, changes, run.members(name), case) / 1e3 for name in ("B0", "B2")]
        for case in range(changes.cases)
    ]
    half = run.load_on("B0", "snow") / 2
    assert sorted(on_eaves) == [approx([-half, 0], abs=0.01), approx([0, -half], abs=0.01)]


def resultant(model, loads, members, case):
    line = loads.line
    forces = line.intensity[:, 0, 2] * np.diff(line.stretch)[:, 0] * model.member_lengths[line.member]
    return forces[np.isin(line.member, members) & (line.case == case)].sum()


def test_snow_that_the_structure_has_already_is_one_case_with_the_sites():
    run = Checked(frame(), site=SITE)
    located = locate(run.assessment.building, Project(site=SITE))
    weights = [case.weighs for case in run.structure.cases]
    stated = replace(
        run.structure,
        cases=tuple(case for case in run.structure.cases if case.weighs),
        loads=run.structure.loads.mixed(np.eye(len(weights))[:, weights]),
    )
    again = load_structure(run.assessment.building, stated, (), located).structure
    assert again.cases == run.structure.cases
    totals = [resultants(one.model, one.loads)[0, 2, one.cases.index(Case("snow"))] for one in (stated, again)]
    assert totals[1] == approx(2 * totals[0])
