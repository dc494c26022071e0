"""Measured time per step, on this machine."""

import time
from collections.abc import Callable
from typing import Any

from acdm.methods.solve import solve
from acdm.problems.base import Problem


def best_seconds(action: Callable[[], object], repeats: int = 3) -> float:
    """The shortest of several timings, which is the one least disturbed by other work."""
    timings = []
    for _ in range(repeats):
        began = time.perf_counter()
        action()
        timings.append(time.perf_counter() - began)
    return min(timings)


def seconds_per_step(problem: Problem, steps: int, repeats: int = 3, **options: Any) -> float:
    """Through `solve`: its set-up, sampling and residual checks are all counted."""
    solve(problem, rtol=0, max_steps=1, **options)  # Compiling is not.
    return best_seconds(lambda: solve(problem, rtol=0, max_steps=steps, **options), repeats) / steps
