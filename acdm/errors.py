"""The errors that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and what to mend."""


class UnsolvableError(InputError):
    """A well-formed problem that has no run to show. A drawing of it can stay on screen."""
