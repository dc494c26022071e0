"""One method on one built problem, run to a target with several seeds."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from acdm.experiments.finishes import Finish, finish_of
from acdm.experiments.progress import Report
from acdm.methods.cost import WORK_CAP, step_cost
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.specs.built import BuiltProblem

PASSES_WITHOUT_RATE = 10_000
"""The cap on a run for which theory promises no rate."""


class Order(NamedTuple):
    """What to run."""

    built: BuiltProblem
    settings: RunSettings
    seeds: int
    rtol: float
    cap: int
    """The most passes; 0 to fit them to the method."""


class Measured(NamedTuple):
    """The runs of an `Order`, and what it takes to repeat them."""

    finishes: Sequence[Finish]
    gaps: Sequence[float]
    """Each run's relative gap at its finish. A race's target is such a gap."""
    options: dict[str, Any]
    """The options of `acdm.solve` that are not at their defaults."""
    code: str
    """Python that assigns the problem to ``problem``."""


def measure(order: Order, report: Report) -> Measured:
    """Run each seed. If the seed changes nothing, one run stands for all."""
    built, plan = order.built, Plan(order.built.problem, order.settings)
    options = _options(order, plan)
    distinct, expected = _distinct_seeds(order, plan), max(_expected_steps(order, plan), 1)

    def tell(seed: int, steps: int, residual: float) -> None:
        report((seed + min(steps / expected, 1)) / distinct, plan.method.name)

    finishes, gaps = [], []
    for seed in range(distinct):
        finish, state = finish_of(
            built.problem, plan.method.key, seed, options, partial(tell, seed)
        )
        with np.errstate(all="ignore"):
            gaps.append(float(built.relative_gaps(state[None])[0]) if built.first_gap else 0.0)
        finishes.append(finish)
    repeats = order.seeds // distinct
    return Measured(finishes * repeats, gaps * repeats, options, built.code)


def expected_work(order: Order) -> float:
    """The matrix entries that the runs will touch, if they take as long as theory says."""
    plan = Plan(order.built.problem, order.settings)
    work = _expected_steps(order, plan) * step_cost(plan)
    return _distinct_seeds(order, plan) * (work if order.cap else min(work, WORK_CAP))


def _distinct_seeds(order: Order, plan: Plan) -> int:
    return order.seeds if plan.method.is_randomised else 1


def _expected_steps(order: Order, plan: Plan) -> float:
    wanted = _steps_in_theory(order, plan)
    if math.isinf(wanted):
        wanted = PASSES_WITHOUT_RATE * plan.pass_length
    return min(wanted, order.cap * plan.pass_length or math.inf)


def _steps_in_theory(order: Order, plan: Plan) -> float:
    if not plan.overstates_sigma:
        return plan.steps_to_reduce(1 / order.rtol)
    # No theorem applies. The flattest direction creeps, slower by the root of the overstatement.
    honest = Plan(plan.problem, replace(order.settings, sigma=None))
    slower = math.sqrt(plan.ratio / honest.ratio) if honest.ratio else math.inf
    return slower * honest.steps_to_reduce(1 / order.rtol)


def _options(order: Order, plan: Plan) -> dict[str, Any]:
    settings = order.settings
    options: dict[str, Any] = {"rtol": order.rtol, "alpha": settings.alpha}
    if order.built.x0 is not None:
        options["x0"] = order.built.x0
    if settings.sigma is not None:
        options["sigma"] = float(settings.sigma)
    if settings.precision != RunSettings.precision:
        options["precision"] = settings.precision
    # Left to itself, solve would go on for a minute with a run whose theorem gives no limit.
    if order.cap:
        options["max_steps"] = order.cap * plan.pass_length
    elif math.isinf(wanted := _steps_in_theory(order, plan)):
        options["max_steps"] = PASSES_WITHOUT_RATE * plan.pass_length
    elif settings.sigma is not None:
        options["max_steps"] = math.ceil(4 * wanted)
    return options
