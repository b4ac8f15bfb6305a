"""The checks of timber members."""

from bimcheck.assess.timber.checks import check_timber

__all__ = ["check_timber"]
