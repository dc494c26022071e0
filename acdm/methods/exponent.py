"""Choosing the sampling exponent α from the rate that theory predicts for each."""

import math
from dataclasses import replace
from typing import NamedTuple

from acdm.methods.cost import WORK_CAP, products_per_pass, step_cost
from acdm.methods.families import METHODS
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.problems.base import LinearProblem, Problem

AUTO = "auto"


class Exponent(NamedTuple):
    """A chosen α, and why, in a sentence. The sentence is empty if there was nothing to choose."""

    alpha: float
    reason: str = ""


def best_exponent(problem: Problem, settings: RunSettings) -> Exponent:
    """α = 0 or α = 1, whichever is predicted to need less work; 1 at a tie."""
    if not METHODS[settings.method].uses_alpha or problem.n == 0:
        return Exponent(1.0)
    if settings.sigma:
        return Exponent(1.0, "α = 1 was chosen, since your σ is taken in its norm, the Euclidean.")
    if not isinstance(problem, LinearProblem):
        return _by_curvatures(problem)
    even, weighted = (
        _passes_per_factor_e(Plan(problem, replace(settings, alpha=alpha, sigma=None)))
        for alpha in (0.0, 1.0)
    )
    if not (even < weighted * 0.999 or weighted < even * 0.999):
        return Exponent(1.0, "α = 1 was chosen: theory predicts no better rate for α = 0.")
    alpha = int(weighted < even)
    return Exponent(
        float(alpha),
        f"α = {alpha} was chosen: theory predicts the work of {_rounded(min(even, weighted))} "
        f"passes for each factor e, against {_rounded(max(even, weighted))} at α = {1 - alpha}.",
    )


def blind_exponent(settings: RunSettings) -> Exponent:
    """The choice when σ is unknown, so that no rate can be predicted."""
    if not METHODS[settings.method].uses_alpha:
        return Exponent(1.0)
    return Exponent(0.0, "α = 0 was chosen, which no scaling of the coordinates can slow.")


def default_exponent(problem: Problem, settings: RunSettings, reduction: float) -> Exponent:
    """The paper's α = 1, unless the cap on work is predicted to come before this reduction."""
    if METHODS[settings.method].uses_alpha and reduction > 1:
        # Where σ is not to be computed, the least L_i is a bound on it from above.
        at_best = None if problem.is_checked else max(float(problem.lipschitz.min()), 0.0) or 1.0
        plan = Plan(problem, replace(settings, alpha=1.0, sigma=at_best))
        if plan.steps_to_reduce(reduction) * step_cost(plan) > WORK_CAP:
            best = blind_exponent(settings) if at_best else best_exponent(problem, settings)
            if best.alpha != 1:
                return best._replace(reason=f"α = 1 would miss the limit on work, so {best.reason}")
    return Exponent(1.0)


def _by_curvatures(problem: Problem) -> Exponent:
    """The choice for an f of which only a Euclidean σ is known.

    That σ, carried over to the norm of α = 0, is so small a bound that α = 1 would always seem
    the better. The true one lies between σ/max L_i and σ/min L_i, so this takes whichever α has
    less to lose.
    """
    curvatures = problem.lipschitz / problem.lipschitz.max()
    mean = curvatures.mean()
    if mean**2 <= 2 * curvatures.min():
        return Exponent(1.0, "α = 1 was chosen: the curvatures L_i leave α = 0 little to gain.")
    return Exponent(
        0.0, "α = 0 was chosen: the curvatures L_i are uneven, and no scaling can slow α = 0."
    )


def _passes_per_factor_e(plan: Plan) -> float:
    if plan.true_ratio <= 0:
        return math.inf
    return products_per_pass(plan) / plan.rate / plan.pass_length


def _rounded(passes: float) -> str:
    return f"{passes:,.0f}" if 10 <= passes < 1e7 else f"{passes:.2g}"
