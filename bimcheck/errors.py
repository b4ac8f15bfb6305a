"""The one error that users are meant to see."""

from bimcheck.texts import Text


class InputError(Exception):
    """bimcheck cannot run on what it was given. The text names the file, element or key."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text
