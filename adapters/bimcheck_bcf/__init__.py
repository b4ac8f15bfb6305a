"""Results as BCF topics."""

from bimcheck_bcf.archive import bcf_archive
from bimcheck_bcf.package import Package
from bimcheck_bcf.previous import read_previous

__all__ = ["Package", "bcf_archive", "read_previous"]
