"""One foundation with all that its checks need."""

from dataclasses import dataclass, fields

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.assess.demands import Demands
from bimcheck.assess.foundations.groups import Foundation
from bimcheck.assess.foundations.loads import Burden, Loads
from bimcheck.assess.ledger import Record
from bimcheck.building.given import Soil
from bimcheck.results import NO_CAPACITY, Check, Origin, Step, Unit
from bimcheck.texts import Text

Line = tuple[str, Floats | float, Unit, str, Origin]  # a `Step`, in every combination


@dataclass(frozen=True, eq=False)
class Situation:
    demands: Demands
    loads: Loads
    foundation: Foundation
    burden: Burden
    soil: Soil
    carried: Floats  # (6, c): the resultant of what stands on it, about the centre of its underside
    even: Floats  # (c,): its own weight, and what is spread over it

    @staticmethod
    def of(demands: Demands, loads: Loads, number: int) -> "Situation":
        foundation, burden = loads.foundations[number], loads.burdens[number]
        own = [base.element for base in (*foundation.piles, *foundation.footings)]
        soil = _weakest([demands.givens[element].soil for element in own])
        above = _weakest([demands.givens[element].soil for element in sorted(burden.elements)])
        soil = Soil(**(vars(above) | {key: value for key, value in vars(soil).items() if value is not None}))
        carried = burden.resultant(foundation.centre, len(loads.names))
        return Situation(demands, loads, foundation, burden, soil, carried, loads.even(foundation))

    @property
    def certain(self) -> bool:
        """The model shows the foundation that these loads really bear on."""
        return self.foundation.drawn and not self.burden.partly

    @property
    def moments_stated(self) -> bool:
        """A fixed base is our default, and tie beams that are not drawn may take its moment."""
        bases = [self.demands.givens[element].base for element in self.burden.elements]
        return bool(bases) and None not in bases

    def resultant(self, added: Floats | float = 0.0, centred: bool = False) -> Floats:
        total = self.carried * (np.arange(6)[:, None] == 2 if centred else 1)
        total[2] -= self.even + added
        return total

    def check(
        self, name: str, clauses: tuple[str, str], unit: Unit, sizes: tuple[Floats, Floats], *lines: Line
    ) -> Check:
        """At the worst combination. `clauses` are the static and the seismic one; `sizes`, demand and capacity."""
        demand, capacity = np.broadcast_arrays(*sizes)
        ratio = np.minimum(demand / np.maximum(capacity, 1e-9), NO_CAPACITY)
        worst = int(ratio.round(6).argmax())
        steps = tuple(Step(line[0], float(np.broadcast_to(line[1], ratio.shape)[worst]), *line[2:]) for line in lines)
        clause, combination = (
            self.demands.edition.clause(clauses[int(self.loads.seismic[worst])]),
            self.loads.names[worst],
        )
        figures = (float(demand[worst]), float(capacity[worst]))
        return Check(f"foundation.{name}", clause, combination, *figures, unit, float(ratio[worst]), steps=steps)


def enter(record: Record, check: Check, sure: bool) -> None:
    """An excess that cannot be relied on is a condition."""
    if check.fails and not sure:
        doubt = Text("foundations.condition.excess", check=Text(f"check.{check.id}"), ratio=round(check.utilisation, 1))
        record.require(f"{check.id}.excess", check.utilisation, doubt)
    elif check.utilisation > 1e-4:
        record.keep(check, Text(f"foundations.fix.{check.id.removeprefix('foundation.')}"))


def _weakest(soils: list[Soil | None]) -> Soil:
    said = {one.name: [getattr(soil, one.name) for soil in soils if soil] for one in fields(Soil)}
    return Soil(**{key: min((v for v in values if v is not None), default=None) for key, values in said.items()})
