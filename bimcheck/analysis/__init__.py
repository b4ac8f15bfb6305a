"""Structural analysis. Knows no design code."""
