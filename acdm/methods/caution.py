"""The warning that a small residual hides a large error in x."""

from scipy import linalg

from acdm.arrays import Floats
from acdm.methods.plan import Plan
from acdm.problems.base import LinearProblem

TRUSTED = 1e-3
"""A relative error in x that is shown to be under this needs no warning."""


def cautions(plan: Plan, start: Floats, state: Floats) -> list[str]:
    """A sentence if this converged state is, or may be, far from x*; else none.

    The bound from σ is often far too large, so the error is measured where the problem can.
    """
    problem, is_linear = plan.problem, isinstance(plan.problem, LinearProblem)
    if problem.error_bound(state, 1.0) in (None, 0):
        return []
    # A caller who gives σ is promised that no eigenvalue is computed.
    is_given = plan.settings.sigma is not None
    sigma = _given_euclidean(plan) if is_given else problem.convexity_euclidean
    if sigma <= 0:
        return ["With σ = 0, a small residual does not bound the error in x."]
    bound, length = problem.error_bound(state, sigma), linalg.norm(problem.answer(state))
    if is_linear and problem.residual_scale == 0:  # Then x* = 0.
        length = linalg.norm(problem.answer(start))
    is_doubted = is_given and is_linear
    if bound is None or (bound <= TRUSTED * length and not is_doubted):
        return []
    measured = problem.measured_error(state)
    error = bound if measured is None else measured
    if error <= TRUSTED * length:
        return []
    about = "This"
    if is_linear and bound >= error / 2:  # Or else the σ that was given is too large.
        about = (
            f"With a condition number of {'up to ' * is_given}{problem.condition(sigma):.1e}, this"
        )
    return [
        f"{about} residual does not pin down x to even three digits: its length is {length:.2g}, "
        f"and its error {'may be' if measured is None else 'is about'} {error:.2g}. "
        "Lower rtol if you need x itself."
    ]


def _given_euclidean(plan: Plan) -> float:
    """The Euclidean σ that follows from the one that was given, as far as that is possible."""
    return min(plan.sigma, plan.problem.most_convexity(plan.weights)) * float(plan.weights.min())
