"""Sites, and the seismic analysis of a sketch as the member checks get it."""

from unittest import mock

from bimcheck.assess import run
from tests.assess.structures import HAZARD, Sketch, rectangle

SQUARE = rectangle(0.2, 0.2)
MODAL = {"seismic": "modal", "q": 1.5}


def site(**service):
    """Rock with ag = 0.2 g at SLV, F0 = 2.5 and TC = 0.4 s; and these values of ag at other limit states."""
    states = {state: {"ag": ag, "F0": 2.5, "Tc": 0.4} for state, ag in service.items()}
    return HAZARD | {"hazard": HAZARD["hazard"] | states, "wind": 0, "snow": 0}


def ordinate(period):
    """[3.2.2] on that site with q = 1.5, in m/s²."""
    plateau = 0.2 * 9.81 * 2.5 / 1.5
    if period < 0.4 / 3:
        return plateau * period * 7.5 + 0.2 * 9.81 * (1 - period * 7.5)
    return max(plateau * min(1, 0.4 / period, 0.4 * 2.4 / period**2), 0.04 * 9.81)


def cqc(periods, responses):
    """[7.3.4] over the last axis, with Der Kiureghian's coefficients for 5 % damping."""
    ratio = periods[:, None] / periods
    rho = 0.02 * (1 + ratio) * ratio**1.5 / ((1 - ratio**2) ** 2 + 0.01 * ratio * (1 + ratio) ** 2)
    return ((responses @ rho) * responses).sum(axis=-1).clip(0) ** 0.5


def tower(weights, column=SQUARE, turn=0.0, **options):
    sketch = Sketch(turn)
    sketch.tower(weights, column, **options)
    return sketch


def shaken(sketch, **project):
    """The assessment, and its `Seismic`."""
    with mock.patch.object(run, "judge_shaking", wraps=run.judge_shaking) as judge:
        result = sketch.assess(**{"site": site()} | project)
    return result, judge.call_args.args[0].seismic


def check(result, name):
    return next((one for one in result.overall.checks if one.id == f"seismic.{name}"), None)


def criterion(result, name):
    return next(one for one in result.overall.regularity.criteria if one.id == name)


def findings(result):
    return {finding.id: finding for finding in result.findings}


def skipped(result):
    return {text.id.rpartition(".")[2] for text in result.overall.skipped}
