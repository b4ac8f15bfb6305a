"""The analytical model that a file carries: as a structure, beside the derived one, and as the form of an export."""

from bimcheck.idealise.stated.choose import Chosen, choose_structure
from bimcheck.idealise.stated.export import as_stated

__all__ = ["Chosen", "as_stated", "choose_structure"]
