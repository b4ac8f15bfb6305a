"""The steels that a member may be made of."""

from dataclasses import dataclass

from bimcheck.assess.bounding import UsualGrades
from bimcheck.assess.demand import Demand
from bimcheck.assess.governing import Line
from bimcheck.assess.steel.local_buckling import Effective, effective_properties
from bimcheck.assess.steel.profile import Profile
from bimcheck.ntc.steel.strength import USUAL_GRADES, PartialFactors, epsilon, yield_strength
from bimcheck.texts import Text

USUAL = UsualGrades(
    USUAL_GRADES,
    at_least=lambda grade: Text("steel.needs.grade", grade=grade),
    one_of=lambda grades: Text("steel.needs.one_of", grades=grades),
)


@dataclass(frozen=True)
class Steel:
    """One grade in one profile."""

    fy: float  # for the profile's thickness, over the confidence factor
    epsilon: float
    factors: PartialFactors
    effective: Effective
    confidence: float = 1.0

    @property
    def fyd(self) -> float:
        return self.fy / self.factors.section

    @property
    def section_lines(self) -> list[Line]:
        gamma = Line("γM0", self.factors.section, source="code")
        return [*self._strength_lines, gamma, Line("fyd", self.fyd, "MPa", "{fyk} / {γM0}")]

    @property
    def stability_lines(self) -> list[Line]:
        return [*self._strength_lines, Line("γM1", self.factors.stability, source="code")]

    @property
    def _strength_lines(self) -> list[Line]:
        if self.confidence == 1:
            return [Line("fyk", self.fy, "MPa", source="grade")]
        return [
            Line("fy", self.fy * self.confidence, "MPa", source="grade"),
            Line("FC", self.confidence, source="code"),
            Line("fyk", self.fy, "MPa", "{fy} / {FC}"),
        ]


def plausible_steels(demand: Demand, profile: Profile, factors: PartialFactors) -> list[Steel]:
    """The given grade, or else the usual ones, weakest first."""
    nominal = USUAL_GRADES.values() if demand.material.strength is None else [demand.material.strength]
    strengths = [yield_strength(fy, profile.thickness) for fy in nominal]
    return [
        Steel(
            fy / demand.confidence, epsilon(fy), factors, effective_properties(profile, epsilon(fy)), demand.confidence
        )
        for fy in strengths
    ]
