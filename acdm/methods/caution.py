"""The warning that a small residual may hide a large error in x."""

from scipy import linalg

from acdm.arrays import Floats
from acdm.methods.plan import Plan
from acdm.problems.base import LinearProblem

TRUSTED = 1e-3
"""A relative error in x that is proved to be under this needs no warning."""


def cautions(plan: Plan, start: Floats, state: Floats) -> list[str]:
    """A sentence if the residual of this converged state does not pin down x; else none."""
    problem = plan.problem
    if problem.error_bound(state, 1.0) in (None, 0):
        return []
    # A caller who gives σ is promised that no eigenvalue is computed.
    is_given = plan.settings.sigma is not None
    sigma = plan.sigma * plan.weights.min() if is_given else problem.convexity_euclidean
    if sigma <= 0:
        return ["With σ = 0, a small residual does not bound the error in x."]
    bound, length = problem.error_bound(state, sigma), linalg.norm(problem.answer(state))
    if isinstance(problem, LinearProblem) and problem.residual_scale == 0:  # Then x* = 0.
        length = linalg.norm(problem.answer(start))
    if bound is None or bound <= TRUSTED * length:
        return []
    about = f"With a condition number of {'up to ' * is_given}{problem.condition(sigma):.1e}, this"
    return [
        f"{about if isinstance(problem, LinearProblem) else 'This'} residual does not pin down x "
        f"to even three digits: its length is {length:.2g}, and its error may be {bound:.2g}. "
        "Lower rtol if you need x itself."
    ]
