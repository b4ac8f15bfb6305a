"""How data travels inside the page: deflated, in base64. The browser inflates it."""

import base64
import json
import zlib
from collections.abc import Mapping

import numpy as np

from bimcheck.arrays import Ints


def packed_json(value: object) -> str:
    return _packed(json.dumps(value, separators=(",", ":"), allow_nan=False).encode("ascii"))


def packed_arrays(arrays: Mapping[str, Ints]) -> dict[str, str]:
    """Each row as its difference from the one before, in 32 bits: repeated shapes then deflate to almost nothing."""
    return {
        name: _packed(np.r_[array[:1].size or 1, np.diff(array, axis=0, prepend=0).ravel()].astype("<i4").tobytes())
        for name, array in arrays.items()
    }


def _packed(data: bytes) -> str:
    return base64.b64encode(zlib.compress(data, 5)).decode("ascii")
