"""The checks of steel members."""

from bimcheck.assess.steel.checks import check_steel

__all__ = ["check_steel"]
