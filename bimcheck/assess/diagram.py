"""The few values of a moment diagram that the stability rules ask for."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.ntc.steel.beam_column import moment_factor
from bimcheck.ntc.steel.lateral_torsional import shape_factor


@dataclass(frozen=True, eq=False)
class Diagram:
    """Each value is (m, c)."""

    start: Floats
    quarter: Floats
    middle: Floats
    three_quarters: Floats
    end: Floats
    highest: Floats
    lowest: Floats
    mean: Floats  # of its size
    from_span_loads: Floats  # the largest distance from the line between the end moments

    @staticmethod
    def of(moment: Floats) -> "Diagram":
        along = np.linspace(0.0, 1.0, moment.shape[1])
        weights = np.array([np.interp(np.linspace(0.0, 1.0, 5), along, unit) for unit in np.eye(len(along))]).T
        start, quarter, middle, three_quarters, end = np.moveaxis(weights @ moment, 1, 0)
        free = moment - start[:, None] - along[:, None] * (end - start)[:, None]
        extremes = moment.max(axis=1), moment.min(axis=1)
        mean = (np.abs(moment).sum(axis=1) - (np.abs(start) + np.abs(end)) / 2) / (len(along) - 1)
        return Diagram(start, quarter, middle, three_quarters, end, *extremes, mean, np.abs(free).max(axis=1))

    @cached_property
    def largest(self) -> Floats:
        return np.maximum(self.highest, -self.lowest)

    @cached_property
    def shape(self) -> Floats:
        """The factor on the critical moment."""
        return shape_factor(self.largest, self.quarter, self.middle, self.three_quarters)

    @cached_property
    def moment_factor(self) -> Floats:
        """αm, with the worst of the moments at the middle and at the diagram's peaks between its ends."""
        margin = 0.001 * self.largest
        crest = np.where(self.highest > np.maximum(self.start, self.end) + margin, self.highest, self.middle)
        trough = np.where(self.lowest < np.minimum(self.start, self.end) - margin, self.lowest, self.middle)
        return np.maximum(moment_factor(self.start, crest, self.end), moment_factor(self.start, trough, self.end))

    @cached_property
    def straight(self) -> Bools:
        return self.from_span_loads <= 0.01 * self.largest
