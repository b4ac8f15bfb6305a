"""Fetches the public copy of the hazard grid. Nothing else in bimcheck uses the network."""

import hashlib
import http.client
import urllib.request

from bimcheck.errors import InputError
from bimcheck.texts import Text

ADDRESS = "https://raw.githubusercontent.com/ElioCi/quake1/776d43e3/files/spettri2008.csv"
SHA256 = "8e267d702452a81662d023ac0523f2cb67142fdeeac774c535c48db995e769af"
_LARGEST = 8_000_000  # bytes; the file has 2.5 million
_PATIENCE = 30  # seconds


def download_grid() -> bytes:
    try:
        with urllib.request.urlopen(ADDRESS, timeout=_PATIENCE) as response:
            data: bytes = response.read(_LARGEST)
    except (OSError, http.client.HTTPException) as error:
        raise InputError(Text("site.download.failed", address=ADDRESS, cause=str(error))) from None
    if hashlib.sha256(data).hexdigest() != SHA256:
        raise InputError(Text("site.download.altered", address=ADDRESS))
    return data
