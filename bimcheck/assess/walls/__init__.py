"""Bearing walls: their forces storey by storey, and the checks of those in concrete."""

from bimcheck.assess.walls.tables import tabulate_walls

__all__ = ["tabulate_walls"]
