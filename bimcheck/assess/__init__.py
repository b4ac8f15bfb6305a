"""Runs the analyses, feeds the code's formulas and gives each element its status."""
