"""A drawn beam takes its kmod from the project's actions and service class."""

import pytest
from pytest import approx

from bimcheck.results import Status
from samples.ifc_builder import IfcBuilder, Rectangle
from tests.idealise.checked import Checked, block


def purlin(permanent, imposed, category="A", **member):
    model = IfcBuilder()
    for x in (0, 3):
        model.column((x, 0, 0), (x, 0, 2.5), Rectangle(0.2, 0.2), name="Post", material="C24")
    model.beam((0.1, 0, 2.4), (2.9, 0, 2.4), Rectangle(0.16, 0.2), name="B", material="C24")
    loads = [block("B", case="G2", line=permanent), block("B", case="Q", line=imposed, category=category)]
    members = [block("B", ends="pinned", **member)]
    return Checked(model, load=loads, member=members, site={"snow": 0, "wind": 0}, analysis={"seismic": "none"})


@pytest.mark.parametrize(
    ("loads", "member", "kmod"),
    [((1, 1), {}, 0.8), ((6, 0.2), {}, 0.6), ((1, 1, "E1"), {}, 0.7), ((1, 1), {"service_class": 3}, 0.65)],
)
def test_kmod(loads, member, kmod):
    assert purlin(*loads, **member).check("B", "timber.bending").capacity == approx(kmod * 24e6 / 1.5)


def test_a_sound_beam_passes_with_its_connections_named_as_not_checked():
    beam = purlin(0.5, 1)["B"]
    assert beam.status is Status.PASS and {"timber_connections", "service_class"} <= set(beam.assumed)
