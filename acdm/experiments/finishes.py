"""How much work a call of `acdm.solve` needs, or why it never gets there."""

import math
from collections.abc import Callable, Mapping
from dataclasses import fields
from enum import StrEnum
from typing import Any, NamedTuple

from acdm.arrays import Floats
from acdm.errors import InputError
from acdm.methods.driver import Goal
from acdm.methods.photo_finish import PhotoFinish
from acdm.methods.plan import Plan
from acdm.methods.run import Run, Status
from acdm.methods.settings import RunSettings
from acdm.methods.solve import solve, solve_with
from acdm.methods.stopping import OUT_OF_REACH, SETTLED
from acdm.problems.base import Problem


class Outcome(StrEnum):
    """How a run ended."""

    FINISHED = "finished"
    CAP = "hit the cap"
    FLOOR = "rounding floor"
    BLEW_UP = "blew up"
    UNSOLVABLE = "no solution"


class Finish(NamedTuple):
    """The end of one run."""

    outcome: Outcome
    steps: int
    """The first step that met the target or, failing that, the last that was taken."""
    passes: float
    residual: float
    """The least relative residual that was measured."""
    guaranteed_pace: float
    """The passes in which its theorem shrinks the gap by a factor e; NaN if none applies."""


def finish_of(
    problem: Problem,
    method: str,
    seed: int,
    options: Mapping[str, Any],
    report: Callable[[int, float], None] | None = None,
) -> tuple[Finish, Floats]:
    """Run ``solve(problem, method, seed=seed, **options)``. Return its end, and the state there."""
    given: dict[str, Any] = with_defaults(options) | {"method": method, "seed": seed}
    alpha, sigma = given.pop("alpha"), given.pop("sigma")
    settings = RunSettings(
        **{f.name: given[f.name] for f in fields(RunSettings) if f.name in given}
    )
    photo = PhotoFinish()
    goal = Goal(given["rtol"], given["max_steps"], None, report, given["callback"], photo)
    run = solve_with(problem, settings, goal, alpha, sigma, given["x0"], given["indices"])
    plan = photo.plan
    is_guessed = isinstance(sigma, str) or (sigma is None and not problem.is_checked)
    pace = _guaranteed_pace(plan) if plan and not is_guessed else math.nan
    outcome = _outcome(run, pace)
    steps, state = photo.arrival(run) if outcome is Outcome.FINISHED else (run.steps, run.state)
    passes = steps / plan.pass_length if plan else 0.0
    least = min(filter(math.isfinite, run.trace.residuals.tolist()), default=math.nan)
    return Finish(outcome, steps, passes, least, pace), state


def with_defaults(options: Mapping[str, Any]) -> dict[str, Any]:
    """All of `acdm.solve`'s options, given some of them."""
    defaults = solve.__kwdefaults__ or {}
    if unknown := sorted(options.keys() - defaults.keys()):
        raise InputError(f"solve has no option {unknown[0]!r}. It has {', '.join(defaults)}.")
    return defaults | dict(options)


def _guaranteed_pace(plan: Plan) -> float:
    if plan.method.guarantee is None or (plan.is_given_sigma and not _is_sigma_safe(plan)):
        return math.nan
    is_gradual = 0 < plan.rate < 1
    return -1 / (math.log1p(-plan.rate) * plan.pass_length) if is_gradual else math.nan


def _is_sigma_safe(plan: Plan) -> bool:
    """Whether the given σ is known to be no more than the true one."""
    return plan.problem.is_checked and not plan.overstates_sigma


def _outcome(run: Run, pace: float) -> Outcome:
    if run.status in (Status.INCONSISTENT, Status.INDEFINITE):
        return Outcome.UNSOLVABLE
    if run.status.is_failure:
        return Outcome.BLEW_UP
    if SETTLED in run.notes or OUT_OF_REACH in run.notes:
        return Outcome.FLOOR
    if run.converged:
        return Outcome.FINISHED
    # A slow run looks flat too. So flatness counts only where the theorem promised a steep fall.
    passes, residuals = run.trace.passes, run.trace.residuals
    is_late = passes > 0.6 * passes[-1]
    is_flat = is_late.any() and residuals[is_late].min() > residuals[~is_late].min() / 3
    return Outcome.FLOOR if is_flat and 0.4 * passes[-1] > 20 * pace else Outcome.CAP
