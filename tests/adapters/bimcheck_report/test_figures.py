from pathlib import Path

import numpy as np
import pytest
from lxml import etree

import bimcheck
from bimcheck.ntc.spectrum import horizontal_spectrum
from bimcheck.results import Column, Table
from bimcheck.results_wording import verbatim
from bimcheck_report.figures import plots
from bimcheck_report.geometry import storeys_upwards, view_arrays
from tests.assessments import assessed, box, judged


def test_the_plotted_spectrum_is_the_one_that_the_analysis_uses():
    one = horizontal_spectrum(0.218, 2.4685, 0.2853, "C", "T1")
    figures = {"ag": one.ag, "F0": one.f0, "S": one.s, "TB": one.tb, "TC": one.tc, "TD": one.td}
    (chart,) = plots(assessed(overall={"spectra": {"SLV": figures}}))
    periods = np.linspace(0, 4, 401)
    drawn = np.interp(periods, *np.transpose(chart.curves[0].points))
    assert drawn == pytest.approx([one.elastic(period) for period in periods], rel=2e-3)


def test_drifts_are_plotted_in_per_cent_storey_by_storey_beside_their_limit():
    columns = tuple(Column(key, key) for key in ("structure", "storey", "axis", "shear", "drift", "drift_limit"))
    rows = ((1, 1, "x", 9e4, 0.006, 0.005), (1, 2, "x", 5e4, 0.002, 0.005), (1, 1, "y", 0.0, None, 0.005))
    drifts, shears = plots(assessed(overall={"tables": (Table("storeys", verbatim(""), columns, rows),)}))
    along_x, limit = drifts.curves
    assert along_x.points == [(0.6, 0), (0.6, 1), (0.2, 1), (0.2, 2)] and {x for x, _ in limit.points} == {0.5}
    assert shears.curves[0].points[0] == (90, 0)
    assert "0,2" in etree.fromstring(drifts.svg("it")).itertext()


def test_a_box_has_eight_points_twelve_triangles_and_twelve_edges():
    arrays = view_arrays(assessed(judged(0.5, solid=None), judged(0.5, solid=box((1, 2, 3), (5, 0.2, 0.4)))))
    assert [len(arrays[f"solid.{part}"]) for part in ("points", "faces", "edges")] == [8, 12, 12]
    assert arrays["solid.points"].max(axis=0).tolist() == [6000, 2200, 3400] and set(arrays["solid.owners"]) == {1}


def test_storeys_are_listed_by_height_and_not_by_name():
    storeys = {"Copertura": 9, "Terra": 0, "Primo": 3}
    assessment = assessed(*(judged(0.5, storey=name, solid=box((0, 0, z))) for name, z in storeys.items()))
    assert storeys_upwards(assessment) == ["Terra", "Primo", "Copertura"]


def test_a_frame_sways_along_the_mass_of_its_mode_more_at_each_floor_and_not_at_its_supports():
    sample = Path(__file__).parents[3] / "samples" / "concrete-frame"
    assessment = bimcheck.check(sample.with_suffix(".ifc"), sample.with_suffix(".toml"))
    arrays, model = view_arrays(assessment), assessment.model
    for axis in (0, 1):
        number = np.argmax([(mode.mass_x, mode.mass_y)[axis] for mode in assessment.overall.modes])
        shape = np.abs(arrays[f"mode.{number}"])
        floors = sorted(set(model.diaphragm) - {-1}, key=lambda floor: model.nodes[model.diaphragm == floor, 2].mean())
        sways = [shape[model.diaphragm == floor, axis].mean() for floor in floors]
        assert len(sways) == 3 and sways == sorted(sways) and sways[-1] > 10 * shape[:, 1 - axis].max()
        assert not shape[model.restraints].any()
