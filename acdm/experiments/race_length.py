"""How long a race should be, for its methods to finish within the limit on work."""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from acdm.experiments import budget
from acdm.experiments.course import Course
from acdm.experiments.progress import Report
from acdm.methods.cost import step_cost
from acdm.methods.driver import Goal, drive
from acdm.methods.engines import make_engine
from acdm.methods.plan import Plan
from acdm.specs.built import BuiltProblem


class RaceLength(NamedTuple):
    """A race's length, as found by running each method once without recording."""

    ticks: int
    finishes: list[int | None]
    """Each method's steps to the target, where it got there."""
    is_cut_short: bool
    """Whether the limit on work, and not the methods, set the length."""


def find_length(
    built: BuiltProblem, plans: Sequence[Plan], course: Course, report: Report
) -> RaceLength:
    """Run each method once, unrecorded, unless the course or the noise sets the length."""
    n = built.problem.n
    strides = [course.ticks_per_step(plan) for plan in plans]
    costs = [step_cost(plan) / stride for plan, stride in zip(plans, strides, strict=True)]
    affordable = max(int(budget.work() / sum(costs)), *strides)
    finishes: list[int | None] = [None] * len(plans)
    if course.passes:
        wanted = max(1, round(n * course.passes))
        return RaceLength(min(wanted, affordable), finishes, wanted > affordable)
    if built.is_inconsistent:
        # No finish to wait for: allow the slowest method time to reach the noise and wander in it.
        factors_of_e = 3 - 2 * math.log(built.misfit)
        slowest = min(p.rate / stride for p, stride in zip(plans, strides, strict=True))
        wanted = max(30 * n, int(min(factors_of_e / (slowest or 1e-30), 1e15)))
        return RaceLength(min(wanted, affordable // 3), finishes, wanted > affordable // 3)

    def tell(done: int, limit: int, steps: int, _: float) -> None:
        report((done + steps / limit) / (2 * len(plans)), "Finding how long each method needs")

    # The fast methods set the length; the slow ones get three times as long, on screen.
    is_slow = [not plan.method.is_accelerated for plan in plans]
    horizon = lead = 0
    for done, at in enumerate(np.argsort(is_slow, kind="stable")):
        plan, stride = plans[at], strides[at]
        on_screen = min(affordable, 3 * lead) if is_slow[at] and lead else affordable
        limit = max(1, max(on_screen, int(budget.spare_work() / costs[at])) // stride)
        if plan.settings.sigma is None and plan.ratio > 0:
            # By then only rounding can be in the way, and waiting would not help.
            limit = min(limit, math.ceil(3 * (20 - math.log(course.target)) / plan.slowest_rate))
        goal = Goal(
            math.sqrt(course.target), limit, built.relative_error, partial(tell, done, limit)
        )
        run = drive(plan, make_engine(plan, built.start, None, course.compile_it), goal)
        finishes[at] = run.steps if run.converged else None
        horizon = max(horizon, min(run.steps * stride, on_screen))
        lead = lead if is_slow[at] else horizon
    return RaceLength(
        max(horizon, 1), finishes, horizon >= affordable - max(strides) and None in finishes
    )
