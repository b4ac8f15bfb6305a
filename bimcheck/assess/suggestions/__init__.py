"""The smallest change that makes a failing member pass, found by running its checks again."""

from bimcheck.assess.suggestions.record import Suggester

__all__ = ["Suggester"]
