"""How a long experiment tells its caller how far it has come."""

from collections.abc import Callable

Report = Callable[[float, str], None]
"""A function that is told the share of the work that is done, and what the work is."""


def silent(share: float, activity: str) -> None:
    """Take a progress report and do nothing with it."""


def part_of(report: Report, done: int, count: int) -> Report:
    """Return the report for one of ``count`` equal parts, of which ``done`` came before it."""
    return lambda share, activity: report((done + share) / count, activity)
