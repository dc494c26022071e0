"""Coordinate descent without momentum, in four orders (§3.3), and over-relaxed."""

import math
from dataclasses import replace

import numpy as np

from acdm.arrays import Floats
from acdm.methods.facts import OutsetFacts, PlanFacts
from acdm.methods.importance import JUST_UNDER_ONE, importance
from acdm.methods.record import Constants, CoordinateRule, Method, Order, Sigma
from acdm.methods.schedule import decay
from acdm.problems.base import Problem


def _constants(problem: Problem, alpha: float) -> Constants:
    return Constants(*importance(problem.lipschitz, alpha, False), 1 - alpha, JUST_UNDER_ONE)


def _linear_guarantee(outset: OutsetFacts, steps: Floats) -> Floats:
    """(1 − σ/S)^k (f(x_0) − f*). On Kaczmarz rows at α = 1, σ/S is κ(A)⁻², as in §5.2.

    A greedy step gains at least as much as the average drawn one, so it obeys this on every run.
    """
    return outset.gap * decay(outset.plan.true_ratio, steps)


def sublinear_guarantee(outset: OutsetFacts, steps: Floats) -> Floats:
    """(S‖x_0 − x*‖²/2 + m (f(x_0) − f*))/(k + m), with m = 1/min p_i. It needs no σ.

    §3.3 has 2SR²/(k + 4), with R the reach of the start's whole level set. On a quadratic that is
    never under the linear bound. This form holds because a step lowers the mean of
    S‖x − x*‖²/2 + m (f − f*) by at least f − f*.
    """
    plan = outset.plan
    rarest = 1 / plan.probabilities[plan.curvatures > 0].min(initial=1).clip(1e-150)
    return np.asarray(
        (plan.sigma_scale * outset.distance_squared / 2 + rarest * outset.gap) / (steps + rarest)
    )


def _guarantee(outset: OutsetFacts, steps: Floats) -> Floats:
    """The lesser of §3.3's two bounds."""
    return np.fmin(_linear_guarantee(outset, steps), sublinear_guarantee(outset, steps))


def _young_factor(plan: PlanFacts) -> float:
    """ω = 2/(1 + √(1 − ρ²)), with ρ = 1 − σ. Any 0 < ω < 2 lowers f in every step.

    It is the best ω where ρ is the spectral radius of Jacobi's method and the matrix is
    consistently ordered, as for the string and the plate. Elsewhere it is only a rule.
    """
    sigma = min(
        plan.sigma, 1.0
    )  # Redundant rows can take σ past 1, where there is nothing to gain.
    return 2 / (1 + math.sqrt(sigma * (2 - sigma)))


CD = Method(
    key="cd",
    name="CD",
    about="Coordinate descent: draw one coordinate at random, and step downhill along it.",
    is_well_known=True,
    citation="Nesterov (2012); on rows, Strohmer and Vershynin (2009)",
    rule=CoordinateRule(Order.DRAWN, uses_alpha=True, relaxation=None),
    constants=_constants,
    momentum=None,
    is_accelerated=False,
    rate=lambda plan: plan.ratio,
    guarantee=_guarantee,
    sigma=Sigma.UNUSED,
    needs_quadratic=False,
)
CYCLIC_CD = replace(
    CD,
    key="cd-cyclic",
    name="Cyclic CD",
    about="Coordinate descent that takes each coordinate in turn.",
    is_well_known=False,
    citation="Gauss and Seidel; on rows, Kaczmarz (1937)",
    rule=CoordinateRule(Order.CYCLIC, uses_alpha=False, relaxation=None),
    guarantee=None,
)
SHUFFLED_CD = replace(
    CYCLIC_CD,
    key="cd-shuffled",
    name="Shuffled CD",
    about="Coordinate descent that takes each coordinate once a pass, in a new random order.",
    citation="Oswald and Zhou (2017); Lee and Wright (2019)",
    rule=CoordinateRule(Order.SHUFFLED, uses_alpha=False, relaxation=None),
)
SOR = replace(
    CYCLIC_CD,
    key="sor",
    name="SOR",
    about="Successive over-relaxation: cyclic CD with every step lengthened by a factor ω under 2.",
    citation="Young (1950) and Frankel (1950)",
    rule=CoordinateRule(Order.CYCLIC, uses_alpha=False, relaxation=_young_factor),
    constants=lambda problem, alpha: _constants(problem, 0.0),
    sigma=Sigma.POSITIVE,
)
GREEDY_CD = replace(
    CD,
    key="cd-greedy",
    name="Greedy CD",
    about="Coordinate descent that scans all coordinates for the one that gains most.",
    is_well_known=False,
    citation="Gauss and Southwell",
    rule=CoordinateRule(Order.GREEDY, uses_alpha=False, relaxation=None),
    guarantee=_linear_guarantee,
)
