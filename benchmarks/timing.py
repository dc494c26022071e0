"""Ratios of two times that are taken in turn, in one run."""

from collections.abc import Callable

import numpy as np

from acdm.drawing.wording import number
from acdm.experiments.timing import best_seconds

Row = tuple[str, str, str]
"""What was measured, the target, and the figure."""
Action = Callable[[], object]


def in_turn(first: Action, second: Action, rounds: int = 9) -> tuple[float, float]:
    """The best time of each, alternating so that a busy spell slows both."""
    times = np.array([(best_seconds(first, 1), best_seconds(second, 1)) for _ in range(rounds)])
    return float(times[:, 0].min()), float(times[:, 1].min())


def ratio(first: float, second: float, unit: str = "ns") -> str:
    """The ratio of two times in seconds, and both in that unit."""
    scale = {"ns": 1e9, "ms": 1e3, "s": 1}[unit]
    return f"{number(first / second)} ({number(first * scale)} ÷ {number(second * scale)} {unit})"
