"""Bearing walls: their forces storey by storey, and the checks of those in concrete."""

from bimcheck.assess.walls.checks import check_walls
from bimcheck.assess.walls.tables import tabulate_walls

__all__ = ["check_walls", "tabulate_walls"]
