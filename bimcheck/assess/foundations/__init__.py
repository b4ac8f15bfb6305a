"""Pads, strips, rafts and piles under the reactions of the structure."""

from bimcheck.assess.foundations.run import check_foundations

__all__ = ["check_foundations"]
