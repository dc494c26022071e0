"""`acdm.sweep` against a loop of `solve`, and the lab's first result."""

import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial

import acdm
from acdm.lessons.lab import LESSON
from acdm.lessons.lab.grid import Grid
from acdm.limits import usable_cores
from acdm.problems.base import Problem
from acdm.problems.gallery import definite
from acdm.work.sweeps import SweepJob
from benchmarks.timing import Row, in_turn, ratio

FAMILIES: dict[str, tuple[Callable[[int], Problem], list[int]]] = {
    "the string, n from 40 to 320": (definite.poisson_line, [40, 80, 160, 320]),
    "dense, n = 400, κ from 300 to 10⁴": (
        lambda kappa: definite.spectrum("geometric", 400, kappa, 0, 0),
        [300, 1000, 3000, 10_000],
    ),
    "the string, n from 20 to 160": (definite.poisson_line, [20, 40, 80, 160]),
    "the string, n from 4 to 16": (definite.poisson_line, [4, 8, 16]),
}


def _loop(build: Callable[[int], Problem], values: list[int]) -> None:
    for problem in map(build, values):
        for method in ("cd", "acdm"):
            for seed in range(5):
                acdm.solve(problem, method, seed=seed)


def _lab_seconds(angle: int) -> float:
    began = time.perf_counter()
    job = SweepJob(Grid.of(LESSON.resolve({"angle": str(angle)})), None)
    while job.is_running:
        job.look(1)
    assert job.is_complete
    return time.perf_counter() - began


def measure() -> Iterator[Row]:
    """Both sides build their problems. The lab's angle changes, so that nothing is cached."""
    for name, (build, values) in FAMILIES.items():
        times = in_turn(partial(acdm.sweep, build, values), partial(_loop, build, values), 3)
        yield f"sweep ÷ a loop, on {usable_cores()} cores: {name}", "≤ 0.65", ratio(*times, "ms")
    _, *seconds = (_lab_seconds(angle) for angle in range(32, 38))  # The first starts a worker.
    yield "the lab's default sweep, in a worker", "≤ 2 s", f"{statistics.median(seconds):.2f} s"
