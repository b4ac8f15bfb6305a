"""The structure's load cases as actions of the code, and their named combinations."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from operator import or_

import numpy as np

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.idealise.structure import Case
from bimcheck.ntc import combinations
from bimcheck.ntc.combinations import Action
from bimcheck.ntc.duration import Duration, imposed_duration, snow_duration
from bimcheck.ntc.edition import NTC2018, Edition
from bimcheck.ntc.imposed import CATEGORIES

PRESSING, LIFTING = "↓", "↑"  # they end the category of a wind case, after the way that it blows: "+x↓"
_CONCENTRATED = "Qk"


@dataclass(frozen=True, eq=False)
class Combinations:
    names: tuple[str, ...]
    formulas: tuple[str, ...]
    factors: Floats  # (cases, c)
    durations: Ints  # (c,): the `Duration` of the shortest action in each
    favourable: Bools = field(
        default_factory=lambda: np.zeros(0, bool)
    )  # (c,): the permanent actions are at their least


@dataclass(frozen=True, eq=False)
class Actions:
    permanent: Floats  # (cases,): 1 for G1 and G2, else 0
    fundamental: Combinations
    rare: Combinations
    frequent: Combinations
    quasi_permanent: Combinations
    concentrated: int | None = None  # the fundamental combination to which each beam adds its own Qk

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


def combine(
    cases: Sequence[Case],
    altitude: float,
    edition: Edition = NTC2018,
    concentrated: Duration | None = None,
    snowed_under: bool = False,
) -> Actions:
    """Cases of one letter of Tab. 2.5.I are one action; those of wind and temperature exclude each other.

    `snowed_under` says that the snow which Q(H) would displace, by leading, is heavier than Q(H) itself.
    """
    owners = [_action(case, altitude, edition) for case in cases]
    actions = sorted({combinations.G1, *filter(None, owners)}, key=lambda action: action.name)

    def family(prefix: str, factors: Floats, last: Duration | None = None) -> Combinations:
        rows: list[tuple[dict[str, float], int]] = []
        for column, duration in zip(factors.T, combinations.shortest_durations(actions, factors), strict=True):
            shares = dict(zip(actions, column.tolist(), strict=True))
            if not _is_covered(shares, snowed_under):
                rows += [(terms, duration) for terms in _alternatives(shares, cases, leaning=prefix == "SLU")]
        rows.sort(key=lambda row: row[1] == combinations.WIND.duration)
        if last is not None:
            lasting = {action.name: action.unfavourable for action in actions if action.psi is None}
            rows.append((lasting | {_CONCENTRATED: 1.5}, last))
        keys = [_term(case, owner) for case, owner in zip(cases, owners, strict=True)]
        return Combinations(
            _numbered(prefix, len(rows)),
            tuple(_formula(list(terms), np.array(list(terms.values()))) for terms, _ in rows),
            np.array([[terms.get(key, 0.0) for terms, _ in rows] for key in keys]).reshape(-1, len(rows)),
            np.array([duration for _, duration in rows], np.int64),
            np.array([prefix == "SLU" and terms["G1"] == combinations.G1.favourable for terms, _ in rows]),
        )

    fundamental = family("SLU", combinations.fundamental(actions), concentrated)
    return Actions(
        permanent=np.array([case.kind in ("G1", "G2") for case in cases], float),
        fundamental=fundamental,
        rare=family("SLE rara", combinations.rare(actions)),
        frequent=family("SLE frequente", combinations.frequent(actions)),
        quasi_permanent=family("SLE quasi permanente", combinations.quasi_permanent(actions)),
        concentrated=None if concentrated is None else len(fundamental.names) - 1,
    )


def _action(case: Case, altitude: float, edition: Edition) -> Action | None:
    match case.kind:
        case "G1":
            return combinations.G1
        case "G2":
            loose = replace(combinations.G2, favourable=edition.favourable_g2)
            return combinations.G2_DEFINED if case.defined else loose
        case "Q":
            category = CATEGORIES[case.category]
            return combinations.variable(f"Q({category.group})", category.psi, imposed_duration(category.group))
        case "snow":
            return combinations.variable("Qs", combinations.snow_psi(altitude), snow_duration(altitude))
    return {"wind": combinations.WIND, "temperature": combinations.TEMPERATURE}.get(case.kind)


def _term(case: Case, owner: Action | None) -> str:
    if owner is None:
        return f"I{case.category}"
    return f"{owner.name}({case.category})" if case.kind in ("wind", "temperature") else owner.name


def _is_covered(shares: Mapping[Action, float], snowed_under: bool) -> bool:
    """Each combination with wind becomes four, so those that cannot govern are left out.

    Wind alone on the heaviest permanent loads is one: the members take the other actions only where they do harm.
    """
    if not shares.get(combinations.WIND):
        return False
    others = {action: share for action, share in shares.items() if action.psi and action != combinations.WIND}
    accompanied = any(action.psi and action.psi.psi0 for action in others)
    alone = shares[combinations.G1] == combinations.G1.unfavourable and accompanied and not any(others.values())
    return alone or (snowed_under and any(share for action, share in others.items() if action.name == "Q(H)"))


def _alternatives(shares: Mapping[Action, float], cases: Sequence[Case], leaning: bool) -> list[dict[str, float]]:
    """The terms of a combination, for each side of the wind or, without it, each sign of a leading temperature."""
    wind, heat = shares.get(combinations.WIND, 0.0), shares.get(combinations.TEMPERATURE, 0.0)
    terms = {
        one.name: share for one, share in shares.items() if one not in (combinations.WIND, combinations.TEMPERATURE)
    }
    if not wind:
        leads = heat in (1.0, combinations.TEMPERATURE.unfavourable)
        return [terms | {f"Qt({sign})": heat} for sign in ("+-" if leads else "+")]
    alone = not heat and not any(
        share for action, share in shares.items() if action.psi and action != combinations.WIND
    )
    roofs = LIFTING if alone and shares[combinations.G1] == combinations.G1.favourable else PRESSING
    leaning &= any(case.kind == "lean" for case in cases)
    return [
        terms
        | {"Qt(+)": heat, f"Qw({case.category})": wind, f"I{case.category[1]}": leaning * float(case.category[0] + "1")}
        for case in cases
        if case.kind == "wind" and case.category.endswith(roofs)
    ]


def _numbered(prefix: str, count: int) -> tuple[str, ...]:
    return tuple(f"{prefix} {number + 1}" for number in range(count))


def _formula(terms: Sequence[str], factors: Floats) -> str:
    signed = (
        f"{'-' if factor < 0 else '+'} {'' if abs(factor) == 1 else f'{abs(factor):g} '}{term}"
        for term, factor in zip(terms, factors, strict=True)
        if factor
    )
    return " ".join(signed).removeprefix("+ ")
