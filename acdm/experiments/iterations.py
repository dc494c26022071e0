"""A short run through the readable stepper, with every value of every iteration kept."""

from collections.abc import Iterable, Sequence
from itertools import islice

import numpy as np

from acdm.arrays import Floats
from acdm.methods.plan import Plan
from acdm.methods.sampling import Drawn
from acdm.methods.schedule import NO_MOMENTUM, Coefficients
from acdm.methods.settings import RunSettings
from acdm.methods.stepper import Step, Stepper, take_step
from acdm.problems.base import Problem


def draws(plan: Plan, count: int) -> list[int]:
    """The first ``count`` coordinates that the plan's seed gives."""
    drawn = Drawn(plan.probabilities, plan.settings.seed, compile_it=False).take(count)
    return [int(index) for index in drawn]


def iterations(plan: Plan, start: Floats, count: int) -> list[Step]:
    """The first ``count`` iterations of a randomised or full-gradient method."""
    stepper = Stepper(plan, start)
    return [stepper.step(draw if plan.is_coordinate else None) for draw in draws(plan, count)]


def steered(plan: Plan, start: Floats, picks: Iterable[int], held: Coefficients) -> list[Step]:
    """An iteration along each of the picked coordinates, with the coefficients held fixed."""
    steps, x, v = [], start, start
    for index in picks:
        steps.append(take_step(plan, x, v, held, index))
        x, v = steps[-1].next_x, steps[-1].next_v
    return steps


def tracks(start: Floats, steps: Sequence[Step]) -> tuple[Floats, Floats]:
    """Where x and v stand at the start and after each step."""
    x, v = [start, *(step.next_x for step in steps)], [start, *(step.next_v for step in steps)]
    return np.array(x), np.array(v)


def walk(problem: Problem, start: Floats, picks: Iterable[int]) -> Floats:
    """The start, and x after a step of CD along each of the picked coordinates."""
    return tracks(start, steered(Plan(problem, RunSettings("cd")), start, picks, NO_MOMENTUM))[0]


def in_turn(problem: Problem, start: Floats, count: int) -> Floats:
    """`walk` for ``count`` steps that take the coordinates in turn."""
    return walk(problem, start, (k % problem.n for k in range(count)))


def mean_path(plan: Plan, start: Floats, count: int) -> Floats:
    """The mean of x over all draws, from the start on. It is exact where f is quadratic."""
    path, v = [start], start
    for now in islice(plan.coefficients(), count):
        futures = [take_step(plan, path[-1], v, now, index) for index in range(plan.problem.n)]
        path.append(plan.probabilities @ np.array([step.next_x for step in futures]))
        v = plan.probabilities @ np.array([step.next_v for step in futures])
    return np.array(path)
