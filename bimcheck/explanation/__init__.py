"""One element's checks as an engineer writes them, from a results.json."""

from bimcheck.explanation.page import explain
from bimcheck.explanation.stored import read_results

__all__ = ["explain", "read_results"]
