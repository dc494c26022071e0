"""The best polynomial methods for a quadratic (§5.1). On Kaczmarz rows, CG is Craig's method."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from acdm.arrays import Floats
from acdm.methods.facts import OutsetFacts, PlanFacts
from acdm.methods.families.gradient import whole_gradient
from acdm.methods.record import GradientRule, Method, Products, Sigma
from acdm.methods.schedule import decay


def _chebyshev(plan: PlanFacts, products: Products, x: Floats) -> Iterator[Floats]:
    """The three-term recurrence whose error polynomial is smallest on [σ, L]."""
    lowest, highest = plan.sigma, plan.sigma_scale
    centre = (highest + lowest) / 2
    spread = (highest - lowest) / (highest + lowest)
    previous, weight = x, 2.0
    x = x - products.push(products.gradient(x)) / centre
    while True:
        yield x
        weight = 1 / (1 - spread**2 * weight / 4)
        plain = x - products.push(products.gradient(x)) / centre
        previous, x = x, previous + weight * (plain - previous)


def _conjugate_gradient(plan: PlanFacts, products: Products, x: Floats) -> Iterator[Floats]:
    gradient = products.gradient(x)
    # A power of two changes no digit, and keeps the inner products in range.
    size = max(np.abs(np.asarray(part)).max() for part in (gradient, products.gradient(0 * x)))
    unit = 2.0 ** int(np.frexp(size)[1])
    direction = gradient = gradient / unit
    before = square = gradient @ gradient
    # Past rounding level a singular system looks inconsistent, and CG would leave the solution.
    while not (square < 1e-60 or before < square < 1e-27):
        move = products.push(direction)
        bend = products.read(move)
        length = square / (direction @ bend)
        x, gradient = x - (length * unit) * move, gradient - length * bend
        yield x
        square, before = gradient @ gradient, square
        direction = gradient + (square / before) * direction
    while True:
        yield x


def _rate(ratio: float) -> float:
    """The share of the gap that a step removes, 1 − ((√κ − 1)/(√κ + 1))², for σ/L = 1/κ."""
    root = math.sqrt(ratio)
    return 4 * root / (1 + root) ** 2


def _guarantee(outset: OutsetFacts, steps: Floats) -> Floats:
    """4 ((√κ − 1)/(√κ + 1))^(2k) (f(x_0) − f*), which §5.1 takes as the rate of CG too."""
    plan = outset.plan
    return 4 * outset.gap * decay(_rate(min(plan.ratio, plan.true_ratio)), steps)


CHEBYSHEV = Method(
    key="chebyshev",
    name="Chebyshev",
    about="The best fixed recipe for a quadratic, given its least and greatest curvature.",
    is_well_known=False,
    citation="Golub and Varga (1961)",
    rule=GradientRule(_chebyshev, can_finish_at_once=False),
    constants=whole_gradient,
    momentum=None,
    is_accelerated=True,
    rate=lambda plan: _rate(plan.ratio),
    guarantee=_guarantee,
    sigma=Sigma.POSITIVE,
    needs_quadratic=True,
)
CG = replace(
    CHEBYSHEV,
    key="cg",
    name="CG",
    about="Conjugate gradients: the best combination of all the gradients seen so far.",
    is_well_known=True,
    citation="Hestenes and Stiefel (1952)",
    rule=GradientRule(_conjugate_gradient, can_finish_at_once=True),
    sigma=Sigma.UNUSED,
)
