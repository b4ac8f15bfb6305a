"""Checks of concrete beams, columns and braces."""

from bimcheck.assess.concrete.drawn import check_concrete

__all__ = ["check_concrete"]
