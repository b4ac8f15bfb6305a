"""Results as BCF topics."""

from bimcheck_bcf.archive import bcf_archive

__all__ = ["bcf_archive"]
