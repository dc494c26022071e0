"""Gradient descent, with and without momentum (§3.1 and §3.2).

They move the same state as the coordinate methods, so on Kaczmarz rows GD is Landweber's method,
and on a graph they work in cycle space.
"""

import math
from collections.abc import Iterator

import numpy as np

from acdm.arrays import Floats
from acdm.methods.facts import OutsetFacts, PlanFacts
from acdm.methods.importance import JUST_UNDER_ONE, importance
from acdm.methods.record import Constants, GradientRule, Method, MomentumRule, Products, Sigma
from acdm.methods.schedule import Schedule, decay
from acdm.problems.base import Problem


def whole_gradient(problem: Problem, alpha: float) -> Constants:
    """The constants of any full-gradient method: σ is Euclidean, and its scale is L."""
    probabilities, curvatures, _ = importance(problem.lipschitz, alpha, False)
    log_scale = math.log(problem.smoothness)
    return Constants(probabilities, curvatures, log_scale, 0, JUST_UNDER_ONE)


def _descend(plan: PlanFacts, products: Products, x: Floats) -> Iterator[Floats]:
    step_size = 1 / plan.sigma_scale
    while True:
        x = x - step_size * products.push(products.gradient(x))
        yield x


def _descent_guarantee(outset: OutsetFacts, steps: Floats) -> Floats:
    """GD's bound on the gap, (L/2) min((1 − σ/L)^k, 4/(k + 4)) ‖x_0 − x*‖²."""
    shrink = np.minimum(decay(outset.plan.true_ratio, steps), 4 / (steps + 4))
    return np.asarray(outset.plan.sigma_scale / 2 * outset.distance_squared * shrink)


GD = Method(
    key="gd",
    name="GD",
    about="Gradient descent: step downhill along the whole gradient.",
    is_well_known=True,
    citation="Cauchy (1847)",
    rule=GradientRule(_descend, can_finish_at_once=False),
    constants=whole_gradient,
    momentum=None,
    is_accelerated=False,
    rate=lambda plan: plan.ratio,
    guarantee=_descent_guarantee,
    sigma=Sigma.UNUSED,
    needs_quadratic=False,
)


def _accelerate(plan: PlanFacts, products: Products, x: Floats) -> Iterator[Floats]:
    """Nesterov's scheme with ζ_0 = L, which is ACDM's recurrence with the whole gradient."""
    v, step_size = x, 1 / plan.sigma_scale
    for mix, keep, reach in plan.coefficients():
        y = x + mix * (v - x)
        move = step_size * products.push(products.gradient(y))
        x, v = y - move, y + keep * (v - y) - reach * move
        yield x


def _accelerated_guarantee(outset: OutsetFacts, steps: Floats) -> Floats:
    """AGD's bound on the gap, L min((1 − √(σ/L))^k, 4/(k + 2)²) ‖x_0 − x*‖²."""
    shrink = np.minimum(decay(outset.plan.rate, steps), 4 / (steps + 2.0) ** 2)
    return np.asarray(outset.plan.sigma_scale * outset.distance_squared * shrink)


AGD = Method(
    key="agd",
    name="AGD",
    about="Accelerated gradient descent: the whole gradient, with momentum.",
    is_well_known=True,
    citation="Nesterov (1983)",
    rule=GradientRule(_accelerate, can_finish_at_once=False),
    constants=whole_gradient,
    momentum=lambda plan: MomentumRule(Schedule(1.0, plan.ratio, 1.0)),
    is_accelerated=True,
    rate=lambda plan: math.sqrt(plan.ratio),
    guarantee=_accelerated_guarantee,
    sigma=Sigma.MAY_BE_ZERO,
    needs_quadratic=False,
)
