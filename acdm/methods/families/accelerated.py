"""Coordinate descent with momentum: the paper's two forms, and a later refinement."""

import math
from dataclasses import replace

import numpy as np

from acdm.arrays import Floats
from acdm.methods.facts import OutsetFacts, PlanFacts
from acdm.methods.importance import JUST_UNDER_ONE, importance
from acdm.methods.record import Constants, CoordinateRule, Method, MomentumRule, Order, Sigma
from acdm.methods.schedule import Coefficients, Schedule, decay, lemma_log_a
from acdm.problems.base import Problem
from acdm.problems.rectangular import KaczmarzProblem


def _thresholded(problem: Problem, alpha: float) -> Constants:
    return Constants(*importance(problem.lipschitz, alpha, True), 1 - alpha, problem.n)


def _final_progress(plan: PlanFacts) -> float:
    """The share of the gap that a late step removes, θ_∞ = √(σ/(2nS̃))."""
    return math.sqrt(plan.ratio / (2.0 * plan.problem.n))


def _on_rows(outset: OutsetFacts, steps: Floats) -> Floats | None:
    """§5.2's sharper bound, 3 (1 − 1/(2√m κ(A)))^k of the first gap, where it applies."""
    plan, problem = outset.plan, outset.plan.problem
    if isinstance(problem, KaczmarzProblem) and plan.is_euclidean and not plan.is_given_sigma:
        rate = 1 / (2 * math.sqrt(problem.n) * problem.scaled_condition)
        return outset.gap * (3 * decay(rate, steps))
    return None


def _stable_guarantee(outset: OutsetFacts, steps: Floats) -> Floats:
    """§4.2 in exact arithmetic: (a_0/a_k)² (f(x_0) − f* + 4nS̃‖x_0 − x*‖²).

    This is Appendix C's potential with Appendix B's lower bound on a_k. It holds at every k,
    and for σ = 0, where it falls as 1/k².
    """
    if (sharper := _on_rows(outset, steps)) is not None:
        return sharper
    plan = outset.plan
    assert plan.schedule is not None
    first = outset.gap + 4 * plan.problem.n * plan.sigma_scale * outset.distance_squared
    growth = lemma_log_a(plan.schedule, steps) + math.log(plan.schedule.span)
    return np.asarray(first * np.exp(-2 * growth))


ACDM = Method(
    key="acdm",
    name="ACDM",
    about="Accelerated coordinate descent: CD's steps, with momentum that builds up.",
    is_well_known=True,
    citation="Lee and Sidford (2013), §4.2",
    rule=CoordinateRule(Order.DRAWN, uses_alpha=True, relaxation=None),
    constants=_thresholded,
    momentum=lambda plan: MomentumRule(Schedule.growing(plan.problem.n, plan.ratio)),
    is_accelerated=True,
    rate=_final_progress,
    guarantee=_stable_guarantee,
    sigma=Sigma.MAY_BE_ZERO,
    needs_quadratic=False,
)


def _simple_guarantee(outset: OutsetFacts, steps: Floats) -> Floats:
    """§4.1's bound on the mean gap, (1 − ½√(σ/(S n)))^k (f(x_0) − f* + σ‖x_0 − x*‖²)."""
    if (sharper := _on_rows(outset, steps)) is not None:
        return sharper
    first = outset.gap + outset.plan.sigma * outset.distance_squared
    return first * decay(outset.paper_rate / 2, steps)


SIMPLE_ACDM = replace(
    ACDM,
    key="acdm-simple",
    name="Simple ACDM",
    about="ACDM with its full momentum from the first step.",
    is_well_known=False,
    citation="Lee and Sidford (2013), §4.1",
    momentum=lambda plan: MomentumRule(Schedule.constant(plan.problem.n, plan.ratio)),
    guarantee=_simple_guarantee,
    sigma=Sigma.POSITIVE,
)


def _by_square_roots(problem: Problem, alpha: float) -> Constants:
    """Draws by √L_i whatever α is. σ is Euclidean, and its scale is (Σ√L_i)²."""
    probabilities, curvatures, log_sum = importance(problem.lipschitz, 0.5, False)
    return Constants(probabilities, curvatures, 2 * log_sum, 0, JUST_UNDER_ONE)


def _nonuniform_rate(plan: PlanFacts) -> float:
    """The share of the gap that a step of NU-ACDM removes, τ = 2/(1 + √(4(Σ√L_i)²/σ + 1))."""
    return 2 / (1 + math.sqrt(4 / plan.ratio + 1))


def _nonuniform_momentum(plan: PlanFacts) -> MomentumRule:
    share = _nonuniform_rate(plan)
    return MomentumRule(Coefficients(share, 1 - share, (1 - share) / share), plan.probabilities)


def _nonuniform_guarantee(outset: OutsetFacts, steps: Floats) -> Floats:
    """NU-ACDM's bound on the mean gap, (1 − τ)^k (f(x_0) − f* + (σ/2)‖x_0 − x*‖²)."""
    plan = outset.plan
    return (outset.gap + plan.sigma / 2 * outset.distance_squared) * decay(plan.rate, steps)


NU_ACDM = Method(
    key="nu-acdm",
    name="NU-ACDM",
    about="A later ACDM that draws by the square root of each coordinate's curvature.",
    is_well_known=False,
    citation="Allen-Zhu, Qu, Richtárik and Yuan (2016)",
    rule=CoordinateRule(Order.DRAWN, uses_alpha=False, relaxation=None),
    constants=_by_square_roots,
    momentum=_nonuniform_momentum,
    is_accelerated=True,
    rate=_nonuniform_rate,
    guarantee=_nonuniform_guarantee,
    sigma=Sigma.POSITIVE,
    needs_quadratic=False,
)
