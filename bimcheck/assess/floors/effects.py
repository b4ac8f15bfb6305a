"""What the checks of a floor are given. Everything is for one metre of its width."""

from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any, Self

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.actions import Combinations
from bimcheck.texts import Text


@dataclass(frozen=True, eq=False)
class Peak:
    """The largest value at each place, not negative, and the number of the combination that gives it."""

    value: Floats
    combination: Ints

    @staticmethod
    def of(values: Floats) -> "Peak":
        """From (places, c), or (places, stations, c)."""
        values = values if values.ndim == 2 else values.max(axis=1)
        return Peak(np.maximum(values.max(axis=1), 0.0), values.round(3).argmax(axis=1))


@dataclass(frozen=True, eq=False)
class Effects:
    """One row for each place: a bay of a strip, or a point of a plate, in one direction."""

    sagging: Peak
    hogging: Peak
    shear: Peak
    rare_sagging: Peak
    rare_hogging: Peak
    lasting_sagging: Floats
    lasting_hogging: Floats
    sag: Floats  # quasi-permanent and elastic, times EI
    span: Floats  # twice a cantilever's length
    overhang: Bools
    direction: Ints  # 0 or 1
    relief: Floats  # the share of the hogging resistance that may take some of `sagging`
    sure: Bools  # the idealisation is good enough here to fail the floor
    strip: Ints  # one strip alone may have missed a support, and fails nothing

    def __len__(self) -> int:
        return len(self.sag)

    def rows(self, rows: Ints | Bools) -> Self:
        return _mapped(lambda values: values[rows], self)

    def times(self, bending: float, shear: float) -> Self:
        peaks: dict[str, Any] = {
            name: replace(peak, value=peak.value * (shear if name == "shear" else bending))
            for name, peak in vars(self).items()
            if isinstance(peak, Peak)
        }
        lasting = {name: getattr(self, name) * bending for name in ("lasting_sagging", "lasting_hogging")}
        return replace(self, **peaks, **lasting)

    @staticmethod
    def joined(parts: "list[Effects]") -> "Effects":
        return _mapped(lambda *values: np.concatenate(values), *parts)


def _mapped(function: Any, *parts: Any) -> Any:
    if not is_dataclass(parts[0]) or isinstance(parts[0], type):
        return function(*parts)
    names = [one.name for one in fields(parts[0])]
    return replace(parts[0], **{name: _mapped(function, *(getattr(part, name) for part in parts)) for name in names})


@dataclass(frozen=True, eq=False)
class Bending:
    """A floor passes only if it holds under `safe`, and fails only if it does not under `favourable`."""

    safe: Effects
    favourable: Effects
    doubts: tuple[Text, ...]
    ultimate: Combinations
    rare: Combinations
    lasting: Combinations
