"""The work of a step, counted in matrix entries, for budgets and for fair comparisons."""

import numpy as np

from acdm.methods.plan import Plan
from acdm.methods.record import Order
from acdm.problems.base import LinearProblem
from acdm.problems.logistic import Lifted
from acdm.problems.smooth import LogisticProblem

WORK_CAP = 5e10
"""``max_steps=None`` never touches more matrix entries than this: about a minute."""
CACHE_ENTRIES = 100_000
"""About as many matrix entries as a second-level cache holds."""


def products_per_pass(plan: Plan) -> float:
    """The entries that a pass reads and writes, over those of one product with the matrix.

    It is far above 1 when long rows are also the likely ones, as at the hub of a graph.
    """
    problem = plan.problem
    if not isinstance(problem, LinearProblem) or not plan.method.draws_independently:
        return 1.0
    lengths = problem.reads.lengths + problem.writes.lengths
    return float(plan.probabilities @ lengths / lengths.mean())


def lifted_form(plan: Plan) -> Lifted | None:
    """The form in which the kernel can run a problem that is not linear, if there is one."""
    is_in_reach = plan.is_coordinate and plan.method.order is not Order.GREEDY
    if isinstance(plan.problem, LogisticProblem) and is_in_reach and not plan.settings.error:
        return plan.problem.lifted
    return None


def step_cost(plan: Plan) -> float:
    """The mean work of a step, in matrix entries touched; overheads count as so many entries."""
    problem, settings = plan.problem, plan.settings
    if lifted := lifted_form(plan):
        sweep = lifted.writes.width * 2 * (settings.form == "plain")
        return float(20 + sweep + 12 * plan.probabilities @ lifted.reads.lengths)  # An exp each.
    if not isinstance(problem, LinearProblem):
        return 4e4 + 100 * problem.n + problem.extra_cost
    entries = problem.reads.entries + problem.writes.entries
    cost = entries * products_per_pass(plan) / plan.pass_length + 20
    if plan.is_coordinate and problem.reads.entries > 5 * CACHE_ENTRIES:
        cost += 100  # Each drawn row is a wait for memory.
    if plan.method.order is Order.GREEDY:
        cost += problem.n + _partials_changed(problem)
    elif plan.method.has_lazy_form and (settings.form == "plain" or settings.error):
        cost += problem.writes.width * (40 if settings.error else 2)
    elif not plan.is_coordinate:
        cost += 4e4 + 10 * problem.writes.width
    return cost if settings.precision == "float64" else 10 * cost


def _partials_changed(problem: LinearProblem) -> float:
    """How many entries greedy CD updates to keep the gradient current, on average over rows."""
    writers, readers = (
        np.bincount(rows.as_sparse().indices, minlength=rows.width)
        for rows in (problem.writes, problem.reads)
    )
    return float(writers @ readers) / problem.n
