import pytest

from bimcheck.assess.demand import Judgement
from tests.assess.elastic import bending


@pytest.fixture
def demands(monkeypatch):
    """Every demand that is judged, in order. The judge knows only elastic bending."""
    seen = []

    def judge(demand):
        seen.append(demand)
        return Judgement((bending(demand),))

    monkeypatch.setattr("bimcheck.assess.members.judge", judge)
    return seen
