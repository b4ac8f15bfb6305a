"""Infills, partitions and cladding, against being thrown out of their plane."""

from bimcheck.assess.panels.checks import check_panels

__all__ = ["check_panels"]
