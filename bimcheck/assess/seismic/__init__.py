"""The linear seismic analyses, and the checks on each structure as a whole."""

from bimcheck.assess.seismic.effects import Seismic

__all__ = ["Seismic"]
