"""What a solid measures. A solid that cannot be measured gives nothing, or zero."""

from bimcheck.building.measure.bulk import extents_of, volume_of
from bimcheck.building.measure.floors import floor_sheets
from bimcheck.building.measure.runs import runs_of
from bimcheck.building.measure.walls import wall_sheets

__all__ = ["extents_of", "floor_sheets", "runs_of", "volume_of", "wall_sheets"]
