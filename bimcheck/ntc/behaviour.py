"""The behaviour factor (§7.3.1)."""

from typing import Literal

Ductility = Literal["none", "A", "B"]
