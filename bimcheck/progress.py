"""How long steps say that they are under way."""

from collections.abc import Callable

from bimcheck.texts import Text

Progress = Callable[[Text, int, int], None]
"""Called with the step's name, the work done and the work in all (0 when that is not known)."""


def silent(step: Text, done: int, total: int) -> None:
    """Show no progress."""
