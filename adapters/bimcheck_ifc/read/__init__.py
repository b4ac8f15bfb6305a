"""From IFC files to the building that they describe."""

from bimcheck_ifc.read.analysis.model import read_stated
from bimcheck_ifc.read.building import read_building
from bimcheck_ifc.read.files import OpenModel, open_model
from bimcheck_ifc.read.selection import selector

__all__ = ["OpenModel", "open_model", "read_building", "read_stated", "selector"]
