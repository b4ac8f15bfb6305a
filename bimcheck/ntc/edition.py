"""What differs between editions of the code, as data."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Edition:
    key: str
    title: str

    def clause(self, number: str) -> str:
        return f"{self.title} §{number}"


NTC2018 = Edition("NTC2018", "NTC 2018")
