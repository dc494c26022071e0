"""Compiled runs of a fixed length. No draft shortens them, so their results can be cached."""

import numpy as np
from numpy.typing import ArrayLike

from acdm.arrays import Floats, Ints
from acdm.methods.adaptive import Restarting, first_guess
from acdm.methods.engines import make_engine
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.problems.base import Problem


def sampled(
    plan: Plan, stops: Ints, start: Floats | None = None, picks: Ints | None = None
) -> tuple[Floats, Ints]:
    """The iterate and the latest coordinate after each of these rising numbers of steps.

    The run begins at the problem's own start and draws its own coordinates, unless they are given.
    """
    return make_engine(plan, plan.problem.start() if start is None else start, picks).sample(stops)


def iterates_after(plan: Plan, passes: ArrayLike) -> Floats:
    """A row for the iterate after each of these rising numbers of passes."""
    steps = np.rint(np.asarray(passes) * plan.problem.n).astype(int)
    steps //= plan.problem.n // plan.pass_length  # A whole gradient counts once it is paid for.
    stops, rows = np.unique(steps, return_inverse=True)
    return np.asarray(sampled(plan, stops)[0][rows])


def guessing_sigma(problem: Problem, stops: Ints) -> tuple[Floats, Floats]:
    """ACDM that is told no σ: its iterate at each of the stops, and the guess then in force."""
    engine = Restarting(first_guess(problem, RunSettings()), problem.start())
    states, (steps, sigmas) = engine.sample(stops)[0], np.array(engine.guesses).T
    return states, sigmas[np.searchsorted(steps, stops, side="right") - 1]
