"""Ratios of two times that are taken in turn, in one run."""

import time
from collections.abc import Callable, Sequence

import numpy as np

from acdm.drawing.wording import number

Row = tuple[str, str, str]
"""What was measured, the target, and the figure."""
Action = Callable[[], object]


def _seconds(action: Action, clock: Callable[[], float]) -> float:
    began = clock()
    action()
    return clock() - began


def in_turn(
    first: Action, second: Action, rounds: int = 9, clock: Callable[[], float] = time.perf_counter
) -> tuple[float, float]:
    """The best time of each, alternating so that a busy spell slows both."""
    times = np.array([(_seconds(first, clock), _seconds(second, clock)) for _ in range(rounds)])
    return float(times[:, 0].min()), float(times[:, 1].min())


def ratio(first: float, second: float, unit: str = "ns") -> str:
    """The ratio of two times in seconds, and both in that unit."""
    scale = {"ns": 1e9, "ms": 1e3, "s": 1}[unit]
    return f"{number(first / second)} ({number(first * scale)} ÷ {number(second * scale)} {unit})"


def ratios(pairs: Sequence[tuple[float, float]]) -> str:
    """The range of several ratios of times, and the median of each side in milliseconds."""
    firsts, seconds = np.transpose(pairs)
    low, high = np.min(firsts / seconds), np.max(firsts / seconds)
    first, second = (number(1e3 * np.median(side)) for side in (firsts, seconds))
    return f"{low:.2f} to {high:.2f} ({first} ÷ {second} ms)"
