"""Forces and checks of floors, roofs, stairs and balconies."""

from bimcheck.assess.floors.run import check_floors

__all__ = ["check_floors"]
