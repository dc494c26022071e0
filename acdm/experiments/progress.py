"""How a long experiment tells its caller how far it has come."""

from collections.abc import Callable

Report = Callable[[float, str], None]
"""A function that is told the share of the work that is done, and what the work is."""


def silent(share: float, activity: str) -> None:
    """Take a progress report and do nothing with it."""
