"""The timbers that a member may be made of, and their design strengths."""

from dataclasses import dataclass

from bimcheck.arrays import Floats
from bimcheck.assess.bounding import UsualGrades
from bimcheck.assess.demand import Demand
from bimcheck.assess.governing import Line
from bimcheck.building.grades import timber
from bimcheck.ntc.timber import strength
from bimcheck.ntc.timber.classes import CLASSES, USUAL_GRADES, StrengthClass
from bimcheck.texts import Text

USUAL = UsualGrades(
    {grade: CLASSES[grade].bending for grade in USUAL_GRADES},
    at_least=lambda grade: Text("timber.needs.grade", grade=grade),
    one_of=lambda grades: Text("timber.needs.one_of", grades=grades),
)


@dataclass(frozen=True)
class Timber:
    values: StrengthClass
    elastic_modulus: float  # mean, like the next
    shear_modulus: float
    confidence: float

    @property
    def gamma(self) -> float:
        return strength.partial_factor(self.values.glued)

    def factors(self, kmod: Floats) -> list[Line]:
        """What the formula of each design strength refers to."""
        confidence = [Line("FC", self.confidence, source="code")] * (self.confidence != 1)
        return [Line("kmod", kmod, source="code"), Line("γM", self.gamma, source="code"), *confidence]

    def design(self, symbol: str, of: str, kmod: Floats, depth: float | None = None, kh: str = "kh") -> "Strength":
        """`symbol` ends in d; `of` names its characteristic value. With a `depth`, the size factor counts."""
        size = 1.0 if depth is None else strength.size_factor(depth, self.values.glued)
        characteristic, name = getattr(self.values, of), _SYMBOLS[of]
        value = strength.design_strength(size * characteristic / self.confidence, kmod, self.gamma)
        formula = f"{{kmod}} · {f'{{{kh}}} · ' * (size != 1)}{{{name}}} / "
        formula += "{γM}" if self.confidence == 1 else "({γM} · {FC})"
        return Strength(
            value,
            Line(name, characteristic, "MPa", source="grade"),
            [*[Line(kh, size, source="code")] * (size != 1), Line(symbol, value, "MPa", formula)],
        )


@dataclass(frozen=True, eq=False)
class Strength:
    value: Floats
    characteristic: Line
    derivation: list[Line]

    @property
    def lines(self) -> list[Line]:
        return [self.characteristic, *self.derivation]


_SYMBOLS = {"bending": "fm,k", "tension": "ft,0,k", "compression": "fc,0,k", "bearing": "fc,90,k", "shear": "fv,k"}


def plausible_timbers(demand: Demand) -> list[Timber]:
    """The given grade, or else the usual ones, weakest first."""
    grades = USUAL_GRADES if demand.material.strength is None else [str(demand.material.grade)]
    materials = {grade: timber(grade) for grade in grades}
    return [
        Timber(CLASSES[grade], material.elastic_modulus, material.shear_modulus, demand.confidence)
        for grade, material in materials.items()
    ]
