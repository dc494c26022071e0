"""Measured time per step, on this machine."""

import time
from collections.abc import Callable
from typing import Any

import numpy as np

from acdm.arrays import Ints
from acdm.experiments.progress import Report
from acdm.methods.solve import solve
from acdm.problems.base import Problem
from acdm.problems.gallery import definite


def best_seconds(action: Callable[[], object], repeats: int = 3) -> float:
    """The shortest of several timings, which is the one least disturbed by other work."""
    timings = []
    for _ in range(repeats):
        began = time.perf_counter()
        action()
        timings.append(time.perf_counter() - began)
    return min(timings)


def seconds_per_step(problem: Problem, steps: int, repeats: int = 3, **options: Any) -> float:
    """The time of a step through `solve`, with its sampling and residual checks counted."""
    solve(problem, rtol=0, max_steps=1, **options)  # Compile first, off the clock.
    return best_seconds(lambda: solve(problem, rtol=0, max_steps=steps, **options), repeats) / steps


def time_forms(report: Report) -> tuple[Ints, dict[str, list[float]]]:
    """The sizes of some 2-D Poisson problems, and on each the nanoseconds that a step takes.

    The keys are ``cd``, and ACDM's forms ``lazy`` and ``plain``.
    """
    sides = (5, 10, 20, 40, 80, 160, 320)
    times: dict[str, list[float]] = {"cd": [], "lazy": [], "plain": []}
    for done, side in enumerate(sides):
        report(done / len(sides), f"Timing n = {side * side:,}")
        problem, sigma = definite.poisson_square(side), 19 / (side + 1) ** 2
        for key, steps, options in [
            ("cd", 1_500_000, {"method": "cd"}),
            ("lazy", 1_500_000, {}),
            ("plain", int(1e8 / (problem.n + 100)), {"form": "plain"}),
        ]:
            times[key].append(1e9 * seconds_per_step(problem, steps, 2, sigma=sigma, **options))
    return np.square(sides), times
