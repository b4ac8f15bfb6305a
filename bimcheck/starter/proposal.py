"""What the project file suggests, before it is worded."""

from collections.abc import Sequence
from dataclasses import dataclass

from bimcheck.texts import Text


@dataclass(frozen=True)
class Key:
    name: str
    guess: str | float | bool | None  # None where only the user can know
    note: Text | None = None


@dataclass(frozen=True)
class Group:
    """Like elements, which one block speaks of."""

    elements: Sequence[int]
    title: Text
    keys: Sequence[Key]


@dataclass(frozen=True)
class Chapter:
    table: str
    heading: Text
    groups: Sequence[Group]
    live: bool = True  # a block of this table that has only its `select` is valid, and says nothing
