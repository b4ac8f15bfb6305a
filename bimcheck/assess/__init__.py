"""Runs the analyses, feeds the code's formulas and gives each element its status."""

from bimcheck.assess.run import assess

__all__ = ["assess"]
