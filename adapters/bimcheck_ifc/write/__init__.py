"""Results as property sets, appended to the input's own bytes; and the analytical model, as a new file."""

from bimcheck_ifc.write.analytical import analytical_ifc
from bimcheck_ifc.write.checked import checked_ifc
from bimcheck_ifc.write.coloured import coloured_ifc

__all__ = ["analytical_ifc", "checked_ifc", "coloured_ifc"]
