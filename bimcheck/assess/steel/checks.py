"""Runs every steel check with each plausible steel."""

from dataclasses import replace

import numpy as np

from bimcheck.assess.bounding import Runs, bounded
from bimcheck.assess.demand import Demand, Gap, Judgement
from bimcheck.assess.governing import Governing, Kind
from bimcheck.assess.steel.bending import check_axial, check_bending
from bimcheck.assess.steel.composite import Joined, check_composite, joined_of, stiffened
from bimcheck.assess.steel.deflection import check_service
from bimcheck.assess.steel.dissipative import check_dissipative, shaken_of, with_active_diagonals
from bimcheck.assess.steel.gaps import gaps_of
from bimcheck.assess.steel.grades import USUAL, Steel, plausible_steels
from bimcheck.assess.steel.kinds import AXIAL, BEAM_COLUMN, BENDING, SHEAR, SHEAR_BUCKLING, TORSION
from bimcheck.assess.steel.lateral import lateral_state
from bimcheck.assess.steel.members import Members, members_of
from bimcheck.assess.steel.profile import HOLLOW, profile_of
from bimcheck.assess.steel.shear import check_shear, check_shear_buckling, check_torsion
from bimcheck.assess.steel.stability import check_stability
from bimcheck.ntc.steel.strength import NTC_FACTORS, PartialFactors
from bimcheck.texts import Text


def check_steel(demand: Demand, factors: PartialFactors = NTC_FACTORS) -> Judgement:
    """The checks that apply to any of the members, and those that they need and do not get."""
    profile, shaken = profile_of(demand.section), shaken_of(demand)
    members = members_of(with_active_diagonals(demand, shaken), profile)
    lateral = lateral_state(members)
    steels = plausible_steels(demand, profile, factors)
    joined = joined_of(members, strongest=steels[-1])
    least, most = [], []
    for steel in steels:
        cold = _check_section(members, steel) | check_stability(members, lateral, steel, hot_finished=False)
        cold |= check_dissipative(members, shaken, steel) if shaken else {}
        cold |= _with_slabs(members, joined, steel, bare=cold) if joined else {}
        hot = check_stability(members, lateral, steel, hot_finished=True) if profile.form in HOLLOW else {}
        least.append(cold)
        most.append(cold | hot)
    benefit, names = Text("steel.needs.hot_finished"), demand.ultimate.names
    strength = [
        bounded(demand, kind, Runs([run[kind] for run in least], [run[kind] for run in most], benefit, names), USUAL)
        for kind in least[0]
    ]
    service = check_service(stiffened(demand, joined, steels[-1]) if joined else demand)
    outcomes = tuple(outcome for outcome in (*strength, *service) if outcome.applies.any())
    return Judgement(outcomes, (*gaps_of(members, steels[0], steels[-1]), *_composite_gaps(demand, joined)))


def _check_section(members: Members, steel: Steel) -> dict[Kind, Governing]:
    return {
        AXIAL: check_axial(members, steel),
        BENDING: check_bending(members, steel),
        SHEAR: check_shear(members, steel),
        SHEAR_BUCKLING: check_shear_buckling(members, steel),
        TORSION: check_torsion(members, steel),
    }


def _with_slabs(members: Members, joined: Joined, steel: Steel, bare: dict[Kind, Governing]) -> dict[Kind, Governing]:
    replaced = {
        kind: replace(bare[kind], applies=bare[kind].applies & ~joined.members) for kind in (BENDING, BEAM_COLUMN)
    }
    return replaced | check_composite(members, joined, steel)


def _composite_gaps(demand: Demand, joined: Joined | None) -> tuple[Gap, ...]:
    acts = joined.members if joined else np.zeros(len(demand.span), bool)
    studded = acts if demand.slabs is None else np.isfinite(demand.slabs.flow)
    gaps = Gap(acts, Text("steel.gap.composite")), Gap(studded & ~acts, Text("steel.gap.bare"))
    return tuple(gap for gap in gaps if gap.members.any())
