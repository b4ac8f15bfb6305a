"""What changed between two sets of results: two revisions, or before and after a retrofit."""

from bimcheck.comparison.changes import TOLERANCE, Change, Comparison, Kind, Revision, State, compare

__all__ = ["TOLERANCE", "Change", "Comparison", "Kind", "Revision", "State", "compare"]
