"""The structure's load cases as actions of the code, and their named combinations."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import or_

import numpy as np

from bimcheck.arrays import Floats, Ints
from bimcheck.idealise.structure import Case
from bimcheck.ntc import combinations
from bimcheck.ntc.combinations import Action
from bimcheck.ntc.duration import imposed_duration, snow_duration
from bimcheck.ntc.imposed import CATEGORIES
from bimcheck.results import Assumption
from bimcheck.texts import Text


@dataclass(frozen=True, eq=False)
class Combinations:
    names: tuple[str, ...]
    formulas: tuple[str, ...]
    factors: Floats  # (cases, c)
    durations: Ints  # (c,): the `Duration` of the shortest action in each


@dataclass(frozen=True, eq=False)
class Actions:
    permanent: Floats  # (cases,): 1 for G1 and G2, else 0
    fundamental: Combinations
    rare: Combinations
    frequent: Combinations
    quasi_permanent: Combinations

    @property
    def lasting(self) -> Floats:
        """(cases,): G1 + G2 + ψ2 Q."""
        return self.quasi_permanent.factors[:, 0]

    def formulas(self, seismic: Mapping[str, Mapping[str, float]]) -> dict[str, str]:
        """`seismic` has the factors of each seismic combination; the quasi-permanent loads act with them."""
        lasting = self.quasi_permanent.formulas[0]
        shaking = {name: _formula([lasting, *own], np.array([1.0, *own.values()])) for name, own in seismic.items()}
        ultimate, *service = (
            dict(zip(family.names, family.formulas, strict=True))
            for family in (self.fundamental, self.rare, self.frequent, self.quasi_permanent)
        )
        return reduce(or_, service, ultimate | shaking)


def combine(cases: Sequence[Case], altitude: float) -> Actions:
    """Cases of one letter of Tab. 2.5.I are one action."""
    owners = [_action(case, altitude) for case in cases]
    actions = sorted({combinations.G1, *owners}, key=lambda action: action.name)
    belongs = np.array([[owner == action for action in actions] for owner in owners], float).reshape(-1, len(actions))
    terms = [action.name for action in actions]

    def family(prefix: str, factors: Floats) -> Combinations:
        formulas = tuple(_formula(terms, column) for column in factors.T)
        durations = combinations.shortest_durations(actions, factors)
        return Combinations(_numbered(prefix, len(formulas)), formulas, belongs @ factors, durations)

    lasting = combinations.quasi_permanent(actions)
    return Actions(
        permanent=np.array([owner.psi is None for owner in owners], float),
        fundamental=family("SLU", combinations.fundamental(actions)),
        rare=family("SLE rara", combinations.rare(actions)),
        frequent=family("SLE frequente", combinations.frequent(actions)),
        quasi_permanent=family("SLE quasi permanente", lasting),
    )


def unpatterned(cases: Sequence[Case]) -> list[Assumption]:
    imposed = any(case.kind == "Q" for case in cases)
    return [Assumption("load_pattern", Text("assess.default.load_pattern"))] if imposed else []


def _action(case: Case, altitude: float) -> Action:
    match case.kind:
        case "G1":
            return combinations.G1
        case "G2":
            return combinations.G2_DEFINED if case.defined else combinations.G2
        case "Q":
            category = CATEGORIES[case.category]
            return combinations.variable(f"Q({category.group})", category.psi, imposed_duration(category.group))
        case "snow":
            return combinations.variable("Qs", combinations.snow_psi(altitude), snow_duration(altitude))
    raise ValueError(f"no action for a case of kind {case.kind}")


def _numbered(prefix: str, count: int) -> tuple[str, ...]:
    return tuple(f"{prefix} {number + 1}" for number in range(count))


def _formula(terms: Sequence[str], factors: Floats) -> str:
    signed = (
        f"{'-' if factor < 0 else '+'} {'' if abs(factor) == 1 else f'{abs(factor):g} '}{term}"
        for term, factor in zip(terms, factors, strict=True)
        if factor
    )
    return " ".join(signed).removeprefix("+ ")
