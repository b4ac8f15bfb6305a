"""Results as property sets, appended to the input's own bytes."""

from bimcheck_ifc.write.checked import checked_ifc

__all__ = ["checked_ifc"]
