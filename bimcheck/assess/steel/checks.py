"""Runs every steel check with each plausible steel."""

from bimcheck.assess.bounding import Runs, bounded
from bimcheck.assess.demand import Demand, Judgement
from bimcheck.assess.governing import Governing, Kind
from bimcheck.assess.steel.bending import check_axial, check_bending
from bimcheck.assess.steel.deflection import check_service
from bimcheck.assess.steel.gaps import gaps_of
from bimcheck.assess.steel.grades import USUAL, Steel, plausible_steels
from bimcheck.assess.steel.kinds import AXIAL, BENDING, SHEAR, SHEAR_BUCKLING, TORSION
from bimcheck.assess.steel.lateral import lateral_state
from bimcheck.assess.steel.members import Members, members_of
from bimcheck.assess.steel.profile import HOLLOW, profile_of
from bimcheck.assess.steel.shear import check_shear, check_shear_buckling, check_torsion
from bimcheck.assess.steel.stability import check_stability
from bimcheck.ntc.steel.strength import NTC_FACTORS, PartialFactors
from bimcheck.texts import Text


def check_steel(demand: Demand, factors: PartialFactors = NTC_FACTORS) -> Judgement:
    """The checks that apply to any of the members, and those that they need and do not get."""
    profile = profile_of(demand.section)
    members = members_of(demand, profile)
    lateral = lateral_state(members)
    steels = plausible_steels(demand, profile, factors)
    least, most = [], []
    for steel in steels:
        cold = _check_section(members, steel) | check_stability(members, lateral, steel, hot_finished=False)
        hot = check_stability(members, lateral, steel, hot_finished=True) if profile.form in HOLLOW else {}
        least.append(cold)
        most.append(cold | hot)
    benefit, names = Text("steel.needs.hot_finished"), demand.ultimate.names
    strength = [
        bounded(demand, kind, Runs([run[kind] for run in least], [run[kind] for run in most], benefit, names), USUAL)
        for kind in least[0]
    ]
    outcomes = tuple(outcome for outcome in (*strength, *check_service(demand)) if outcome.applies.any())
    return Judgement(outcomes, gaps_of(members, weakest=steels[0], strongest=steels[-1]))


def _check_section(members: Members, steel: Steel) -> dict[Kind, Governing]:
    return {
        AXIAL: check_axial(members, steel),
        BENDING: check_bending(members, steel),
        SHEAR: check_shear(members, steel),
        SHEAR_BUCKLING: check_shear_buckling(members, steel),
        TORSION: check_torsion(members, steel),
    }
