"""How a chapter asks for runs. The running itself is in `acdm.experiments`."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.experiments.iterations import iterations, tracks
from acdm.experiments.lazy_forms import memory_at
from acdm.methods.families import METHODS
from acdm.methods.outset import Outset
from acdm.methods.plan import Plan
from acdm.methods.schedule import Coefficients
from acdm.methods.settings import RunSettings
from acdm.methods.snapshots import Snapshots
from acdm.problems.base import LinearProblem, Problem

RIVALS = {key: METHODS[key].name for key in ("cd", "acdm")}
"""The two methods that most chapters race, and their names on screen."""


def plan(problem: Problem, method: str = "acdm", **options: Any) -> Plan:
    """A method on a problem, ready to run. The options are `solve`'s: alpha, sigma, seed, …"""
    return Plan(problem, RunSettings(method, **options))


def paced(rate: float, reach: float) -> Coefficients:
    """The lean and the β that the proof asks for at the rate θ, with the reach γ."""
    return Coefficients(mix=rate / (1 + rate), keep=1 - rate, reach=reach)


def race(
    problem: Problem, start: Floats, steps: int, methods: Iterable[str] = RIVALS, **options: Any
) -> dict[str, Floats]:
    """For each method, a row for x at the start and after each step. It suits short runs."""
    plans = {method: plan(problem, method, **options) for method in methods}
    return {key: tracks(start, iterations(one, start, steps))[0] for key, one in plans.items()}


def memory(
    problem: LinearProblem,
    stops: Ints,
    method: str = "acdm",
    x: Floats | None = None,
    v: Floats | None = None,
    **options: Any,
) -> Snapshots:
    """All that a form of ACDM stores after each of these numbers of steps, from x and v."""
    start = problem.start() if x is None else x
    return memory_at(problem, RunSettings(method, **options), stops, start, v)


def guarantee(plan: Plan, steps: Floats) -> Floats:
    """The bound of the method's theorem after these steps, as a share of the first gap."""
    outset = Outset(plan, plan.problem.start())
    if (bound := outset.bound(steps)) is None:
        raise ValueError(f"{plan.method.name} has no guarantee under these settings.")
    return bound / outset.gap


def relative_gaps(problem: Problem, states: Floats) -> Floats:
    """The gap f − f* of each row of ``states``, as a share of the first row's."""
    gaps = problem.gaps(states, problem.optimum(states[0]))
    return np.asarray(gaps / gaps[0])
