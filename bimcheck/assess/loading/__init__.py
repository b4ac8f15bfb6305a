"""Every static action of the code, on the structure."""

from bimcheck.assess.loading.gather import Loading, load_structure

__all__ = ["Loading", "load_structure"]
