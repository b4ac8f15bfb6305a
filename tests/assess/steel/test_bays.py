"""A member that joints divide is checked on the largest forces of all its parts."""

from dataclasses import fields, replace

import numpy as np
import pytest
from pytest import approx

from bimcheck.assess.demand import Deflections
from tests.assess.steel.demands import ALONG, column, outcomes, utilisation


def together(*parts):
    def joined(owners, name, axis=0):
        return np.concatenate([getattr(owner, name) for owner in owners], axis=axis)

    first = parts[0]
    arrays = [field.name for field in fields(first) if isinstance(getattr(first, field.name), np.ndarray)]
    return replace(
        first,
        ultimate=replace(first.ultimate, values=joined([part.ultimate for part in parts], "values", axis=1)),
        deflections=Deflections(*(joined([part.deflections for part in parts], f.name) for f in fields(Deflections))),
        **{name: joined(parts, name) for name in arrays},
    )


def interaction(*parts):
    return outcomes(together(*parts))["beam_column"].demand


def part(number, length=5.0, **forces):
    """One of the 2.5 m halves of a length that buckles, in a span of 10 m."""
    given = {"buckling_length": [length] * 2, "unrestrained_length": length, "span": 10.0, "position": 2.5 * number}
    return column("HEB 200", 2.5, **given, **forces)


def test_peaks_in_different_parts_add_up():
    pressed, bent = part(0, n=-650, my=1), part(1, n=-1, my=90)
    assert max(utilisation(pressed, "beam_column"), utilisation(bent, "beam_column")) < 0.8
    assert interaction(pressed, bent) == approx(utilisation(column("HEB 200", 5.0, n=-650, my=90), "beam_column"))


def test_the_next_length_of_the_same_span_buckles_by_itself():
    parts = part(0, n=-650, my=1), part(1, n=-650, my=1), part(2, n=-1, my=90), part(3, n=-1, my=90)
    assert interaction(*parts) == approx([utilisation(one, "beam_column") for one in parts])


@pytest.mark.parametrize(("start", "one_column"), [(20, True), (0, False)])
def test_storeys_that_the_moment_runs_through_buckle_together_and_separate_columns_do_not(start, one_column):
    given = {"buckling_length": [8.0, 4.0]}
    lower = column("HEB 200", n=-600, my=20 * ALONG, **given)
    upper = column("HEB 200", n=-10, my=start + (90 - start) * ALONG, **given)
    apart = max(utilisation(lower, "beam_column"), utilisation(upper, "beam_column"))
    assert (interaction(lower, upper).max() > 1.2 * apart) == one_column
