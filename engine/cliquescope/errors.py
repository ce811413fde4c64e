"""The one error that users are meant to see."""


class InputError(ValueError):
    """Bad input. The message names the cause and, where there is one, the remedy."""

    def __init__(self, message: str, option: str | None = None, suggestion: str | None = None) -> None:
        super().__init__(message)
        self.option = option  # The reading option that would settle it.
        self.suggestion = suggestion  # A value of that option that fits.
