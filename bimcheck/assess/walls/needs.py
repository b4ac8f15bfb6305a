"""What a wall that holds with the most that is plausible, and not with the least, must have."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from bimcheck.arrays import Floats, Ints
from bimcheck.assess.concrete.bounds import GRADES
from bimcheck.assess.walls.design import Bounds, Design, Unknown
from bimcheck.assess.walls.loaded import Loaded
from bimcheck.ntc.concrete.materials import MPA
from bimcheck.results import Unit
from bimcheck.texts import Text

Utilisation = Callable[[Loaded, Design], Floats]


class Need(NamedTuple):
    unknown: Unknown
    amount: float
    alone: bool  # it is enough with all else at its least
    check: str


def needs_of(
    check: str, utilisation: Utilisation, loaded: Loaded, bounds: Bounds, unknowns: Sequence[Unknown]
) -> dict[int, Need]:
    """By row: the first of the unknowns that is enough by itself; failing that, the bars, with all else at its most."""
    bars = next((unknown for unknown in unknowns if unknown is not Unknown.GRADE), unknowns[0])
    found, rows = dict[int, Need](), np.arange(len(loaded))
    for unknown, design in (*((one, bounds.least) for one in unknowns), (bars, bounds.most)):
        if not len(rows):
            break
        ladder, alone = bounds.ladders[unknown], design is bounds.least
        enough = utilisation(loaded.of(rows), design.supposing(unknown, ladder[-1])) <= 1
        own = loaded.of(rows[enough])
        amounts = np.array(ladder)[_first_enough(utilisation, own, design, unknown, ladder)]
        if unknown is Unknown.ALONG and not design.pier:
            amounts *= own.length.ravel() / 2
        pairs = zip(rows[enough].tolist(), amounts.tolist(), strict=True)
        found |= {row: Need(unknown, amount, alone, check) for row, amount in pairs}
        rows = rows[~enough]
    return found


def unit_of(unknown: Unknown, pier: bool) -> Unit:
    units: dict[Unknown, Unit] = {Unknown.ALONG: "mm²/m" if pier else "mm²", Unknown.ACROSS: "mm²/m"}
    units.update({Unknown.DIAGONAL: "mm²", Unknown.CONFINEMENT: "", Unknown.GRADE: "MPa"})
    return units[unknown]


def worded(needs: Iterable[Need], pier: bool) -> list[Text]:
    """One wall's needs, as the largest of each kind."""
    listed, texts = list(needs), []
    for unknown in Unknown:
        if own := [need for need in listed if need.unknown is unknown]:
            most = max(own, key=lambda need: need.amount)
            text = _wording(unknown, most.amount, pier)
            text = text if all(need.alone for need in own) else Text("wall.need.and_more", need=text)
            texts.append(Text("wall.need.for", need=text, check=Text(f"check.{most.check}")))
    return texts


def _first_enough(
    utilisation: Utilisation, loaded: Loaded, design: Design, sought: Unknown, ladder: list[float]
) -> Ints:
    """By bisection, all at once; the last amount is known to be enough."""
    low, high = np.full(len(loaded), -1), np.full(len(loaded), len(ladder) - 1)
    while (open_rows := high - low > 1).any():
        middle = (low + high) // 2
        for step in np.unique(middle[open_rows]).tolist():
            rows = np.flatnonzero(open_rows & (middle == step))
            enough = utilisation(loaded.of(rows), design.supposing(sought, ladder[step])) <= 1
            high[rows[enough]], low[rows[~enough]] = step, step
    return high


def _wording(unknown: Unknown, amount: float, pier: bool) -> Text:
    area = 10 * int(np.ceil(amount * 1e5 - 1e-6))
    match unknown:
        case Unknown.GRADE:
            return Text("wall.need.grade", grade=GRADES[round(amount / MPA)])
        case Unknown.CONFINEMENT:
            return Text("wall.need.confinement", ratio=float(np.ceil(amount * 100) / 100))
        case Unknown.DIAGONAL:
            return Text("wall.need.diagonal", area=area)
        case Unknown.ALONG:
            return Text("wall.need.vertical" if pier else "wall.need.edges", area=area)
        case Unknown.ACROSS:
            return Text("wall.need.horizontal" if pier else "wall.need.stirrups", area=area)
