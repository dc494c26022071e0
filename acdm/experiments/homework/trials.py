"""The problems on which a rule is tried. Each brings out faults that the others hide."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from acdm.arrays import Floats
from acdm.caching import cached_property
from acdm.experiments.homework.rules import draws_of
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.problems.spd import SPDProblem


@dataclass(frozen=True, eq=False)
class Trial:
    """So many steps of one method on one problem."""

    title: str
    """The problem, in words that can follow "on"."""
    plan: Plan
    start: Floats
    steps: int
    closes_on_zero: bool = False
    """Whether the points shrink steadily to 0, so that late steps keep all their digits."""

    @cached_property
    def draws(self) -> list[int]:
        """The coordinate of each step."""
        return list(draws_of(self.plan).take(self.steps).tolist())


@cache
def trials_of(method: str) -> tuple[Trial, ...]:
    """The same seeded problems for each method, with the easiest to follow by hand first."""
    settings, random = RunSettings(method), np.random.default_rng(0)

    def uneven(title: str, n: int, steps: int, curvature: float = 1, length: float = 1) -> Trial:
        factor = random.standard_normal((n + 2, n)) * random.permutation(np.geomspace(1, 4, n))
        matrix = curvature * factor.T @ factor
        answer, start = length * random.standard_normal((2, n))
        return Trial(title, Plan(SPDProblem(matrix, matrix @ answer), settings), start, steps)

    # The notebook's own, so that a rule which reads the notebook's A can be told its mistake.
    valley = SPDProblem([[33.6, -46.5], [-46.5, 67.4]], [0, 0])
    # Here γ comes within rounding of its limit, with a hundred steps to spare.
    bowl = SPDProblem([[5, 2, 1], [2, 3, -1], [1, -1, 2]], [0, 0, 0])
    return (
        Trial("a valley in 2 unknowns", Plan(valley, settings), np.array([-3, -1.95]), 100),
        uneven("a problem in 5 unknowns", 5, 100),
        uneven("a problem in 40 unknowns", 40, 200),
        uneven("a problem with tiny numbers (L near 1e-12, x near 1e-9)", 4, 50, 1e-13, 1e-9),
        uneven("a problem with huge numbers (L near 1e12, x near 1e9)", 7, 50, 1e11, 1e9),
        Trial("a long run in 3 unknowns", Plan(bowl, settings), np.array([1.0, -2, 3]), 500, True),
    )
