"""What differs between editions of the code, as data."""

from dataclasses import dataclass

from bimcheck.ntc.flat_force import VERY_LOW_2018, ZONE_4_2008, FlatForce
from bimcheck.ntc.regularity import SETBACK


@dataclass(frozen=True)
class Edition:
    key: str
    title: str
    simplified: FlatForce = VERY_LOW_2018
    favourable_g2: float = 0.8  # Tab. 2.6.I
    least_reference_period: float = 35.0  # years; §2.4.3 of 2008, and Tab. C2.4.I of the 2019 Circolare
    deepest_soil_e: float = 30.0  # m to the bedrock, Tab. 3.2.II
    vs_through_bedrock: bool = False  # Vs,30 in place of Vs,eq, §3.2.2
    allowable_stresses: bool = False  # §2.7 of 2008 allows them in zone 4, for use classes I and II
    setback: float = SETBACK  # §7.2.1 g: from the floor below
    recess_side: float | None = None  # of the plan's side, where that limits a recess in place of its area
    ductile_infills: bool = True  # [7.3.11b] lets them drift more than brittle ones
    numbers: tuple[tuple[str, str], ...] = ()  # of each rule that it is known to share: in 2018, and its own

    def clause(self, number: str) -> str:
        """From its number in 2018. A rule that this edition is not known to share is 2018's, and is cited as such."""
        own = dict(self.numbers).get(number)
        return f"{self.title} §{own}" if own else f"NTC 2018 §{number}"


_SAME_NUMBER_IN_2008 = ("2.6.1", "3.2.1", "3.2.2", "3.2.3.2", "3.2.3.5", "7.2.6", "7.3.3.2")
_RENUMBERED_IN_2008 = {
    "7.2.1 a": "7.2.2 a, c",
    "7.2.1 b": "7.2.2 b",
    "7.2.1 c": "7.2.2 d",
    "7.2.1 d": "7.2.2 e",
    "7.2.1 e": "7.2.2 f",
    "7.2.1 g": "7.2.2",
}

NTC2018 = Edition("NTC2018", "NTC 2018")
NTC2008 = Edition(
    "NTC2008",
    "NTC 2008",
    ZONE_4_2008,
    favourable_g2=0.0,
    deepest_soil_e=20.0,
    vs_through_bedrock=True,
    allowable_stresses=True,
    setback=0.20,
    recess_side=0.25,
    ductile_infills=False,
    numbers=(*((number, number) for number in _SAME_NUMBER_IN_2008), *_RENUMBERED_IN_2008.items()),
)
EDITIONS = {edition.key: edition for edition in (NTC2018, NTC2008)}
